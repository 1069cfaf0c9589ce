//! Parts the hidden rows by what some blanks turn out to be.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::hidden::{Envelopes, HiddenRows, HiddenRowsBuilder, Interner};
use super::pools::is_pool;
use crate::cards::Face;
use crate::permutation::{count_orders, next_order};
use crate::table::Cell;
use crate::verify::exact::Exact;
use crate::verify::meter::Stopped;

/// The rows in which the blanks show certain faces, with those blanks taken out.
pub(super) struct Part {
    pub hidden: Rc<HiddenRows>,
    /// What the rows were, over what they are now.
    pub factor: Exact,
    /// What has become of each blank.
    cells: Vec<Cell>,
    /// Envelopes that may lie in any order. They are sorted by what they show, and each has the
    /// number of the first that shows the same.
    envelopes: Envelopes,
    firsts: Vec<usize>,
}

impl Part {
    /// In how many orders the envelopes can be told apart by what they show.
    pub fn orders(&self) -> u64 {
        count_orders(&self.firsts, usize::eq)
    }

    /// What becomes of each blank under each of these orders.
    pub fn arrangements(&self) -> impl Iterator<Item = Vec<Cell>> {
        let next = |order: &Vec<usize>| {
            let mut order = order.clone();
            next_order(&mut order, usize::lt).then_some(order)
        };
        std::iter::successors(Some(self.firsts.clone()), next).map(|order| {
            let (mut cells, mut taken) = (self.cells.clone(), vec![0; order.len()]);
            for (place, first) in self.envelopes.iter().zip(order) {
                let envelope = &self.envelopes[first + taken[first]];
                place.iter().zip(envelope).for_each(|(&to, &from)| cells[to] = self.cells[from]);
                taken[first] += 1;
            }
            cells
        })
    }
}

/// Makes progress towards knowing `blanks`: the parts may still hold some of them.
pub(super) fn reveal(
    interner: &mut Interner,
    hidden: &HiddenRows,
    blanks: &[usize],
) -> Result<Vec<Part>, Stopped> {
    let envelopes = &hidden.pending_scramble;
    if !envelopes.iter().flatten().any(|blank| blanks.contains(blank)) {
        return split(interner, hidden, blanks);
    }
    let shows_in_all = |&at: &usize| envelopes.iter().all(|it| blanks.contains(&it[at]));
    open(interner, hidden, &(0..envelopes[0].len()).filter(shows_in_all).collect::<Vec<_>>())
}

/// Works a waiting scramble into the rows. The blanks keep their numbers.
pub(super) fn apply_pending_scramble(
    interner: &mut Interner,
    hidden: &Rc<HiddenRows>,
) -> Result<(Rc<HiddenRows>, Exact), Stopped> {
    match hidden.pending_scramble.is_empty() {
        true => Ok((Rc::clone(hidden), Exact::ONE)),
        false => open(interner, hidden, &[])?.pop().map(|it| (it.hidden, it.factor)).ok_or(Stopped),
    }
}

/// What becomes of each of so many blanks, when those `shown` have these values.
fn renumbered(blanks: usize, shown: &[usize], values: &[u16]) -> Vec<Cell> {
    let mut left = 0..;
    let cell = |blank: usize| match shown.iter().position(|&it| it == blank) {
        Some(nth) => Cell::known(Face::from_code(values[nth])),
        None => Cell::blank(left.next().unwrap_or(0)),
    };
    (0..blanks).map(cell).collect()
}

fn without(row: &[u16], shown: &[usize]) -> Vec<u16> {
    row.iter().enumerate().filter(|(blank, _)| !shown.contains(blank)).map(|it| *it.1).collect()
}

/// Sorts the rows by the values of the blanks `shown`, once `prepare` has seen each.
fn by_values(
    interner: &Interner,
    hidden: &HiddenRows,
    shown: &[usize],
    prepare: impl Fn(&mut [u16]),
) -> Result<BTreeMap<Vec<u16>, HiddenRowsBuilder>, Stopped> {
    let mut builders: BTreeMap<Vec<u16>, HiddenRowsBuilder> = BTreeMap::new();
    let pooled = |row: &[u16]| shown.iter().copied().find(|&blank| is_pool(row[blank]));
    for row in hidden.rows.iter() {
        interner.pools.draw_out(row.table, 1, &pooled, &mut |values, ways| {
            let mut values = values.to_vec();
            prepare(&mut values);
            let key = shown.iter().map(|&blank| values[blank]).collect();
            let builder =
                builders.entry(key).or_insert_with(|| HiddenRowsBuilder::new(interner.meter));
            builder.push(row.secret, &without(&values, shown), row.weight.clone(), ways)
        })?;
    }
    Ok(builders)
}

