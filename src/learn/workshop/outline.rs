//! A draft written out: every step that can be reached, and the state there.

use std::rc::Rc;

use super::draft::Block;
use super::{Draft, DraftStep, End, Objective, Position, Puzzle, State};
use crate::cards::Face;
use crate::protocol::file::{ProtocolFile, is_numbered};

/// Under what a protocol file may have, so that every finished draft is one.
const MOST_STEPS: usize = 450;

#[derive(PartialEq)]
pub(crate) enum ItemKind {
    /// The cards as they are laid, or as a turn leaves them.
    Start,
    Move(DraftStep),
    Turn(Vec<usize>),
    Open,
    Say(i64),
    Leave(Vec<usize>),
}

impl ItemKind {
    /// Whether the learner put it there.
    fn is_step(&self) -> bool {
        !matches!(self, Self::Start | Self::Open)
    }

    /// Whether it is an answer, or the place for one.
    pub fn is_ending(&self) -> bool {
        matches!(self, Self::Open | Self::Say(_) | Self::Leave(_))
    }
}

/// One line of the list of steps.
pub(crate) struct Item {
    /// Where a new move would go.
    pub position: Position,
    pub kind: ItemKind,
    /// Whether a case begins here.
    pub opens_case: bool,
    pub state: Rc<State>,
}

impl Item {
    /// What the last turn before it has shown, such as "♣♥".
    pub fn case_in_words(&self) -> Option<String> {
        let suits = [('C', "♣"), ('H', "♥"), ('S', "♠"), ('D', "♦")];
        let case = self.position.cases.last()?.clone();
        Some(suits.into_iter().fold(case, |case, (letter, suit)| case.replace(letter, suit)))
    }
}

pub(crate) struct DraftOutline {
    pub puzzle: &'static Puzzle,
    pub draft: Draft,
    pub items: Vec<Item>,
    /// The inputs, the cards and the promise, with no steps.
    pub opening: ProtocolFile,
}

impl DraftOutline {
    pub fn of(puzzle: &'static Puzzle, draft: Draft) -> Result<Self, String> {
        if draft.steps.size() > MOST_STEPS {
            return Err(too_long());
        }
        let opening = puzzle.opening(&draft.added)?;
        let (state, steps) = (Rc::new(State::opening(puzzle, &opening)), draft.steps.clone());
        if state.row().0.len() > puzzle.most_cards {
            return Err(format!("this table has room for {} cards", puzzle.most_cards));
        }
        draft.hearts.iter().try_for_each(|&card| state.check(&[card]))?;
        let mut outline = Self { puzzle, draft, items: Vec::new(), opening };
        outline.follow(&steps, &[], state)?;
        Ok(outline)
    }

    /// How many cards lie on the table before the first step.
    pub fn cards_laid(&self) -> usize {
        self.items[0].state.row().0.len()
    }

    /// Whether a step can be made on the cards at an item, whatever follows it.
    pub fn check_step(&self, item: usize, step: &DraftStep) -> Result<(), String> {
        self.items[item].state.after(step, self.puzzle, &self.opening).map(drop)
    }

    /// Lists a block and its cases.
    fn follow(
        &mut self,
        block: &Block,
        cases: &[String],
        mut state: Rc<State>,
    ) -> Result<(), String> {
        let item = |moves: usize, kind: ItemKind, opens_case: bool, state: &Rc<State>| Item {
            position: Position { cases: cases.into(), moves },
            kind,
            opens_case: opens_case && !cases.is_empty(),
            state: Rc::clone(state),
        };
        // A case that holds nothing but its answer takes one line.
        let is_bare =
            !cases.is_empty() && block.moves.is_empty() && !matches!(block.end, End::Turn(..));
        self.items.extend((!is_bare).then(|| item(0, ItemKind::Start, true, &state)));
        for (index, step) in block.moves.iter().enumerate() {
            state = Rc::new(state.after(step, self.puzzle, &self.opening)?);
            self.items.push(item(index + 1, ItemKind::Move(step.clone()), false, &state));
        }
        let kind = match &block.end {
            End::Open => ItemKind::Open,
            End::Turn(cards, _) => ItemKind::Turn(cards.clone()),
            End::Say(value) => ItemKind::Say(*value),
            End::Leave(cards) => ItemKind::Leave(cards.clone()),
        };
        if let ItemKind::Turn(cards) | ItemKind::Leave(cards) = &kind {
            state.check(cards)?;
        }
        self.check_answer(&kind)?;
        self.items.push(item(block.moves.len(), kind, is_bare, &state));
        if let End::Turn(cards, known) = &block.end {
            for (case, state) in state.cases(cards) {
                // A shuffle before a turn can bring up far more cases than the draft has.
                if self.puzzle.objective.has_numbers() && self.items.len() > MOST_STEPS {
                    return Err(too_long());
                }
                let block = known.get(&case).cloned().unwrap_or_default();
                self.follow(&block, &[cases, &[case]].concat(), state.into())?;
            }
        }
        Ok(())
    }

