//! The parts of the kit's pages that repeat.

use std::ops::RangeInclusive;

use super::pieces::Piece;

/// A mat's places, a column at a time.
pub(super) fn slots(noun: &str, columns: RangeInclusive<usize>, rows: &[&str]) -> String {
    let slot = |column: usize, row: &str| {
        format!("<div class=\"slot\"><b>{row}</b><small>{noun} {column}</small></div>\n")
    };
    columns.flat_map(|column| rows.iter().map(move |row| slot(column, row))).collect()
}

/// The five-card trick for every two answers, as a row and as a ring.
pub(super) fn five_card_cases() -> String {
    let case = |(left, right): (bool, bool)| {
        let card =
            |is_beta: bool| if is_beta { "<span class=\"b\">β</span>" } else { "<span>α</span>" };
        let cards = [!left, left, true, right, !right].map(card).concat();
        let verdict = if left && right { "<b>three β together</b>" } else { "one β apart" };
        let [left, right] = [left, right].map(|answer| if answer { "yes" } else { "no" });
        format!(
            "<div>left <b>{left}</b>, right <b>{right}</b><div class=\"deal\">{cards}</div>\
             <div class=\"ring\">{cards}</div>{verdict}</div>\n"
        )
    };
    [(false, false), (false, true), (true, false), (true, true)].map(case).concat()
}

/// A top card, two cards that fit it and one that does not.
pub(super) fn what_fits() -> String {
    let figure = |(number, shape, caption): (usize, &'static str, &str)| {
        let card = Piece::Game { number, shape }.html();
        format!("<figure>{card}<figcaption>{caption}</figcaption></figure>\n")
    };
    let cards = [
        (2, "circle", "<b>On this top card…</b>"),
        (2, "square", "this fits, by number;"),
        (3, "circle", "this fits, by shape;"),
        (1, "triangle", "this does not."),
    ];
    cards.map(figure).concat()
}

/// The lines and dots of a sheet's back, in millimetres. Browsers print an SVG pattern blurred.
pub(super) fn lattice() -> String {
    // This divides a card's width and height, so that all backs come out alike.
    const PERIOD: usize = 5;
    let diagonals = |x: i32| format!("M{x}-5l235 235m0-235l-235 235");
    let diagonals: String = (-240..185).step_by(PERIOD).map(diagonals).collect();
    let dots: String = (-5..=230).step_by(PERIOD).map(|y| format!("M-7.5 {y}h195")).collect();
    format!(
        "<path d=\"{diagonals}\" fill=\"none\" stroke-width=\".3\"/>\n<path d=\"{dots}\" \
         stroke-width=\"1.1\" stroke-linecap=\"round\" stroke-dasharray=\"0 {PERIOD}\"/>"
    )
}
