//! The tree as a LaTeX document that needs only TikZ, and is cropped to its one picture.
//!
//! TikZ cannot lay a tree out without LuaTeX, so sizes are estimated here, in points.

use super::latex::escaped;
use super::shape::{Arrow, Fate, Sequence, Tree, TreeState};
use crate::cards::Face;
use crate::protocol::file::is_numbered;
use crate::protocol::file::notes::NOTHING;
use crate::text::to_ascii;
use crate::verify::exact::Figure;

const ROW: f64 = 12.0;
const PADDING: f64 = 6.0;
/// The length of an arrow, and of one that forks.
const DROP: f64 = 22.0;
const FORK: f64 = 36.0;
const GAP: f64 = 14.0;
/// Between the lanes that arrows back run in.
const LANE: f64 = 9.0;
/// TeX has no length over 16383 points.
const LARGEST: f64 = 8000.0;

/// The points in one unit of the picture. TeX's limit holds for a bare coordinate too.
const UNIT: f64 = 100.0;

fn point(x: f64, y: f64) -> String {
    format!("({:.2},{:.2})", x / UNIT, y / UNIT)
}

fn variable(subscript: &str) -> String {
    format!("X_{{{subscript}}}")
}

fn cards(faces: &[Face]) -> String {
    let card = |&face: &Face| match face {
        NOTHING => r"\cdot{}".into(),
        Face::CLUB => r"\clubsuit".into(),
        Face::HEART => r"\heartsuit".into(),
        Face::SPADE => r"\spadesuit".into(),
        Face::DIAMOND => r"\diamondsuit".into(),
        _ => face.label().replace('#', ""),
    };
    let joint = if faces.iter().copied().any(is_numbered) { r"\;" } else { "" };
    format!("${}$", faces.iter().map(card).collect::<Vec<String>>().join(joint))
}

fn number(figure: Figure) -> String {
    match figure {
        Figure::Fraction(top, 1) => top.to_string(),
        Figure::Fraction(top, bottom) => format!(r"\frac{{{top}}}{{{bottom}}}"),
        _ => format!(r"{{\approx}}\mbox{{{}}}", figure.to_string().replace('~', "")),
    }
}

fn words_width(text: &str) -> f64 {
    4.1 * text.chars().count() as f64 + PADDING
}

fn cards_width(faces: &[Face]) -> f64 {
    let width =
        |&face: &Face| if is_numbered(face) { 4.3 * face.label().len() as f64 } else { 6.7 };
    faces.iter().map(width).sum()
}

/// What is written beside an arrow's last stretch, and how wide that is.
fn caption(state: &TreeState, arrow: &Arrow) -> (String, f64) {
    if !arrow.is_outcome() {
        return (escaped(&state.action), words_width(&state.action));
    }
    let chance = arrow.chance.as_ref().map(|it| format!(r"\enspace${}$", number(Figure::of(it))));
    let (seen, width) = match &arrow.draws {
        Some((_, words)) => (escaped(words), words_width(words)),
        None => (cards(&arrow.shows), cards_width(&arrow.shows)),
    };
    (seen + &chance.unwrap_or_default(), width + 24.0)
}

fn size(tree: &Tree, state: &TreeState) -> (f64, f64) {
    let row = |sequence: &Sequence| {
        let digits = |figure: Figure| "0".repeat(figure.to_string().len().div_ceil(2));
        let plain = tree.polynomial(sequence, digits, |setting| format!("X{setting}"));
        let width = |c: char| match c {
            'X' | '+' => 7.4,
            ' ' => 2.2,
            _ => 3.9,
        };
        cards_width(&sequence.cards)
            + words_width(&sequence.notes_in_words())
            + plain.chars().map(width).sum::<f64>()
    };
    let words = state.label.as_deref().into_iter().chain(state.last_words());
    let widths: Vec<f64> = state.sequences.iter().map(row).chain(words.map(words_width)).collect();
    (
        widths.iter().copied().fold(0.0, f64::max) + 2.0 * PADDING,
        ROW * widths.len() as f64 + PADDING,
    )
}

