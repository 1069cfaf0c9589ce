//! What a key can ask for. The actions' names are a contract.

use crate::text::find_keyword;

/// The screens on which an action can be asked for. Two actions may share a key only if they are
/// never on one screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    Everywhere,
    Game,
    Lesson,
    /// A puzzle, or a lesson's page on which cards are handled.
    Workshop,
    Help,
}

impl Scope {
    /// Whether some screen has actions of both scopes.
    pub(super) fn meets(self, other: Self) -> bool {
        self == other || self == Self::Everywhere || other == Self::Everywhere
    }
}

/// An action that can be given keys.
pub(super) struct Listed {
    pub action: Action,
    pub name: &'static str,
    pub scope: Scope,
    /// Separated by spaces.
    pub usual_keys: &'static str,
}

macro_rules! actions {
    ($($scope:ident: $($action:ident $name:literal $keys:literal),+;)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Action {
            $($($action,)+)+
            /// A click on the screen's item with this number.
            Pick(usize),
            /// The mouse has moved onto that item.
            Point(usize),
            /// A digit that is bound to nothing else, where cards have numbers.
            Digit(usize),
        }

        pub(super) const ACTIONS: &[Listed] = &[$($(
            Listed { action: Action::$action, name: $name, scope: Scope::$scope, usual_keys: $keys },
        )+)+];
    };
}

// If a config binds an action's usual key to something else, the config wins. So a new action may
// take any key without breaking a config.
actions! {
    Everywhere:
        Left "left" "left h",
        Right "right" "right l",
        Up "up" "up k",
        Down "down" "down j",
        Enter "confirm" "enter",
        Esc "back" "esc",
        Space "pause" "space",
        Home "first" "home",
        End "last" "end",
        NextPage "next_page" "tab pagedown",
        PreviousPage "previous_page" "backspace backtab pageup",
        Faster "faster" "+ =",
        Slower "slower" "-",
        Help "help" "? f1",
        Quit "quit" "q";
    Game:
        Draw "draw" "d",
        Uno "uno" "u",
        Suggest "suggest" "i",
        ChangePace "change_pace" "p",
        LastRun "last_run" "v",
        Menu "menu" "m",
        OpenHands "open_hands" "o",
        Red "red" "r",
        Yellow "yellow" "y",
        Green "green" "g",
        Blue "blue" "b";
    Lesson:
        Input "input" "i",
        Rerun "rerun" "r",
        Xray "xray" "x",
        Follow "follow" "f",
        Break "break" "b",
        Guess "guess" "g",
        Spectator "spectator" "s",
        Counterexample "counterexample" "c",
        Tree "tree" "t",
        Seat "seat" "v",
        Search "search" "d";
    Workshop:
        Swap "swap" "s",
        Cut "cut" "c",
        Scramble "scramble" "m",
        Turn "turn" "t",
        Use "use" "y",
        Mark "mark" "r",
        Sort "sort" "g",
        Inside "inside" "v",
        Answer "answer" "a",
        Fill "fill" "f",
        Undo "undo" "u",
        Remove "remove" "d delete",
        Hint "hint" "i",
        Watch "watch" "w",
        Export "export" "x",
        More "more" "o";
    Help:
        Tour "tour" "t";
}

impl Action {
    pub(super) fn named(name: &str) -> Result<Self, String> {
        let names: Vec<&str> = ACTIONS.iter().map(|it| it.name).collect();
        let found = find_keyword(name, &names).map(|index| ACTIONS[index].action);
        found.map_err(|why| format!("unknown action: {why}"))
    }

    fn listed(self) -> Option<&'static Listed> {
        ACTIONS.iter().find(|it| it.action == self)
    }

    pub(super) fn name(self) -> &'static str {
        self.listed().map_or("", |it| it.name)
    }

    pub(super) fn usual_keys(self) -> Vec<&'static str> {
        self.listed().map_or(Vec::new(), |it| it.usual_keys.split_whitespace().collect())
    }
}
