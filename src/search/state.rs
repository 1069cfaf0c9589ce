//! A KWH state, packed for the search.
//!
//! The verifier's state gives each setting of the inputs a distribution over rows. The search needs
//! less. It does not care which setting has which distribution, only what answer is due. So each
//! distribution is a *case*, the cases are kept sorted, and two that have become equal are one.
//! Here is `a b` for AND, after the pairs have been swapped with chance 1/2:
//!
//! ```text
//! case  answer  rows and weights       settings that it stands for
//!   0     0     ♣♥♣♥ 1                 00
//!   1     0     ♣♥♥♣ 1, ♥♣♣♥ 1         01 and 10
//!   2     1     ♥♣♥♣ 1                 11
//! ```
//!
//! A weight is a chance only against the other weights of its case.

use super::rows::{MOST_CARDS, MOST_FACES, Possible, RowNumber, RowTable};
use super::shuffles::Effect;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct WeightedRow {
    pub answer: u8,
    pub case: u8,
    pub row: RowNumber,
    pub weight: u32,
}

impl std::hash::Hash for WeightedRow {
    fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
        let place = u64::from(self.answer) << 24 | u64::from(self.case) << 16 | u64::from(self.row);
        hasher.write_u64(place << 32 | u64::from(self.weight));
    }
}

/// How much of a state is kept. Forgetting the chances leaves finitely many states, which proofs
/// need.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Precision {
    Chances,
    /// Only which rows are possible in each case.
    RowsByCase,
    /// Only which rows are possible with each answer.
    RowsByAnswer,
}

/// Its entries are sorted, so those of one case are next to each other, and so are those of one
/// answer.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct State(pub Vec<WeightedRow>);

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

pub(super) fn total(case: &[WeightedRow]) -> u64 {
    case.iter().map(|entry| u64::from(entry.weight)).sum()
}

pub(super) fn possible(entries: &[WeightedRow], rows: &RowTable) -> Possible {
    entries.iter().fold(Possible::default(), |all, entry| all.or(rows.possible(entry.row)))
}

/// The weight of each face at one position.
pub(super) fn weights_at(
    case: &[WeightedRow],
    position: usize,
    rows: &RowTable,
) -> [u64; MOST_FACES] {
    let mut weights = [0; MOST_FACES];
    for entry in case {
        weights[usize::from(rows.cards(entry.row)[position])] += u64::from(entry.weight);
    }
    weights
}

impl State {
    pub fn cases(&self) -> impl Iterator<Item = &[WeightedRow]> + Clone {
        self.0.chunk_by(|a, b| a.case == b.case)
    }

    pub fn by_answer(&self) -> impl Iterator<Item = &[WeightedRow]> + Clone {
        self.0.chunk_by(|a, b| a.answer == b.answer)
    }

    /// About what it takes in a table, with its place there.
    pub fn bytes(&self) -> usize {
        self.0.capacity() * size_of::<WeightedRow>() + 128
    }

    /// Each case with the first of those that it must look the same as: all of them, or where the
    /// answer `is_open`, those with its answer.
    fn cases_to_compare(
        &self,
        is_open: bool,
    ) -> impl Iterator<Item = (&[WeightedRow], &[WeightedRow])> {
        let mut first: &[WeightedRow] = &[];
        self.cases().filter_map(move |case| {
            let is_alike = first.first().is_some_and(|it| !is_open || it.answer == case[0].answer);
            first = if is_alike { first } else { case };
            is_alike.then_some((first, case))
        })
    }

    /// The positions whose card is not known, and can be turned without giving anything away.
    pub fn safe_turns(&self, rows: &RowTable, view: Precision, is_open: bool) -> Vec<usize> {
        let all = possible(&self.0, rows);
        let mut safe: Vec<usize> =
            (0..rows.cards).filter(|&at| all.at(at).count_ones() > 1).collect();
        for (first, case) in self.cases_to_compare(is_open) {
            let faces = [first, case].map(|it| possible(it, rows));
            safe.retain(|&at| faces[0].at(at) == faces[1].at(at));
            if safe.is_empty() {
                break;
            } else if view == Precision::Chances {
                let [first_total, total] = [first, case].map(|it| u128::from(total(it)));
                safe.retain(|&at| {
                    let mut weights =
                        weights_at(first, at, rows).into_iter().zip(weights_at(case, at, rows));
                    weights.all(|(a, b)| u128::from(a) * total == u128::from(b) * first_total)
                });
            }
        }
        safe
    }

    /// A number for each position, such that those of a set add up to 0 if a card that is taken
    /// from that set at random is safe to turn. Other sets almost never do.
    pub fn imbalances(&self, rows: &RowTable, is_open: bool) -> [u64; MOST_CARDS] {
        let mut sums = [0u64; MOST_CARDS];
        for (pair, (first, case)) in (0..).zip(self.cases_to_compare(is_open)) {
            let factors: [u64; MOST_FACES] = std::array::from_fn(|face| mixed(pair, face as u64));
            for (entries, scale) in [(first, total(case)), (case, total(first).wrapping_neg())] {
                for entry in entries {
                    let weight = scale.wrapping_mul(entry.weight.into());
                    for (sum, &face) in sums.iter_mut().zip(rows.cards(entry.row)) {
                        *sum = sum.wrapping_add(weight.wrapping_mul(factors[usize::from(face)]));
                    }
                }
            }
        }
        sums
    }

