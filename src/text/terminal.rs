//! What the terminal can show, as far as its environment says.

/// Terminals that show text in the order it comes, and cannot draw a screen.
const DUMB: &[&str] = &["dumb", "unknown"];
/// Terminals without colours or our symbols. So is any named `vt` and a number, such as `vt100`.
const PLAIN: &[&str] = &["sun", "wy50", "wy60", "hp", "hpterm"];
/// Consoles whose fonts lack some of our symbols, whatever the locale.
const CONSOLES: &[&str] = &["linux", "ansi", "pcansi", "cons25", "wsvt25", "cygwin", "hurd"];
/// Terminals that have many colours, though their names do not say so.
const COLOURFUL: &[&str] =
    &["alacritty", "contour", "foot", "ghostty", "iterm", "iterm2", "kitty", "rio", "wezterm"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Colours {
    None,
    /// The 8 or 16 that have names.
    Basic,
    /// The palette of 256.
    Palette,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Terminal {
    /// Whether it can show more than ASCII.
    pub has_symbols: bool,
    pub colours: Colours,
    /// Whether it can move its cursor about, as screens need.
    pub has_screens: bool,
}

impl Terminal {
    pub fn of_user() -> Self {
        Self::described_by(|name| Some(std::env::var_os(name)?.to_string_lossy().into_owned()))
    }

    /// Where a variable is unset, a modern terminal is assumed: Windows and containers often set
    /// none of them.
    pub fn described_by(environment: impl Fn(&str) -> Option<String>) -> Self {
        let variable = |name: &str| {
            environment(name).filter(|value| !value.is_empty()).map(|value| value.to_lowercase())
        };
        let term = variable("TERM").unwrap_or_default();
        let parts: Vec<&str> = term.split(['-', '.', '+']).collect();
        let has = |names: &[&str]| parts.iter().any(|part| names.contains(part));
        let is_dumb = DUMB.contains(&parts[0]);
        let is_vt = parts[0].strip_prefix("vt").is_some_and(|model| model.parse::<u16>().is_ok());
        let is_plain = is_dumb || is_vt || PLAIN.contains(&parts[0]);
        let is_console = has(CONSOLES);

        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(variable);
        let is_utf8 = locale.is_none_or(|locale| locale.replace('-', "").contains("utf8"));

        // COLORTERM is often left over from an outer terminal, so a TERM with known limits wins.
        let colours = if variable("NO_COLOR").is_some() || is_plain || has(&["m", "mono"]) {
            Colours::None
        } else if is_console || has(&["8color", "16color", "88color"]) {
            Colours::Basic
        } else if term.is_empty()
            || has(&["256color", "256", "direct", "truecolor"])
            || has(COLOURFUL)
            || variable("COLORTERM").is_some_and(|it| it == "truecolor" || it == "24bit")
        {
            Colours::Palette
        } else {
            Colours::Basic
        };
        Self { has_symbols: is_utf8 && !is_plain && !is_console, colours, has_screens: !is_dumb }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn terminal(environment: &str) -> Terminal {
        Terminal::described_by(|wanted| {
            let mut pairs = environment.split(' ').filter_map(|pair| pair.split_once('='));
            pairs.find(|(name, _)| *name == wanted).map(|(_, value)| value.into())
        })
    }

    #[test]
    fn symbols_need_a_utf_8_locale_and_a_terminal_that_has_them() {
        for (environment, has_symbols) in [
            ("", true),
            ("LANG=en_GB.UTF-8 TERM=xterm", true),
            ("LANG=de_DE.utf8@euro TERM=vte-256color", true),
            ("LC_CTYPE=UTF-8 LANG=C", true),
            ("LC_ALL= LANG=C.UTF-8", true),
            ("LC_ALL=C LC_CTYPE=C.UTF-8 LANG=C.UTF-8", false),
            ("LC_CTYPE=POSIX LANG=C.UTF-8", false),
            ("LANG=en_US", false),
            ("LANG=ja_JP.eucJP", false),
            ("LANG=C.UTF-8 TERM=vt220-w", false),
            ("LANG=C.UTF-8 TERM=screen.linux", false),
            ("TERM=dumb", false),
        ] {
            assert_eq!(terminal(environment).has_symbols, has_symbols, "{environment}");
        }
    }

    #[test]
    fn colours_follow_term_colorterm_and_no_color() {
        for (environment, colours) in [
            ("", Colours::Palette),
            ("TERM=tmux-256color NO_COLOR=", Colours::Palette),
            ("TERM=xterm-kitty", Colours::Palette),
            ("TERM=xterm COLORTERM=truecolor", Colours::Palette),
            ("TERM=xterm", Colours::Basic),
            ("TERM=xterm-16color", Colours::Basic),
            ("TERM=linux COLORTERM=truecolor", Colours::Basic),
            ("TERM=vt100 COLORTERM=truecolor", Colours::None),
            ("TERM=xterm-mono", Colours::None),
            ("TERM=xterm-256color NO_COLOR=1", Colours::None),
        ] {
            assert_eq!(terminal(environment).colours, colours, "{environment}");
        }
    }

    #[test]
    fn only_a_dumb_terminal_has_no_screens() {
        let terms = ["TERM=dumb", "TERM=dumb-emacs-ansi", "TERM=unknown", "TERM=vt100", ""];
        assert_eq!(terms.map(|it| terminal(it).has_screens), [false, false, false, true, true]);
    }
}