    /// Refuses an answer that is not of the kind that the puzzle asks for.
    fn check_answer(&self, kind: &ItemKind) -> Result<(), String> {
        let length = |kind: &ItemKind| match kind {
            ItemKind::Say(_) => Some(0),
            ItemKind::Leave(cards) => Some(cards.len()),
            _ => None,
        };
        let (Some(given), objective) = (length(kind), &self.puzzle.objective) else {
            return Ok(());
        };
        let wanted = match objective {
            Objective::Free => {
                self.items.iter().find_map(|it| length(&it.kind)).unwrap_or(given / 2 * 2)
            }
            _ => objective.output_sizes().iter().sum(),
        };
        let values = 0..objective.meanings().len() as i64;
        match (kind, wanted) {
            (ItemKind::Say(value), 0) if values.contains(value) => Ok(()),
            (ItemKind::Leave(_), 1..) if given == wanted => Ok(()),
            (_, 1) => Err("choose the one face-down card that is drawn".into()),
            (ItemKind::Leave(_), _) if given % 2 == 1 => {
                Err("a face-down answer takes two cards".into())
            }
            (_, 0) if values.end == 2 => Err("every answer here is a 0 or a 1, said aloud".into()),
            (_, 0) => Err(format!(
                "every answer here is a number from 0 to {}, said aloud",
                values.end - 1
            )),
            _ => Err(format!("choose the {wanted} face-down cards that hold the answer, in order")),
        }
    }

    /// A lottery is later used on cards that are secret. The verifier sees only the known ones that
    /// stand in for them, and reads a ♥ as it does #1, so it cannot find these two faults.
    pub fn broken_rule(&self) -> Option<&'static str> {
        let can_be = |item: &Item, cards: &[usize], is: fn(Face) -> bool| {
            item.state.rows().any(|row| cards.iter().any(|card| is(row.cards[card - 1])))
        };
        let mut items =
            self.items.iter().filter(|_| matches!(self.puzzle.objective, Objective::Draw(_)));
        items.find_map(|item| match &item.kind {
            ItemKind::Turn(cards) if can_be(item, cards, is_numbered) => {
                Some("A turn can show a numbered card. Those stand for a player's secret cards, so they must stay face down.")
            }
            ItemKind::Leave(cards) if can_be(item, cards, |it| it == Face::HEART) => {
                Some("Your answer can be a ♥. It must be a numbered card, or a ♣ for none.")
            }
            _ => None,
        })
    }

    /// The first step still to be filled in, from this item on and round again.
    pub fn next_open(&self, from: usize) -> Option<usize> {
        let mut round = (from..self.items.len()).chain(0..from.min(self.items.len()));
        round.find(|&index| matches!(self.items[index].kind, ItemKind::Open))
    }

    /// How many of its steps another outline does not have in the same case.
    pub fn steps_missing_from(&self, other: &Self) -> usize {
        let mut unmatched: Vec<&Item> = other.items.iter().collect();
        let is_missing = |own: &&Item| {
            let is_same =
                |it: &&Item| it.kind == own.kind && it.position.cases == own.position.cases;
            unmatched.iter().position(is_same).map(|at| unmatched.remove(at)).is_none()
        };
        self.items.iter().filter(|it| it.kind.is_step()).filter(is_missing).count()
    }

    /// The steps that an answer at this item would cut off. It is 0 if they are only another answer.
    pub fn steps_cut_off_at(&self, item: usize) -> usize {
        let Item { position, kind, .. } = &self.items[item];
        let later = self.items[item + usize::from(matches!(kind, ItemKind::Move(_)))..].iter();
        let later = later.take_while(|it| it.position.cases.starts_with(&position.cases));
        let steps: Vec<&Item> = later.filter(|it| it.kind.is_step()).collect();
        if steps.iter().all(|it| it.kind.is_ending()) { 0 } else { steps.len() }
    }
}

fn too_long() -> String {
    format!("a protocol here may have at most {MOST_STEPS} steps")
}
