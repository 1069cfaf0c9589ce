//! All the shuffles of one kind on a task's cards.
//!
//! An even shuffle by a group spreads each row's chance over the row's orbit. So the orbits are all
//! that matters of it, and groups with the same orbits are listed once. The orbits of a larger group
//! are those of smaller ones joined, which is how every group is reached.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::meter::Meter;
use super::rows::{RowNumber, RowTable};
use crate::protocol::file::orders::{self, Order};
use crate::text::keywords;

keywords! {
    /// The kinds of shuffle that a search may be allowed. Each includes those before it.
    #[derive(PartialOrd, Ord)]
    pub(crate) enum Kind {
        /// Rotations of any of the cards, in any order
        Cuts = "cuts",
        /// Those, and cuts and scrambles of equal piles
        #[default]
        Piles = "piles",
        /// Any group of orders
        Closed = "closed",
        /// Any orders with any chances; to find, it tries the groups and even choices between two orders
        Any = "any",
    }
}

/// A shuffle as a file writes it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Notation {
    Cut(Vec<Vec<usize>>),
    Scramble(Vec<Vec<usize>>),
    /// By its generators.
    Group(Vec<Order>),
    HalfTheTime(Order),
}

/// What a shuffle does to each row.
pub(super) enum Effect {
    /// The first row of its orbit.
    Orbits(Arc<[RowNumber]>),
    /// The row that it becomes, unless it stays.
    HalfTheTime(Arc<[RowNumber]>),
}

pub(super) struct Shuffle {
    pub written: Notation,
    pub effect: Effect,
    /// For each position that it moves, a bit for each position that its card may come from.
    pub sources: Vec<u16>,
}

impl Notation {
    fn generators(&self, cards: usize) -> Vec<Order> {
        let rotation = |piles: &[Vec<usize>]| {
            orders::of_row(piles, &Vec::from_iter((1..piles.len()).chain([0])), cards)
        };
        match self {
            Self::Cut(piles) => vec![rotation(piles)],
            Self::Scramble(piles) => vec![rotation(piles), rotation(&piles[..2])],
            Self::Group(generators) => generators.clone(),
            Self::HalfTheTime(order) => vec![order.clone()],
        }
    }

    /// The same shuffle of the cards as they lie after `order`.
    fn after(&self, order: &[usize]) -> Self {
        let goes_to = orders::inverse(order);
        let places = |places: &[usize]| orders::reordered(&goes_to, places);
        let piles = |piles: &[Vec<usize>]| piles.iter().map(|pile| places(pile)).collect();
        let moved = |it: &Order| places(&orders::reordered(it, order));
        match self {
            Self::Cut(old) => Self::Cut(piles(old)),
            Self::Scramble(old) => Self::Scramble(piles(old)),
            Self::Group(generators) => Self::Group(generators.iter().map(moved).collect()),
            Self::HalfTheTime(order) => Self::HalfTheTime(moved(order)),
        }
    }

    /// With its lowest positions first, as a person would write it.
    fn normalised(mut self) -> Self {
        let is_cut = matches!(self, Self::Cut(_));
        if let Self::Cut(piles) | Self::Scramble(piles) = &mut self {
            let first = (0..piles.len()).min_by_key(|&at| piles[at].iter().min()).unwrap_or(0);
            piles.rotate_left(first);
            let mut rising: Order = (0..piles[0].len()).collect();
            rising.sort_unstable_by_key(|&at| piles[0][at]);
            piles.iter_mut().for_each(|pile| *pile = orders::reordered(pile, &rising));
            if !is_cut {
                piles.sort_unstable();
            } else if piles.last() < piles.get(1) {
                piles[1..].reverse();
            }
        }
        self
    }
}

