//! The figures that are worked out, or too repetitive to write by hand.

use super::cards::{self, Grid, HEIGHT, WIDTH};

/// The five-card trick for every two answers, as a row and as a ring.
pub(super) fn five_card_cases() -> String {
    let case = |(left, right): (bool, bool)| {
        let card = |is_heart: bool| String::from(if is_heart { "♥" } else { "♣" });
        let row = Vec::from([!left, left, true, right, !right].map(card));
        let verdict = if left && right { "<b>three ♥ together</b>" } else { "one ♥ apart" };
        let [left, right] = [left, right].map(|answer| if answer { "yes" } else { "no" });
        let (ring, row) = (cards::ring(&row), cards::grid(&vec![row]));
        format!(
            "<div>left <b>{left}</b>, right <b>{right}</b><svg viewBox=\"-2 -2 170 178\">{row}{}\
             </svg>{verdict}</div>\n",
            cards::moved(83, 116, &ring)
        )
    };
    [(false, false), (false, true), (true, false), (true, true)].map(case).concat()
}

/// A 4 by 4 puzzle, with `.` for a blank.
pub(super) fn sudoku(rows: &Grid) -> String {
    let clues = cards::each(rows, |clue, x, y| match clue {
        "." => String::new(),
        _ => format!(
            "<text class=\"clue\" x=\"{}\" y=\"{}\">{clue}</text>",
            20 * x + 10,
            20 * y + 15
        ),
    });
    format!("<svg viewBox=\"-2 -2 84 84\"><use href=\"#sudoku\"/>{clues}</svg>")
}

/// A bar for each number of rounds, as long as a Sudoku cheat's best chance to last that many.
pub(super) fn cheat_chances() -> String {
    let bar = |rounds: i32| {
        let percent = 100.0 * (2.0_f64 / 3.0).powi(rounds);
        format!("<b>{rounds}</b><span><i style=\"width:{percent:.1}%\"></i>{percent:.0}%</span>\n")
    };
    [1, 2, 3, 5, 10].map(bar).concat()
}

/// The faces of the sheet that is cut up, edge to edge.
pub(super) fn cut_outs(rows: &Grid) -> String {
    cards::each(rows, |card, x, y| {
        // The margin allows for a crooked cut.
        let face = format!("<g transform=\"translate(3 3.8) scale(.8)\">{}</g>", cards::face(card));
        cards::moved(x * WIDTH, y * HEIGHT, &face)
    })
}
