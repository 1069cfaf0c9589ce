//! The cards to cut out, and how many of each the kit's game can need.

pub(super) const SHAPES: [&str; 3] = ["circle", "triangle", "square"];
pub(super) const HIGHEST_NUMBER: usize = 4;
/// Every game card but the first discard.
pub(super) const COLUMNS: usize = SHAPES.len() * HIGHEST_NUMBER - 1;
/// The largest hand: the three cards dealt, and the whole deck.
pub(super) const PILES: usize = 3 + DECK;
const DECK: usize = 2;
/// One for each column, the token and the spare, and two more to fill the sheet.
const PAIRS: usize = COLUMNS + 4;
/// Each owner, and the most cards that it can hold.
pub(super) const OWNERS: [(&str, usize); 4] =
    [("Ada", PILES), ("First", PILES), ("Second", PILES), ("Deck", DECK)];

#[derive(Clone, Copy)]
pub(super) enum Piece {
    Alpha,
    Beta,
    Game { number: usize, shape: &'static str },
    Tag(&'static str),
    Blank,
}

impl Piece {
    pub fn html(self) -> String {
        let icon = |name: &str| format!("<svg><use href=\"#{name}\"/></svg>");
        let (class, face) = match self {
            Self::Alpha => ("alpha".into(), format!("<b>α</b>{}", icon("club"))),
            Self::Beta => ("beta".into(), format!("<b>β</b>{}", icon("heart"))),
            Self::Game { number, shape } => {
                (format!("game {shape}"), format!("<b>{number}</b>{}", icon(shape)))
            }
            Self::Tag(owner) => ("tag".into(), format!("<small>owner tag</small><b>{owner}</b>")),
            Self::Blank => {
                ("blank".into(), "<small>to replace a lost<br>game card or tag</small>".into())
            }
        };
        format!("<div class=\"card {class}\">{face}</div>\n")
    }
}

/// α and β take turns, so that uneven printing or cutting cannot mark one kind.
pub(super) fn pairs() -> Vec<Piece> {
    let (even, odd) = ([Piece::Alpha, Piece::Beta], [Piece::Beta, Piece::Alpha]);
    (0..PAIRS).flat_map(|pair| if pair / 3 % 2 == 0 { even } else { odd }).collect()
}

pub(super) fn game_cards_and_tags() -> Vec<Piece> {
    let game = SHAPES
        .into_iter()
        .flat_map(|shape| (1..=HIGHEST_NUMBER).map(move |number| Piece::Game { number, shape }));
    let tags = OWNERS.into_iter().flat_map(|(owner, most)| vec![Piece::Tag(owner); most]);
    game.chain(tags).chain([Piece::Blank]).collect()
}
