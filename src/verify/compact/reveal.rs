//! Parts the hidden rows by what some blanks turn out to be.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::hidden::{Draft, Envelopes, Hidden, Store};
use super::orders::{next_order, orders};
use super::pools::is_pool;
use crate::cards::Face;
use crate::table::Cell;
use crate::verify::exact::Exact;
use crate::verify::meter::Stopped;

/// The rows in which the blanks show certain faces, with those blanks taken out.
pub(super) struct Part {
    pub hidden: Rc<Hidden>,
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
        orders(&self.firsts)
    }

    /// What becomes of each blank under each of these orders.
    pub fn arrangements(&self) -> impl Iterator<Item = Vec<Cell>> {
        let next = |order: &Vec<usize>| {
            let mut order = order.clone();
            next_order(&mut order).then_some(order)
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
    store: &mut Store,
    hidden: &Hidden,
    blanks: &[usize],
) -> Result<Vec<Part>, Stopped> {
    let envelopes = &hidden.scrambled;
    if !envelopes.iter().flatten().any(|blank| blanks.contains(blank)) {
        return split(store, hidden, blanks);
    }
    let shows_in_all = |&at: &usize| envelopes.iter().all(|it| blanks.contains(&it[at]));
    open(store, hidden, &(0..envelopes[0].len()).filter(shows_in_all).collect::<Vec<_>>())
}

/// Works a waiting scramble into the rows. The blanks keep their numbers.
pub(super) fn settle(
    store: &mut Store,
    hidden: &Rc<Hidden>,
) -> Result<(Rc<Hidden>, Exact), Stopped> {
    match hidden.scrambled.is_empty() {
        true => Ok((Rc::clone(hidden), Exact::ONE)),
        false => open(store, hidden, &[])?.pop().map(|it| (it.hidden, it.factor)).ok_or(Stopped),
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
    store: &Store,
    hidden: &Hidden,
    shown: &[usize],
    prepare: impl Fn(&mut [u16]),
) -> Result<BTreeMap<Vec<u16>, Draft>, Stopped> {
    let mut drafts: BTreeMap<Vec<u16>, Draft> = BTreeMap::new();
    let pooled = |row: &[u16]| shown.iter().copied().find(|&blank| is_pool(row[blank]));
    for row in hidden.rows.iter() {
        store.pools.draw_out(row.table, 1, &pooled, &mut |values, ways| {
            let mut values = values.to_vec();
            prepare(&mut values);
            let key = shown.iter().map(|&blank| values[blank]).collect();
            let draft = drafts.entry(key).or_insert_with(|| Draft::new(store.meter));
            draft.push(row.secret, &without(&values, shown), row.weight.clone(), ways)
        })?;
    }
    Ok(drafts)
}

/// For blanks that no waiting scramble can have moved.
fn split(store: &mut Store, hidden: &Hidden, shown: &[usize]) -> Result<Vec<Part>, Stopped> {
    let drafts = by_values(store, hidden, shown, |_| {})?;
    let part = |(values, draft): (Vec<u16>, Draft)| {
        let cells = renumbered(hidden.sample.len(), shown, &values);
        let (hidden, factor) = store.keep(draft, blanks_left(&hidden.scrambled, &cells))?;
        Ok(Part { hidden, factor, cells, envelopes: Vec::new(), firsts: Vec::new() })
    };
    drafts.into_iter().map(part).collect()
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
fn open(store: &mut Store, hidden: &Hidden, places: &[usize]) -> Result<Vec<Part>, Stopped> {
    let envelopes = &hidden.scrambled;
    let shown: Vec<usize> =
        envelopes.iter().flat_map(|it| places.iter().map(|&at| it[at])).collect();
    let compare = |a: &Vec<u16>, b: &Vec<u16>| {
        places.iter().map(|&at| a[at]).cmp(places.iter().map(|&at| b[at]))
    };
    let sorted = by_values(store, hidden, &shown, |row| {
        let mut contents = contents(row, envelopes);
        contents.sort_unstable_by(compare);
        for alike in contents.chunk_by_mut(|a, b| compare(a, b).is_eq()).filter(|it| it.len() > 1) {
            store.pools.merge(alike);
            alike.sort_unstable();
        }
        put_back(row, envelopes, &contents);
    })?;
    let part = |(values, draft): (Vec<u16>, Draft)| {
        let cells = renumbered(hidden.sample.len(), &shown, &values);
        let shows = |envelope: usize| &values[envelope * places.len()..][..places.len()];
        let first = |envelope: usize| (0..envelope).find(|&it| shows(it) == shows(envelope));
        let firsts: Vec<usize> = (0..envelopes.len()).map(|it| first(it).unwrap_or(it)).collect();

        let left = blanks_left(envelopes, &cells);
        let alike =
            firsts.chunk_by(|a, b| a == b).filter(|run| run.len() > 1 && !left[0].is_empty());
        let alike: Vec<&[Vec<usize>]> = alike.map(|run| &left[run[0]..][..run.len()]).collect();
        let (draft, before) =
            if alike.is_empty() { (draft, Exact::ONE) } else { spell_out(store, draft, &alike)? };
        let (hidden, factor) = store.keep(draft, Vec::new())?;
        Ok(Part { hidden, factor: factor * before, cells, envelopes: envelopes.clone(), firsts })
    };
    sorted.into_iter().map(part).collect()
}

/// Replaces each row by one for every order of each group of envelopes, which must be sorted.
fn spell_out(
    store: &Store,
    draft: Draft,
    groups: &[&[Vec<usize>]],
) -> Result<(Draft, Exact), Stopped> {
    let ((rows, factor), mut all) = (draft.finish()?, Draft::new(store.meter));
    let held = |row: &[u16]| groups.iter().map(|it| contents(row, it)).collect::<Vec<_>>();
    let ways =
        |held: &[Vec<Vec<u16>>]| held.iter().map(|it| orders(it)).fold(1, u64::saturating_mul);
    store.meter.hold(rows.iter().map(|row| ways(&held(row.table))).fold(0, u64::saturating_add))?;
    for row in rows.iter() {
        let (mut values, mut held) = (row.table.to_vec(), held(row.table));
        let ways = ways(&held);
        for _ in 0..ways {
            groups.iter().zip(&held).for_each(|(group, held)| put_back(&mut values, group, held));
            all.push(row.secret, &values, row.weight.clone(), ways)?;
            // As on an odometer, a group that has come round moves the next one on.
            let _ = held.iter_mut().any(|held| next_order(held));
        }
    }
    Ok((all, factor))
}
