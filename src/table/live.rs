//! A run on one real table, with chance from a seeded generator.

use super::card::{Sight, Slot};
use super::chance::Chance;
use super::layout::{Counts, Layout, permute};
use super::moves::Table;
use super::place::{Group, Stack, Zone};
use super::record::{FollowedCard, Frame, Recorder};
use super::run::{Fault, Run, RunFile, Tamper};
use super::step::Step;
use super::tally::Tally;
use super::trail::Move;
use crate::cards::{Face, FaceSet};

/// A run that cannot be `WATCHED` gets protocols compiled for it alone, with no recording in
/// them. That spares a simulation about a fifth of its work.
pub(crate) struct Live<'a, const WATCHED: bool = true> {
    layout: &'a mut Layout,
    chance: &'a mut Chance,
    tally: Tally,
    recorder: Option<Box<Recorder>>,
    tamper: Option<&'a Tamper>,
    /// How many results have been taken, and the stack that the latest was meant for.
    taken: (u8, Stack),
}

impl<'a> Live<'a> {
    pub(super) fn new(layout: &'a mut Layout, chance: &'a mut Chance) -> Self {
        let taken = (0, Stack::Board);
        Self { layout, chance, tally: Tally::default(), recorder: None, tamper: None, taken }
    }

    pub(super) fn recorded_by(self, xray: bool, follow: Option<FollowedCard>) -> Self {
        Self { recorder: Some(Box::new(Recorder::new(self.layout, xray, follow))), ..self }
    }

    /// Keeps a frame of every step, showing what an onlooker sees.
    pub fn watched(self) -> Self {
        self.recorded_by(false, None)
    }

    /// Like `watched`, but the frames have no moves. Those take most of the time, and only a screen
    /// needs them.
    pub fn transcribed(self) -> Self {
        let mut run = self.watched();
        run.recorder.iter_mut().for_each(|recorder| recorder.trail = None);
        run
    }

    pub fn tampered(self, tamper: Option<&'a Tamper>) -> Self {
        Self { tamper, ..self }
    }

    /// For a run that nobody watches or tampers with.
    pub fn unwatched(self) -> Live<'a, false> {
        let Self { layout, chance, tally, taken, .. } = self;
        Live { layout, chance, tally, recorder: None, tamper: None, taken }
    }
}

impl<const WATCHED: bool> Live<'_, WATCHED> {
    pub fn counts(&self) -> Counts<'_> {
        Counts(self.layout)
    }

    pub fn tally(&self) -> Tally {
        self.tally
    }

    pub fn into_frames(self) -> Vec<Frame> {
        self.recorder.map(|recorder| recorder.frames).unwrap_or_default()
    }

    /// The frames, and the moves made since the last of them.
    pub fn into_record(mut self) -> (Vec<Frame>, Vec<Move>) {
        let afterwards = self.recorder.as_mut().map(|it| it.take_moves()).unwrap_or_default();
        (self.into_frames(), afterwards)
    }

    /// Clears a protocol's result away, and returns what everyone saw of it. A card of the game
    /// goes on `stack`, and a helper card back to the supply.
    pub fn take_chosen(&mut self, stack: Stack) -> Sight {
        self.taken = (self.taken.0.saturating_add(1), stack);
        let (mut table, chosen) = (self.table(), Zone::Chosen.at(0, 0));
        let seen = table.sight(chosen);
        if !seen.face().is_some_and(Face::is_helper) {
            table.put(chosen, stack);
        }
        table.sweep(Zone::Chosen);
        seen
    }

    /// The same for a move of any number of face-up cards.
    pub fn take_chosen_move(&mut self, stack: Stack) -> FaceSet {
        self.taken = (self.taken.0.saturating_add(1), stack);
        let mut table = self.table();
        let places = (0..table.piles(Zone::Chosen)).map(|pile| Zone::Chosen.at(pile, 0));
        let seen = places.clone().filter_map(|place| table.face(place)).collect();
        places.for_each(|place| table.put(place, stack));
        table.sweep(Zone::Chosen);
        seen
    }

    /// Whether it has given at most one result, and none from another seat's hand. Honest selections,
    /// one after another, would show a whole hand.
    pub fn has_served_only(&self, seat: Option<usize>) -> bool {
        let (results, stack) = self.taken;
        results <= 1 && (stack == Stack::Board || Some(stack) == seat.map(Stack::Hand))
    }

    /// Private, so that no card is turned outside a step, where no frame would record it.
    fn table(&mut self) -> Table<'_> {
        let recorder = self.recorder.as_deref_mut().filter(|_| WATCHED);
        let (turned, trail) = recorder.map(|it| (&mut it.turned, it.trail.as_mut())).unzip();
        Table { layout: self.layout, tally: &mut self.tally, turned, trail: trail.flatten() }
    }

    /// An ordinary shuffle of a hand.
    pub fn shuffle_stack(&mut self, stack: Stack) {
        self.chance.shuffle(self.layout.stack_mut(stack));
        self.tally.shuffles += 1;
    }

    /// Never inlined, so that the recording is compiled once, and not for every step.
    #[inline(never)]
    fn recorded_step(&mut self, step: Step, act: &dyn Fn(&mut Table)) {
        act(&mut self.table());
        self.note(step);
    }

    /// Counts and records a shuffle, which `mix` carries out unless it has been tampered with.
    fn mix(
        &mut self,
        step: Step,
        group: Group,
        takes_part: impl Fn(usize) -> bool,
        mix: impl FnOnce(&mut [Slot], usize, &mut Chance),
    ) {
        let fault = self.tamper.filter(|_| WATCHED).and_then(|tamper| tamper.fault_at(step));
        if fault != Some(Fault::LeftOut) {
            if fault.is_none() || self.chance.below(2) == 0 {
                let (slots, size) = self.layout.envelopes(&group);
                mix(slots, size, self.chance);
            }
            if step.name == Step::CLEANUP.name {
                self.tally.cleanup_shuffles += 1;
            } else {
                self.tally.shuffles += 1;
            }
        }
        if WATCHED && let Some(recorder) = &mut self.recorder {
            recorder.wrap(self.layout, &group, |pile| {
                fault != Some(Fault::LeftOut) && takes_part(pile)
            });
            let frame = recorder.capture(step, self.layout, self.tally);
            (frame.shuffled, frame.fault) = (Some(group), fault);
        }
    }
}

