//! One step of a protocol file, taken on a whole KWH state.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::cards::Face;
use crate::protocol::file::notes::{NOTHING, noted};
use crate::protocol::file::{Action, Next, ProtocolFile, Shuffle, Stuck, Viewer};
use crate::table::{Fault, Tamper};
use crate::verify::exact::{Weight, fraction};
use crate::verify::kwh::{Scaled, State, rearrange};
use crate::verify::meter::{Meter, Reservation, Stopped};

/// What is seen, and the state that it leaves.
type Part = (Vec<Face>, Scaled);

/// One way in which a step can be seen to go.
pub(super) struct StepOutcome {
    pub seen: Vec<Face>,
    pub next: Next,
    pub after: Scaled,
}

#[derive(Clone, Copy)]
pub(super) struct FileStepper<'a> {
    pub file: &'a ProtocolFile,
    pub tamper: Option<&'a Tamper>,
    pub meter: &'a Rc<Meter>,
    /// Whose sights split the state. With `None`, it is split only where rows go on to different
    /// steps.
    pub viewer: Option<Viewer>,
}

impl FileStepper<'_> {
    pub fn opening(&self, settings: &[usize]) -> State {
        State::new(settings.iter().map(|&setting| (setting, self.file.opening_row(setting))))
    }

    /// Counts the work of a step that makes so many rows, and reserves their memory while it is
    /// taken.
    fn pay(&self, state: &State, rows: u64) -> Result<Reservation, Stopped> {
        self.meter.spend(rows, 1)?;
        // A long row takes as long as a few short ones.
        self.meter.work(rows * (self.file.places as u64 / 48))?;
        let memory = Reservation::new(self.meter, 2 * state.bytes_for(rows as usize));
        self.meter.check().map(|()| memory)
    }

    /// In the order of the step's cases, and then of what is seen.
    pub fn advance(&self, step: usize, state: &State) -> Result<Vec<StepOutcome>, Stopped> {
        let _memory = self.pay(state, state.len() as u64)?;
        let parts = match self.parts(step, state)? {
            Ok(parts) => parts,
            Err(stuck) => {
                let (next, after) = (Next::Stuck(stuck), state.clone().into());
                return Ok(vec![StepOutcome { seen: Vec::new(), next, after }]);
            }
        };
        let outcome = |(seen, mut after): Part| {
            let (case, next) = self.file.next(step, &seen);
            let wiped = self.file.notes_wiped(step, &next);
            if wiped.clone().next().is_some() {
                let wipe = |cards: &mut [Face]| wiped.clone().for_each(|at| cards[at] = NOTHING);
                after = after.state.changed(|_, cards| wipe(cards)).times(&after.scale);
            }
            (case, StepOutcome { seen, next, after })
        };
        let mut outcomes: Vec<(usize, StepOutcome)> = parts.into_iter().map(outcome).collect();
        outcomes.sort_by_key(|(case, _)| *case);
        Ok(outcomes.into_iter().map(|(_, outcome)| outcome).collect())
    }

    fn parts(&self, step: usize, state: &State) -> Result<Result<Vec<Part>, Stuck>, Stopped> {
        let (file, action) = (self.file, &self.file.steps[step].action);
        let is_seen = self.viewer.is_some_and(|viewer| file.is_seen_by(viewer, step));
        let unseen = |after: Scaled| vec![(Vec::new(), after)];
        let shown = action.shown();
        Ok(Ok(match action {
            Action::Shuffle(shuffle) => {
                unseen(self.shuffled(state, shuffle, file.fault_at(step, self.tamper))?)
            }
            Action::Private { formula, order, .. } => {
                self.meter.work((state.len() * formula.work() / 100) as u64)?;
                let (mut stack, mut stuck) = (Vec::new(), None);
                let after = state.changed(|row, cards| {
                    match file.holds(formula, row.secret, row.cards, &mut stack) {
                        Ok(true) => rearrange(row.cards, order, cards),
                        Ok(false) => {}
                        Err(why) => stuck = Some(Stuck::Formula { step, why }),
                    }
                });
                return Ok(stuck.map_or(Ok(unseen(after)), Err));
            }
            Action::Turn { .. } if is_seen => state.turned(&shown),
            Action::Turn { .. } => state.turned_by(&shown, |seen| file.next(step, seen).0),
            Action::Toss { .. } | Action::Choose(_) => {
                self.drawn(step, state, is_seen || matches!(action, Action::Choose(_)))?
            }
            Action::Sort { .. } | Action::Look { .. } if is_seen => {
                let moved = |(seen, part): Part| {
                    let after = self.moved(step, &part.state, &seen).times(&part.scale);
                    (seen, after)
                };
                state.turned(&shown).into_iter().map(moved).collect()
            }
            Action::Sort { .. } | Action::Look { .. } => {
                let mut seen = vec![NOTHING; shown.len()];
                let mut orders = FxHashMap::default();
                unseen(state.changed(|row, cards| {
                    rearrange(row.cards, &shown, &mut seen);
                    file.lay_and_clear(step, &seen, cards);
                    if !orders.contains_key(&seen) {
                        orders.insert(seen.clone(), file.open_order(step, &seen));
                    }
                    orders[&seen].iter().for_each(|order| rearrange(row.cards, order, cards));
                }))
            }
            Action::Rearrange(_) | Action::Use { .. } | Action::Return { .. } => {
                unseen(self.moved(step, state, &[]))
            }
            Action::Label(_) | Action::Goto(_) | Action::Result(_) | Action::Output(_) => {
                unseen(state.clone().into())
            }
        }))
    }

    /// The state after a step that does the same to every row, once it has shown `seen`.
    fn moved(&self, step: usize, state: &State, seen: &[Face]) -> Scaled {
        let (order, mut before) = (self.file.open_order(step, seen), Vec::new());
        state.changed(|_, cards| {
            self.file.lay_and_clear(step, seen, cards);
            if let Some(order) = &order {
                (*cards).clone_into(&mut before);
                rearrange(&before, order, cards);
            }
        })
    }

    /// A coin or a challenge. Whoever sees it gets a state for each number. For the others, one
    /// state holds them all.
    fn drawn(&self, step: usize, state: &State, is_seen: bool) -> Result<Vec<Part>, Stopped> {
        let numbers: Vec<Face> =
            self.file.numbers_drawn(step).into_iter().flatten().map(noted).collect();
        let ways = numbers.len() as u64;
        let _memory = self.pay(state, state.len() as u64 * ways)?;
        if is_seen {
            let share = fraction(Weight::ONE, ways.into());
            let part =
                |number: Face| (vec![number], self.moved(step, state, &[number]).times(&share));
            return Ok(numbers.into_iter().map(part).collect());
        }
        let after = state.spread(ways, |_, outcomes| {
            for &number in &numbers {
                outcomes.add(1, |cards| self.file.lay_and_clear(step, &[number], cards));
            }
        });
        Ok(vec![(Vec::new(), after)])
    }

    fn shuffled(
        &self,
        state: &State,
        shuffle: &Shuffle,
        fault: Option<Fault>,
    ) -> Result<Scaled, Stopped> {
        let shuffled = |state: &State| {
            let _memory = self.pay(state, state.rows_after(shuffle))?;
            Ok(state.shuffled(shuffle, fault.is_some()))
        };
        match fault {
            Some(Fault::LeftOut) => Ok(state.clone().into()),
            Some(Fault::Biased) => shuffled(state),
            None => match state.sorted_for(shuffle) {
                Some(sorted) => Ok(shuffled(&sorted.state)?.times(&sorted.scale)),
                None => shuffled(state),
            },
        }
    }
}
