//! The shipped protocols, and the instances that they are checked on.

use super::experiment::{Experiment, Procedure, Secret, SelectionForm};
use super::reach;
use super::recipe::{Recipe, faces, offers, wanted};
use crate::cards::{Face, labels};
use crate::protocol::IfNone::{PickAny, Report};
use crate::protocol::Protocol::{Knockout, Paper};
use crate::protocol::file::library::{self, SHIPPED};
use crate::protocol::{IfNone, Protocol, Wanted};
use crate::table::{Stack, Tamper};
use crate::text::{count, find_keyword};

/// A protocol, with the hand sizes and the number of valid cards that it is checked on by default.
#[derive(Debug)]
pub(crate) struct Subject {
    pub name: &'static str,
    pub(super) recipe: Recipe,
    sizes: &'static [usize],
    valid: Option<usize>,
}

const fn form(protocol: Protocol, if_none: IfNone, show: bool) -> SelectionForm {
    SelectionForm { protocol, if_none, show }
}

const fn subject(
    name: &'static str,
    recipe: Recipe,
    sizes: &'static [usize],
    valid: Option<usize>,
) -> Subject {
    Subject { name, recipe, sizes, valid }
}

/// Every form of each protocol that the games use.
#[rustfmt::skip]
const SUBJECTS: &[Subject] = &[
    subject("and", Recipe::And, &[], None),
    subject("lottery", Recipe::Lottery(Report), &[3], None),
    subject("lottery-original", Recipe::Lottery(PickAny), &[3], None),
    subject("select", Recipe::Uniform(form(Paper, Report, true)), &[2, 1, 1], Some(2)),
    subject("select-original", Recipe::Uniform(form(Paper, PickAny, true)), &[2, 1, 1], Some(2)),
    subject("ask", Recipe::Uniform(form(Paper, Report, false)), &[2, 1, 1], Some(2)),
    subject("tickets", Recipe::Tickets(form(Paper, Report, true)), &[2, 2], Some(3)),
    subject("tickets-original", Recipe::Tickets(form(Paper, PickAny, true)), &[2, 1, 1], Some(3)),
    subject("pass", Recipe::Pass(form(Paper, PickAny, false)), &[3, 1], Some(2)),
    subject("knockout", Recipe::Uniform(form(Knockout, Report, true)), &[3, 1, 1], Some(2)),
    subject("knockout-original", Recipe::Uniform(form(Knockout, PickAny, true)), &[3, 1, 1], Some(2)),
    subject("knockout-ask", Recipe::Uniform(form(Knockout, Report, false)), &[3, 1, 1], Some(2)),
    subject("knockout-tickets", Recipe::Tickets(form(Knockout, Report, true)), &[2, 2], Some(3)),
    subject("knockout-tickets-original", Recipe::Tickets(form(Knockout, PickAny, true)), &[2, 1], Some(3)),
    subject("knockout-pass", Recipe::Pass(form(Knockout, PickAny, false)), &[2, 2], Some(2)),
    subject("colour-draw", Recipe::ColourDraw, &[], None),
    subject("colour-token", Recipe::ColourToken, &[2, 1, 1], None),
    subject("moves", Recipe::Moves("5C 5D / 5C 5H / 5D 5H"), &[2, 1, 1], None),
    subject("moves-triples", Recipe::Moves("5C 5D 5H / 5C 5D / 9S"), &[3, 1], None),
    subject("moves-tiers", Recipe::Moves("5C 5D / 5C =1 / 5H =1 / 9S =2"), &[2, 1, 1], None),
    subject("moves-lacking", Recipe::Moves("5C 5D -5H / 5H -5C / 9S"), &[2, 1, 1], None),
    subject("moves-shared", Recipe::Moves("5C +5D / 5C +9S / 5H =1 / 5C =1"), &[2, 1, 1], None),
];

