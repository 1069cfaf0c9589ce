//! What each layer may name. Whatever is not listed is refused.
//!
//! An item belongs to the module that defines it, wherever it is exported. Listing a module allows
//! all that is in it, apart from any other layer that lies inside.
//!
//! Before adding to a list, make sure that the item cannot open a file, deal a game from a seed or
//! show a game's hidden cards, and cannot return something that can. Constructors that do so are
//! free functions or belong to unlisted types, since a listed type brings all its methods.

pub struct Layer {
    pub modules: &'static [&'static str],
    pub may_name: &'static [&'static [&'static str]],
    /// Its code runs in a protocol's steps or says when a game is over, so it may have no statics either.
    pub is_stateless: bool,
}

/// These own the cards, the files or the seeds, and may name anything. So may a new top module,
/// which no layer can reach until it is listed.
pub const TRUSTED: &[&str] = &[
    "crate",
    "crate::config::files",
    "crate::config::tour",
    "crate::learn::notebook",
    "crate::learn::workshop::export",
    "crate::tui::app::benchmark",
];

/// The parts of `std` that reach nothing outside, and cannot write through a shared reference.
pub const OPEN_STD: &[&str] = &[
    "std::array",
    "std::borrow",
    "std::cmp",
    "std::collections::BTreeMap",
    "std::collections::BTreeSet",
    "std::collections::VecDeque",
    "std::convert",
    "std::f32",
    "std::f64",
    "std::fmt",
    "std::iter",
    "std::marker",
    "std::mem::replace",
    "std::mem::swap",
    "std::mem::take",
    "std::num",
    "std::ops",
    "std::slice",
    "std::str",
];

/// What else ordinary code needs. None of it reaches a file, a process or the command line.
const ORDINARY: &[&str] = &[
    "crate::cards",
    "crate::permutation",
    "crate::text",
    "rustc_hash",
    "serde",
    "std::any",
    "std::cell",
    "std::collections",
    "std::hash",
    "std::rc",
    "std::sync",
    "std::time::Duration",
    "thiserror",
];

const PLACES: &[&str] = &["crate::table::place", "crate::table::Sight", "crate::table::Counts"];
/// What a watched run leaves behind, which is what an onlooker saw.
const FRAMES: &[&str] = &[
    "crate::table::Fault",
    "crate::table::Tamper",
    "crate::table::record",
    "crate::table::rows",
    "crate::table::step",
    "crate::table::tally",
    "crate::table::trail",
];
/// These lay tables of their own, for a check or a lesson. They are never handed a game's.
const OWN_TABLES: &[&str] = &[
    "crate::protocol",
    "crate::protocol::file",
    "crate::protocol::narration",
    "crate::table",
    "dashu_int",
    "dashu_ratio",
    "ron",
    "serde_json",
    // Only to name a text in messages.
    "std::path::Path",
];

const fn layer(
    modules: &'static [&'static str],
    may_name: &'static [&'static [&'static str]],
) -> Layer {
    Layer { modules, may_name, is_stateless: false }
}

const fn stateless(
    modules: &'static [&'static str],
    may_name: &'static [&'static [&'static str]],
) -> Layer {
    Layer { modules, may_name, is_stateless: true }
}

pub const LAYERS: &[Layer] = &[
    layer(
        &["crate::text"],
        &[&[
            "clap::ValueEnum",
            "encoding_rs",
            "ron",
            "serde",
            "std::any::Any",
            "std::env::var_os",
            "std::path::Path",
            "thiserror",
            "unicode_segmentation",
            "unicode_width",
        ]],
    ),
    stateless(&["crate::permutation"], &[]),
    stateless(&["crate::cards"], &[&["crate::text", "serde", "thiserror"]]),
    layer(&["crate::table"], &[ORDINARY, &["rand"]]),
    stateless(
        &["crate::protocol"],
        &[
            PLACES,
            &[
                "crate::cards",
                "crate::table::Run",
                "crate::table::Step",
                "crate::table::Table",
                "crate::table::rows",
                "crate::text::keywords",
            ],
        ],
    ),
    layer(
        &["crate::protocol::narration"],
        &[ORDINARY, PLACES, FRAMES, &["crate::protocol", "ron"]],
    ),
    layer(&["crate::protocol::file"], &[ORDINARY, OWN_TABLES]),
    stateless(
        &["crate::games"],
        &[
            PLACES,
            &["crate::cards", "crate::text", "serde", "std::any::Any"],
            &["crate::protocol::Offer", "crate::protocol::Rank", "crate::protocol::Ranking"],
        ],
    ),
    // Without `Run` they can take no step of their own, but only call whole protocols.
    layer(
        &["crate::play::engine", "crate::play::virtual_player"],
        &[
            PLACES,
            &[
                "crate::cards",
                "crate::games",
                "crate::play::setup",
                "crate::protocol::IfNone",
                "crate::protocol::Offer",
                "crate::protocol::Offers",
                "crate::protocol::Selection",
                "crate::protocol::Wanted",
                "crate::protocol::colour_token",
                "crate::protocol::public_draw",
                "crate::protocol::select_move",
                "crate::table::Live",
                "crate::text::keywords",
            ],
        ],
    ),
    layer(
        &["crate::verify"],
        &[ORDINARY, OWN_TABLES, &["crate::games", "rayon", "statrs", "std::panic"]],
    ),
    layer(
        &["crate::search"],
        &[
            ORDINARY,
            OWN_TABLES,
            &["clap::ValueEnum", "crate::verify", "rayon", "std::time::Instant"],
        ],
    ),
    layer(
        &["crate::config"],
        &[
            ORDINARY,
            &["crate::games", "crate::play::setup", "crate::protocol", "ron", "unicode_width"],
        ],
    ),
    layer(
        &["crate::learn"],
        &[
            ORDINARY,
            OWN_TABLES,
            &["crate::games", "crate::search", "crate::verify", "std::panic", "std::thread"],
        ],
    ),
    layer(
        &["crate::tui"],
        &[
            ORDINARY,
            PLACES,
            FRAMES,
            &[
                "clap::ValueEnum",
                "crate::config",
                "crate::games",
                "crate::home::Home",
                "crate::home::sample_game",
                "crate::learn",
                "crate::learn::Notes",
                "crate::play::Finished",
                "crate::play::Host",
                "crate::play::Input",
                "crate::play::ReplayedMove",
                "crate::play::SavedGame",
                "crate::play::hint",
                "crate::play::log",
                "crate::play::record",
                "crate::play::setup",
                "crate::play::recorded_run",
                "crate::play::view",
                "crate::protocol",
                "crate::protocol::file",
                "crate::protocol::narration",
                "crate::search",
                "crate::table::Chance",
                "crate::verify",
                "crossterm::event",
                "ratatui",
                "ron",
                "std::env::var_os",
                "textwrap",
                "unicode_segmentation",
                "unicode_width",
            ],
        ],
    ),
    layer(
        &["crate::tui::terminal"],
        &[
            ORDINARY,
            &[
                "crate::tui",
                "crossterm",
                "ratatui",
                "rustix::event",
                "rustix::io::Errno",
                "rustix::process",
                "rustix::termios",
                "signal_hook",
                "std::io",
                "std::mem::ManuallyDrop",
                "std::os::fd::AsFd",
                "std::panic",
                "std::thread",
                "std::time",
            ],
        ],
    ),
];