impl<const WATCHED: bool> Run for Live<'_, WATCHED> {
    /// Forced inline, so that an unwatched step is compiled knowing that nothing is recorded.
    #[inline(always)]
    fn step(&mut self, step: Step, act: impl Fn(&mut Table)) {
        if WATCHED {
            return self.recorded_step(step, &act);
        }
        act(&mut Table { layout: self.layout, tally: &mut self.tally, turned: None, trail: None });
    }

    fn note(&mut self, step: Step) {
        if WATCHED && let Some(recorder) = &mut self.recorder {
            recorder.capture(step, self.layout, self.tally);
        }
    }

    fn scramble(&mut self, step: Step, group: Group) {
        self.mix(step, group, |_| true, scramble);
    }

    fn branch(&mut self, read: impl Fn(&Table) -> usize, then: impl Fn(&mut Self, usize)) {
        let seen = read(&self.table());
        then(self, seen);
    }
}

impl RunFile for Live<'_> {
    fn shuffle_as(
        &mut self,
        step: Step,
        zone: Zone,
        order: &[usize],
        wrapped: &[usize],
        fault: Option<Fault>,
    ) {
        let is_made = fault != Some(Fault::LeftOut);
        self.tally.shuffles += u32::from(is_made);
        self.move_privately(step, zone, order, if is_made { wrapped } else { &[] });
        if let Some(frame) = self.recorder.as_mut().and_then(|it| it.frames.last_mut()) {
            frame.fault = fault;
        }
    }

    fn move_privately(&mut self, step: Step, zone: Zone, order: &[usize], wrapped: &[usize]) {
        let (slots, size) = self.layout.envelopes(&zone.piles());
        permute(slots, size, order);
        if let Some(recorder) = &mut self.recorder {
            recorder.wrap(self.layout, &zone.piles(), |pile| wrapped.contains(&pile));
            recorder.capture(step, self.layout, self.tally).shuffled = Some(zone.piles());
        }
    }
}

fn scramble(slots: &mut [Slot], size: usize, chance: &mut Chance) {
    // The usual pile sizes move as arrays, which is several times faster than as slices.
    match size {
        1 => chance.shuffle(slots),
        2 => chance.shuffle(slots.as_chunks_mut::<2>().0),
        // An AND only swaps its halves or leaves them. The general shuffle costs a game 4% more.
        3 if slots.len() == 6 => {
            let (halves, other) = (slots.as_chunks_mut::<3>().0, chance.below(2));
            halves.swap(1, other);
        }
        3 => chance.shuffle(slots.as_chunks_mut::<3>().0),
        4 => chance.shuffle(slots.as_chunks_mut::<4>().0),
        5 => chance.shuffle(slots.as_chunks_mut::<5>().0),
        8 => chance.shuffle(slots.as_chunks_mut::<8>().0),
        10 => chance.shuffle(slots.as_chunks_mut::<10>().0),
        12 => chance.shuffle(slots.as_chunks_mut::<12>().0),
        14 => chance.shuffle(slots.as_chunks_mut::<14>().0),
        _ => {
            let mut order: Vec<usize> = (0..slots.len() / size).collect();
            chance.shuffle(&mut order);
            permute(slots, size, &order);
        }
    }
}
