//! The HTML file, whole and in parts.

use clap::ValueEnum;

use super::{assert_says, between, cut_outs, game_cards};
use crate::kit::{Part, html, pages};

fn titles(parts: &[Part]) -> Vec<String> {
    let file = html(parts).replace("&#8217;", "'");
    let pages = between(&file, "<section class=\"page\">", "</section>");
    pages.map(|page| between(page, "<h1>", "</h1>").next().unwrap().into()).collect()
}

#[test]
fn every_part_is_a_whole_file_that_needs_no_other() {
    let alone = Part::value_variants().iter().map(std::slice::from_ref);
    for file in alone.chain([&[][..]]).map(html) {
        assert!(file.is_ascii() && !file.contains("{{"));
        assert!(["src=", "@import", "<link", "<script"].iter().all(|it| !file.contains(it)));
        for link in file.split("href=\"").skip(1).chain(file.split("url(").skip(1)) {
            let id = link.strip_prefix('#').unwrap().split(['"', ')']).next().unwrap();
            assert!(file.contains(&format!("id=\"{id}\"")), "{id}");
        }
        // A symbol in a drawing's text would be wrapped in HTML, which ends the drawing there.
        assert!(between(&file, "<svg", "</svg>").all(|svg| !svg.contains("<span")));
    }
}

#[test]
fn parts_bring_the_pages_that_they_need_once_and_in_order() {
    assert_eq!(titles(&[Part::Santa]), ["Secret Santa"]);
    assert_eq!(
        titles(&[Part::And, Part::FiveCard, Part::And]),
        ["The five-card trick", "The six-card AND", "The sheet of cards"]
    );
    assert_eq!(titles(&[Part::Player]).len() + 1, titles(&[Part::Game]).len());
    assert_eq!(titles(Part::value_variants()), titles(&[]));
}

#[test]
fn the_teacher_is_told_the_numbers_that_are_printed() {
    let (page, cards) = (asset!("teacher.html"), cut_outs().len());
    assert_says(page, &format!("cut into {cards}</td><td>8 sheets, {} cards", 8 * cards));
    let for_a_group = titles(&[Part::FiveCard, Part::And, Part::Game, Part::Santa, Part::Sudoku]);
    assert_says(page, &format!("{} pages for all four lessons", 8 * (for_a_group.len() - 1)));
    assert_says(asset!("game.html"), &format!("all {} game cards", game_cards().len()));
    for name in between(page, "<code>", "</code>").take(4).flat_map(str::split_whitespace) {
        assert!(Part::from_str(name, false).is_ok(), "{name}");
    }
}

#[test]
fn the_papers_letters_stand_only_in_one_line_for_the_teacher() {
    let lines = pages().into_iter().flat_map(|(page, _)| page.lines());
    assert_eq!(lines.filter(|line| line.contains(['α', 'β', 'θ'])).count(), 1);
}