/// Where a state lies. Its subtree keeps within `left..right`, and y runs down the page.
#[derive(Clone, Default)]
struct Placement {
    x: f64,
    top: f64,
    bottom: f64,
    left: f64,
    right: f64,
    /// Where each of its arrows runs down.
    columns: Vec<f64>,
}

fn lay_out(tree: &Tree) -> Vec<Placement> {
    let mut places = vec![Placement::default(); tree.states.len()];
    let is_joined = |number: usize| {
        tree.states.iter().flat_map(|it| &it.arrows).any(|it| it.is_back && it.to == number)
    };
    // Children come after their parents, so going backwards sizes them first, each about its own x.
    for (number, state) in tree.states.iter().enumerate().rev() {
        let ((width, height), mut edge, mut columns) = (size(tree, state), 0.0, Vec::new());
        for arrow in &state.arrows {
            let below = if arrow.is_back { &Placement::default() } else { &places[arrow.to] };
            columns.push(edge - below.left);
            edge += below.right.max(caption(state, arrow).1) - below.left + GAP;
        }
        let middle = columns.first().zip(columns.last()).map_or(0.0, |(a, b)| (a + b) / 2.0);
        let lane = if is_joined(number) { 2.0 * LANE } else { 0.0 };
        let beside = if state.arrows.is_empty() {
            0.0
        } else {
            words_width(&state.action) + 30.0 * f64::from(state.fate == Fate::UnsafeTurn)
        };
        places[number] = Placement {
            bottom: height,
            left: (-middle).min(-width / 2.0) - lane,
            right: (edge - GAP - middle).max(width / 2.0).max(beside) + lane,
            columns: columns.iter().map(|column| column - middle).collect(),
            ..Placement::default()
        };
    }
    for (number, state) in tree.states.iter().enumerate() {
        let place = &mut places[number];
        (place.left, place.right) = (place.x + place.left, place.x + place.right);
        place.bottom += place.top;
        place.columns.iter_mut().for_each(|column| *column += place.x);
        let Placement { bottom, columns, .. } = place.clone();
        for (arrow, column) in state.arrows.iter().zip(columns).filter(|(it, _)| !it.is_back) {
            let top = bottom + if arrow.is_outcome() { FORK } else { DROP };
            (places[arrow.to].x, places[arrow.to].top) = (column, top);
        }
    }
    places
}

fn node(tree: &Tree, state: &TreeState, number: usize, place: &Placement) -> Vec<String> {
    let across = |text: String| format!(r"  \multicolumn{{2}}{{@{{}}c@{{}}}}{{{text}}}\\");
    let row = |sequence: &Sequence| {
        let chances = tree.polynomial(sequence, self::number, variable);
        format!(
            r"  {} & ${chances}$\\",
            cards(&sequence.cards) + &escaped(&sequence.notes_in_words())
        )
    };
    let style = if state.fate == Fate::Ends { "state, double" } else { "state" };
    let mut lines = vec![format!(
        r"\node[{style}] (s{number}) at {} {{\begin{{tabular}}{{@{{}}l@{{\enspace}}l@{{}}}}",
        point(place.x, place.top)
    )];
    lines.extend(state.label.iter().map(|it| across(format!(r"\bfseries {}", escaped(it)))));
    lines.extend(state.sequences.iter().map(row));
    lines.extend(state.last_words().map(|it| across(format!(r"\itshape {}", escaped(it)))));
    lines.push(r"\end{tabular}};".into());
    lines
}

/// Arrows back go down their own column, under all that is in the way, and up beside their target.
#[derive(Default)]
struct Lanes(Vec<(usize, f64, f64, f64)>);

