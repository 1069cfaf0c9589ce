//! Writes a plan as the steps of a protocol file.

use super::plan::{Link, Point};
use super::shuffles::Notation;
use super::space::{Ending, Space};
use crate::protocol::file::{orders, written};

const INDENT: &str = "    ";
const WIDTH: usize = 88;
const ORDERS_IN_A_LINE: usize = 4;

fn list<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    format!("[{}]", Vec::from_iter(items.into_iter().map(|it| it.to_string())).join(", "))
}

fn positions(places: &[usize]) -> String {
    list(places.iter().map(|place| place + 1))
}

fn piles(piles: &[Vec<usize>]) -> String {
    match piles[0].len() {
        1 => positions(&piles.concat()),
        _ => list(piles.iter().map(|pile| positions(pile))),
    }
}

fn shuffle(shuffle: &Notation, cards: usize) -> Vec<String> {
    let listed = |orders: &[Vec<usize>]| {
        let mut orders: Vec<String> =
            orders.iter().map(|it| format!("{:?}", orders::in_cycles(it))).collect();
        orders[1..].sort_unstable();
        match orders.len() {
            ..=ORDERS_IN_A_LINE => vec![format!("Shuffle({}),", list(orders))],
            _ => {
                let lines =
                    orders.chunks(ORDERS_IN_A_LINE).map(|it| format!("{INDENT}{},", it.join(", ")));
                ["Shuffle([".into()].into_iter().chain(lines).chain(["]),".into()]).collect()
            }
        }
    };
    match shuffle {
        Notation::Cut(cut) => vec![format!("Cut({}),", piles(cut))],
        Notation::Scramble(scrambled) => vec![format!("Scramble({}),", piles(scrambled))],
        Notation::Group(generators) => listed(&orders::group(generators, cards, usize::MAX)),
        Notation::HalfTheTime(order) => listed(&[(0..cards).collect(), order.clone()]),
    }
}

fn links(point: &Point) -> Vec<&Link> {
    match point {
        Point::End(_) => Vec::new(),
        Point::Shuffle(_, next) => vec![next],
        Point::Turn(_, cases) => cases.iter().map(|(_, next)| next).collect(),
    }
}

struct Writer<'a> {
    space: &'a Space<'a>,
    points: &'a [Point],
    /// The points that are reached in more than one way. Each is written once, under a label.
    joined: Vec<usize>,
}

/// The lines inside `steps: […]`. Only a loop goes back to an earlier label.
pub(super) fn steps(space: &Space, points: &[Point]) -> Vec<String> {
    fn visit(point: usize, points: &[Point], visits: &mut [usize], finished: &mut Vec<usize>) {
        visits[point] += 1;
        if visits[point] == 1 {
            links(&points[point])
                .iter()
                .rev()
                .for_each(|it| visit(it.point, points, visits, finished));
            finished.push(point);
        }
    }
    let (mut visits, mut finished) = (vec![0; points.len()], Vec::new());
    visit(0, points, &mut visits, &mut finished);
    let joined = finished.into_iter().rev().filter(|&point| visits[point] > 1).collect();
    let writer = Writer { space, points, joined };

    let mut lines = if writer.label(0).is_some() { Vec::new() } else { writer.lines(0) };
    for &point in &writer.joined {
        let label = writer.label(point).unwrap_or_default();
        if lines.last() == Some(&format!("Goto({label}),")) {
            lines.pop();
        }
        lines.extend((!lines.is_empty()).then(String::new));
        lines.push(format!("Label({label}),"));
        lines.extend(writer.lines(point));
    }
    lines
}

impl Writer<'_> {
    /// In quotes: "A" to "Z", and then "A2" and so on.
    fn label(&self, point: usize) -> Option<String> {
        let number = self.joined.iter().position(|&it| it == point)?;
        let round = if number < 26 { String::new() } else { (number / 26 + 1).to_string() };
        Some(format!("\"{}{round}\"", char::from(b'A' + (number % 26) as u8)))
    }

    fn lines_after(&self, Link { order, point }: &Link) -> Vec<String> {
        let Some(label) = self.label(*point) else { return self.lines(*point) };
        let rearrange =
            (!order.is_sorted()).then(|| format!("Rearrange({:?}),", orders::in_cycles(order)));
        rearrange.into_iter().chain([format!("Goto({label}),")]).collect()
    }

    fn lines(&self, point: usize) -> Vec<String> {
        let (places, cases) = match &self.points[point] {
            Point::End(Ending::Result(values)) => {
                return vec![format!("Result({}),", list(values))];
            }
            Point::End(Ending::Output(outputs)) => {
                return vec![format!("Output({}),", list(outputs.iter().map(|it| positions(it))))];
            }
            Point::Shuffle(number, next) => {
                let step = shuffle(&self.space.shuffles[*number].written, self.space.rows.cards);
                return [step, self.lines_after(next)].concat();
            }
            Point::Turn(places, cases) => (places, cases),
        };
        // Sights that lead to the same steps share a case.
        let mut shared: Vec<(String, Vec<String>)> = Vec::new();
        for (faces, next) in cases {
            let steps = self.lines_after(next);
            match shared.iter_mut().find(|case| case.1 == steps) {
                Some((pattern, _)) => *pattern += &format!(" | {}", written(faces)),
                None => shared.push((written(faces), steps)),
            }
        }
        // Of two long lists of sights, the longer need not be spelt out.
        let longest = (0..shared.len()).max_by_key(|&case| shared[case].0.len());
        if let Some(case) = longest.filter(|&case| shared[case].0.len() > WIDTH / 2) {
            let (_, steps) = shared.remove(case);
            shared.push(("else".into(), steps));
        }
        let mut lines = vec![format!("Turn(cards: {}, cases: {{", positions(places))];
        for (pattern, steps) in shared {
            let in_one =
                format!("{INDENT}{pattern:?}: [{}],", steps.join(" ").trim_end_matches(','));
            if in_one.len() < WIDTH
                && steps.iter().all(|step| step.ends_with("),") && !step.starts_with(INDENT))
            {
                lines.push(in_one);
            } else {
                lines.push(format!("{INDENT}{pattern:?}: ["));
                lines.extend(steps.iter().map(|step| format!("{INDENT}{INDENT}{step}")));
                lines.push(format!("{INDENT}],"));
            }
        }
        lines.push("}),".into());
        lines
    }
}
