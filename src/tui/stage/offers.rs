//! The moves on offer in a move selection, and what is printed on their number cards.

use crate::cards::{Face, Kind, PlayingCard};
use crate::protocol::narration::{Goal, Narrator};
use crate::table::{Sight, ZoneView};
use crate::tui::widgets::width;

/// Enough for "7♣♦♠" and "10×3".
pub const LETTERS: u16 = 4;

/// The cards of each move, by its number. A run may leave its moves unnamed.
#[derive(Default)]
pub struct Offered(Vec<Vec<Face>>);

impl Offered {
    pub fn of(narrator: &Narrator) -> Self {
        let named = narrator.meanings.iter().filter(|_| narrator.goal == Goal::Move);
        Self(named.map(|(_, cards)| cards.chars().filter_map(Face::from_chip).collect()).collect())
    }

    /// The move's cards, as fully as `room` allows. `with_number` keeps the number too, if it can.
    pub fn label(&self, number: Face, room: u16, with_number: bool) -> Option<String> {
        let cards = self.0.get(number.after(Face::number(0)))?;
        let in_full = cards.iter().map(|card| card.label()).collect::<Vec<_>>().join(" ");
        let numbered = with_number.then(|| format!("{} {in_full}", number.label()));
        let mut labels = numbered.into_iter().chain([in_full]).chain(of_one_rank(cards));
        labels.find(|label| width(label) <= room)
    }
}

/// "7♣♦", and then "7×2".
fn of_one_rank(cards: &[Face]) -> Vec<String> {
    let playing =
        |face: &Face| if let Kind::Playing(card) = face.kind() { Some(card) } else { None };
    let cards: Vec<PlayingCard> = cards.iter().filter_map(playing).collect();
    let first =
        cards.first().filter(|first| cards.iter().all(|&it| first.rank_mates().contains(it)));
    let Some(rank) = first.map(|card| card.rank_label()) else { return Vec::new() };
    let suits: String = cards.iter().map(|card| card.suit().symbol()).collect();
    vec![format!("{rank}{suits}"), format!("{rank}×{}", cards.len())]
}

/// The offer that each pile of tickets belongs to. An offer has a pile for each card that it
/// mentions, and only the first has anything above its pair.
pub fn of_each_pile(tickets: &ZoneView) -> Vec<usize> {
    let begins =
        |pile: usize| tickets.pile(pile).iter().rev().skip(2).any(|&it| it != Sight::Empty);
    let count = |offers: &mut usize, pile: usize| {
        *offers += usize::from(begins(pile));
        Some(offers.saturating_sub(1))
    };
    (0..tickets.piles()).scan(0, count).collect()
}
