//! The dealer's work: the needs that take no decision, and the moving of cards that each event
//! stands for.

use crate::games::{Event, Exchange, Game, Need, Seat, SetKind};
use crate::table::{Dealer, Stack};

/// Meets a need that takes no decision, up to the point where [`carry_out`] moves the cards. Forced
/// inline, so that the game loop need not copy the event.
#[inline(always)]
pub(super) fn prepare(
    dealer: &mut Dealer,
    need: &Need,
    game: &dyn Game,
    players: usize,
) -> Option<Event> {
    Some(match *need {
        Need::Deal { .. } => {
            for stack in (0..players).map(Stack::Hand).chain([Stack::Discards, Stack::Board]) {
                dealer.pass_all(stack, Stack::Deck);
            }
            dealer.shuffle(Stack::Deck);
            Event::Dealt
        }
        Need::Open { accepts } => loop {
            match dealer.show(Stack::Deck, 1)[..] {
                [card] if accepts.contains(card) => break Event::Opened(card),
                _ => dealer.shuffle(Stack::Deck),
            }
        },
        Need::Draw { seat, penalty } => return Some(Event::Drew { seat, penalty }),
        Need::Refill => Event::Refilled,
        Need::Exchange(exchange) => Event::Exchanged(exchange),
        Need::Show { seat } => {
            let cards = dealer.show(Stack::Hand(seat), usize::MAX);
            Event::Showed { seat, worth: cards.into_iter().map(|card| game.worth(card)).sum() }
        }
        _ => return None,
    })
}

/// How many of `deck` cards a seat is dealt. The first seats get any odd ones.
pub(super) fn share(each: Option<usize>, seat: Seat, players: usize, deck: usize) -> usize {
    each.unwrap_or(deck / players + usize::from(seat < deck % players))
}

/// Moves the cards. Those that an event takes from a stack are always the top ones.
/// Forced inline, so that the game loop need not build the dealer in memory.
#[inline(always)]
pub(super) fn carry_out(dealer: &mut Dealer, need: &Need, event: &Event, players: usize) {
    match (event, need) {
        (Event::Dealt, &Need::Deal { each }) => {
            let deck = dealer.counts().of(Stack::Deck);
            for seat in 0..players {
                dealer.pass(Stack::Deck, Stack::Hand(seat), share(each, seat, players, deck));
            }
        }
        (Event::Opened(_), _) => dealer.pass_top(Stack::Deck, Stack::Board),
        (&Event::Played { seat, .. }, Need::Turn(turn)) => {
            if turn.covers {
                dealer.pass_all(Stack::Board, Stack::Discards);
            }
            dealer.pass_top(Stack::Hand(seat), Stack::Board);
        }
        (
            &(Event::PlayedSet { seat, cards } | Event::Paired { seat, cards }),
            Need::Set { kind, .. },
        ) => {
            if *kind != SetKind::Follow {
                dealer.pass_all(Stack::Board, Stack::Discards);
            }
            dealer.pass(Stack::Hand(seat), Stack::Board, cards.len());
        }
        (&Event::Took { seat, from }, _) => dealer.pass_top(Stack::Hand(from), Stack::Hand(seat)),
        (&Event::Drew { seat, .. }, _) => dealer.pass_top(Stack::Deck, Stack::Hand(seat)),
        (&Event::SetAside { seat }, _) => dealer.pass_top(Stack::Hand(seat), Stack::Aside(seat)),
        (&Event::Exchanged(exchange), _) => {
            if matches!(exchange, Exchange::Swap(..) | Exchange::Hands(_)) {
                (0..players)
                    .for_each(|seat| dealer.pass_all(Stack::Hand(seat), Stack::Aside(seat)));
            }
            for seat in 0..players {
                dealer.pass_all(Stack::Aside(seat), Stack::Hand(exchange.receiver(seat, players)));
            }
        }
        (Event::Refilled, _) => {
            dealer.pass_all(Stack::Discards, Stack::Deck);
            dealer.shuffle(Stack::Deck);
        }
        _ => {}
    }
}
