//! A game's rules, for the help.

use crate::play::Setup;

/// The game's help, and each house rule that is on.
pub fn rules_in_force(setup: &Setup) -> String {
    let mut text = format!("*{}.* {}", setup.game.title, setup.game.help);
    let switches = setup.game.switches.iter().filter(|switch| setup.rules.is_on(switch));
    text.extend(
        switches.clone().next().map(|_| "\nWhere they differ, these house rules come first."),
    );
    for switch in switches {
        let value = switch.values[setup.rules.get(switch)];
        text += &format!("\n*House rule: {} ({value}).* {}", switch.label, switch.about);
    }
    text
}
