//! The middle of the table, which is different in each game.

mod dominoes;
mod hearts;
mod old_maid;
mod president;
mod sevens;
mod snake;
mod uno;

use ratatui::layout::Rect;

use super::Shown;
use crate::cards::{Face, FaceSet, Pack};
use crate::games::{GameInfo, Outcome, Seat};
use crate::play::View;
use crate::table::Stack;
use crate::text::{capitalised, list};
use crate::tui::motion::Spread;
use crate::tui::widgets::{Canvas, shortened};

type Draw = fn(&mut Canvas, &mut Spread, Rect, Shown);

pub struct Board {
    game: &'static str,
    /// Draws the board. Its cards are not painted but laid in the spread, so that they can be
    /// animated.
    pub draw: Draw,
    pub summary: fn(&View) -> Option<BoardSummary>,
    /// Whether the hand needs a button beside it, to draw or pass with.
    pub has_button: bool,
    /// Whether a virtual player's strategy makes any difference.
    pub has_strategies: bool,
    /// What a seat says once it has no cards, in a game that goes on without it.
    pub standing: fn(&View, Seat) -> Option<String>,
    /// How the round that has just ended went, in a sentence.
    pub round_in_words: fn(&View) -> String,
    /// A headline and a sentence, for an ending that is not about its winners.
    pub verdict: fn(&View) -> Option<[String; 2]>,
    /// The verb and the noun for cards that go to another player.
    pub handing_over: (&'static str, &'static str),
    /// The cards that stand for the game in the menu, if not its pack's usual ones.
    pub preview: Option<&'static str>,
}

impl Board {
    const fn new(
        game: &'static str,
        draw: Draw,
        summary: fn(&View) -> Option<BoardSummary>,
    ) -> Self {
        Self {
            game,
            draw,
            summary,
            has_button: true,
            has_strategies: true,
            standing: |_, _| None,
            round_in_words: first_out,
            verdict: |_| None,
            handing_over: ("pass", "pass"),
            preview: None,
        }
    }
}

/// The board in a few words and cards, for when a protocol run covers it.
#[derive(Default)]
pub struct BoardSummary {
    pub words: String,
    pub cards: Vec<Face>,
}

const BOARDS: &[Board] =
    &[uno::BOARD, sevens::BOARD, hearts::BOARD, dominoes::BOARD, president::BOARD, old_maid::BOARD];

pub fn of(view: &View) -> &'static Board {
    for_game(view.setup.game)
}

pub fn for_game(game: &GameInfo) -> &'static Board {
    BOARDS.iter().find(|board| board.game == game.name).expect("the tests draw every game")
}

/// A player in a sentence on the felt.
fn named(view: &View, seat: Seat) -> String {
    shortened(view.setup.players[seat].object(), 10)
}

/// Several of them, at the beginning of a sentence.
pub fn all_named(view: &View, seats: &[Seat]) -> String {
    capitalised(&list(seats.iter().map(|&seat| named(view, seat)), "and"))
}

/// Who went out, and what that scored.
fn first_out(view: &View) -> String {
    let out = view.hand_sizes.iter().position(|&cards| cards == 0);
    let pips = if view.setup.game.pack == Pack::Tiles { "pips" } else { "cards" };
    match (out, view.latest) {
        (Some(_), Some((_, Some(Outcome::Bonus { seat, points })))) => {
            format!(
                "{} went out, and scored {points} for the others' {pips}.",
                all_named(view, &[seat])
            )
        }
        (None, Some((_, Some(Outcome::Bonus { seat, points })))) => {
            format!(
                "Nobody could play. {} had fewest {pips}, and scored {points}.",
                all_named(view, &[seat])
            )
        }
        (Some(seat), _) => format!("{} went out first.", all_named(view, &[seat])),
        (None, _) => "Nobody could play.".into(),
    }
}

/// A set in the order in which its cards leave their place: from the right out of a hand that is in
/// sight, and from the left off the stage. Laid in this order, no card seems to change its face on
/// the way.
fn in_order_of_arrival(view: &View, seat: Seat, set: FaceSet) -> Vec<Face> {
    let mut cards: Vec<Face> = view.setup.game.pack.among(set).collect();
    if view.setup.is_person(seat) {
        cards.reverse();
    }
    cards
}

/// Lays the cards that are done with as one face-down stack.
fn discards(spread: &mut Spread, area: Rect, shown: Shown) {
    let in_run = shown.run.filter(|_| shown.view.setup.conceal_discards);
    let cards = in_run.map_or(shown.view.game.discarded().len(), |run| run.held(Stack::Discards));
    spread.stack(Stack::Discards, cards, area);
}