/// For blanks that no waiting scramble can have moved.
fn split(
    interner: &mut Interner,
    hidden: &HiddenRows,
    shown: &[usize],
) -> Result<Vec<Part>, Stopped> {
    let builders = by_values(interner, hidden, shown, |_| {})?;
    let part = |(values, builder): (Vec<u16>, HiddenRowsBuilder)| {
        let cells = renumbered(hidden.sample.len(), shown, &values);
        let (hidden, factor) =
            interner.intern(builder, blanks_left(&hidden.pending_scramble, &cells))?;
        Ok(Part { hidden, factor, cells, envelopes: Vec::new(), firsts: Vec::new() })
    };
    builders.into_iter().map(part).collect()
}

fn blanks_left(envelopes: &[Vec<usize>], cells: &[Cell]) -> Envelopes {
    envelopes.iter().map(|it| it.iter().filter_map(|&at| cells[at].as_blank()).collect()).collect()
}

fn contents(row: &[u16], envelopes: &[Vec<usize>]) -> Vec<Vec<u16>> {
    envelopes.iter().map(|envelope| envelope.iter().map(|&blank| row[blank]).collect()).collect()
}

fn put_back(row: &mut [u16], envelopes: &[Vec<usize>], contents: &[Vec<u16>]) {
    let values = contents.iter().flatten();
    envelopes.iter().flatten().zip(values).for_each(|(&blank, &value)| row[blank] = value);
}

/// Shows the same places of every scrambled envelope.
///
/// Whatever the envelopes held, every order of what they show is equally likely. So one set of
/// rows, with the envelopes sorted by that, serves all the orders. Envelopes that show the same
/// stay in a uniform order among themselves, which the rows must spell out.
fn open(
    interner: &mut Interner,
    hidden: &HiddenRows,
    places: &[usize],
) -> Result<Vec<Part>, Stopped> {
    let envelopes = &hidden.pending_scramble;
    let shown: Vec<usize> =
        envelopes.iter().flat_map(|it| places.iter().map(|&at| it[at])).collect();
    let compare = |a: &Vec<u16>, b: &Vec<u16>| {
        places.iter().map(|&at| a[at]).cmp(places.iter().map(|&at| b[at]))
    };
    let sorted = by_values(interner, hidden, &shown, |row| {
        let mut contents = contents(row, envelopes);
        contents.sort_unstable_by(compare);
        for alike in contents.chunk_by_mut(|a, b| compare(a, b).is_eq()).filter(|it| it.len() > 1) {
            interner.pools.merge(alike);
            alike.sort_unstable();
        }
        put_back(row, envelopes, &contents);
    })?;
    let part = |(values, builder): (Vec<u16>, HiddenRowsBuilder)| {
        let cells = renumbered(hidden.sample.len(), &shown, &values);
        let shows = |envelope: usize| &values[envelope * places.len()..][..places.len()];
        let first = |envelope: usize| (0..envelope).find(|&it| shows(it) == shows(envelope));
        let firsts: Vec<usize> = (0..envelopes.len()).map(|it| first(it).unwrap_or(it)).collect();

        let left = blanks_left(envelopes, &cells);
        let alike =
            firsts.chunk_by(|a, b| a == b).filter(|run| run.len() > 1 && !left[0].is_empty());
        let alike: Vec<&[Vec<usize>]> = alike.map(|run| &left[run[0]..][..run.len()]).collect();
        let (builder, before) = if alike.is_empty() {
            (builder, Exact::ONE)
        } else {
            spell_out(interner, builder, &alike)?
        };
        let (hidden, factor) = interner.intern(builder, Vec::new())?;
        Ok(Part { hidden, factor: factor * before, cells, envelopes: envelopes.clone(), firsts })
    };
    sorted.into_iter().map(part).collect()
}

/// Replaces each row by one for every order of each group of envelopes, which must be sorted.
fn spell_out(
    interner: &Interner,
    builder: HiddenRowsBuilder,
    groups: &[&[Vec<usize>]],
) -> Result<(HiddenRowsBuilder, Exact), Stopped> {
    let ((rows, factor), mut all) = (builder.finish()?, HiddenRowsBuilder::new(interner.meter));
    let held = |row: &[u16]| groups.iter().map(|it| contents(row, it)).collect::<Vec<_>>();
    let ways = |held: &[Vec<Vec<u16>>]| {
        held.iter().map(|it| count_orders(it, Vec::eq)).fold(1, u64::saturating_mul)
    };
    interner
        .meter
        .hold(rows.iter().map(|row| ways(&held(row.table))).fold(0, u64::saturating_add))?;
    for row in rows.iter() {
        let (mut values, mut held) = (row.table.to_vec(), held(row.table));
        let ways = ways(&held);
        for _ in 0..ways {
            groups.iter().zip(&held).for_each(|(group, held)| put_back(&mut values, group, held));
            all.push(row.secret, &values, row.weight.clone(), ways)?;
            // As on an odometer, a group that has come round moves the next one on.
            let _ = held.iter_mut().any(|held| next_order(held, Vec::lt));
        }
    }
    Ok((all, factor))
}
