//! The printed kit, as one HTML file. Its words, drawings and style are in assets/kit.
//!
//! A page is HTML with placeholders such as `{{cards ♥ ♣}}`, which `expand` lists.

mod cards;
mod example;
mod figures;

use clap::ValueEnum;

use example::Example;

macro_rules! asset {
    ($name:literal) => {
        include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/assets/kit/", $name))
    };
}

/// What can be printed alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Part {
    /// The five-card trick, with the cards to cut out
    FiveCard,
    /// The six-card AND, with the cards
    And,
    /// The virtual player's turn in pictures, with its mats and the cards
    Player,
    /// A game against the virtual player, with all that it needs
    Game,
    /// Secret Santa, for ordinary playing cards
    Santa,
    /// The Sudoku proof, for ordinary playing cards
    Sudoku,
    /// Questions for pupils
    Worksheet,
    /// What to prepare, lesson plans, aims and the worksheet's answers
    Teacher,
    /// The sheet of cards to cut out
    Cards,
}

/// Each page in the order of printing, and the parts that need it. The one that goes on card is last.
fn pages() -> Vec<(&'static str, &'static [Part])> {
    use Part::*;
    vec![
        (asset!("teacher.html"), &[Teacher]),
        (asset!("five-card.html"), &[FiveCard]),
        (asset!("and.html"), &[And]),
        (asset!("player.html"), &[Player, Game]),
        (asset!("turn-marks.html"), &[Player, Game]),
        (asset!("turn-token.html"), &[Player, Game]),
        (asset!("turn-answer.html"), &[Player, Game]),
        (asset!("mat-rows.html"), &[Player, Game]),
        (asset!("mat-token.html"), &[Player, Game]),
        (asset!("game.html"), &[Game]),
        (asset!("santa.html"), &[Santa]),
        (asset!("sudoku.html"), &[Sudoku]),
        (asset!("worksheet.html"), &[Worksheet]),
        (asset!("answers.html"), &[Teacher]),
        (asset!("cards.html"), &[FiveCard, And, Player, Game, Cards]),
    ]
}

/// The file for these parts, or for the whole kit if there are none. It is ASCII, so that no shell
/// can spoil it on the way to the disk.
pub(crate) fn html(parts: &[Part]) -> String {
    let is_wanted = |users: &[Part]| parts.is_empty() || users.iter().any(|it| parts.contains(it));
    let example = Example::new();
    let page = |((template, _), number): ((&str, _), usize)| {
        format!(
            "<section class=\"page\">\n{}<footer><span>facedown paper kit</span>\
             <span>{number}</span></footer>\n</section>\n",
            cards::draw_symbols(&expand(template, &example))
        )
    };
    let wanted = pages().into_iter().filter(|(_, users)| is_wanted(users));
    let body: String = wanted.zip(1..).map(page).collect();
    let file =
        asset!("kit.html").replace("{{style}}", asset!("style.css")).replace("{{pages}}", &body);
    let escape = |c: char| if c.is_ascii() { c.into() } else { format!("&#{};", u32::from(c)) };
    file.chars().map(escape).collect()
}

/// Replaces each `{{name arguments}}`. The pages are built in, and the tests expand them all.
fn expand(template: &str, example: &Example) -> String {
    let mut pieces = template.split("{{");
    let mut html = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (placeholder, after) = piece.split_once("}}").expect("a placeholder is closed");
        let (name, arguments) =
            placeholder.split_once(char::is_whitespace).unwrap_or((placeholder, ""));
        html += &match name {
            "cards" => cards::grid(&cards::parse(arguments)),
            "ring" => cards::ring(&cards::parse(arguments).concat()),
            "example" => cards::grid(&example.picture(arguments)),
            "scramble" => expand(asset!("scramble.html"), example),
            "yes-and-no" => expand(asset!("yes-and-no.html"), example),
            "score" => expand(asset!("score.html"), example),
            "five-card-cases" => figures::five_card_cases(),
            "sudoku" => figures::sudoku(&cards::parse(arguments)),
            "cheat-chances" => figures::cheat_chances(),
            "cut-outs" => figures::cut_outs(&cards::parse(arguments)),
            _ => panic!("the kit has no placeholder named {name}"),
        };
        html += after;
    }
    html
}

#[cfg(test)]
mod tests;
