//! Where every card lies.

use super::card::{FaceDown, Slot};
use super::place::{Group, Holding, Spot, Stack, Zone};

/// A zone's cards, pile after pile, so that a pile moves as one piece.
pub(super) struct Piles {
    pub height: usize,
    pub slots: Vec<Slot>,
}

impl Piles {
    /// Lends the cards and the piles' height to `act`, which is compiled again for each height that
    /// UNO's matrix usually has. That saves uniform players a fifth of their time, and sharp ones a
    /// tenth. It and `act` are forced inline, or the height would not be known in `act`.
    #[inline(always)]
    pub fn with<T>(&mut self, mut act: impl FnMut(&mut [Slot], usize) -> T) -> T {
        match self.height {
            4 => act(&mut self.slots, 4),
            8 => act(&mut self.slots, 8),
            10 => act(&mut self.slots, 10),
            12 => act(&mut self.slots, 12),
            14 => act(&mut self.slots, 14),
            height => act(&mut self.slots, height),
        }
    }

    /// Visits the piles from left to right. Forced inline for the sake of [`Self::with`].
    #[inline(always)]
    pub fn each(&mut self, mut visit: impl FnMut(&mut [Slot])) {
        self.with(
            #[inline(always)]
            |slots, height| {
                for pile in slots.chunks_exact_mut(height) {
                    visit(pile);
                }
            },
        );
    }
}

pub(super) struct Layout {
    pub stacks: Vec<Vec<FaceDown>>,
    pub zones: [Piles; Zone::ALL.len()],
    /// Scratch space for `return_to_owners`, kept so that a run allocates nothing.
    pub lined_up: Vec<Vec<FaceDown>>,
}

impl Layout {
    pub fn new(seats: usize) -> Self {
        Self {
            stacks: (0..Stack::count_for(seats)).map(|_| Vec::new()).collect(),
            zones: Zone::ALL.map(|_| Piles { height: 1, slots: Vec::new() }),
            lined_up: Vec::new(),
        }
    }

    pub fn stack(&self, stack: Stack) -> &[FaceDown] {
        &self.stacks[stack.index()]
    }

    pub fn stack_mut(&mut self, stack: Stack) -> &mut Vec<FaceDown> {
        &mut self.stacks[stack.index()]
    }

    pub fn zone(&self, zone: Zone) -> &Piles {
        &self.zones[zone as usize]
    }

    pub fn zone_mut(&mut self, zone: Zone) -> &mut Piles {
        &mut self.zones[zone as usize]
    }

    /// The place of the card that lies `offset` cards after `first`.
    pub fn spot_after(&self, first: Spot, offset: usize) -> Spot {
        let height = self.zone(first.zone).height;
        let index = first.pile * height + first.row + offset;
        first.zone.at(index / height, index % height)
    }

    /// Where each card of a pile lies.
    pub fn cards_of(&self, zone: Zone, pile: usize) -> impl Iterator<Item = Spot> {
        let spots = (0..self.zone(zone).height).map(move |row| zone.at(pile, row));
        spots.filter(|&spot| !self.slot(spot).is_empty())
    }

    pub fn slot(&self, spot: Spot) -> Slot {
        let piles = self.zone(spot.zone);
        piles.slots.get(spot.pile * piles.height + spot.row).copied().unwrap_or(Slot::EMPTY)
    }

    #[inline]
    pub fn slots_mut(&mut self, first: Spot, count: usize) -> &mut [Slot] {
        let piles = self.zone_mut(first.zone);
        &mut piles.slots[first.pile * piles.height + first.row..][..count]
    }

    /// The group's cards, and how many go into each envelope.
    #[inline]
    pub fn envelopes(&mut self, group: &Group) -> (&mut [Slot], usize) {
        let Piles { height, slots } = self.zone_mut(group.zone);
        let slots = match &group.piles {
            Some(piles) => &mut slots[piles.start * *height..piles.end * *height],
            None => &mut slots[..],
        };
        (slots, *height * group.per_envelope)
    }
}

/// Puts envelopes of `size` cards into `order`, which lists their old positions.
pub(super) fn permute(slots: &mut [Slot], size: usize, order: &[usize]) {
    let old = slots.to_vec();
    for (envelope, &from) in slots.chunks_exact_mut(size).zip(order) {
        envelope.copy_from_slice(&old[from * size..][..size]);
    }
}

/// How many cards lie where: all that rules and strategies learn from the table.
#[derive(Clone, Copy)]
pub(crate) struct Counts<'a>(pub(super) &'a Layout);

impl Counts<'_> {
    pub fn of(self, stack: Stack) -> usize {
        self.0.stack(stack).len()
    }

    pub fn holding(self, stack: Stack) -> Holding {
        (stack, self.of(stack))
    }

    pub fn hand(self, seat: usize) -> usize {
        self.of(Stack::Hand(seat))
    }
}
