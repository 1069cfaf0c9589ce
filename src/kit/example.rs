//! The turn that the kit's pictures show: a real run of the card selection, under the x-ray.

use super::cards::Grid;
use crate::cards::{Face, Kind};
use crate::protocol::{IfNone, Protocol, Selection};
use crate::table::{Chance, Fault, Frame, Owner, Sight, Stack, Tamper, Zone};

const TOP: &str = "2●";
/// Ada's three cards, and then the deck's.
const DEAL: [&str; 6] = ["2■", "4●", "1▲", "3●", "3■", "4▲"];
const OWNERS: [&str; 2] = ["Ada", "Deck"];

/// Whether two game cards have the same number or the same shape.
pub(super) fn fits(card: &str, top: &str) -> bool {
    card.chars().zip(top.chars()).any(|(a, b)| a == b)
}

pub(super) struct Example(Vec<Frame>);

impl Example {
    /// The first run that goes as the words and arrows beside the pictures say.
    pub fn new() -> Self {
        (0..).map(Self::run).find(Self::suits_the_pages).expect("the seeds do not run out")
    }

    fn run(seed: u64) -> Self {
        let faces: Vec<Face> = (0..DEAL.len()).map(Face::custom).collect();
        let hands: Vec<Vec<Face>> = faces.chunks(3).map(Vec::from).collect();
        let owners = [(Stack::Hand(0), 3), (Stack::Hand(1), 3)];
        // The kit does without this shuffle: the one before it has already mixed Ada's rows.
        let skip = Tamper { name: "lottery.2".into(), round: None, fault: Fault::LeftOut };
        let (mut owner, mut chance) = (Owner::dealt(&hands), Chance::new(seed));
        let mut run = owner.peek().xray(&mut chance, None).tampered(Some(&skip));
        let (protocol, if_none) = (Protocol::Paper, IfNone::Report);
        Selection { owners: &owners, protocol, if_none, show: true }
            .uniform(&mut run, |face| fits(name(face), TOP));
        Self(run.into_frames())
    }

    /// The marks are yes, no, yes, the first AND swaps its rows, and the middle row wins.
    fn suits_the_pages(&self) -> bool {
        self.picture("rows select.10")[1][3] == "✗"
            && self.picture("and and.5")[0][0] == "♣"
            && self.picture("rows lottery.7")[1][0] == "_"
    }

    /// `what` is a part of the deal, or a part of the table and the step after which it is drawn,
    /// such as `rows select.10` or `token lottery.4/collect 2`. A last number is the step's round.
    pub fn picture(&self, what: &str) -> Grid {
        let row = |cards: &[&str]| vec![cards.iter().map(|&card| card.into()).collect()];
        match what.split(' ').collect::<Vec<_>>()[..] {
            ["top"] => row(&[TOP]),
            ["hand"] => row(&DEAL[..3]),
            ["deck"] => row(&DEAL[3..]),
            [part, step] => draw(part, self.frame(step, "1")),
            [part, step, round] => draw(part, self.frame(step, round)),
            _ => panic!("the example has no picture of {what}"),
        }
    }

    fn frame(&self, step: &str, round: &str) -> &Frame {
        let is_it = |it: &&Frame| it.step.key() == step && round.parse() == Ok(it.step.round + 1);
        self.0.iter().find(is_it).expect("the pages name steps of the selection")
    }
}

/// The protocol's piles are the kit's rows, so that a mark reads from left to right.
fn draw(part: &str, frame: &Frame) -> Grid {
    let piles = |zone: Zone, order: &[usize]| -> Vec<Vec<Sight>> {
        let zone = frame.zone(zone);
        (0..zone.piles()).map(|pile| order.iter().map(|&at| zone.at(pile, at)).collect()).collect()
    };
    let bench = |places: [usize; 3]| places.map(|at| frame.zone(Zone::Bench).at(at, 0)).into();
    let rows = match part {
        "all" => piles(Zone::Matrix, &[1, 0, 2, 3]),
        "rows" => piles(Zone::Lot, &[0, 1, 2]),
        "token" => piles(Zone::Token, &[0, 1]),
        "and" => vec![bench([0, 2, 3]), bench([1, 4, 5])],
        "played" => vec![vec![frame.chosen()]],
        _ => panic!("the example has no part named {part}"),
    };
    let row = |sights: &Vec<Sight>| {
        let first_of_pair = sights.iter().rev().nth(1).and_then(|sight| sight.xray_face());
        // Beside one of the AND's rows, a tick would seem to be about all three cards.
        let meaning = first_of_pair
            .filter(|_| part != "and")
            .map(|face| if face == Face::BETA { "✓" } else { "✗" });
        sights.iter().map(|&sight| notation(sight)).chain(meaning.map(String::from)).collect()
    };
    rows.iter().map(row).collect()
}

fn notation(sight: Sight) -> String {
    match sight {
        Sight::Empty => "_".into(),
        Sight::Back => "?".into(),
        Sight::Up(face) => name(face).into(),
        Sight::Through(face) => format!("~{}", name(face)),
    }
}

fn name(face: Face) -> &'static str {
    match face.kind() {
        Kind::Alpha => "♣",
        Kind::Beta => "♥",
        Kind::Theta(owner) => OWNERS[owner],
        Kind::Custom(card) => DEAL[card],
        kind => unreachable!("the selection lays no {kind:?}"),
    }
}
