//! The full-size turns that the audit runs, and what it looks at in each.

use crate::cards::{Colour, Face, FaceSet, Pack, PlayingCard};
use crate::games::uno::follows;
use crate::games::{Event, Rules, Strategy, president};
use crate::protocol::{IfNone, Offers, Protocol, Selection, Wanted, select_move};
use crate::table::StepName::{And, Cleanup, Knockout, Lottery, Moves, Select};
use crate::table::{Chance, Frame, Holding, Owner, Stack, StepName, Tamper, Zone};

/// One turn, played with two different hands that must make the same move. Any difference between
/// their transcripts is a leak.
pub(crate) struct Trial {
    pub turn: &'static str,
    pub top: &'static str,
    pub hands: [&'static str; 2],
    pub played: &'static str,
    pack: Pack,
    pub(super) features: &'static [Feature],
}

pub(super) const TRIALS: &[Trial] = &[
    Trial {
        turn: "A first turn of four-player UNO",
        top: "2R",
        hands: ["7R 0G 1G 3G 4B 5B 6Y", "7R 7R 1Y 3Y 4G 5G 6B"],
        played: "7R",
        pack: Pack::Uno,
        features: OF_A_CARD,
    },
    Trial {
        turn: "A sharp turn of four-player President",
        top: "QC QD",
        hands: ["KC KD 3C 3D 4C 4D 5C 6C 7C 8C 9C TC JC", "KC KD AC AD AS 2C 2D 3S 4S 5S 6S 7S 8S"],
        played: "KC KD",
        pack: Pack::Playing,
        features: OF_A_MOVE,
    },
];

pub(super) const FEATURES: usize = OF_A_CARD.len() + OF_A_MOVE.len();

pub(super) type Feature = (&'static str, fn(&Transcript) -> usize);

const OF_A_CARD: &[Feature] = &[
    ("where select.5 shows 0G", |run| run.place(Select(5), cards(Pack::Uno, "0G")[0]) / 10),
    ("where select.9 shows the first θ1", |run| run.place(Select(9), Face::theta(0)) / 4),
    ("θ1s where select.5 had a valid card", |run| {
        let columns = run.turned(Select(5)).zip(run.turned(Select(9)));
        columns.filter(|&(card, theta)| run.valid.contains(card) && theta == Face::theta(0)).count()
    }),
    ("βs that come first in an AND or a duel", |run| {
        let firsts = run.turned(And(5)).step_by(2).filter(|&face| face == Face::BETA);
        firsts.count() + run.deciding_betas(Knockout(3))
    }),
    ("where lottery.7 shows its 1", |run| {
        run.turned(Lottery(7)).step_by(2).position(|face| face == Face::BETA).unwrap_or(0)
    }),
    ("βs in odd places of the clean-up", Transcript::betas_in_clean_up),
];

const OF_A_MOVE: &[Feature] = &[
    ("where moves.4 shows AC", |run| run.place(Moves(4), cards(Pack::Playing, "AC")[0]) / 5),
    ("βs that come first in moves.6", |run| run.deciding_betas(Moves(6))),
    ("where moves.7 shows the first d1", |run| run.place(Moves(7), Face::duel(0))),
    ("βs that come first among the tickets", |run| run.deciding_betas(Knockout(3))),
    ("where moves.11 shows the first θ1", |run| run.place(Moves(11), Face::theta(0)) / 2),
    ("θ1s where moves.4 had an ace", |run| {
        let played = run.frames.iter().rev().take(1).flat_map(|it| &it.zone(Zone::Chosen).sights);
        let left =
            run.turned(Moves(4)).filter(|&card| played.clone().all(|it| it.face() != Some(card)));
        let own = left.zip(run.turned(Moves(11))).filter(|&(_, theta)| theta == Face::theta(0));
        own.filter(|&(card, _)| PlayingCard::from(card).rank_ace_low() == 1).count()
    }),
    ("βs in odd places of the moves' clean-up", Transcript::betas_in_clean_up),
];

/// What one run turned up, and what was valid in it.
pub(super) struct Transcript {
    pub frames: Vec<Frame>,
    valid: FaceSet,
}

impl Transcript {
    fn turned(&self, step: StepName) -> impl Iterator<Item = Face> {
        let frames = self.frames.iter().filter(move |frame| frame.step.name == step);
        frames.flat_map(|frame| frame.turned.iter().copied())
    }

    fn place(&self, step: StepName, face: Face) -> usize {
        self.turned(step).position(|turned| turned == face).unwrap_or(0)
    }

    /// How many of a step's envelopes in odd places show β beside their marker.
    fn deciding_betas(&self, step: StepName) -> usize {
        self.turned(step).skip(1).step_by(4).filter(|&face| face == Face::BETA).count()
    }

    fn betas_in_clean_up(&self) -> usize {
        self.turned(Cleanup).step_by(2).filter(|&face| face == Face::BETA).count()
    }
}

fn cards(pack: Pack, text: &str) -> Vec<Face> {
    pack.parse_all(text).expect("the audit's cards are spelt right")
}

/// A trial's table, with one of its hands.
pub(super) struct Deal {
    hands: Vec<Vec<Face>>,
    wanted: Request,
}

enum Request {
    Card(FaceSet),
    Move(Offers),
}

impl Trial {
    pub(super) fn deal(&self, hand: usize) -> Deal {
        let (hand, top) = (cards(self.pack, self.hands[hand]), cards(self.pack, self.top));
        let (mut rest, size) = (self.pack.cards(), hand.len());
        self.pack.take(&mut rest, &[&hand[..], &top].concat()).expect("the audit's cards exist");
        let mut hands = vec![hand];
        hands.extend((0..3).map(|_| rest.split_off(rest.len().saturating_sub(size))));
        hands.extend((!rest.is_empty()).then_some(rest));
        let wanted = match self.pack {
            Pack::Uno => Request::Card(follows(top[0].into(), Some(Colour::Red))),
            _ => Request::Move(sharp_reply(&hands, top)),
        };
        Deal { hands, wanted }
    }
}

/// The offers of President's sharp strategy for the first hand, once the last has led `top`.
fn sharp_reply(hands: &[Vec<Face>], top: Vec<Face>) -> Offers {
    let mut game = (president::INFO.start)(hands.len(), &Rules::default());
    let lead = Event::PlayedSet { seat: hands.len() - 1, cards: top.into_iter().collect() };
    game.apply(&lead, Owner::dealt(hands).counts());
    Offers::new(game.offers(Strategy::Sharp, game.in_play()).unwrap_or_default())
}

impl Deal {
    pub fn run(
        &self,
        protocol: Protocol,
        tamper: Option<&Tamper>,
        chance: &mut Chance,
    ) -> Transcript {
        let mut owner = Owner::dealt(&self.hands);
        let owners: Vec<Holding> =
            (0..self.hands.len()).map(|seat| owner.counts().holding(Stack::Hand(seat))).collect();
        let mut run = owner.live(chance).transcribed().tampered(tamper);
        let valid = match self.wanted {
            Request::Card(valid) => {
                Selection { owners: &owners, protocol, if_none: IfNone::Report, show: true }
                    .run(&mut run, &Wanted::AnyOf(valid));
                valid
            }
            Request::Move(ref offers) => {
                select_move(&mut run, &owners, offers);
                FaceSet::NONE
            }
        };
        Transcript { frames: run.into_frames(), valid }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_hands_of_a_trial_always_make_its_move() {
        let mut chance = Chance::new(1);
        for (trial, hand) in TRIALS.iter().flat_map(|trial| [(trial, 0), (trial, 1)].repeat(20)) {
            let frames = trial.deal(hand).run(Protocol::Paper, None, &mut chance).frames;
            let chosen = frames.last().unwrap().zone(Zone::Chosen).sights.iter();
            let chosen: Vec<Face> = chosen.filter_map(|sight| sight.face()).collect();
            assert_eq!(chosen, cards(trial.pack, trial.played));
        }
    }
}
