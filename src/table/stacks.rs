//! Moving cards to and from the hands, the deck and the other stacks.

use super::card::FaceDown;
use super::layout::Layout;
use super::moves::{CHECKS, Table};
use super::place::{Holding, Spot, Stack, Zone};
use super::trail::Move;
use crate::cards::Face;

impl Table<'_> {
    /// Lays whole stacks out side by side, each card at the top of a new pile.
    /// Forced inline, like the other passes over a row.
    #[inline(always)]
    pub fn spread(&mut self, owners: &[Holding], zone: Zone, height: usize) {
        self.make_room(zone, owners.iter().map(|(_, cards)| cards).sum(), height);
        self.note(|_| {
            let cards = owners.iter().flat_map(|&(stack, cards)| std::iter::repeat_n(stack, cards));
            cards.enumerate().map(|(pile, stack)| Move::new(stack, zone.at(pile, 0))).collect()
        });
        let Layout { stacks, zones, .. } = &mut *self.layout;
        zones[zone as usize].with(
            #[inline(always)]
            |mut free, height| {
                for &(stack, cards) in owners {
                    let stack = &mut stacks[stack.index()];
                    assert!(!CHECKS || stack.len() == cards, "the holding is out of date");
                    let piles = free.split_off_mut(..cards * height).unwrap_or_default();
                    for (pile, card) in piles.chunks_exact_mut(height).zip(stack.iter()) {
                        pile[0] = card.0;
                    }
                    stack.clear();
                }
            },
        );
    }

    /// Puts the card at `spot`, if there is one, face down on a stack.
    #[inline(always)]
    pub fn put(&mut self, spot: Spot, stack: Stack) {
        if !self.layout.slot(spot).is_empty() {
            self.note(|_| vec![Move::new(spot, stack)]);
            let slot = self.layout.slots_mut(spot, 1)[0].take();
            self.layout.stack_mut(stack).push(FaceDown(slot.turned_down()));
        }
    }

    /// Puts the top card of each pile on the stack that the θ below it stands for. A pile whose θ
    /// is face down stays where it is.
    pub fn return_to_owners(&mut self, zone: Zone, owners: &[Holding]) {
        let piles = self.piles(zone);
        self.note(|layout| {
            let home = |pile: usize| {
                let theta = layout.slot(zone.at(pile, 1)).theta_shown(owners.len())?;
                Some(Move::new(zone.at(pile, 0), owners[theta].0))
            };
            (0..piles).filter_map(home).collect()
        });
        let Layout { stacks, zones, lined_up } = &mut *self.layout;
        // The owners' stacks are swapped into a list in the order of their θ cards, so that a θ's
        // number is its stack's index. They are swapped back afterwards.
        lined_up.resize_with(owners.len(), Vec::new);
        let mut trade = |((owner, _), held): (&Holding, &mut Vec<FaceDown>)| {
            std::mem::swap(&mut stacks[owner.index()], held);
        };
        let lined_up = &mut lined_up[..owners.len().min(Face::MOST_THETAS)];
        owners.iter().zip(&mut *lined_up).for_each(&mut trade);
        zones[zone as usize].each(
            #[inline(always)]
            |pile| {
                if let Some(theta) = pile[1].theta_shown(lined_up.len()) {
                    lined_up[theta].push(FaceDown(pile[0].take()));
                }
            },
        );
        owners.iter().zip(&mut *lined_up).rev().for_each(trade);
        assert!(lined_up.iter().all(Vec::is_empty), "one stack has two θ cards");
    }
}
