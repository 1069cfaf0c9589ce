//! Follows a finder's choices on the real cards, and joins the states that a rearrangement makes equal.

use rustc_hash::FxHashMap;

use super::space::{Ending, Sights, Space};
use super::state::{Precision, State};
use crate::cards::Face;
use crate::protocol::file::orders::{self, Order};

/// A protocol file could not hold more points than this.
const MOST_POINTS: usize = 500;

pub(super) enum Step {
    Turn(Vec<usize>),
    /// By its number among the space's.
    Shuffle(usize),
}

/// The point that comes next, after the cards have been put into this order.
#[derive(Clone, PartialEq)]
pub(super) struct Link {
    pub order: Order,
    pub point: usize,
}

/// One step of the protocol that is being planned, with where it leads.
#[derive(PartialEq)]
pub(super) enum Point {
    End(Ending),
    Shuffle(usize, Link),
    Turn(Vec<usize>, Vec<(Vec<Face>, Link)>),
}

/// Chooses a step, and is told which states the protocol has already.
pub(super) type Chooser<'a> = &'a dyn Fn(&State, &dyn Fn(&State) -> bool) -> Option<Step>;

struct Planner<'a> {
    space: &'a Space<'a>,
    choose: Chooser<'a>,
    points: Vec<Option<Point>>,
    /// By form: the point, and the order that takes its state to the form.
    known: FxHashMap<State, (usize, Order)>,
}

/// The points of a protocol, of which the first is its start. `None` if a choice was missing.
pub(super) fn follow(space: &Space, choose: Chooser) -> Option<Vec<Point>> {
    let mut planner = Planner { space, choose, points: Vec::new(), known: FxHashMap::default() };
    planner.link_to(space.start())?;
    planner.points.into_iter().collect::<Option<_>>().map(without_twins)
}

/// Joins points that have the same shuffle and the same next point, though their states differ.
fn without_twins(mut points: Vec<Point>) -> Vec<Point> {
    let first_like = |point: usize| match &points[point] {
        Point::Shuffle(..) => {
            points.iter().position(|other| *other == points[point]).unwrap_or(point)
        }
        _ => point,
    };
    let firsts: Vec<usize> = (0..points.len()).map(first_like).collect();
    for point in &mut points {
        match point {
            Point::End(_) => {}
            Point::Shuffle(_, next) => next.point = firsts[next.point],
            Point::Turn(_, cases) => {
                cases.iter_mut().for_each(|(_, next)| next.point = firsts[next.point])
            }
        }
    }
    points
}

impl Planner<'_> {
    fn link_to(&mut self, state: State) -> Option<Link> {
        let (space, point) = (self.space, self.points.len());
        let link = Link { order: (0..space.rows.cards).collect(), point };
        if let Some(ending) = space.ending(&state) {
            self.points.push(Some(Point::End(ending)));
            return Some(link);
        }
        let state = state.tidied(Precision::Chances);
        let (form, order) = space.rearranging().form_and_order(state.clone(), Precision::Chances);
        if let Some((point, its_order)) = self.known.get(&form) {
            return Some(Link {
                order: orders::reordered(&order, &orders::inverse(its_order)),
                point: *point,
            });
        }
        self.points.push(None);
        let last_turn = self.last_turn(&state);
        // A last turn is shorter to write again than to go to.
        self.known.extend(last_turn.is_none().then_some((form, (point, order))));
        let has_already = |it: &State| {
            self.known.contains_key(&space.rearranging().form(it.clone(), Precision::Chances))
        };
        let positions = match last_turn {
            _ if point > MOST_POINTS => return None,
            Some(positions) => positions,
            None => match (self.choose)(&state, &has_already)? {
                Step::Turn(positions) => positions,
                Step::Shuffle(number) => {
                    let next = self.link_to(space.shuffled(&state, &space.shuffles[number])?)?;
                    self.points[point] = Some(Point::Shuffle(number, next));
                    return Some(link);
                }
            },
        };
        let case = |(faces, next): (Vec<Face>, State)| Some((faces, self.link_to(next)?));
        let cases =
            space.sights(&state, &positions)?.into_iter().map(case).collect::<Option<_>>()?;
        self.points[point] = Some(Point::Turn(positions, cases));
        Some(link)
    }

    /// The fewest cards that end the protocol if they are turned together, if any do.
    fn last_turn(&self, state: &State) -> Option<Vec<usize>> {
        let mut turns = self.space.joint_turns(state);
        let ends =
            |sights: &Sights| sights.iter().all(|(_, next)| self.space.ending(next).is_some());
        turns.find(|(_, sights)| ends(sights)).map(|(positions, _)| positions)
    }
}
