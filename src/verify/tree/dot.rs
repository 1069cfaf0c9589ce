//! The tree for Graphviz, in ASCII whatever it draws.

use super::shape::{Arrow, Fate, State, Tree};
use crate::cards::Face;
use crate::protocol::file::is_numbered;
use crate::verify::exact::Figure;

const RED: &str = "#b00020";

/// Text inside one of Graphviz's HTML labels.
fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        ' '..='~' if !"&<>\"\\[]".contains(c) => c.to_string(),
        _ => format!("&#{};", u32::from(c)),
    };
    text.chars().map(escape).collect()
}

fn cards(faces: &[Face]) -> String {
    let card = |&face: &Face| match face {
        Face::HEART | Face::DIAMOND => {
            format!("<font color=\"{RED}\">{}</font>", escaped(&face.label()))
        }
        _ => escaped(face.label().trim_start_matches('#')),
    };
    let joint = if faces.iter().copied().any(is_numbered) { " " } else { "" };
    faces.iter().map(card).collect::<Vec<_>>().join(joint)
}

fn table(tree: &Tree, state: &State) -> String {
    let across = |text: String| format!("<tr><td colspan=\"2\">{text}</td></tr>");
    let rows = state.sequences.iter().map(|sequence| {
        let variable = |setting: &str| format!("<i>X</i><sub>{setting}</sub>");
        let chances = tree.polynomial(sequence, |it| it.to_string(), variable);
        format!("<tr><td>{}</td><td align=\"left\">{chances}</td></tr>", cards(&sequence.cards))
    });
    let head = state.label.as_ref().filter(|it| !it.is_empty());
    let head = head.map(|label| across(format!("<b>{}</b>", escaped(label))) + "<hr/>");
    let foot = state.last_words().map(|words| format!("<hr/>{}", across(escaped(words))));
    let body: String = head.into_iter().chain(rows).chain(foot).collect();
    format!(
        "<table border=\"1\" cellborder=\"0\" cellspacing=\"0\" cellpadding=\"3\">{body}</table>"
    )
}

fn edge(from: &str, arrow: &Arrow, words: &str, style: &str) -> String {
    let chance = arrow.chance.as_ref().map(|chance| format!(" ({})", Figure::of(chance)));
    let label = [words, &cards(&arrow.shows), &chance.unwrap_or_default()].concat();
    let back = if arrow.is_back { ", style=dashed, constraint=false" } else { "" };
    format!("  {from} -> s{} [label=<&#160;{label}&#160;>{back}{style}];", arrow.to + 1)
}

pub(super) fn lines(tree: &Tree) -> Vec<String> {
    let mut lines = vec![
        "digraph kwh {".to_owned(),
        format!("  comment=\"{}\";", escaped(&tree.title())),
        "  graph [ranksep=0.2, nodesep=0.5, ordering=out];".into(),
        "  node [shape=plain, fontname=\"Times\", fontsize=12];".into(),
        "  edge [fontname=\"Times\", fontsize=11, arrowsize=0.7];".into(),
    ];
    for (state, number) in tree.states.iter().zip(1..) {
        let (name, action) = (format!("s{number}"), escaped(&state.action));
        lines.push(format!("  {name} [label=<{}>];", table(tree, state)));
        let (warning, style) = match state.fate {
            Fate::UnsafeTurn => {
                (": unsafe", format!(", color=\"{RED}\", fontcolor=\"{RED}\", penwidth=2"))
            }
            _ => ("", String::new()),
        };
        match &state.arrows[..] {
            [] => {}
            [arrow] if arrow.shows.is_empty() => lines.push(edge(&name, arrow, &action, "")),
            arrows => lines.extend(
                arrows
                    .iter()
                    .map(|arrow| edge(&name, arrow, &format!("{action}{warning}: "), &style)),
            ),
        }
    }
    lines.push("}".into());
    lines
}