/// The names of everything shipped, protocol files included.
pub(crate) fn names() -> Vec<&'static str> {
    SUBJECTS
        .iter()
        .map(|subject| subject.name)
        .chain(SHIPPED.iter().map(|(name, _)| *name))
        .collect()
}

/// A shipped protocol on an instance of the given size, or its usual one.
pub(crate) fn experiment(
    name: &str,
    sizes: &[usize],
    valid: Option<usize>,
) -> Result<Experiment, String> {
    experiment_for(name, sizes, valid, None)
}

/// The same, for a check that will spoil a shuffle, which changes what can be recommended.
pub(crate) fn experiment_for(
    name: &str,
    sizes: &[usize],
    valid: Option<usize>,
    tamper: Option<&Tamper>,
) -> Result<Experiment, String> {
    let names = names();
    let name = names[find_keyword(name, &names)?];
    let subject = Subject::named(name).filter(|subject| !subject.sizes.is_empty());
    if subject.is_none() && (!sizes.is_empty() || valid.is_some()) {
        return Err(format!("{name} has one fixed size; leave out --sizes and --valid"));
    }
    if let Some((name, file)) = library::find(name) {
        return Ok(Experiment::of_file(name, file));
    }
    let subject = Subject::named(name).ok_or("unknown protocol")?;
    subject.sized(if sizes.is_empty() { subject.sizes } else { sizes }, valid, tamper)
}

