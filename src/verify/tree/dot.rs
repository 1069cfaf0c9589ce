//! The tree for Graphviz, in ASCII whatever it draws.

use std::collections::BTreeSet;

use super::shape::{Fate, Tree, TreeState};
use crate::cards::Face;
use crate::protocol::file::is_numbered;
use crate::protocol::file::notes::NOTHING;
use crate::verify::exact::Figure;

const RED: &str = "#b00020";

/// Text inside one of Graphviz's HTML labels.
fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        // Graphviz expands \N and the like even here.
        '\\' => "&#92;&#92;".into(),
        // XML has no such characters.
        '\u{fffe}' | '\u{ffff}' => format!("U+{:X}", u32::from(c)),
        ' '..='~' if !"&<>\"[]".contains(c) => c.to_string(),
        _ => format!("&#{};", u32::from(c)),
    };
    text.chars().map(escape).collect()
}

fn variable(subscript: &str) -> String {
    format!("<i>X</i><sub>{subscript}</sub>")
}

fn cards(faces: &[Face]) -> String {
    let card = |&face: &Face| match face {
        NOTHING => escaped("·"),
        Face::HEART | Face::DIAMOND => {
            format!("<font color=\"{RED}\">{}</font>", escaped(&face.label()))
        }
        _ => escaped(face.label().trim_start_matches('#')),
    };
    let joint = if faces.iter().copied().any(is_numbered) { " " } else { "" };
    faces.iter().map(card).collect::<Vec<_>>().join(joint)
}

fn table(tree: &Tree, state: &TreeState) -> String {
    let across = |text: String| format!("<tr><td colspan=\"2\">{text}</td></tr>");
    let rows = state.sequences.iter().map(|sequence| {
        let chances = tree.polynomial(sequence, |it| it.to_string(), variable);
        format!(
            "<tr><td>{}</td><td align=\"left\">{chances}</td></tr>",
            cards(&sequence.cards) + &escaped(&sequence.notes_in_words())
        )
    });
    let head = state.label.as_ref().filter(|it| !it.is_empty());
    let head = head.map(|label| across(format!("<b>{}</b>", escaped(label))) + "<hr/>");
    let foot = state.last_words().map(|words| format!("<hr/>{}", across(escaped(words))));
    let body: String = head.into_iter().chain(rows).chain(foot).collect();
    format!(
        "<table border=\"1\" cellborder=\"0\" cellspacing=\"0\" cellpadding=\"3\">{body}</table>"
    )
}

/// Arrows back to one state meet in a point below them, and go on as one, round the boxes.
fn meeting_points(tree: &Tree) -> BTreeSet<usize> {
    let arrows = tree.states.iter().flat_map(|state| &state.arrows);
    arrows.filter(|it| it.is_back).map(|it| it.to + 1).collect()
}

/// Words are nodes of their own, since Graphviz lets the labels of edges run into each other.
fn arrows(state: &TreeState, name: &str) -> Vec<String> {
    let (warning, style) = match state.fate {
        Fate::UnsafeTurn => (": unsafe", format!(", color=\"{RED}\", fontcolor=\"{RED}\"")),
        _ => ("", String::new()),
    };
    let words = |from: &str, node: &str, text: &str| {
        [
            format!("  {node} [label=<&#160;{text}&#160;>, fontsize=11{style}];"),
            format!("  {from} -> {node} [arrowhead=none, weight=4{style}];"),
        ]
    };
    let step = format!("{name}_step");
    let mut lines = words(name, &step, &(escaped(&state.action) + warning)).to_vec();
    for (arrow, nth) in state.arrows.iter().zip(1..) {
        let (mut from, to) = (step.clone(), arrow.to + 1);
        if arrow.is_outcome() {
            let chance = arrow.chance.as_ref().map(|chance| format!(" ({})", Figure::of(chance)));
            from = format!("{name}_{nth}");
            lines.extend(words(
                &step,
                &from,
                &(cards(&arrow.shows)
                    + &escaped(arrow.draws_in_words())
                    + &chance.unwrap_or_default()),
            ));
        }
        lines.push(match arrow.is_back {
            false => format!("  {from} -> s{to} [weight=4{style}];"),
            true => format!("  {from} -> to_s{to} [style=dashed, arrowhead=none{style}];"),
        });
    }
    lines
}

pub(super) fn lines(tree: &Tree) -> Vec<String> {
    let mut lines = vec![
        "digraph kwh {".to_owned(),
        format!("  comment=\"{}\";", escaped(&tree.title())),
        "  graph [ranksep=0.2, nodesep=0.35, ordering=out, fontname=\"Times\", fontsize=12];"
            .into(),
        "  node [shape=plain, fontname=\"Times\", fontsize=12];".into(),
        // Graphviz 2.43 takes the size for the shape of a head unless both have a default.
        "  edge [arrowhead=normal, arrowsize=0.7];".into(),
    ];
    let mut legend = tree.legend(variable);
    legend.extend(tree.remarks().iter().map(|it| escaped(it)));
    if !legend.is_empty() {
        lines.push(format!("  label=<<br/>{}>;", legend.join("<br/>")));
    }
    for (state, number) in tree.states.iter().zip(1..) {
        let name = format!("s{number}");
        lines.push(format!("  {name} [label=<{}>];", table(tree, state)));
        if !state.arrows.is_empty() {
            lines.extend(arrows(state, &name));
        }
    }
    for to in meeting_points(tree) {
        lines.push(format!("  to_s{to} [shape=point];"));
        lines.push(format!("  to_s{to} -> s{to}:e [style=dashed, constraint=false];"));
    }
    lines.push("}".into());
    lines
}
