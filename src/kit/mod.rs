//! The printed kit, as one HTML file. Its words and its style are in assets/kit.

mod figures;
mod pieces;

use pieces::{COLUMNS, PILES, Piece};

macro_rules! asset {
    ($name:literal) => {
        include_str!(concat!("../../assets/kit/", $name))
    };
}

/// As many columns as fit across one half of the big mat.
const LEFT_COLUMNS: usize = 6;

/// The whole file. It is ASCII, so that no shell can spoil it on the way to the disk.
pub(crate) fn html() -> String {
    let pages: String = sheets().iter().zip(1..).map(|(sides, at)| sheet(at, sides)).collect();
    let (style, lattice) = (asset!("style.css"), figures::lattice());
    let file =
        fill(asset!("kit.html"), &[("style", style), ("lattice", &lattice), ("pages", &pages)]);
    let escape = |c: char| if c.is_ascii() { c.into() } else { format!("&#{};", u32::from(c)) };
    file.chars().map(escape).collect()
}

/// Each sheet's front and back. A mat lies behind a page that is not needed during the game.
fn sheets() -> [[String; 2]; 6] {
    let rows = ["card", "tag", "upper", "lower"];
    let left = figures::slots("column", 1..=LEFT_COLUMNS, &rows);
    let right = figures::slots("column", LEFT_COLUMNS + 1..=COLUMNS, &rows);
    let piles = figures::slots("pile", 1..=PILES, &["card", "upper", "lower"]);
    [
        [asset!("start.html").into(), fill(asset!("mat-left.html"), &[("left columns", &left)])],
        [
            fill(asset!("trick.html"), &[("cases", &figures::five_card_cases())]),
            fill(asset!("mat-right.html"), &[("right columns", &right)]),
        ],
        [
            fill(asset!("game.html"), &[("example", &figures::what_fits())]),
            asset!("checklist.html").into(),
        ],
        [asset!("why.html").into(), fill(asset!("mat-lottery.html"), &[("piles", &piles)])],
        // Cards that must pass for each other share a sheet, and so a printer's drift.
        cut_outs("Helper cards", &pieces::pairs()),
        cut_outs("Game cards and tags", &pieces::game_cards_and_tags()),
    ]
}

fn cut_outs(title: &str, pieces: &[Piece]) -> [String; 2] {
    let cards: String = pieces.iter().map(|piece| piece.html()).collect();
    let front = fill(asset!("cards.html"), &[("title", title), ("cards", &cards)]);
    [front, asset!("backs.html").into()]
}

fn sheet(number: usize, [front, back]: &[String; 2]) -> String {
    let page = |side: &str, body: &str| {
        format!(
            "<section class=\"page\">\n{body}<footer><span>facedown paper kit</span>\
             <span>sheet {number}, {side}</span></footer>\n</section>\n"
        )
    };
    page("front", front) + &page("back", back)
}

fn fill(template: &str, values: &[(&str, &str)]) -> String {
    let put = |text: String, (name, value): &(&str, &str)| {
        text.replace(&["{{", name, "}}"].concat(), value)
    };
    values.iter().fold(template.into(), put)
}

#[cfg(test)]
mod tests;
