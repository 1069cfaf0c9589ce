//! The few words that stand beside a tree's arrows, and under the cards on the stage.

use std::ops::Range;

use super::model::{Action, ProtocolFile};
use super::orders::{in_brackets, in_cycles, moved, numbered};
use crate::table::Step;

/// A name under each run of neighbouring places.
fn under(places: &[usize], name: &str) -> Vec<(Range<usize>, String)> {
    let runs = places.chunk_by(|left, right| left + 1 == *right);
    runs.map(|run| (run[0]..run[0] + run.len(), name.into())).collect()
}

impl ProtocolFile {
    /// A step as papers write it beside an arrow.
    pub fn in_brief(&self, index: usize) -> String {
        let player = |player: &usize| &self.players[*player].name;
        let each = |lists: &[Vec<usize>]| {
            lists.iter().map(|it| numbered(it)).collect::<Vec<_>>().join(", ")
        };
        match &self.steps[index].action {
            Action::Rearrange(order) => format!("rearrange {}", in_cycles(order)),
            Action::Shuffle(shuffle) => shuffle.in_brief(self.places),
            Action::Sort { piles, by } => format!("sort {} by card {}", in_brackets(piles), by + 1),
            Action::Toss { by, note, .. } => {
                format!("{} tosses {}", player(by), self.notes[*note].name)
            }
            Action::Look { by, cards, note } => {
                let name = note.map(|note| format!(" as {}", self.notes[note].name));
                format!("{} looks at {}{}", player(by), numbered(cards), name.unwrap_or_default())
            }
            Action::Private { by, when, order, .. } => {
                let who = by.as_ref().map(|by| format!("{} ", player(by)));
                format!("{}in private, if {when}: {}", who.unwrap_or_default(), in_cycles(order))
            }
            Action::Turn { cards, .. } => format!("turn {}", numbered(cards)),
            Action::Choose(_) => "choose".into(),
            Action::Use { name, taken, .. } if taken.is_empty() => format!("use {name}"),
            Action::Use { name, taken, .. } => format!("use {name} on {}", numbered(taken)),
            Action::Return { outputs, .. } => format!("keep its output at {}", each(outputs)),
            Action::Label(name) => format!("label {name}"),
            Action::Goto(name) => format!("go to {name}"),
            Action::Result(values) if self.promise.is_proof() => {
                if values[..] == [1] { "accept" } else { "reject" }.into()
            }
            Action::Result(_) if self.promise.computes_nothing() => "end".into(),
            Action::Result(values) => {
                format!(
                    "result {}",
                    values.iter().map(i64::to_string).collect::<Vec<_>>().join(", ")
                )
            }
            Action::Output(outputs) if self.gives.is_empty() => format!("output {}", each(outputs)),
            Action::Output(outputs) => {
                let given =
                    outputs.iter().enumerate().map(|(value, cards)| match self.gives.get(value) {
                        Some(to) => format!("{} to {}", numbered(cards), player(to)),
                        None => numbered(cards),
                    });
                format!("output {}", given.collect::<Vec<_>>().join(", "))
            }
        }
    }

    /// The places of each line of `cards`, and then those that only a `Use` fills. It is empty if the
    /// row is written on one line.
    pub fn lines(&self) -> Vec<Range<usize>> {
        let (mut ends, mut laid) = (vec![0], 0);
        for group in &self.groups {
            laid += group.width;
            ends.extend(group.ends_line.then_some(laid));
        }
        if ends.len() > 1 {
            ends.extend([laid, self.places]);
            ends.dedup();
        }
        ends.windows(2).map(|line| line[0]..line[1]).collect()
    }

    /// The places that a player looks at in a frame's step.
    pub fn looked_at(&self, step: Step) -> Vec<usize> {
        let action = self.index_of(step).map(|index| &self.steps[index].action);
        action.filter(|it| matches!(it, Action::Look { .. })).map(Action::shown).unwrap_or_default()
    }

    /// The names that stand under runs of the row after a step, or before any.
    pub fn brackets(&self, step: Option<Step>) -> Vec<(Range<usize>, String)> {
        let mut cards = 0;
        let opening = self.groups.iter().map(|group| {
            cards += group.width;
            // Under one card, spaces would run a formula into its neighbours.
            (cards - group.width..cards, group.label.replace(' ', ""))
        });
        let opening = opening.collect();
        let Some(index) = step.and_then(|step| self.index_of(step)) else { return opening };
        match &self.steps[index].action {
            Action::Result(_) if self.promise.is_proof() => vec![(0..cards, self.in_brief(index))],
            Action::Result(values) if !self.promise.computes_nothing() => {
                vec![(0..cards, self.promise.announced(values).join(", "))]
            }
            Action::Output(outputs) => {
                let name = |value: usize| match self.gives.get(value) {
                    Some(&player) => &self.players[player].name,
                    None => &self.promise.names[value],
                };
                outputs
                    .iter()
                    .enumerate()
                    .flat_map(|(value, cards)| under(cards, name(value)))
                    .collect()
            }
            Action::Look { by, cards, .. } => {
                let (name, is_one_run) = (&self.players[*by].name, under(cards, "").len() == 1);
                under(
                    cards,
                    &if is_one_run && cards.len() > 1 {
                        format!("{name} looks")
                    } else {
                        name.clone()
                    },
                )
            }
            Action::Private { by: Some(by), order, .. } => {
                under(&moved(order), &self.players[*by].name)
            }
            Action::Use { name, taken, helpers } => {
                let mut places: Vec<usize> =
                    taken.iter().copied().chain(helpers.iter().map(|it| it.0)).collect();
                places.sort_unstable();
                under(&places, name)
            }
            Action::Return { outputs, .. } => {
                outputs.iter().flat_map(|it| under(it, "output")).collect()
            }
            _ => Vec::new(),
        }
    }
}
