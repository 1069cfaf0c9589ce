//! The state that all screens share.

use crate::config::{Pace, Scope, Settings, Theme};
use crate::home::Home;
use crate::learn::Notes;
use crate::text::terminal::{Colours, Terminal};
use crate::tui::theme::Abilities;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Colouring {
    Always,
    /// The terminal says that it has no colours, so only a theme chosen on purpose is painted.
    IfChosen,
    Never,
}

impl Colouring {
    pub fn of_user() -> Self {
        match std::env::var_os("NO_COLOR") {
            Some(value) if !value.is_empty() => Self::Never,
            _ if Terminal::of_user().colours == Colours::None => Self::IfChosen,
            _ => Self::Always,
        }
    }
}

pub(crate) struct Shared {
    pub settings: Settings,
    pub home: Home,
    /// The settings as this window last recalled or stored them, once the menu has been opened.
    remembered: Option<Settings>,
    pub(in crate::tui) ascii_flag: bool,
    pub colours: Colouring,
    /// Something that went wrong in the background. It stays on screen until the next key.
    pub(in crate::tui) warning: Option<String>,
    /// Whether the next virtual turn is to be the tour.
    pub(in crate::tui) wants_tour: bool,
    /// Messages about usual keys that the config has taken. Each waits until a screen with that key
    /// opens.
    key_notices: Vec<(Scope, String)>,
}

impl Shared {
    pub fn new(home: Home, ascii_flag: bool) -> Self {
        let (configured, is_pace_named) = (home.configured(), home.is_pace_named());
        // If the choices cannot be read, the menu says so.
        let recalled = if is_pace_named { None } else { home.recall().ok() };
        let pace = recalled.map_or(configured.pace, |last| last.pace);
        Self {
            wants_tour: !is_pace_named && !home.has_seen_tour(),
            settings: Settings { pace, ..configured.clone() },
            key_notices: configured.keys.notices(),
            remembered: None,
            colours: Colouring::Always,
            warning: None,
            home,
            ascii_flag,
        }
    }

    pub(in crate::tui) fn abilities(&self) -> Abilities {
        let is_chosen =
            self.colours == Colouring::IfChosen && self.settings.theme != Theme::Terminal;
        Abilities {
            ascii_only: self.ascii_flag || self.settings.ascii,
            colour: self.colours == Colouring::Always || is_chosen,
        }
    }

    /// Tells, once, of the keys that are not the usual ones on a screen of this scope.
    pub(in crate::tui) fn tell_of_keys(&mut self, scope: Scope) {
        if self.warning.is_none() {
            let is_due = |it: &mut (Scope, String)| [scope, Scope::Everywhere].contains(&it.0);
            let due: Vec<String> = self.key_notices.extract_if(.., is_due).map(|it| it.1).collect();
            self.warning = (!due.is_empty()).then(|| due.join(" "));
        }
    }

    pub(in crate::tui) fn open_notebook(&mut self) {
        if let Err(why) = self.home.open_notebook() {
            self.warning = Some(why);
        }
    }

    pub(in crate::tui) fn notes(&self) -> &Notes {
        self.home.notes()
    }

    pub(in crate::tui) fn note(&mut self, change: impl FnOnce(&mut Notes)) {
        if let Err(why) = self.home.note(change) {
            self.warning = Some(why);
        }
    }

    pub(in crate::tui) fn tour_is_over(&mut self) {
        self.wants_tour = false;
        // Where this fails so does saving, which has its own warning.
        let _ = self.home.note_tour_seen();
    }

    /// Changes the pace, and stores it with the menu's last choices, whether or not the menu has
    /// been opened.
    pub(in crate::tui) fn choose_pace(&mut self, pace: Pace) {
        let before = self.settings.clone();
        self.settings.pace = pace;
        self.remembered.iter_mut().for_each(|it| it.pace = pace);
        // Where this fails so does saving, which has its own warning.
        let _ = self.home.remember(&before, &self.settings);
    }

    /// Lays the menu's last choices over the config, when the menu first opens.
    pub(in crate::tui) fn recall_choices(&mut self) {
        if self.remembered.is_none() {
            match self.home.recall() {
                Ok(settings) => self.settings = settings,
                Err(error) => self.warning = Some(format!("Last choices not recalled: {error}")),
            }
            self.remembered = Some(self.settings.clone());
        }
    }

    pub(in crate::tui) fn remember_choices(&mut self) {
        let before = self.remembered.as_ref().unwrap_or(self.home.configured());
        match self.home.remember(before, &self.settings) {
            Ok(()) => self.remembered = Some(self.settings.clone()),
            Err(error) => {
                self.warning = Some(format!("These choices will not be remembered: {error}"));
            }
        }
    }
}