/// Union–find: joins each index with its entry in every list, and returns the first member of each
/// one's class.
fn joined<T: Copy + Into<usize>>(lists: &[&[T]]) -> Vec<usize> {
    let mut first: Vec<usize> = (0..lists[0].len()).collect();
    let root = |first: &[usize], mut member: usize| {
        while first[member] != member {
            member = first[member];
        }
        member
    };
    for (member, &partner) in lists.iter().flat_map(|list| list.iter().enumerate()) {
        let (a, b) = (root(&first, member), root(&first, partner.into()));
        first[a.max(b)] = a.min(b);
    }
    (0..first.len()).for_each(|member| first[member] = first[first[member]]);
    first
}

fn orbits(lists: &[&[RowNumber]]) -> Arc<[RowNumber]> {
    joined(lists).into_iter().map(|first| first as RowNumber).collect()
}

/// The first positions of a row, dealt into so many piles.
fn piles(count: usize, size: usize) -> Vec<Vec<usize>> {
    (0..count).map(|pile| (pile * size..(pile + 1) * size).collect()).collect()
}

struct Catalogue<'a> {
    rows: &'a RowTable,
    meter: &'a Meter,
    /// Two orders that generate all others, each with its images.
    generators: Vec<(Order, Vec<RowNumber>)>,
    known: FxHashSet<Arc<[RowNumber]>>,
    groups: Vec<(Notation, Arc<[RowNumber]>)>,
    /// One of each set of groups that differ only in which positions they take.
    patterns: Vec<usize>,
}

impl Catalogue<'_> {
    fn add(&mut self, written: Notation) {
        let generators = written.generators(self.rows.cards);
        let images: Vec<Vec<RowNumber>> =
            generators.iter().map(|it| self.rows.images(it)).collect();
        self.add_everywhere(written, orbits(&Vec::from_iter(images.iter().map(Vec::as_slice))));
    }

    /// Adds a group on every choice of positions, unless one with its orbits is there.
    fn add_everywhere(&mut self, written: Notation, orbits: Arc<[RowNumber]>) {
        let first = self.groups.len();
        if !self.known.insert(Arc::clone(&orbits)) {
            return;
        }
        self.patterns.push(first);
        self.groups.push((written, orbits));
        let mut done = first;
        while done < self.groups.len() && self.meter.goes_on() {
            for (order, images) in &self.generators {
                let (written, old) = &self.groups[done];
                let (mut firsts, mut new) = (vec![RowNumber::MAX; old.len()], vec![0; old.len()]);
                for (&orbit, &image) in old.iter().zip(images) {
                    firsts[usize::from(orbit)] = firsts[usize::from(orbit)].min(image);
                }
                old.iter()
                    .zip(images)
                    .for_each(|(&it, &image)| new[usize::from(image)] = firsts[usize::from(it)]);
                if !self.known.contains(&new[..]) {
                    self.meter.take(size_of_val(&new[..]) + 600);
                    let group = (written.after(order).normalised(), Arc::from(new));
                    self.known.insert(Arc::clone(&group.1));
                    self.groups.push(group);
                }
            }
            done += 1;
        }
        self.groups[first..].sort_unstable_by(|a, b| a.0.cmp(&b.0));
    }

    fn add_piles(&mut self, kind: Kind) {
        let cards = self.rows.cards;
        (2..=cards).for_each(|count| self.add(Notation::Cut(piles(count, 1))));
        for (count, size) in
            (2..=cards).flat_map(|count| (1..=cards / count).map(move |size| (count, size)))
        {
            if kind > Kind::Cuts {
                self.add(Notation::Scramble(piles(count, size)));
                self.add(Notation::Cut(piles(count, size)));
            }
        }
    }

    /// The powers of each order whose first `done` positions are those of `order`.
    fn add_cyclic(&mut self, order: &Order, done: usize, longest: usize) {
        self.add(Notation::Group(vec![order.clone()]));
        for length in 2..=longest.min(order.len() - done) {
            let mut longer = order.clone();
            longer[done..done + length].rotate_left(1);
            self.add_cyclic(&longer, done + length, length);
        }
    }

    fn add_groups(&mut self) {
        let cards = self.rows.cards;
        self.add_cyclic(&(0..cards).collect(), 0, cards);
        let (simple, mut done) = (self.groups.len(), 0);
        while let Some(&pattern) = self.patterns.get(done).filter(|_| self.meter.goes_on()) {
            for other in 0..simple {
                let (a, b) = (&self.groups[pattern], &self.groups[other]);
                let both = orbits(&[&a.1, &b.1]);
                if !self.known.contains(&both) {
                    let generators = [a.0.generators(cards), b.0.generators(cards)].concat();
                    self.add_everywhere(Notation::Group(generators), both);
                }
            }
            done += 1;
        }
    }
}

