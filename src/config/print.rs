//! Settings written as a config file.

use super::{Action, Keymap, Settings};
use crate::games::Switch;
use crate::text::capitalised;

/// The fields that the menu cannot change, and so does not remember.
const NOT_IN_MENU: [&str; 4] = ["names", "bot_names", "call_seconds", "keys"];

/// Fields that make sense only together, so that the menu remembers them as one choice.
const TOGETHER: [&[&str]; 2] = [&["game", "humans", "bots"], &["rules", "switches"]];
/// These may only suit one terminal, and must not follow the person to the next.
const OF_THE_TERMINAL: [&str; 2] = ["theme", "ascii"];

/// A setting's name, and its value as RON.
type Field = (&'static str, String);

fn print(fields: &[Field]) -> String {
    let lines = fields.iter().map(|(name, value)| format!("    {name}: {value},\n"));
    format!("(\n{})\n", lines.collect::<String>())
}

impl Settings {
    pub fn to_ron(&self) -> String {
        print(&self.fields())
    }

    /// The text of the menu's file: the fields of `self` that it holds already, updated by whatever
    /// has changed between `before` and `after`. `usual` are the settings with no menu choices on
    /// top.
    pub(super) fn menu_choices(
        &self,
        is_stored: impl Fn(&str) -> bool,
        [before, after]: [&Self; 2],
        usual: &Self,
    ) -> String {
        let mut after = after.clone();
        // Another window may have set other switches of the same rules.
        let is_same_preset = |other: &Self| other.rules.preset() == after.rules.preset();
        if before.rules != after.rules
            && is_stored("rules")
            && is_same_preset(before)
            && is_same_preset(self)
        {
            for switch in Switch::all() {
                if before.rules.get(switch) == after.rules.get(switch) {
                    after.rules.set(switch, self.rules.get(switch));
                }
            }
        }
        let [stored, before, after, usual] = [self, before, &after, usual].map(Self::fields);
        let is_changed = |name: &str| {
            let group = TOGETHER.into_iter().find(|group| group.contains(&name));
            let mut changed = before.iter().zip(&after).filter(|(old, new)| old != new);
            changed.any(|((it, _), _)| *it == name || group.is_some_and(|all| all.contains(it)))
        };
        let choose = |(at, field): (usize, Field)| match field.0 {
            name if NOT_IN_MENU.contains(&name) => None,
            name if !is_changed(name) => is_stored(name).then_some(field),
            name if OF_THE_TERMINAL.contains(&name) && after[at] == usual[at] => None,
            _ => Some(after[at].clone()),
        };
        let choices: Vec<Field> = stored.into_iter().enumerate().filter_map(choose).collect();
        format!("// The choices last made in facedown's menu.\n{}", print(&choices))
    }

    fn fields(&self) -> Vec<Field> {
        let names = |names: &[String]| ron::to_string(names).unwrap_or_default();
        let strategies: Vec<String> = self.strategy.iter().map(|it| keyword(it.name())).collect();
        vec![
            ("game", keyword(self.game.name)),
            ("humans", self.humans.to_string()),
            ("bots", self.bots.to_string()),
            ("names", names(&self.names)),
            ("bot_names", names(&self.bot_names)),
            ("pace", keyword(self.pace.name())),
            ("strategy", format!("[{}]", strategies.join(", "))),
            ("protocol", keyword(self.protocol.name())),
            ("conceal_discards", self.conceal_discards.to_string()),
            ("rules", keyword(self.rules.preset().name())),
            ("switches", self.switches()),
            ("length", keyword(self.rules.length.name())),
            ("call_seconds", self.call_seconds.to_string()),
            ("auto_pass", self.auto_pass.to_string()),
            ("theme", keyword(self.theme.name())),
            ("motion", keyword(self.motion.name())),
            ("ascii", self.ascii.to_string()),
            ("mouse", self.mouse.to_string()),
            ("keys", self.bindings()),
        ]
    }

    /// The usual keys are commented out, so that they mask no binding of an earlier config.
    fn bindings(&self) -> String {
        let line = |action: Action| {
            let comment = if self.keys.is_changed(action) { "" } else { "// " };
            format!("        {comment}{}: {:?},\n", action.name(), self.keys.keys(action))
        };
        format!("(\n{}    )", Keymap::actions().map(line).collect::<String>())
    }

    /// A switch that only follows the preset is commented out, so that changing `rules` still works.
    fn switches(&self) -> String {
        let line = |switch: &Switch| {
            let comment = if self.rules.is_changed(switch) { "" } else { "// " };
            let value = keyword(switch.values[self.rules.get(switch)]);
            format!("        {comment}{}: {value},\n", switch.key)
        };
        format!("(\n{}    )", Switch::all().map(line).collect::<String>())
    }
}

/// A keyword as RON writes a variant: `Watch`, `OldMaid`.
fn keyword(name: &str) -> String {
    name.split('-').map(capitalised).collect()
}
