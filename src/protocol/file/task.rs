//! Marks a file against a given task in place of its own, so that it cannot pass by changing the
//! question.

use std::collections::{BTreeMap, BTreeSet};

use super::inputs::Input;
use super::model::{Action, ProtocolFile};
use super::players::{Player, Viewer};
use super::row::{CardGroup, Encoding};
use crate::text::{count, list};

pub(crate) struct Task {
    /// Such as "the puzzle xor".
    pub title: String,
    /// Its inputs, players, cards and promise are the task's, and its steps show what is allowed.
    model: ProtocolFile,
    /// The cards of each face-down value. `None` if the answer is announced.
    outputs: Option<Vec<usize>>,
    /// A puzzle has room for only so many, and its inputs must be laid in its own way.
    most_cards: Option<usize>,
}

/// Matches each of the `own` names with one of the `others`: by name where that is the same, and
/// otherwise by position.
fn partners(own: &[&str], others: &[&str]) -> Option<Vec<usize>> {
    let namesake = |name: &&str| others.iter().position(|other| other == name);
    let namesakes: Option<Vec<usize>> = own.iter().map(namesake).collect();
    (own.len() == others.len()).then(|| namesakes.unwrap_or_else(|| (0..own.len()).collect()))
}

fn or_none(words: String) -> String {
    if words.is_empty() { "none".into() } else { words }
}

impl ProtocolFile {
    /// How many cards hold each value of its `Output`, if it has one.
    pub fn output_sizes(&self) -> Option<Vec<usize>> {
        self.steps.iter().find_map(|step| match &step.action {
            Action::Output(outputs) => Some(outputs.iter().map(Vec::len).collect()),
            _ => None,
        })
    }

    fn has_challenges(&self) -> bool {
        self.steps.iter().any(|step| matches!(step.action, Action::Choose(_)))
    }

    /// The names of the protocols that it uses.
    pub fn uses(&self) -> Vec<&str> {
        let names = self.steps.iter().filter_map(|step| match &step.action {
            Action::Use { name, .. } => Some(name.as_str()),
            _ => None,
        });
        Vec::from_iter(names.collect::<BTreeSet<_>>())
    }
}

impl Task {
    pub fn of_protocol(name: &str, model: ProtocolFile) -> Self {
        Self {
            title: format!("the library's {name}"),
            outputs: model.output_sizes(),
            model,
            most_cards: None,
        }
    }

    /// With no `outputs`, the answer is announced.
    pub fn of_puzzle(
        name: &str,
        model: ProtocolFile,
        outputs: Vec<usize>,
        most_cards: usize,
    ) -> Self {
        let outputs = (!outputs.is_empty()).then_some(outputs);
        Self { title: format!("the puzzle {name}"), model, outputs, most_cards: Some(most_cards) }
    }

    /// The file with this task's promise and players, or how it answers another question.
    pub fn set_for(&self, file: &ProtocolFile) -> Result<ProtocolFile, String> {
        self.check_ending(file)?;
        let inputs = self.inputs_of(file)?;
        let setting = |own: usize| {
            let mut values = vec![0; inputs.len()];
            file.inputs
                .values(own)
                .into_iter()
                .zip(&inputs)
                .for_each(|(value, &at)| values[at] = value);
            self.model.inputs.setting_of(&values).unwrap_or_default()
        };
        let settings: Vec<usize> = (0..file.inputs.settings()).map(setting).collect();
        self.check_cards(file, &settings)?;
        let (players, gives) = self.players_of(file, &inputs)?;
        Ok(ProtocolFile {
            promise: self.model.promise.renumbered(&settings),
            has_secret_outputs: file.has_secret_outputs || self.model.has_secret_outputs,
            viewers: (0..players.len()).map(Viewer::of).collect(),
            players,
            gives,
            ..file.clone()
        })
    }

    /// What a file relies on that the task does not provide, whatever its verdict.
    pub fn breach_by(&self, file: &ProtocolFile) -> Option<String> {
        let model = &self.model;
        if file.trusts_private_moves() && !model.trusts_private_moves() {
            return Some("it trusts private moves, and the task has none".into());
        }
        if file.has_challenges() && !model.has_challenges() && !model.promise.is_proof() {
            return Some("it takes its chance from Choose, and the task has only the cards".into());
        }
        let most =
            self.most_cards.filter(|&most| file.sequence(0).len() + file.helpers() > most)?;
        Some(format!("it takes more than the {most} cards that the puzzle has room for"))
    }

