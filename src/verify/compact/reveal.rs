//! Splits hidden rows into cases, by the faces that some blanks turn out to have.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::hidden::{Envelopes, FractionalRows, HiddenRows, Interner, ScaledRows};
use super::pools::Value;
use crate::permutation::{count_orders, next_order};
use crate::table::{Blank, Cell};
use crate::verify::exact::Exact;
use crate::verify::meter::Stopped;

/// The rows in which the revealed blanks have certain faces, with those blanks taken out.
pub(super) struct Case {
    pub hidden: Rc<HiddenRows>,
    /// The rows' old weights are their new ones times this.
    pub factor: Exact,
    /// For each old blank, what it has become: a known card, or a blank with a new number.
    cells: Vec<Cell>,
    /// If the blanks were in scrambled envelopes: these, sorted by what they show. The case then
    /// stands for every order of them.
    envelopes: Envelopes,
    /// For each envelope, the index of the first that shows the same: `[0, 0, 2]` for ♣ ♣ ♥.
    first_alike: Vec<usize>,
}

impl Case {
    /// In how many orders the envelopes can be told apart by what they show.
    pub fn orders(&self) -> u64 {
        count_orders(&self.first_alike, usize::eq)
    }

    /// For each of those orders, the cell that takes the place of each old blank.
    pub fn arrangements(&self) -> impl Iterator<Item = Vec<Cell>> {
        let next = |order: &Vec<usize>| {
            let mut order = order.clone();
            next_order(&mut order, usize::lt).then_some(order)
        };
        std::iter::successors(Some(self.first_alike.clone()), next).map(|order| {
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

/// Splits the rows by the faces of `blanks`.
///
/// Of blanks in scrambled envelopes it reveals only those that are wanted in the same *slot*, or
/// position, of every envelope, which may be none. That uses up the pending scramble, so when the
/// caller tries its step again, the rest can be revealed.
pub(super) fn reveal(
    interner: &mut Interner,
    hidden: &HiddenRows,
    blanks: &[Blank],
) -> Result<Vec<Case>, Stopped> {
    let envelopes = &hidden.pending_scramble;
    if !envelopes.iter().flatten().any(|blank| blanks.contains(blank)) {
        return reveal_outside_envelopes(interner, hidden, blanks);
    }
    let is_wanted_in_all = |&at: &usize| envelopes.iter().all(|it| blanks.contains(&it[at]));
    let slots: Vec<usize> = (0..envelopes[0].len()).filter(is_wanted_in_all).collect();
    reveal_in_envelopes(interner, hidden, &slots)
}

/// Lists the orders of a pending scramble in the rows. The blanks keep their numbers.
pub(super) fn apply_pending_scramble(
    interner: &mut Interner,
    hidden: &Rc<HiddenRows>,
) -> Result<ScaledRows, Stopped> {
    if hidden.pending_scramble.is_empty() {
        return Ok((Rc::clone(hidden), Exact::ONE));
    }
    // With nothing revealed there is just one case.
    let case = reveal_in_envelopes(interner, hidden, &[])?.remove(0);
    Ok((case.hidden, case.factor))
}

/// For blanks that are in no envelope of a pending scramble. That scramble stays pending.
fn reveal_outside_envelopes(
    interner: &mut Interner,
    hidden: &HiddenRows,
    shown: &[Blank],
) -> Result<Vec<Case>, Stopped> {
    let groups = group_by_faces(interner, hidden, shown, |_| {})?;
    let case = |(faces, rows): (Vec<Value>, FractionalRows<Value>)| {
        let cells = renumbered(hidden.blanks(), shown, &faces);
        let (hidden, factor) =
            interner.intern(rows, blanks_left(&hidden.pending_scramble, &cells))?;
        Ok(Case { hidden, factor, cells, envelopes: Vec::new(), first_alike: Vec::new() })
    };
    groups.into_iter().map(case).collect()
}

/// Reveals the same `slots` of every envelope of the pending scramble.
///
/// Whatever the envelopes held, every order of what they show is equally likely. So one set of
/// rows, with the envelopes sorted by what they show, serves all those orders. Envelopes that show
/// the same are still in a secret order among themselves, which the rows must now pool or list.
fn reveal_in_envelopes(
    interner: &mut Interner,
    hidden: &HiddenRows,
    slots: &[usize],
) -> Result<Vec<Case>, Stopped> {
    let envelopes = &hidden.pending_scramble;
    let shown: Vec<Blank> =
        envelopes.iter().flat_map(|it| slots.iter().map(|&at| it[at])).collect();
    let compare_shown = |a: &Vec<Value>, b: &Vec<Value>| {
        slots.iter().map(|&at| a[at]).cmp(slots.iter().map(|&at| b[at]))
    };
    let mut contents = vec![Vec::new(); envelopes.len()];
    let groups = group_by_faces(interner, hidden, &shown, |row| {
        for (values, envelope) in contents.iter_mut().zip(envelopes) {
            values.clear();
            values.extend(envelope.iter().map(|&blank| row[blank]));
        }
        contents.sort_unstable_by(compare_shown);
        let runs = contents.chunk_by_mut(|a, b| compare_shown(a, b).is_eq());
        for alike in runs.filter(|it| it.len() > 1) {
            interner.pools.merge(alike);
            alike.sort_unstable();
        }
        put_back(row, envelopes, &contents);
    })?;
    let case = |(faces, rows): (Vec<Value>, FractionalRows<Value>)| {
        let cells = renumbered(hidden.blanks(), &shown, &faces);
        let shows = |envelope: usize| &faces[envelope * slots.len()..][..slots.len()];
        let first = |envelope: usize| (0..envelope).find(|&it| shows(it) == shows(envelope));
        let first_alike: Vec<usize> =
            (0..envelopes.len()).map(|it| first(it).unwrap_or(it)).collect();

        let left = blanks_left(envelopes, &cells);
        let alike =
            first_alike.chunk_by(|a, b| a == b).filter(|run| run.len() > 1 && !left[0].is_empty());
        let alike: Vec<&[Vec<Blank>]> = alike.map(|run| &left[run[0]..][..run.len()]).collect();
        let (rows, listing_factor) = if alike.is_empty() {
            (rows, Exact::ONE)
        } else {
            list_orders(interner, rows, &alike)?
        };
        let (hidden, factor) = interner.intern(rows, Vec::new())?;
        Ok(Case {
            hidden,
            factor: factor * listing_factor,
            cells,
            envelopes: envelopes.clone(),
            first_alike,
        })
    };
    groups.into_iter().map(case).collect()
}

/// Groups the rows by the faces of the blanks `shown`, and takes those blanks out. Before that, it
/// draws them out of their pools, and lets `prepare` rearrange each row.
fn group_by_faces(
    interner: &Interner,
    hidden: &HiddenRows,
    shown: &[Blank],
    mut prepare: impl FnMut(&mut [Value]),
) -> Result<BTreeMap<Vec<Value>, FractionalRows<Value>>, Stopped> {
    let (mut groups, mut values, mut rest) = (BTreeMap::new(), Vec::new(), Vec::new());
    let pooled = |row: &[Value]| shown.iter().copied().find(|&blank| row[blank].is_pool());
    let kept: Vec<Blank> = (0..hidden.blanks()).filter(|blank| !shown.contains(blank)).collect();
    for row in hidden.rows() {
        interner.pools.expand(row.cards, 1, &pooled, &mut |drawn, divisor| {
            drawn.clone_into(&mut values);
            prepare(&mut values);
            let group = groups.entry(shown.iter().map(|&blank| values[blank]).collect());
            let rows = group.or_insert_with(|| FractionalRows::new(interner.meter));
            rest.clear();
            rest.extend(kept.iter().map(|&blank| values[blank]));
            rows.push(row.secret, &rest, row.weight.clone(), divisor)
        })?;
    }
    Ok(groups)
}

/// Replaces each row by one for every order of each group of envelopes, which must be sorted.
/// It also returns a factor that the new weights are still to be multiplied by.
fn list_orders(
    interner: &Interner,
    rows: FractionalRows<Value>,
    groups: &[&[Vec<Blank>]],
) -> Result<(FractionalRows<Value>, Exact), Stopped> {
    let ((state, factor), mut all) = (rows.finish()?, FractionalRows::new(interner.meter));
    let held = |row: &[Value]| groups.iter().map(|it| contents(row, it)).collect::<Vec<_>>();
    let orders = |held: &[Vec<Vec<Value>>]| {
        held.iter().map(|it| count_orders(it, Vec::eq)).fold(1, u64::saturating_mul)
    };
    let each = state.rows().map(|row| orders(&held(row.cards)));
    interner.meter.hold(each.fold(0, u64::saturating_add))?;
    for row in state.rows() {
        let (mut values, mut held) = (row.cards.to_vec(), held(row.cards));
        let orders = orders(&held);
        for _ in 0..orders {
            groups.iter().zip(&held).for_each(|(group, held)| put_back(&mut values, group, held));
            all.push(row.secret, &values, row.weight.clone(), orders)?;
            // As on an odometer, a group that has come round moves the next one on.
            let _ = held.iter_mut().any(|held| next_order(held, Vec::lt));
        }
    }
    Ok((all, factor))
}

/// What each of so many blanks becomes when those `shown` have these faces: a known card, or else a
/// blank again, numbered without gaps.
fn renumbered(blanks: usize, shown: &[Blank], faces: &[Value]) -> Vec<Cell> {
    let mut left = 0..;
    let cell = |blank: Blank| match shown.iter().position(|&it| it == blank) {
        Some(nth) => Cell::known(faces[nth].face()),
        None => Cell::blank(left.next().unwrap_or(0)),
    };
    (0..blanks).map(cell).collect()
}

/// The envelopes with their blanks' new numbers, less those that have been revealed.
fn blanks_left(envelopes: &[Vec<Blank>], cells: &[Cell]) -> Envelopes {
    envelopes.iter().map(|it| it.iter().filter_map(|&at| cells[at].as_blank()).collect()).collect()
}

/// The values that a row has in each envelope.
fn contents(row: &[Value], envelopes: &[Vec<Blank>]) -> Vec<Vec<Value>> {
    envelopes.iter().map(|envelope| envelope.iter().map(|&blank| row[blank]).collect()).collect()
}

fn put_back(row: &mut [Value], envelopes: &[Vec<Blank>], contents: &[Vec<Value>]) {
    let values = contents.iter().flatten();
    envelopes.iter().flatten().zip(values).for_each(|(&blank, &value)| row[blank] = value);
}
