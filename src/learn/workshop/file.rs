//! Writes a finished draft as a protocol file that stands alone.

use super::using::groups;
use super::{Added, DraftOutline, DraftStep, Item, ItemKind, Objective, Puzzle, Toolbox};
use crate::protocol::file::ProtocolFile;
use crate::text::Document;

const INDENT: &str = "    ";

fn read(text: &str) -> Result<ProtocolFile, String> {
    let document = Document::from_bytes("workshop".as_ref(), text.as_bytes());
    document.and_then(|it| ProtocolFile::read(&it)).map_err(|mistake| mistake.message)
}

/// Some lines, indented between two others.
fn enclosed(first: String, lines: impl IntoIterator<Item = String>, last: &str) -> Vec<String> {
    let inside = lines.into_iter().map(|line| format!("{INDENT}{line}"));
    [first].into_iter().chain(inside).chain([last.into()]).collect()
}

impl Puzzle {
    /// The lines of a file that come before its steps, but for the version.
    fn header(&self, added: &[Added], promise: &str) -> Vec<String> {
        let cards = [self.cards.as_str()].into_iter().chain(added.iter().map(|it| it.word()));
        let mut inputs = self.inputs.clone();
        inputs.extend(added.iter().filter(|it| it.is_input()).map(|it| it.word().into()));
        let about = self.about.iter().map(|about| format!("about: {about:?},"));
        let rest = [
            format!("inputs: {inputs:?},"),
            format!("cards: {:?},", cards.collect::<Vec<_>>().join(" ")),
            format!("{promise},"),
        ];
        [format!("name: {:?},", self.title)].into_iter().chain(about).chain(rest).collect()
    }

    /// The oldest format that can say it.
    fn format(&self) -> u32 {
        if self.objective.has_numbers() || self.objective.is_proof() { 3 } else { 2 }
    }

    /// Its inputs, cards and promise, with no steps.
    pub(super) fn opening(&self, added: &[Added]) -> Result<ProtocolFile, String> {
        let header = self.header(added, &self.objective.promise()).concat();
        read(&format!("version: {}, {header} steps: []", self.format()))
    }
}

impl DraftOutline {
    /// The protocol file, once no step is left to fill in.
    pub fn text(&self, toolbox: &Toolbox) -> Option<String> {
        self.next_open(0).is_none().then(|| {
            let carried = Vec::from_iter(toolbox.used_by(self).into_iter().flat_map(|tool| {
                let whose = if tool.is_own { "" } else { " // Lent by the workshop." };
                enclosed(
                    format!("{:?}: ({whose}", tool.outline.puzzle.name),
                    tool.outline.fields(),
                    "),",
                )
            }));
            let format = if carried.is_empty() { self.puzzle.format() } else { 4 };
            let mut fields = [vec![format!("version: {format},")], self.fields()].concat();
            if !carried.is_empty() {
                fields.extend(enclosed("protocols: {".into(), carried, "},"));
            }
            enclosed("(".into(), fields, ")\n").join("\n")
        })
    }

    pub fn file(&self, toolbox: &Toolbox) -> Option<Result<ProtocolFile, String>> {
        self.text(toolbox).map(|text| read(&text).map(|file| self.with_plain_labels(file)))
    }

    /// The formula that deals a card would mean nothing to someone who watches it being laid.
    fn with_plain_labels(&self, mut file: ProtocolFile) -> ProtocolFile {
        let mut place = 0;
        for group in &mut file.groups {
            if let Some(label) =
                self.puzzle.labels.get(place).filter(|_| group.label.starts_with("#{"))
            {
                group.label.clone_from(label);
            }
            place += group.width;
        }
        file
    }

    fn fields(&self) -> Vec<String> {
        let promise = match &self.puzzle.objective {
            Objective::Free => format!("computes: {:?}", self.formulas_met()),
            objective => objective.promise(),
        };
        let steps = enclosed("steps: [".into(), self.block(&self.items), "],");
        [self.puzzle.header(&self.draft.added, &promise), steps].concat()
    }

    /// `items` are those of one block, followed by those of its cases.
    fn block(&self, items: &[Item]) -> Vec<String> {
        let (objective, mut lines) = (&self.puzzle.objective, Vec::new());
        for (index, item) in items.iter().enumerate() {
            match &item.kind {
                ItemKind::Start | ItemKind::Open => {}
                ItemKind::Move(step) => lines.extend(self.step(step, &item.state.outputs)),
                ItemKind::Say(0) if objective.is_proof() => lines.push("Reject,".into()),
                ItemKind::Say(_) if objective.is_proof() => lines.push("Accept,".into()),
                ItemKind::Say(value) => lines.push(format!("Result({value}),")),
                ItemKind::Leave(cards) => {
                    lines.push(format!("Output({:?}),", Vec::from_iter(cards.chunks(2))))
                }
                ItemKind::Turn(cards) => {
                    let case = |it: &Item| it.position.cases[item.position.cases.len()].clone();
                    let cases = items[index + 1..].chunk_by(|a, b| case(a) == case(b));
                    let cases = cases.flat_map(|it| {
                        enclosed(format!("{:?}: [", case(&it[0])), self.block(it), "],")
                    });
                    lines.extend(enclosed(
                        format!("Turn(cards: {cards:?}, cases: {{"),
                        cases,
                        "}),",
                    ));
                    break;
                }
            }
        }
        lines
    }

    fn step(&self, step: &DraftStep, outputs: &[Vec<usize>]) -> Vec<String> {
        match step {
            DraftStep::Use(name, cards) => {
                let used = self.puzzle.earlier_moves().filter(|it| it.0.name == *name);
                let inputs = groups(cards, &Vec::from_iter(used.flat_map(|it| it.0.input_sizes())));
                vec![format!("Use({name:?}, inputs: {inputs:?}, outputs: {outputs:?}),")]
            }
            DraftStep::Mark(cards) => {
                let fitting =
                    self.puzzle.objective.fitting_cards().into_iter().map(|it| format!("#{it}"));
                let fits = fitting.collect::<Vec<_>>().join(" | ");
                let mark = |card: &usize| {
                    let swap = format!("Rearrange(\"({} {})\")", card + 1, card + 2);
                    format!("Turn(cards: [{card}], cases: {{{fits:?}: [{swap}], \"else\": []}}),")
                };
                cards.iter().map(mark).collect()
            }
            DraftStep::Sort(piles) => {
                vec![format!("Sort(piles: {piles:?}, by: {}),", piles[0].len())]
            }
            _ => step.as_move().map(|it| it.written() + ",").into_iter().collect(),
        }
    }

    /// On the free table, a protocol promises what it is seen to do.
    fn formulas_met(&self) -> Vec<String> {
        let inputs = &self.opening.inputs;
        let term = |input: usize| {
            let each = inputs.names().zip(inputs.values(input));
            let each =
                each.map(|(name, value)| format!("{}{name}", if value == 0 { "!" } else { "" }));
            each.collect::<Vec<_>>().join(" & ")
        };
        let formula = |value: usize| {
            let ones = (0..inputs.settings()).filter(|&input| self.answer_for(input)[value]);
            let terms: Vec<String> = ones.map(term).collect();
            if terms.is_empty() { "0".into() } else { terms.join(" | ") }
        };
        (0..self.answer_for(0).len()).map(formula).collect()
    }
}