    fn check_ending(&self, file: &ProtocolFile) -> Result<(), String> {
        let ending = |is_proof: bool, is_output: bool| match (is_proof, is_output) {
            (true, _) => "Accept or Reject",
            (_, true) => "a face-down Output",
            _ => "a Result",
        };
        let (sizes, promise) = (file.output_sizes(), &self.model.promise);
        let own = ending(file.promise.is_proof(), sizes.is_some());
        let due = ending(promise.is_proof(), self.outputs.is_some());
        let (own_values, values) = (file.promise.names.len(), promise.names.len());
        if own != due {
            Err(format!("it ends in {own}, and the task in {due}"))
        } else if own_values != values {
            Err(format!("it gives {}, and the task {values}", count(own_values, "value")))
        } else if sizes != self.outputs && !promise.is_random() {
            let each = |sizes: &Option<Vec<usize>>| {
                list(sizes.iter().flatten().map(|&it| count(it, "card")), "and")
            };
            Err(format!(
                "its output lies on {}, and the task's on {}",
                each(&sizes),
                each(&self.outputs)
            ))
        } else {
            Ok(())
        }
    }

    /// For each of the file's inputs, the task's.
    fn inputs_of(&self, file: &ProtocolFile) -> Result<Vec<usize>, String> {
        let [own, due] = [file, &self.model].map(|it| &it.inputs);
        let inputs = partners(&Vec::from_iter(own.names()), &Vec::from_iter(due.names()));
        let agree = |inputs: &Vec<usize>| {
            own.all().iter().zip(inputs).all(|(it, &at)| it.values == due.all()[at].values)
        };
        inputs.filter(agree).ok_or_else(|| {
            let [own, due] =
                [own, due].map(|it| or_none(list(it.all().iter().map(Input::declaration), "and")));
            format!("its inputs are {own}, and the task's are {due}")
        })
    }

    /// Any fixed helper cards are allowed, but a card that depends on the inputs must be one that
    /// the task lays. Unless the task is a puzzle's, an input may instead be laid once in another
    /// usual encoding.
    fn check_cards(&self, file: &ProtocolFile, settings: &[usize]) -> Result<(), String> {
        // Each card as its face under every setting.
        let columns = |group: &CardGroup, settings: &[usize]| -> Vec<Vec<_>> {
            let column = |card: usize| settings.iter().map(|&it| group.faces(it)[card]).collect();
            (0..group.width).map(column).collect()
        };
        let is_secret = |group: &&CardGroup| !group.inputs.is_empty();
        let mut laid: BTreeMap<Vec<_>, usize> = BTreeMap::new();
        for column in
            self.model.groups.iter().filter(is_secret).flat_map(|it| columns(it, settings))
        {
            *laid.entry(column).or_default() += 1;
        }
        let own: Vec<usize> = (0..settings.len()).collect();
        for group in file.groups.iter().filter(is_secret) {
            let sharing = file.groups.iter().filter(|it| it.inputs.contains(&group.inputs[0]));
            let is_plain =
                matches!(group.encoding, Encoding::Suits | Encoding::Numbers | Encoding::Place);
            let takes = |column: Vec<_>| {
                laid.get_mut(&column).filter(|left| **left > 0).map(|left| *left -= 1).is_some()
            };
            let is_usual = is_plain && self.most_cards.is_none() && sharing.count() == 1;
            if !is_usual && !columns(group, &own).into_iter().all(takes) {
                let due =
                    self.model.groups.iter().filter(is_secret).map(|it| format!("{:?}", it.label));
                return Err(format!(
                    "it starts with {:?} on the table, which the task does not give it: of the inputs, that lays only {}",
                    group.label,
                    list(due, "and")
                ));
            }
        }
        Ok(())
    }

    /// The players to judge, and who gets the outputs. `inputs` has the task's for each of the file's.
    fn players_of(
        &self,
        file: &ProtocolFile,
        inputs: &[usize],
    ) -> Result<(Vec<Player>, Vec<usize>), String> {
        let own_inputs = |player: &Player| {
            (0..inputs.len()).filter(|it| player.inputs.contains(&inputs[*it])).collect()
        };
        let due = self
            .model
            .players
            .iter()
            .map(|it| Player { name: it.name.clone(), inputs: own_inputs(it) });
        let due: Vec<Player> = due.collect();
        if due.is_empty() {
            return Ok((file.players.clone(), Vec::new()));
        }
        if file.players.is_empty() && !file.trusts_private_moves() {
            return Ok((due, self.model.gives.clone()));
        }
        let [own_names, names] =
            [&file.players, &due].map(|all| Vec::from_iter(all.iter().map(|it| it.name.as_str())));
        let knows_as_much = |(own, &at): (&Player, &usize)| {
            (0..inputs.len())
                .all(|input| own.inputs.contains(&input) == due[at].inputs.contains(&input))
        };
        let players = partners(&own_names, &names)
            .filter(|it| file.players.iter().zip(it).all(knows_as_much));
        let players = players.ok_or_else(|| {
            let each = self.model.players.iter().map(|player| {
                let known = player.inputs.iter().map(|&it| &self.model.inputs.all()[it].name);
                format!("{} (inputs: {})", player.name, or_none(list(known, "and")))
            });
            format!("its players are not the task's, who are {}", list(each, "and"))
        })?;
        let gives =
            self.model.gives.iter().filter_map(|due| players.iter().position(|it| it == due));
        Ok((file.players.clone(), gives.collect()))
    }
}