impl Lanes {
    fn route(&mut self, places: &[Placement], column: f64, least: f64, to: usize) -> String {
        let target = &places[to];
        let (lane, side) = match column < target.x {
            true => (target.left + LANE, "west"),
            false => (target.right - LANE, "east"),
        };
        let (left, right) = (column.min(lane), column.max(lane));
        let in_the_way = places.iter().filter(|it| it.left < right && it.right > left);
        let mut depth = in_the_way.map(|it| it.bottom + DROP).fold(least, f64::max);
        let is_taken = |depth: f64| {
            let mut others = self.0.iter().filter(|it| it.0 != to && it.1 <= right && it.2 >= left);
            others.any(|it| (it.3 - depth).abs() < LANE)
        };
        while is_taken(depth) {
            depth += LANE;
        }
        self.0.push((to, left, right, depth));
        format!("-- {} -- {} |- (s{}.{side})", point(column, depth), point(lane, depth), to + 1)
    }
}

fn arrows(tree: &Tree, places: &[Placement]) -> Vec<String> {
    let (mut lines, mut lanes) = (Vec::new(), Lanes::default());
    for ((state, place), number) in tree.states.iter().zip(places).zip(1..) {
        let (style, warning) =
            if state.fate == Fate::UnsafeTurn { (", unsafe", ": unsafe") } else { ("", "") };
        let is_turn = state.arrows.iter().any(Arrow::is_outcome);
        let fork = place.bottom + if is_turn { FORK - DROP + 2.0 } else { 0.0 };
        if is_turn {
            let (action, x, y) = (escaped(&state.action), place.x, (place.bottom + fork) / 2.0);
            lines.push(format!(r"\node[right{style}] at {} {{{action}{warning}}};", point(x, y)));
        }
        for (arrow, &column) in state.arrows.iter().zip(&place.columns) {
            let (kind, end) = match arrow.is_back {
                true => ("back", lanes.route(places, column, fork + DROP, arrow.to)),
                false => ("->", format!("-- (s{}.north)", arrow.to + 1)),
            };
            let turn = if is_turn { format!("|- {} ", point(column, fork)) } else { String::new() };
            let (words, y) = (caption(state, arrow).0, fork + DROP / 2.0 - 2.0);
            lines.push(format!(r"\draw[{kind}{style}] (s{number}.south) {turn}{end};"));
            lines.push(format!(r"\node[right] at {} {{{words}}};", point(column, y)));
        }
    }
    lines
}

pub(super) fn lines(tree: &Tree) -> Vec<String> {
    let places = lay_out(tree);
    let reach = |it: &Placement| it.bottom.max(it.right - it.left);
    let scale = (LARGEST / places.iter().map(reach).fold(1.0, f64::max)).min(1.0);
    let opening = format!(
        r"% {title}
% In a paper, keep the tikzpicture alone.
\documentclass{{article}}
\usepackage{{tikz}}
\begin{{document}}
\setbox0=\hbox{{%
\begin{{tikzpicture}}[x={unit:.2}pt, y=-{unit:.2}pt, >=stealth, font=\footnotesize,
  every node/.style={{scale={scale:.4}}},
  state/.style={{draw, rounded corners=2pt, anchor=north, inner xsep=5pt, inner ysep=3pt}},
  back/.style={{->, dashed, rounded corners=3pt}}, unsafe/.style={{red, very thick}}]
\renewcommand{{\arraystretch}}{{1.25}}",
        unit = scale * UNIT,
        title = to_ascii(&tree.title()).replace(|c: char| !c.is_ascii(), "?"),
    );
    let closing = r"\end{tikzpicture}}
\pdfpagewidth=\dimexpr\wd0+12pt \pdfpageheight=\dimexpr\ht0+\dp0+12pt
\hoffset=\dimexpr6pt-1in \voffset=\hoffset
\shipout\box0
\end{document}";
    let states = tree.states.iter().zip(&places).zip(1..);
    let nodes = states.flat_map(|((state, place), number)| node(tree, state, number, place));
    let lines = |text: &str| text.lines().map(String::from).collect::<Vec<_>>();
    let sums = tree.legend(variable).into_iter().map(|sum| format!("${sum}$"));
    let legend = sums.chain(tree.remarks().into_iter().map(|it| escaped(&it)));
    let legend =
        legend.map(|it| format!(r"\node[below=6pt] at (current bounding box.south) {{{it}}};"));
    [lines(&opening), nodes.collect(), arrows(tree, &places), legend.collect(), lines(closing)]
        .concat()
}
