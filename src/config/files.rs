//! Where settings are kept.

use std::io;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use etcetera::BaseStrategy;

use super::{Settings, Theme};
use crate::games::{Length, Preset, Rules, Strategy, Switch};
use crate::storage::{self, DataFile};
use crate::text::terminal::{Colours, Terminal};
use crate::text::{Document, FileError, MEBIBYTE};

const CONFIG: &str = "config.ron";
const MENU: &str = "menu.ron";

/// The user's folders. A user without a home has none.
#[derive(Clone, Debug, Default)]
pub(crate) struct Folders {
    pub config: Option<PathBuf>,
    pub data: Option<PathBuf>,
}

#[derive(Debug)]
pub(crate) struct Loaded {
    pub settings: Settings,
    /// The files that were read, the winning one last.
    pub files: Vec<PathBuf>,
    /// The fields of [`YIELDING`] that a config or a flag has set.
    pub named: Vec<&'static str>,
}

/// The settings for which the program may choose a better value than the default, unless a config
/// or a flag names them. Naming a pace also turns the tour off.
const YIELDING: [&str; 6] = ["pace", "theme", "ascii", "strategy", "rules", "length"];

impl Loaded {
    /// Falls back to what the terminal can show.
    pub fn suited_to(mut self, terminal: Terminal) -> Self {
        self.settings.ascii |= !terminal.has_symbols && !self.named.contains(&"ascii");
        if terminal.colours < Colours::Palette && !self.named.contains(&"theme") {
            self.settings.theme = Theme::Terminal;
        }
        self
    }

    /// What the menu starts on: the rules that people know, opponents who try, and a short match.
    /// The commands keep the paper's defaults, which scripts rely on.
    pub fn for_menu(&self) -> Settings {
        let (mut settings, is_open) =
            (self.settings.clone(), |field: &str| !self.named.contains(&field));
        if is_open("strategy") {
            settings.strategy = vec![Strategy::Sharp];
        }
        if is_open("rules") && !Switch::all().any(|it| settings.rules.is_changed(it)) {
            settings.rules.overlay(&Rules::new(Preset::Standard));
        }
        if is_open("length") {
            settings.rules.length = Length::Short;
        }
        settings
    }
}

impl Folders {
    pub fn of_user() -> Self {
        let base = etcetera::choose_base_strategy().ok();
        Self {
            config: base.as_ref().map(|base| base.config_dir().join("facedown")),
            data: base.as_ref().map(|base| base.data_dir().join("facedown")),
        }
    }

    pub fn user_config(&self) -> Option<PathBuf> {
        self.config.as_ref().map(|folder| folder.join(CONFIG))
    }

    pub(super) fn data_file(&self, name: &str) -> io::Result<DataFile> {
        let file = self.data.as_ref().map(|folder| DataFile::new(folder.join(name)));
        file.ok_or_else(|| io::Error::other("there is no home folder"))
    }

    /// The user's config, then `chosen` or else the working folder's.
    pub fn load(&self, chosen: Option<&Path>) -> Result<Loaded, FileError> {
        let local = chosen.is_none().then(|| Path::new(".").join(CONFIG));
        let usual = self.user_config().into_iter().chain(local).filter(|path| path.exists());
        let files: Vec<PathBuf> = usual.chain(chosen.map(Path::to_owned)).collect();
        let (mut settings, mut named) = (Settings::default(), Vec::new());
        for path in &files {
            let document = storage::read_argument(path, MEBIBYTE)?;
            settings.overlay(&document)?;
            named.extend(
                YIELDING.into_iter().filter(|&field| document.lines_of(&[field]).next().is_some()),
            );
        }
        Ok(Loaded { settings, files, named })
    }

    /// The settings with the menu's last choices on top.
    pub fn recall(&self, loaded: &Loaded) -> Result<Settings, FileError> {
        let mut settings = loaded.for_menu();
        if let Some(choices) = self.last_choices(loaded)? {
            settings.overlay(&choices)?;
        }
        Ok(settings)
    }

    /// The menu's stored choices. They are ignored once a config file is newer than they are.
    fn last_choices(&self, loaded: &Loaded) -> Result<Option<Document>, FileError> {
        let changed = |path: &Path| -> Option<SystemTime> { path.metadata().ok()?.modified().ok() };
        let edited = loaded.files.iter().filter_map(|path| changed(path)).max();
        match self.data_file(MENU) {
            Ok(menu) if changed(menu.path()) > edited => menu.read(),
            _ => Ok(None),
        }
    }

    /// Adds what has changed between `before` and `after` to the menu's last choices, which another
    /// window may have changed too. Choices that cannot be read are replaced.
    pub fn remember(&self, loaded: &Loaded, before: &Settings, after: &Settings) -> io::Result<()> {
        let updated = self.data_file(MENU)?.update(|_| {
            let mut stored = loaded.for_menu();
            let choices = self.last_choices(loaded).ok().flatten();
            let choices = choices.filter(|choices| stored.overlay(choices).is_ok());
            let is_stored =
                |field: &str| choices.as_ref().is_some_and(|it| it.lines_of(&[field]).count() > 0);
            Ok(Some(stored.menu_choices(is_stored, [before, after], &loaded.settings)))
        });
        updated.map_err(io::Error::other)
    }
}