impl Subject {
    pub fn named(name: &str) -> Option<&'static Self> {
        SUBJECTS.iter().find(|subject| subject.name == name)
    }

    fn sized(
        &self,
        sizes: &[usize],
        valid: Option<usize>,
        tamper: Option<&Tamper>,
    ) -> Result<Experiment, String> {
        let cards = reach::cards(sizes);
        match self.recipe {
            Recipe::Lottery(_) if sizes.len() != 1 => {
                Err("a lottery's --sizes is one number, its cards")
            }
            Recipe::Pass(_) if sizes[0] < 2 => Err("the first hand needs two cards to pass"),
            Recipe::ColourToken if valid.is_some() => Err("the colour token has no --valid"),
            Recipe::Moves(_) if valid.is_some() => {
                Err("the move selection has offers, and no --valid")
            }
            Recipe::Moves(_) if cards < 3 => {
                Err("the offers need three fives, so --sizes must add up to 3 or more")
            }
            _ if sizes.contains(&0) => Err("every hand in --sizes needs at least one card"),
            _ if valid.is_some_and(|valid| valid > cards) => {
                Err("--valid is more than there are cards")
            }
            _ => Ok(()),
        }?;
        let valid = valid.or(self.valid.map(|usual| usual.min(cards)));
        if !reach::is_worth_trying(self.recipe, sizes, valid) {
            return Err(self.refusal(sizes, valid, tamper));
        }

        let faces = faces(self.recipe, cards, valid.unwrap_or(cards));
        let wanted = wanted(self.recipe, &faces, valid.unwrap_or(0));
        let mut experiment = self.on(&faces, sizes, wanted);
        // As in a game, the acting hand is not the first seat's and the last is the deck. That
        // catches code which assumes otherwise.
        if let last @ 1.. = experiment.stacks.len().saturating_sub(1) {
            experiment.stacks.swap(0, 1);
            experiment.stacks[last] = Stack::Deck;
        }
        if let (Recipe::Lottery(_), Some(valid)) = (self.recipe, valid) {
            experiment
                .secrets
                .retain(|secret| secret.bits.iter().filter(|&&bit| bit).count() == valid);
        }
        experiment.instance.extend(valid.map(|valid| format!(", {valid} valid")));
        Ok(experiment)
    }

    /// The message for an instance that is too large, which recommends a smaller one. The cost of a
    /// missing shuffle cannot be estimated, so with one only the default instance is recommended.
    fn refusal(&self, sizes: &[usize], valid: Option<usize>, tamper: Option<&Tamper>) -> String {
        let (which, smaller, fewer) = match tamper {
            Some(_) => ("with a shuffle left out, one", self.sizes.to_vec(), self.valid),
            None => ("the largest like it", reach::shrunk(self.recipe, sizes, valid), valid),
        };
        let fewer = fewer.or(valid).map(|valid| valid.min(reach::cards(&smaller)));
        let valid = fewer.filter(|_| fewer != valid).map(|valid| format!(" --valid {valid}"));
        let list =
            |sizes: &[usize]| sizes.iter().map(usize::to_string).collect::<Vec<_>>().join(",");
        format!(
            "{} with --sizes {} is too large to check exactly; {which} that certainly would do is \
             --sizes {}{}. For a full-size deal, try `facedown verify audit`",
            self.name,
            list(sizes),
            list(&smaller),
            valid.unwrap_or_default(),
        )
    }

    /// The protocol on every way to deal `cards`, all different, into hands of these sizes.
    pub fn on(&self, cards: &[Face], sizes: &[usize], wanted: Wanted) -> Experiment {
        let hands = sizes.iter().map(usize::to_string).collect::<Vec<_>>().join("/");
        let (instance, secrets) = match self.recipe {
            Recipe::And => ("6 cards".into(), Secret::inputs(&["x".into(), "y".into()])),
            Recipe::ColourDraw => ("4 cards".into(), vec![Secret::deal(Vec::new())]),
            Recipe::Lottery(_) => (count(cards.len(), "card"), validities(cards)),
            _ => (
                format!("hands {hands}"),
                deals(cards, sizes).into_iter().map(Secret::deal).collect(),
            ),
        };
        Experiment { instance, ..self.with_secrets(secrets, wanted) }
    }

    /// The protocol on just these deals, which may be of any size.
    pub fn on_deals(&self, deals: Vec<Vec<Vec<Face>>>, wanted: Wanted) -> Experiment {
        self.with_secrets(deals.into_iter().map(Secret::deal).collect(), wanted)
    }

    fn with_secrets(&self, secrets: Vec<Secret>, wanted: Wanted) -> Experiment {
        let procedure = match self.recipe {
            Recipe::And => Procedure::And,
            Recipe::Lottery(if_none) => Procedure::Lottery(if_none),
            Recipe::Uniform(form) | Recipe::Tickets(form) => Procedure::Select(form, wanted),
            Recipe::Pass(form) => Procedure::Pass(form, wanted),
            Recipe::ColourDraw => Procedure::ColourDraw,
            Recipe::ColourToken => Procedure::ColourToken,
            Recipe::Moves(text) => Procedure::Moves(offers(text, &secrets[0].hands.concat())),
        };
        let stacks = (0..secrets[0].hands.len()).map(Stack::Hand).collect();
        Experiment { name: self.name.into(), instance: String::new(), procedure, secrets, stacks }
    }
}

fn validities(cards: &[Face]) -> Vec<Secret> {
    let names: Vec<String> = cards.iter().map(Face::to_string).collect();
    let secret = |Secret { bits, .. }: Secret| {
        let valid: Vec<Face> =
            cards.iter().zip(&bits).filter(|(_, bit)| **bit).map(|(&card, _)| card).collect();
        let label =
            format!("{} valid", if valid.is_empty() { "none".into() } else { labels(&valid) });
        Secret { label, hands: vec![cards.to_vec()], bits }
    };
    Secret::inputs(&names).into_iter().map(secret).collect()
}

fn deals(cards: &[Face], sizes: &[usize]) -> Vec<Vec<Vec<Face>>> {
    let mut deals = vec![vec![Vec::new(); sizes.len()]];
    for &card in cards {
        let give = |deal: Vec<Vec<Face>>| {
            let seats: Vec<usize> =
                (0..sizes.len()).filter(|&seat| deal[seat].len() < sizes[seat]).collect();
            seats.into_iter().map(move |seat| {
                let mut deal = deal.clone();
                deal[seat].push(card);
                deal
            })
        };
        deals = deals.into_iter().flat_map(give).collect();
    }
    deals
}
