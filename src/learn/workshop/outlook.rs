//! Whether a draft can still be finished, and if not, since which step.
//!
//! "Hopeless" is said only with a proof. A leak is one, and so are two inputs that can no longer be
//! told apart though they need different answers: no later step undoes either. The search's proof
//! is another, but it holds only for the cards on the table, and a used solution brings more.

use std::collections::BTreeMap;
use std::time::Duration;

use super::{Draft, DraftOutline, ItemKind, Objective, Puzzle, Solutions, State, Toolbox};
use crate::cards::Face;
use crate::learn::Job;
use crate::learn::moves::MOST_PILES;
use crate::search::{self, Meter, Prospect};
use crate::text::count;
use crate::verify::VerifyError;

/// The search gives up after this long.
const SECONDS: u64 = 5;

#[derive(Debug, PartialEq)]
pub(crate) enum Outlook {
    /// With no more than so many further shuffles in any case.
    Possible(usize),
    Hopeless {
        /// The item of the step that did it.
        since: usize,
        /// Whether it could still be done just before that step. If not, that is undecided.
        is_first: bool,
        why: String,
    },
    Undecided,
}

/// The outlook at one item.
enum ItemOutlook {
    Possible(usize),
    Hopeless(String),
    Undecided,
}

impl Outlook {
    pub fn start(
        puzzle: &'static Puzzle,
        draft: Draft,
        solutions: Solutions,
    ) -> Job<Result<Self, VerifyError>> {
        Job::start(move |progress| {
            // The tests must not depend on the machine's speed.
            let time = (!cfg!(test)).then_some(Duration::from_secs(SECONDS));
            let outline = DraftOutline::of(puzzle, draft).map_err(VerifyError::Crashed)?;
            Ok(Self::of(
                &outline,
                &Toolbox::of(puzzle, &solutions),
                &Meter::new(time, progress.clone()),
            ))
        })
    }

    /// The answers that have been given do not count, since they are quickly changed.
    pub fn of(outline: &DraftOutline, toolbox: &Toolbox, meter: &Meter) -> Self {
        let listed = outline
            .puzzle
            .solution
            .clone()
            .and_then(|it| DraftOutline::of(outline.puzzle, it).ok());
        let judge = Judge { outline, listed, toolbox, meter };
        let items = 0..outline.items.len();
        // These proofs are quick, so they must not wait for a search of some other case.
        if let Some((item, why)) = items.clone().find_map(|item| Some((item, judge.fault(item)?))) {
            return judge.trace_back(item, why);
        }
        let mut most = Some(0);
        for end in items.filter(|&it| outline.items[it].kind.is_ending()) {
            match judge.at(end) {
                ItemOutlook::Possible(shuffles) => most = most.map(|most| shuffles.max(most)),
                ItemOutlook::Hopeless(why) => return judge.trace_back(end, why),
                ItemOutlook::Undecided => most = None,
            }
        }
        most.map_or(Self::Undecided, Self::Possible)
    }

    pub fn in_words(&self, outline: &DraftOutline) -> String {
        match self {
            Self::Possible(0) => "It can still be done, and it takes no more shuffles.".into(),
            Self::Possible(shuffles) => {
                format!("It can still be done, in {}.", count(*shuffles, "more shuffle"))
            }
            Self::Hopeless { since, is_first, why } => {
                let number = outline
                    .way_to(*since)
                    .filter(|&it| outline.items[it].kind != ItemKind::Start)
                    .count();
                let earlier = if *is_first { "" } else { " or earlier" };
                format!("It has been hopeless since step {number} (now marked){earlier}: {why}.")
            }
            Self::Undecided => "Nothing has gone wrong that can be seen at once, but the workshop \
                cannot tell whether it can still be done."
                .into(),
        }
    }
}

impl DraftOutline {
    /// The items that a run passes on its way to this one, and this one, from the last.
    fn way_to(&self, item: usize) -> impl Iterator<Item = usize> {
        let cases = &self.items[item].position.cases;
        (0..=item).rev().filter(|&it| cases.starts_with(&self.items[it].position.cases))
    }
}

struct Judge<'a> {
    outline: &'a DraftOutline,
    /// The workshop's own solution, which is a way on from every state that it passes.
    listed: Option<DraftOutline>,
    toolbox: &'a Toolbox,
    meter: &'a Meter,
}