    /// Each face that turning a card can show, rising, and the state that it leaves.
    pub fn turned<'a>(
        &'a self,
        position: usize,
        rows: &'a RowTable,
    ) -> impl Iterator<Item = (usize, Self)> + 'a {
        let faces = possible(&self.0, rows).at(position);
        (0..MOST_FACES).filter(move |face| faces >> face & 1 == 1).map(move |face| {
            let shows = |entry: &&WeightedRow| usize::from(rows.cards(entry.row)[position]) == face;
            (face, Self(self.0.iter().filter(shows).copied().collect()))
        })
    }

    /// Whether no row comes with two answers, once `place` has been applied to each. If one does,
    /// no later step can tell them apart.
    fn keeps_answers_apart<const N: usize>(
        &self,
        rows: usize,
        place: impl Fn(RowNumber) -> [RowNumber; N],
    ) -> bool {
        let mut few = [0; 128];
        let mut many = vec![0; if rows > few.len() { rows } else { 0 }];
        let answers = if many.is_empty() { &mut few[..] } else { &mut many[..] };
        self.0.iter().all(|entry| {
            place(entry.row).into_iter().all(|row| {
                let before = std::mem::replace(&mut answers[usize::from(row)], entry.answer + 1);
                before == 0 || before == entry.answer + 1
            })
        })
    }

    pub fn has_answers_apart(&self, rows: &RowTable) -> bool {
        self.keeps_answers_apart(rows.len(), |row| [row])
    }

    pub fn can_take(&self, effect: &Effect) -> bool {
        match effect {
            Effect::Orbits(first) => {
                self.keeps_answers_apart(first.len(), |row| [first[usize::from(row)]])
            }
            Effect::HalfTheTime(image) => {
                self.keeps_answers_apart(image.len(), |row| [row, image[usize::from(row)]])
            }
        }
    }

    /// `None` if a weight outgrows its 32 bits.
    pub fn shuffled(&self, effect: &Effect) -> Option<Self> {
        let (Effect::Orbits(of_row) | Effect::HalfTheTime(of_row)) = effect;
        let mut sizes = vec![0u64; of_row.len()];
        of_row.iter().for_each(|&first| sizes[usize::from(first)] += 1);
        let (mut sums, mut entries) =
            (vec![0u64; of_row.len()], Vec::with_capacity(2 * self.0.len()));
        for case in self.cases() {
            let mut scale = 1;
            for &WeightedRow { row, weight, .. } in case {
                let to = usize::from(of_row[usize::from(row)]);
                sums[to] += u64::from(weight);
                match effect {
                    Effect::Orbits(_) if scale % sizes[to] != 0 => {
                        scale *= sizes[to] / gcd(scale, sizes[to])
                    }
                    Effect::Orbits(_) => {}
                    Effect::HalfTheTime(_) => sums[usize::from(row)] += u64::from(weight),
                }
            }
            for (row, &first) in of_row.iter().enumerate() {
                let from =
                    if matches!(effect, Effect::Orbits(_)) { usize::from(first) } else { row };
                if sums[from] > 0 {
                    let weight = (sums[from] * (scale / sizes[from])).try_into().ok()?;
                    entries.push(WeightedRow { row: row as RowNumber, weight, ..case[0] });
                }
            }
            sums.fill(0);
        }
        Some(Self(entries))
    }

    /// What the view keeps of it, with the cases in lowest terms, sorted, and none twice.
    pub fn tidied(mut self, view: Precision) -> Self {
        if view != Precision::Chances {
            for entry in &mut self.0 {
                entry.weight = 1;
                entry.case =
                    if view == Precision::RowsByAnswer { entry.answer } else { entry.case };
            }
        }
        self.0.sort_unstable();
        self.0.dedup();
        for case in self.0.chunk_by_mut(|a, b| a.case == b.case) {
            let factor = case
                .iter()
                .fold(0, |all, it| if all == 1 { 1 } else { gcd(all, it.weight.into()) });
            case.iter_mut().filter(|_| factor > 1).for_each(|entry| entry.weight /= factor as u32);
        }
        fn contents(case: &[WeightedRow]) -> impl Iterator<Item = WeightedRow> {
            case.iter().map(|&entry| WeightedRow { case: 0, ..entry })
        }
        let mut cases: Vec<&[WeightedRow]> = self.cases().collect();
        cases.sort_unstable_by(|a, b| contents(a).cmp(contents(b)));
        cases.dedup_by(|a, b| contents(a).eq(contents(b)));
        let mut entries = Vec::with_capacity(cases.iter().map(|case| case.len()).sum());
        for (number, case) in (0..).zip(cases) {
            entries.extend(case.iter().map(|&entry| WeightedRow { case: number, ..entry }));
        }
        Self(entries)
    }
}

/// A hash of two numbers, with the finishing steps of SplitMix64.
pub(super) fn mixed(a: u64, b: u64) -> u64 {
    let mut bits = a.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(b).wrapping_add(1);
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}