/// Every order of the row but the one that leaves it alone, with its images.
pub(super) fn every_order(rows: &RowTable, meter: &Meter) -> Vec<(Order, Arc<[RowNumber]>)> {
    let (mut order, mut all): (Order, _) = ((0..rows.cards).collect(), Vec::new());
    while crate::permutation::next_order(&mut order, |a, b| a < b) && meter.goes_on() {
        meter.take(rows.len() * size_of::<RowNumber>() + 400);
        all.push((order.clone(), rows.images(&order).into()));
    }
    all
}

/// The simplest come first. `orders` are those to make half the time.
pub(super) fn all(
    kind: Kind,
    rows: &RowTable,
    orders: &[(Order, Arc<[RowNumber]>)],
    meter: &Meter,
) -> Vec<Shuffle> {
    listed(rows, orders, meter, |catalogue| {
        catalogue.add_piles(kind);
        if kind >= Kind::Closed {
            catalogue.add_groups();
        }
    })
}

/// Cuts of single cards, and scrambles of no more than so many piles.
pub(super) fn cuts_and_scrambles(
    most_piles: usize,
    rows: &RowTable,
    meter: &Meter,
) -> Vec<Shuffle> {
    listed(rows, &[], meter, |catalogue| {
        catalogue.add_piles(Kind::Cuts);
        for count in 2..=most_piles {
            (1..=rows.cards / count)
                .for_each(|size| catalogue.add(Notation::Scramble(piles(count, size))));
        }
    })
}

fn listed(
    rows: &RowTable,
    orders: &[(Order, Arc<[RowNumber]>)],
    meter: &Meter,
    add_groups: impl FnOnce(&mut Catalogue),
) -> Vec<Shuffle> {
    let cards = rows.cards;
    let whole_row: Vec<Vec<usize>> = (0..cards).map(|position| vec![position]).collect();
    let generators =
        if cards > 1 { Notation::Scramble(whole_row).generators(cards) } else { Vec::new() };
    let generators =
        generators.into_iter().map(|order| (order.clone(), rows.images(&order))).collect();
    let does_nothing = Arc::from_iter(0..rows.len() as RowNumber);
    let (known, groups, patterns) = (FxHashSet::from_iter([does_nothing]), Vec::new(), Vec::new());
    let mut catalogue = Catalogue { rows, meter, generators, known, groups, patterns };
    add_groups(&mut catalogue);

    let group = |(written, orbits): (Notation, Arc<[RowNumber]>)| {
        let generators = written.generators(cards);
        let first = joined(&Vec::from_iter(generators.iter().map(Vec::as_slice)));
        let orbit = |of: usize| (0..cards).filter(|&at| first[at] == of).map(|at| 1 << at).sum();
        let sources = (0..cards).map(orbit).filter(|it: &u16| it.count_ones() > 1).collect();
        Shuffle { written, effect: Effect::Orbits(orbits), sources }
    };
    // Shuffling by an order or by its inverse differ only by a rearrangement, so one of them is
    // enough. An order that is its own inverse makes a group, which is listed already.
    let choices = orders.iter().filter(|(order, _)| *order < orders::inverse(order));
    let choice = |(order, images): &(Order, Arc<[RowNumber]>)| Shuffle {
        written: Notation::HalfTheTime(order.clone()),
        effect: Effect::HalfTheTime(Arc::clone(images)),
        sources: orders::moved(order).into_iter().map(|at| 1 << at | 1 << order[at]).collect(),
    };
    catalogue.groups.into_iter().map(group).chain(choices.map(choice)).collect()
}
