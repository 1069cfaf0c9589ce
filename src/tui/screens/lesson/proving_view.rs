//! Draws a proof: the map or the Sudoku, what the verifier has seen, and the task.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Flex, Layout, Margin, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Text};

use super::proving::Proving;
use super::reading::TEXT_WIDTH;
use crate::cards::Colour;
use crate::learn::{Check, Figure, Part};
use crate::text::count;
use crate::tui::input::Key;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, Centred, Pattern, Plate, bars, cells, middle, prose, row};

const FIGURE: (u16, u16) = (32, 13);
/// The regions a to e, within the figure. The lake keeps a from c, and b from d.
const REGIONS: [Rect; 5] = [
    Rect::new(0, 3, 16, 5),
    Rect::new(16, 3, 16, 5),
    Rect::new(16, 8, 16, 5),
    Rect::new(0, 8, 16, 5),
    Rect::new(5, 0, 22, 3),
];
const LAKE: Rect = Rect::new(11, 7, 10, 2);
const COLOURS: [Colour; 3] = [Colour::Red, Colour::Yellow, Colour::Blue];

pub fn draw(canvas: &mut Canvas, area: Rect, proving: &Proving) {
    let page = area.centered_horizontally(Length(TEXT_WIDTH));
    let rows = Layout::vertical([1, FIGURE.1, 1, 7]).flex(Flex::Center);
    let [title, felt, status, words] = rows.areas(page);
    canvas.show(Centred(&proving.page.title, theme::ACCENT), title);
    let [figure, seen] = Layout::horizontal([Length(FIGURE.0 + 4), Fill(1)]).spacing(2).areas(felt);
    canvas.fill(figure, theme::FELT);
    let figure = middle(figure, FIGURE.0, FIGURE.1);
    match proving.page.figure {
        Figure::Map => map(canvas, figure, proving),
        Figure::Sudoku => sudoku(canvas, figure, proving),
    }
    what_was_seen(canvas, seen, proving);
    self::status(canvas, status, proving);

    let (told, style) = outcome(proving);
    let mut text = Text::from(prose::wrap([(told, style)], words.width));
    let more = if proving.is_over { &proving.page.after } else { &proving.page.task };
    text.extend(prose::paragraphs(&canvas.keys.stress(more), words.width));
    canvas.show(text, words);
}

fn letter(region: usize) -> char {
    char::from(b'a' + region as u8)
}

fn border_name(regions: &[usize]) -> String {
    format!("{}–{}", letter(regions[0]), letter(regions[1]))
}

fn within(figure: Rect, part: Rect) -> Rect {
    Rect { x: figure.x + part.x, y: figure.y + part.y, ..part }
}

fn map(canvas: &mut Canvas, figure: Rect, proving: &Proving) {
    let is_verifier = proving.page.part == Part::Verifier;
    let chosen_border = &proving.proof.borders[proving.cursor];
    for (region, place) in REGIONS.map(|it| within(figure, it)).into_iter().enumerate() {
        let opened = proving.checks.last().and_then(|check| {
            check.cells.iter().position(|&cell| cell == region).map(|side| check.shown[side])
        });
        let colour = if is_verifier { opened } else { Some(proving.laying[region]) };
        let mut name = letter(region).to_string();
        match colour.map(|it| COLOURS[it]) {
            Some(colour) => {
                canvas.show(Plate("", theme::uno(Some(colour))), place);
                name = format!("{name}: {}", colour.name());
            }
            None => canvas.card(&Card::BACK, place),
        }
        let is_chosen =
            if is_verifier { chosen_border.contains(&region) } else { proving.cursor == region };
        let label = row(place, (place.height - 1) / 2);
        if is_chosen && !proving.is_over {
            canvas.show(Centred(&format!("▶ {name} ◀"), theme::CURSOR), label);
            canvas.focus(label);
        } else {
            let ground = if colour.is_some() { theme::PLAIN } else { theme::RAISED };
            canvas.show(Centred(&format!(" {name} "), ground.bold()), label);
        }
        if !is_verifier {
            canvas.target(place, Key::Pick(region));
        }
    }
    let lake = within(figure, LAKE);
    canvas.show(Pattern("~", theme::FELT), lake);
    canvas.show(Centred(" lake ", theme::FELT), lake);
}

fn sudoku(canvas: &mut Canvas, figure: Rect, proving: &Proving) {
    let blanks = &proving.proof.blanks;
    let wrong =
        proving.checks.last().filter(|it| !it.has_passed).map_or(&[][..], |check| &check.cells);
    for (cell, value) in proving.proof.cells(&proving.laying).into_iter().enumerate() {
        let (across, down) = (cells(cell % 4), cells(cell / 4));
        let place = Rect::new(1 + 7 * across + 2 * (across / 2), 3 * down + down / 2, 7, 3);
        let (place, blank) = (within(figure, place), blanks.iter().position(|&it| it == cell));
        let is_chosen = blank == Some(proving.cursor) && proving.can_change();
        let is_empty = blank.is_some_and(|blank| proving.empty.contains(&blank));
        let number = if is_empty { "?".into() } else { (value + 1).to_string() };
        let (number, style) = match blank {
            Some(_) if is_chosen => (format!("▶({number})◀"), theme::CURSOR),
            Some(_) => (format!("({number})"), theme::XRAY),
            None => (number, theme::IVORY),
        };
        canvas
            .show(Plate(&number, if wrong.contains(&cell) { theme::ALERT } else { style }), place);
        blank.into_iter().for_each(|blank| canvas.target(place, Key::Pick(blank)));
        if is_chosen {
            canvas.focus(place.inner(Margin::new(1, 1)));
        }
    }
}

