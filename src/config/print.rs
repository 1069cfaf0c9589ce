//! Settings written as a config file.

use super::Settings;
use crate::games::Switch;
use crate::text::capitalised;

/// The fields that the menu cannot change, and so does not remember.
const NOT_IN_MENU: [&str; 3] = ["names", "bot_names", "call_seconds"];

impl Settings {
    pub fn to_ron(&self) -> String {
        self.print(&[])
    }

    pub(super) fn menu_choices(&self) -> String {
        format!("// The choices last made in facedown's menu.\n{}", self.print(&NOT_IN_MENU))
    }

    fn print(&self, left_out: &[&str]) -> String {
        let names = |names: &[String]| ron::to_string(names).unwrap_or_default();
        let strategies: Vec<String> =
            self.strategy.iter().map(|it| capitalised(it.name())).collect();
        let fields = [
            ("game", capitalised(self.game.name)),
            ("humans", self.humans.to_string()),
            ("bots", self.bots.to_string()),
            ("names", names(&self.names)),
            ("bot_names", names(&self.bot_names)),
            ("pace", capitalised(self.pace.name())),
            ("strategy", format!("[{}]", strategies.join(", "))),
            ("protocol", capitalised(self.protocol.name())),
            ("conceal_discards", self.conceal_discards.to_string()),
            ("rules", capitalised(self.rules.preset().name())),
            ("switches", self.switches()),
            ("call_seconds", self.call_seconds.to_string()),
            ("theme", capitalised(self.theme.name())),
            ("motion", capitalised(self.motion.name())),
            ("ascii", self.ascii.to_string()),
            ("mouse", self.mouse.to_string()),
        ];
        let fields = fields.iter().filter(|(name, _)| !left_out.contains(name));
        format!(
            "(\n{})\n",
            fields.map(|(name, value)| format!("    {name}: {value},\n")).collect::<String>()
        )
    }

    /// A switch that only follows the preset is commented out, so that changing `rules` still works.
    fn switches(&self) -> String {
        let line = |switch: &Switch| {
            let comment = if self.rules.is_changed(switch) { "" } else { "// " };
            let value = capitalised(switch.values[self.rules.get(switch)]);
            format!("        {comment}{}: {value},\n", switch.key)
        };
        format!("(\n{}    )", Switch::all().map(line).collect::<String>())
    }
}
