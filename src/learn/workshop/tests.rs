use super::*;
use crate::search::{Task, takes_more_than};

/// Whether the search rules out so few shuffles on so many cards, whichever suits are added.
fn is_ruled_out(puzzle: &Puzzle, cards: usize, shuffles: usize) -> bool {
    let (formulas, is_open) = match &puzzle.objective {
        Objective::Say(formula, _) => (vec![formula.clone()], true),
        Objective::Leave(formulas) => (formulas.clone(), false),
        _ => return false,
    };
    let added = cards - puzzle.model().sequence(0).len();
    (0..=added).all(|hearts| {
        let row =
            format!("{} {} {}", puzzle.cards, "C ".repeat(added - hearts), "H ".repeat(hearts));
        takes_more_than(
            &Task::new(&puzzle.inputs, &row, &formulas, is_open).unwrap(),
            shuffles as u8,
        )
    })
}

#[test]
fn best_possible_is_said_exactly_where_the_search_proves_it() {
    for puzzle in Puzzle::all() {
        for best in &puzzle.best {
            let is_proved =
                best.shuffles == 0 || is_ruled_out(puzzle, best.cards, best.shuffles - 1);
            assert_eq!(puzzle.is_best_proved, is_proved, "{}: {best}", puzzle.name);
        }
    }
    assert!(!is_ruled_out(&Puzzle::all()[Puzzle::find("four-card-and").unwrap()], 4, 2));
}
