//! A person's moves that leave no choice, and so can be made for them.

use std::time::Duration;

use super::task::TurnTask;
use crate::games::{Event, Need, Otherwise, SetKind};
use crate::play::{Input, View};

const A_BEAT: Duration = Duration::from_millis(900);
/// For a repeated draw, whose message has been read already.
const ONE_MORE_DRAW: Duration = Duration::from_millis(500);
const A_NEW_CARD: Duration = Duration::from_millis(1200);

pub struct Forced {
    pub moves: Vec<Input>,
    pub words: String,
    /// The time until they are made.
    pub left: Duration,
}

impl Forced {
    /// `None` if the person has a choice. With several people, a pass or draw that could have been
    /// voluntary is not forced either: its timing would tell the others that no card fitted.
    pub fn of(view: &View) -> Option<Self> {
        let (is_alone, noun) = (view.setup.only_person().is_some(), view.setup.game.pack.noun());
        let decline =
            |words: String, left: Duration| Some(Self { moves: vec![Input::Decline], words, left });
        match (*view.game.need(), TurnTask::of(view)) {
            (_, TurnTask::OnlyMove(only)) if view.taken.is_some() => {
                Some(Self { moves: only.moves, words: only.news, left: A_NEW_CARD })
            }
            _ if !view.playable.is_empty() => None,
            (Need::Set { kind: SetKind::Follow, .. }, _) if is_alone => {
                decline("You cannot beat that, so you pass.".into(), A_BEAT)
            }
            (Need::Turn(turn), _) if is_alone || !turn.optional => {
                let deed = match turn.otherwise {
                    Otherwise::Draw => "draw".into(),
                    Otherwise::Pass => "pass".into(),
                    Otherwise::TakePenalty(cards) => format!("take {cards}"),
                    Otherwise::Never => return None,
                };
                let has_drawn =
                    matches!(view.latest, Some((Event::Drew { penalty: false, .. }, _)));
                match view.drawn {
                    Some(card) => decline(
                        format!("You drew {}, which does not fit, so you {deed}.", card.chip()),
                        A_NEW_CARD,
                    ),
                    None => decline(
                        format!("You have no {noun} that fits, so you {deed}."),
                        if has_drawn { ONE_MORE_DRAW } else { A_BEAT },
                    ),
                }
            }
            _ => None,
        }
    }
}
