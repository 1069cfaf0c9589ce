//! Who takes part, what each knows from the start, and whose view is taken.

use super::inputs::Inputs;
use super::loose::{Loose, Shape};
use super::model::{Action, ProtocolFile};
use super::syntax::Owners;
use crate::cards::words;
use crate::text::{list, printable};

const MOST_PLAYERS: usize = 16;
const LONGEST_NAME: usize = 20;

#[derive(Clone, Debug)]
pub(crate) struct Player {
    pub name: String,
    pub inputs: Vec<usize>,
}

/// Whose view is taken: a set of players, as bits, who share all that they see. The empty set is an
/// onlooker.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Viewer(u32);

impl Viewer {
    pub const ONLOOKER: Self = Self(0);
    pub const EVERYONE: Self = Self(u32::MAX);

    pub fn of(player: usize) -> Self {
        Self(1 << player)
    }

    pub fn includes(self, player: usize) -> bool {
        self.0 >> player & 1 == 1
    }
}

pub(super) fn read(written: &Loose<Owners>, inputs: &Inputs) -> Result<Vec<Player>, String> {
    let form = || format!("expected {}", Owners::FORM);
    let owners: Vec<(&str, Vec<&str>)> = match written {
        Loose::Fields(owners) => {
            let Owners(owners) = &**owners;
            let each = owners.0.iter().map(|(name, owned)| Some((name.as_str(), owned.words()?)));
            each.collect::<Option<_>>().ok_or_else(form)?
        }
        names => names.words().ok_or_else(form)?.into_iter().map(|it| (it, Vec::new())).collect(),
    };
    if owners.len() > MOST_PLAYERS {
        return Err(format!("list at most {MOST_PLAYERS} players"));
    }
    let mut players: Vec<Player> = Vec::new();
    for (name, owned) in owners {
        let name = printable(name.trim());
        if !(1..=LONGEST_NAME).contains(&name.chars().count()) || name.contains(',') {
            return Err(format!(
                "{name:?} cannot name a player: use 1 to {LONGEST_NAME} characters, and no comma"
            ));
        }
        if find(&players, &name).is_ok() {
            return Err(format!("the player {name:?} is listed twice"));
        }
        let input = |word: &str| {
            let known = inputs.position(word.split(['<', '=']).next().unwrap_or(word));
            known.ok_or(format!("{name} is given {word:?}, which is not one of the inputs"))
        };
        let inputs = owned.into_iter().flat_map(words).map(input).collect::<Result<_, _>>()?;
        players.push(Player { name, inputs });
    }
    Ok(players)
}

pub(super) fn find(players: &[Player], name: &str) -> Result<usize, String> {
    let name = name.trim();
    let found = players.iter().position(|it| it.name.to_lowercase() == name.to_lowercase());
    found.ok_or_else(|| match list(players.iter().map(|it| &it.name), "or") {
        none if none.is_empty() => {
            format!("{name:?} is no player, since the file has none; add players: {{{name:?}: []}}")
        }
        known => format!("{name:?} is not one of the players; choose {known}"),
    })
}

impl ProtocolFile {
    /// Reads one name, or several with commas between them.
    pub fn viewer(&self, names: &str) -> Result<Viewer, String> {
        let each = names.split(',').map(|name| find(&self.players, name));
        each.into_iter().try_fold(Viewer::ONLOOKER, |all, it| Ok(Viewer(all.0 | 1 << it?)))
    }

    /// From now on, some players are judged as one, along with any who were with one of them.
    pub fn judge_together(&mut self, viewer: Viewer) {
        let is_joined = |other: &Viewer| other.0 & viewer.0 != 0;
        let all = self.viewers.iter().filter(|it| is_joined(it)).fold(0, |all, it| all | it.0);
        self.viewers.retain(|it| !is_joined(it));
        self.viewers.push(Viewer(all));
        self.viewers.sort_by_key(|it| it.0.trailing_zeros());
    }

    pub fn names_of(&self, viewer: Viewer) -> Vec<&str> {
        let players = self.players.iter().enumerate().filter(|(it, _)| viewer.includes(*it));
        players.map(|(_, player)| player.name.as_str()).collect()
    }

    /// "an onlooker", "Ann" or "Ann and Bob together".
    pub fn name_of(&self, viewer: Viewer) -> String {
        match &self.names_of(viewer)[..] {
            [] => "an onlooker".into(),
            [name] => (*name).into(),
            names => format!("{} together", list(names, "and")),
        }
    }

    pub fn knows_input(&self, viewer: Viewer, input: usize) -> bool {
        let mut players = self.players.iter().enumerate();
        players.any(|(it, player)| viewer.includes(it) && player.inputs.contains(&input))
    }

    /// The values of a viewer's own inputs under a setting.
    pub fn own_inputs(&self, viewer: Viewer, setting: usize) -> Vec<usize> {
        let own = (0..self.inputs.all().len()).filter(|&input| self.knows_input(viewer, input));
        own.map(|input| self.inputs.value(setting, input)).collect()
    }

    /// Whether a value of the `Output` goes to this viewer.
    pub fn is_given(&self, viewer: Viewer, value: usize) -> bool {
        self.gives.get(value).is_some_and(|&player| viewer.includes(player))
    }

    /// Whether a viewer sees what a step shows.
    pub fn is_seen_by(&self, viewer: Viewer, step: usize) -> bool {
        match self.steps[step].action {
            Action::Toss { by, .. } | Action::Look { by, .. } => viewer.includes(by),
            _ => true,
        }
    }

    /// Whether a viewer sees anything along the way that an onlooker does not.
    pub fn has_own_view(&self, viewer: Viewer) -> bool {
        let is_own =
            |step: usize| self.is_seen_by(viewer, step) != self.is_seen_by(Viewer::ONLOOKER, step);
        (0..self.steps.len()).any(is_own)
    }
}
