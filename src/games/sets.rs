//! What the games of sets share: cards of one rank, and seats that drop out.

use super::Seat;
use crate::cards::{FaceSet, PlayingCard, Suit};
use crate::table::Counts;

/// The cards of each rank among these, from the 2 up to the ace.
pub(super) fn by_rank(among: FaceSet) -> impl Iterator<Item = (PlayingCard, FaceSet)> {
    let clubs = (2..=14).map(|rank| PlayingCard::new(rank, Suit::Clubs));
    clubs.map(move |club| (club, club.rank_mates() & among))
}

/// The seats that have cards, clockwise from `first`.
pub(super) fn still_in(
    first: Seat,
    players: usize,
    counts: Counts,
) -> impl DoubleEndedIterator<Item = Seat> + Clone {
    let seats = (first..first + players).map(move |seat| seat % players);
    seats.filter(move |&seat| counts.hand(seat) > 0)
}

/// The only seat that has cards, once all the others are out.
pub(super) fn left_alone(players: usize, counts: Counts) -> Option<Seat> {
    let mut seats = still_in(0, players, counts);
    seats.next().filter(|_| seats.next().is_none())
}
