//! The tree for other programs. Its fields are a contract: see docs/researcher/trees.md.

use serde_json::{Map, Value, json};

use super::shape::{Arrow, Fate, Sequence, Tree, TreeState};
use crate::protocol::file::written;
use crate::text::to_ascii;

/// In ASCII, so that no terminal's stand-ins can change a name or break a string.
pub(super) fn line(tree: &Tree) -> String {
    let escape = |unit: u16| match u8::try_from(unit) {
        Ok(byte) if byte.is_ascii() => char::from(byte).to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    value(tree).to_string().encode_utf16().map(escape).collect()
}

fn value(tree: &Tree) -> Value {
    let sequence = |Sequence { cards, notes, chances }: &Sequence| {
        let each = chances
            .iter()
            .map(|(it, chance)| (tree.settings[*it].clone(), chance.to_string().into()));
        let mut sequence = json!({"cards": written(cards), "chances": each.collect::<Map<_, _>>()});
        if !notes.is_empty() {
            sequence["notes"] =
                notes.iter().map(|(name, value)| json!({"name": name, "value": value})).collect();
        }
        sequence
    };
    let arrow = |arrow: &Arrow| {
        let mut fields = json!({
            "to": arrow.to + 1,
            "shows": (!arrow.shows.is_empty()).then(|| written(&arrow.shows)),
            "chance": arrow.chance.as_ref().map(ToString::to_string),
            "back": arrow.is_back,
        });
        if let Some((number, _)) = arrow.draws {
            fields["draws"] = number.into();
        }
        fields
    };
    let state = |(state, id): (&TreeState, usize)| {
        json!({
            "id": id,
            "label": state.label,
            "sequences": state.sequences.iter().map(sequence).collect::<Value>(),
            "step": state.step,
            "line": state.line,
            "action": to_ascii(state.last_words().unwrap_or(&state.action)),
            "unsafe": state.fate == Fate::UnsafeTurn,
            "arrows": state.arrows.iter().map(arrow).collect::<Value>(),
        })
    };
    json!({
        "protocol": tree.name,
        "source": tree.source,
        "inputs": tree.inputs,
        "complete": !tree.is_cut_short(),
        "states": tree.states.iter().zip(1..).map(state).collect::<Value>(),
    })
}