fn check_line(figure: Figure, number: usize, check: &Check) -> Line<'static> {
    let what = match figure {
        Figure::Map => format!("round {:<2} ", number + 1),
        Figure::Sudoku => {
            let kind = ["row", "column", "block"][number / 4];
            format!("{:9}", format!("{kind} {}", number % 4 + 1))
        }
    };
    let mut parts: Vec<(String, Style)> = vec![(what, theme::MUTED)];
    for (&cell, &value) in check.cells.iter().zip(&check.shown) {
        parts.push(match figure {
            Figure::Map => {
                let colour = COLOURS[value];
                (format!(" {}: {:7}", letter(cell), colour.name()), theme::uno(Some(colour)))
            }
            Figure::Sudoku => (format!(" {} ", value + 1), theme::IVORY),
        });
        parts.push((" ".into(), theme::PLAIN));
    }
    parts.push(if check.has_passed {
        ("✓".into(), theme::GOOD)
    } else {
        ("✗".into(), theme::BAD)
    });
    prose::line(parts)
}

fn what_was_seen(canvas: &mut Canvas, area: Rect, proving: &Proving) {
    let mut list = |area: Rect, title: &str, checks: &[Check]| {
        let area = bars::titled(canvas, area, title);
        let hidden = checks.len().saturating_sub(area.height.into());
        let lines = checks.iter().enumerate().skip(hidden);
        let lines = lines.map(|(number, check)| check_line(proving.page.figure, number, check));
        canvas.show(Text::from_iter(lines), area);
    };
    match proving.page.part {
        Part::Faker => {
            let [fake, real] = Layout::vertical([Fill(1), Fill(1)]).areas(area);
            list(fake, "your film", &proving.checks);
            list(real, "a film of a real prover", &proving.real_rounds);
        }
        Part::Verifier => list(area, "what you have seen", &proving.checks),
        _ => list(area, "what the verifier has seen", &proving.checks),
    }
}

/// The line under the figure: what to look at now.
fn status(canvas: &mut Canvas, area: Rect, proving: &Proving) {
    let (proof, part) = (&proving.proof, proving.page.part);
    if proving.page.figure == Figure::Sudoku || proving.is_over && part == Part::Faker {
        return;
    }
    let borders = &proof.borders;
    let [left, right] = Layout::horizontal([Length(FIGURE.0 + 4), Fill(1)]).spacing(2).areas(area);
    let clashes: Vec<String> =
        proof.clashes(&proving.laying).iter().map(|&it| border_name(&borders[it])).collect();
    match part {
        Part::Verifier => {
            let places = Layout::horizontal(borders.iter().map(|_| Fill(1))).split(left);
            for (border, &place) in places.iter().enumerate() {
                let style = if border == proving.cursor { theme::CURSOR } else { theme::MUTED };
                canvas.show(Centred(&format!(" {} ", border_name(&borders[border])), style), place);
                canvas.target(place, Key::Pick(border));
            }
        }
        Part::Faker => {
            let told = format!("{} will be opened next", border_name(&borders[proving.told]));
            canvas.show(Centred(&told, theme::ACCENT), left);
        }
        _ if clashes.is_empty() => canvas.show(Centred("no clash", theme::GOOD), left),
        _ => canvas.show(Centred(&format!("clash: {}", clashes.join(" ")), theme::BAD), left),
    }
    if matches!(part, Part::Cheat | Part::Verifier) {
        const BAR: usize = 7;
        let chance = proof.cheats_chance(proving.checks.iter().filter(|it| it.has_passed).count());
        let filled = (chance * BAR as f64).ceil() as usize;
        let parts = [
            ("a cheat's chance so far ".into(), theme::MUTED),
            ("▆".repeat(filled), theme::INFO),
            ("·".repeat(BAR - filled), theme::FAINT),
            (format!(" {:>4}", percent(chance)), theme::STRONG),
        ];
        canvas.show(prose::line(parts), right);
    }
}

fn percent(chance: f64) -> String {
    if chance < 0.01 { "<1%".into() } else { format!("{:.0}%", 100.0 * chance) }
}

/// How it has ended, or else why the last key was refused.
fn outcome(proving: &Proving) -> (String, Style) {
    let (checks, good, bad) = (proving.checks.len(), theme::GOOD.bold(), theme::BAD.bold());
    let rounds = count(checks, "round");
    match (proving.page.figure, proving.page.part, proving.is_caught()) {
        _ if !proving.is_over => (proving.refusal.unwrap_or_default().into(), theme::BAD),
        (Figure::Sudoku, _, true) => ("Caught: those four are not 1, 2, 3 and 4.".into(), bad),
        (Figure::Sudoku, ..) => ("Every row, column and block holds 1 to 4.".into(), good),
        (_, Part::Verifier, true) => (format!("You caught a cheat, in round {checks}."), good),
        (_, Part::Verifier, _) if proving.stranger_cheats => {
            (format!("You believed a cheat, after {rounds}."), bad)
        }
        (_, Part::Verifier, _) => (format!("You believed an honest prover, after {rounds}."), good),
        (_, _, true) => (format!("Caught, in round {checks}."), bad),
        (_, Part::Cheat, _) => (format!("You got away with it for {rounds}."), good),
        _ => (format!("You have passed {rounds}."), good),
    }
}