impl Judge<'_> {
    /// Goes back from a hopeless item for as long as it is hopeless.
    fn trace_back(&self, end: usize, mut why: String) -> Outlook {
        let items = &self.outline.items;
        // The other items show the same cards as the one before them.
        let is_new = |&it: &usize| {
            it == 0 || items[it].opens_case || matches!(items[it].kind, ItemKind::Move(_))
        };
        let mut way = self.outline.way_to(end).filter(is_new);
        let (mut first, mut is_first) = (way.next().unwrap_or(0), true);
        for item in way.filter(|&it| it > 0) {
            match self.at(item) {
                ItemOutlook::Hopeless(earlier) => (first, why) = (item, earlier),
                finding => {
                    is_first = matches!(finding, ItemOutlook::Possible(_));
                    break;
                }
            }
        }
        // A case is the work of the turn before it.
        let since = self.outline.way_to(first).nth(items[first].opens_case.into()).unwrap_or(first);
        Outlook::Hopeless { since, is_first, why }
    }

    fn at(&self, item: usize) -> ItemOutlook {
        let (puzzle, state) = (self.outline.puzzle, &self.outline.items[item].state);
        if let Some(why) = self.fault(item) {
            return ItemOutlook::Hopeless(why);
        } else if let Some(shuffles) = self.listed_way_on(state) {
            return ItemOutlook::Possible(shuffles);
        } else if !matches!(puzzle.objective, Objective::Say(..) | Objective::Leave(_)) {
            return ItemOutlook::Undecided;
        }
        let (is_open, chances) =
            (puzzle.objective.output_sizes().is_empty(), &state.shown().chances);
        match search::prospect(
            &chances.state,
            &self.outline.opening,
            is_open,
            MOST_PILES,
            self.meter,
        ) {
            Prospect::Possible(shuffles) => ItemOutlook::Possible(shuffles),
            Prospect::Impossible if !puzzle.builds_on_others => ItemOutlook::Hopeless(
                "with these cards, no moves lead from there to a solution".into(),
            ),
            Prospect::Impossible | Prospect::Undecided => ItemOutlook::Undecided,
        }
    }

    /// The most shuffles that the workshop's solution still makes, if it passes through this state.
    fn listed_way_on(&self, state: &State) -> Option<usize> {
        let listed = self.listed.as_ref()?;
        let here = listed.items.iter().rposition(|it| it.state.is_like(state))?;
        let shuffles = |item: usize| match &listed.items[item].kind {
            ItemKind::Move(step) => self.toolbox.price_of_step(step).shuffles,
            _ => 0,
        };
        let later =
            (here..listed.items.len()).filter(|&end| listed.way_to(end).any(|it| it == here));
        later.map(|end| listed.way_to(end).take_while(|&it| it > here).map(shuffles).sum()).max()
    }

    /// What no later step can undo, whatever cards it brings.
    fn fault(&self, item: usize) -> Option<String> {
        let (outline, at) = (self.outline, &self.outline.items[item]);
        let name = |input: usize| outline.name_of(input);
        if matches!(outline.puzzle.objective, Objective::Draw(_))
            && at.position.cases.iter().any(|it| it.contains('#'))
        {
            Some("a numbered card has been shown".into())
        } else if let Some([a, b]) = outline.leak_at(item) {
            Some(format!("what it shows helps to tell {} from {}", name(a), name(b)))
        } else if outline.puzzle.objective.is_proof() {
            let cheat = self.sure_cheat(&at.state)?;
            Some(format!("however the cheat {} may lie after it, so may a ship", name(cheat)))
        } else {
            let [a, b] = self.mixed_up(&at.state)?;
            Some(format!(
                "{} and {} need different answers, and can now lie alike",
                name(a),
                name(b)
            ))
        }
    }

    /// Two inputs with no right answer in common, which can leave the same row.
    fn mixed_up(&self, state: &State) -> Option<[usize; 2]> {
        let answers =
            |input: usize| self.outline.opening.promise.answers(input).iter().map(|it| &it.0);
        let clash = |a: usize, b: usize| answers(a).all(|own| answers(b).all(|other| own != other));
        state.branches.iter().find_map(|branch| {
            let mut inputs: BTreeMap<&[Face], Vec<usize>> = BTreeMap::new();
            branch.chances.state.rows().find_map(|row| {
                let alike = inputs.entry(row.cards).or_default();
                alike.push(row.secret);
                alike
                    .iter()
                    .find(|&&other| clash(other, row.secret))
                    .map(|&other| [other, row.secret])
            })
        })
    }

    /// A cheat who is sure to get here, and only with rows that must be accepted.
    fn sure_cheat(&self, state: &State) -> Option<usize> {
        let (file, chances) = (&self.outline.opening, &state.shown().chances);
        let is_honest = |cards: &[Face]| {
            state.rows().any(|it| it.cards == cards && file.promise.is_witness(it.secret))
        };
        (0..file.inputs.settings()).filter(|&it| !file.promise.is_witness(it)).find(|&cheat| {
            chances.totals(&[cheat])[0].is_one()
                && state.rows().all(|row| row.secret != cheat || is_honest(row.cards))
        })
    }
}
