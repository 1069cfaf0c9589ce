//! Cards as SVG, drawn from a short notation.
//!
//! | Written | Drawn |
//! |---|---|
//! | `♥`, `2▲`, `A♠`, `Ada` | A face-up card: a symbol, a label, or both |
//! | `~♥` | The same card face down, with its face showing through |
//! | `?`, `_`, `.` | A back, an empty place, and a gap |
//! | `✓`, `✗` | What the two cards before it mean |
//! | `/` | The end of a row |

/// Rows of cards in that notation.
pub(super) type Grid = Vec<Vec<String>>;

/// A card's size. It is in millimetres on the sheet that is cut up, and pictures scale it down.
pub(super) const WIDTH: usize = 30;
pub(super) const HEIGHT: usize = 38;
const GAP: usize = 4;

/// Each symbol, and its name in kit.html and style.css.
const SYMBOLS: [(char, &str); 7] = [
    ('♥', "heart"),
    ('♣', "club"),
    ('♦', "diamond"),
    ('♠', "spade"),
    ('●', "circle"),
    ('▲', "triangle"),
    ('■', "square"),
];

pub(super) fn parse(text: &str) -> Grid {
    text.split('/').map(|row| row.split_whitespace().map(String::from).collect()).collect()
}

/// Calls `draw` with each card, its column and its row.
pub(super) fn each(rows: &Grid, draw: impl Fn(&str, usize, usize) -> String) -> String {
    let row = |(y, cards): (usize, &Vec<String>)| -> String {
        cards.iter().enumerate().map(|(x, card)| draw(card, x, y)).collect()
    };
    rows.iter().enumerate().map(row).collect()
}

pub(super) fn grid(rows: &Grid) -> String {
    each(rows, |card, x, y| moved(x * (WIDTH + GAP), y * (HEIGHT + GAP), &draw(card)))
}

/// Five cards clockwise round the origin, with the third at the top.
pub(super) fn ring(cards: &[String]) -> String {
    let place = |(card, angle): (&String, i32)| {
        let turn = format!("rotate({angle}) translate(0 -44) rotate({})", -angle);
        format!("<g transform=\"{turn} translate(-15 -19)\">{}</g>", draw(card))
    };
    let cards: String = cards.iter().zip((-144..).step_by(72)).map(place).collect();
    format!("<circle class=\"line\" r=\"44\"/>{cards}")
}

pub(super) fn moved(x: usize, y: usize, svg: &str) -> String {
    format!("<g transform=\"translate({x} {y})\">{svg}</g>\n")
}

fn draw(card: &str) -> String {
    let frame = |class: &str| format!("<use href=\"#card\" class=\"{class}\"/>");
    match (card, card.strip_prefix('~')) {
        (".", _) => String::new(),
        ("_", _) => frame("place"),
        ("?", _) => frame("down"),
        ("✓", _) => "<use href=\"#yes\"/>".into(),
        ("✗", _) => "<use href=\"#no\"/>".into(),
        (_, Some(hidden)) => format!("{}<g class=\"through\">{}</g>", frame("down"), face(hidden)),
        (_, None) => frame("up") + &face(card),
    }
}

pub(super) fn face(card: &str) -> String {
    let symbol = |name: &str, y: usize, size: usize| {
        let x = (WIDTH - size) / 2;
        format!(
            "<use href=\"#{name}\" class=\"{name}\" x=\"{x}\" y=\"{y}\" width=\"{size}\" \
             height=\"{size}\"/>"
        )
    };
    let label = |class: &str, y: usize, text: &str| {
        format!("<text class=\"{class}\" x=\"15\" y=\"{y}\">{text}</text>")
    };
    match SYMBOLS.iter().find_map(|&(sign, name)| Some((card.strip_suffix(sign)?, name))) {
        Some(("", name)) => symbol(name, 8, 22),
        Some((rank, name)) => label("rank", 17, rank) + &symbol(name, 20, 14),
        None if card.len() == 1 => label("rank", 25, card),
        None => label("name", 23, card),
    }
}

/// Makes the symbols in a page's words look like those on its cards, in black and white too.
pub(super) fn draw_symbols(html: &str) -> String {
    SYMBOLS.iter().fold(html.into(), |html, (sign, name)| {
        let drawing = format!("<svg><use href=\"#{name}\" class=\"{name}\"/></svg>");
        html.replace(*sign, &format!("<span class=\"sign\">{drawing}<i>{sign}</i></span>"))
    })
}
