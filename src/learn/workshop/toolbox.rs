//! The solutions that serve as moves, and what a protocol costs with them.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use serde::{Deserialize, Serialize};

use super::puzzle::AsMove;
use super::{Draft, DraftOutline, DraftStep, ItemKind, Puzzle};
use crate::text::count;

/// Fewer cards count first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Price {
    /// With the helpers of the solutions that are used.
    pub cards: usize,
    /// In the longest run.
    pub shuffles: usize,
}

impl Price {
    pub fn is_within(self, other: Self) -> bool {
        self.cards <= other.cards && self.shuffles <= other.shuffles
    }
}

impl fmt::Display for Price {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {}", count(self.cards, "card"), count(self.shuffles, "shuffle"))
    }
}

/// A learner's best solution of each puzzle, by its name.
pub(crate) type Solutions = BTreeMap<String, (Price, Draft)>;

/// A solution that can be used as a move.
pub(crate) struct Tool {
    pub as_move: &'static AsMove,
    pub outline: DraftOutline,
    pub price: Price,
    /// If not, it is the workshop's, which is lent until the learner has solved the puzzle.
    pub is_own: bool,
}

/// The moves of one puzzle, in the order of theirs. Each uses only those before it.
#[derive(Default)]
pub(crate) struct Toolbox(pub Vec<Tool>);

impl Toolbox {
    pub fn of(puzzle: &Puzzle, solutions: &Solutions) -> Self {
        let mut toolbox = Self::default();
        for (earlier, as_move) in puzzle.earlier_moves() {
            let finished = |draft: &Draft| {
                DraftOutline::of(earlier, draft.clone()).ok().filter(|it| it.next_open(0).is_none())
            };
            let own = solutions.get(&earlier.name).and_then(|(_, draft)| finished(draft));
            let is_own = own.is_some();
            let outline = own.or_else(|| finished(earlier.solution.as_ref()?));
            let outline = outline.expect("the tests verify every solution that is lent");
            toolbox.0.push(Tool { as_move, price: toolbox.price(&outline), outline, is_own });
        }
        toolbox
    }

    pub fn find(&self, puzzle: &str) -> Option<&Tool> {
        self.0.iter().find(|tool| tool.outline.puzzle.name == puzzle)
    }

    /// The helpers that a step brings, and its shuffles.
    pub(super) fn price_of_step(&self, step: &DraftStep) -> Price {
        match step {
            DraftStep::Use(name, cards) => {
                let price = self
                    .find(name)
                    .map(|it| it.price)
                    .expect("an outline uses only its puzzle's moves");
                Price { cards: price.cards - cards.len(), ..price }
            }
            _ => Price {
                cards: 0,
                shuffles: step.as_move().is_some_and(|it| it.is_shuffle()).into(),
            },
        }
    }

    pub fn price(&self, outline: &DraftOutline) -> Price {
        let mut most = Price { cards: outline.cards_laid(), shuffles: 0 };
        // What has been spent on the way to the present item, and to each turn that it is a case of.
        let mut spent = vec![most];
        for item in &outline.items {
            let depth = item.position.cases.len();
            if item.opens_case {
                spent.truncate(depth);
                spent.push(spent[depth - 1]);
            }
            if let ItemKind::Move(step) = &item.kind {
                let (here, more) = (&mut spent[depth], self.price_of_step(step));
                *here = Price {
                    cards: here.cards + more.cards,
                    shuffles: here.shuffles + more.shuffles,
                };
                most = Price {
                    cards: most.cards.max(here.cards),
                    shuffles: most.shuffles.max(here.shuffles),
                };
            }
        }
        most
    }

    /// The solutions that an outline uses, and those that they use.
    pub(super) fn used_by(&self, outline: &DraftOutline) -> Vec<&Tool> {
        let names = |outline: &DraftOutline| -> BTreeSet<String> {
            let name = |kind: &ItemKind| match kind {
                ItemKind::Move(DraftStep::Use(name, _)) => Some(name.clone()),
                _ => None,
            };
            outline.items.iter().filter_map(|it| name(&it.kind)).collect()
        };
        let (mut wanted, mut used) = (names(outline), Vec::new());
        for tool in self.0.iter().rev() {
            if wanted.contains(&tool.outline.puzzle.name) {
                wanted.extend(names(&tool.outline));
                used.push(tool);
            }
        }
        used
    }
}

/// Keeps a solution if it is the best yet. The later solutions that use it then get their new prices.
pub(crate) fn record_solution(solutions: &mut Solutions, outline: &DraftOutline) {
    let puzzle = outline.puzzle;
    let price = Toolbox::of(puzzle, solutions).price(outline);
    if solutions.get(&puzzle.name).is_some_and(|(best, _)| *best <= price) {
        return;
    }
    solutions.insert(puzzle.name.clone(), (price, outline.draft.clone()));
    for later in Puzzle::all()[puzzle.place() + 1..].iter().filter(|it| it.builds_on_others) {
        let best =
            solutions.get(&later.name).map(|(_, draft)| DraftOutline::of(later, draft.clone()));
        if let Some(Ok(best)) = best {
            let price = Toolbox::of(later, solutions).price(&best);
            solutions.insert(later.name.clone(), (price, best.draft));
        }
    }
}
