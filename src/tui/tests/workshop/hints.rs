//! Hints that start from the learner's own steps.

use super::*;
use crate::learn::workshop::{Draft, DraftOutline, End, ItemKind, Outlook, Solutions, Toolbox};
use crate::search::Meter;
use crate::verify::Progress;

/// The routes that the hints describe, where those are not the best ones.
const OTHER_SOLUTIONS: &[(&str, &str)] = &[
    ("and-of-three", "1234y4 1256y4 12a"),
    ("adder", "12y3 34y3 1234y4 5678y2 1256a"),
    ("token", "34y3 1234y4 12y3 3478y2 1234a"),
    ("mend", "v c"),
    ("differ", "1324m. t f"),
];

fn solved_draft(name: &str, keys: &str) -> Draft {
    let mut user = at(name);
    user.app.shared.settings.motion = crate::config::Motion::Off;
    user.types(keys).expect("Solved!").app.shared.notes().drafts[name].clone()
}

#[test]
fn no_prefix_of_a_listed_solution_is_called_hopeless() {
    let listed = ATTEMPTS.iter().map(|it| (it.0, it.1)).chain(OTHER_SOLUTIONS.iter().copied());
    let mut prefixes = 0;
    for (name, keys) in listed.filter(|it| it.0 != "find-the-cheat") {
        let puzzle = &Puzzle::all()[Puzzle::find(name).unwrap()];
        let (whole, toolbox) = (
            DraftOutline::of(puzzle, solved_draft(name, keys)).unwrap(),
            Toolbox::of(puzzle, &Solutions::new()),
        );
        // A search on eight cards takes seconds, and what it finds there never counts as hopeless.
        let is_searched = whole.items.iter().all(|it| it.state.cards().len() < 8)
            || puzzle.objective.has_numbers();
        let moves =
            whole.items.iter().filter(|it| matches!(it.kind, ItemKind::Start | ItemKind::Move(_)));
        let cut_short = moves.map(|item| {
            let mut draft = whole.draft.clone();
            draft.end(&item.position, End::Open);
            draft
        });
        for draft in cut_short.chain([whole.draft.clone()]) {
            let meter = Meter::new((!is_searched).then_some(Duration::ZERO), Progress::default());
            match Outlook::of(&DraftOutline::of(puzzle, draft.clone()).unwrap(), &toolbox, &meter) {
                Outlook::Possible(more) if !puzzle.builds_on_others => {
                    assert!(more <= toolbox.price(&whole).shuffles, "{name}: {more} at {draft:?}");
                }
                Outlook::Possible(_) => {}
                Outlook::Undecided if !is_searched => {}
                outlook => panic!("{name}: {outlook:?} at {draft:?}"),
            }
            prefixes += 1;
        }
    }
    assert!(prefixes > 90, "{prefixes}");
}

#[test]
fn a_hint_says_how_many_more_shuffles_it_takes() {
    at("four-card-and").types("12s i").expect("It can still be done, in 2 more shuffles.");
    at("four-card-and").types("m. i").expect("in 1 more shuffle.").types("i").expect("Hint 1 of 3");
    at("four-card-and").types("m. 23c 2t i").expect("it takes no more shuffles");
    at("virtual-player").types("m. r i").expect("in 5 more shuffles.");
    // Only the answers are wrong.
    at("xor").types("1324m. 12t 34a 34a i").expect("it takes no more shuffles");
}

#[test]
fn a_hint_marks_the_step_since_which_it_has_been_hopeless() {
    let mut user = at("five-card-and");
    user.types("45s 45s 12c 45s c i")
        .expect("hopeless since step 3 (now marked)")
        .expect("▶ cut 1 2");
    user.expect("a=0 b=1 and a=1 b=1 need different answers, and can now lie alike");
    user.types("d").expect("1 step removed");

    at("xor")
        .types("12s 3t 12c i")
        .expect("since step 2")
        .expect("▶ turn 3")
        .expect("helps to tell a=0 b=0 from a=0 b=1");
    at("mend-the-proof")
        .types("12s 12s i")
        .expect("since step 3")
        .expect("however the cheat ♥♣♣♥ may lie");
    at("virtual-player").types("m. r g. i").expect("since step 3").expect("i again gives a hint.");
}

#[test]
fn the_search_finds_a_dead_end_where_nothing_has_leaked_or_been_mixed_up() {
    // After the cut the ring still holds the answer, but no pair of its cards can be made to.
    let mut user = at("xor");
    user.types("12s c i").expect("since step 2 (now marked): with these cards, no moves lead");
}

#[test]
fn a_hint_admits_that_it_cannot_tell() {
    at("draw-of-two").types("14s 14s 2389y7 i").expect("cannot tell whether it can still be done");
    let puzzle = &Puzzle::all()[Puzzle::find("four-card-and").unwrap()];
    let (outline, no_time) =
        (DraftOutline::of(puzzle, Draft::default()).unwrap(), Some(Duration::ZERO));
    let outlook =
        Outlook::of(&outline, &Toolbox::default(), &Meter::new(no_time, Progress::default()));
    assert_eq!(outlook, Outlook::Undecided);
}

/// On ten cards the search would take minutes, and in the tests it has no limit of time.
#[test]
fn the_screen_takes_keys_during_a_search_and_any_key_stops_it() {
    let mut user = at("and-of-three");
    user.types("o. ov. o. ov. 12s");
    user.hit("i")
        .expect("Searching for a way on")
        .hit("esc")
        .expect_no("Searching")
        .expect("14 All three");
    user.types("12s").hit("i").expect("Searching").hit("i").expect("Hint 1 of 3");
    // The verifier takes turns with the search, so this verdict shows that both searches have ended.
    user.types("1234y4 1256y4 12a").expect("Solved!");
}
