//! Virtual card players made of face-down cards.
//!
//! This is the library behind the `facedown` game. It offers one thing: Ruangwises and
//! Shinagawa's card selection protocol, on a card type of your own. The protocol picks a random
//! valid card from a hand, or reports that there is none, and shows nothing else.
//!
//! ```
//! use facedown::CardTable;
//!
//! let hands = vec![vec!["cat", "cow", "dog"], vec!["crab", "eel"]];
//! let mut table = CardTable::new(hands, 42)?;
//!
//! let selected = table.select(0, |animal| animal.starts_with('c'))?;
//! assert!(matches!(selected.card, Some("cat" | "cow")));
//! assert_eq!(selected.shuffles, 3 + 4);
//! assert_eq!(selected.helper_cards, 3 * 5 + 4);
//!
//! assert_eq!(table.select(1, |animal| *animal == "dog")?.card, None);
//! # Ok::<(), facedown::Error>(())
//! ```
//!
//! A seed's outcome holds within one version of this crate only.

// tests/layers/rules.rs says what each of these may import.
mod card_table;
mod cards;
mod cli;
mod config;
mod games;
mod home;
mod kit;
mod learn;
mod permutation;
mod play;
mod protocol;
mod search;
mod simulate;
mod storage;
mod table;
#[cfg(test)]
mod testing;
mod text;
mod tui;
mod verify;

pub use card_table::{CardTable, Error, Selected};
pub use table::FaceDown;
#[cfg(feature = "benchmarks")]
#[doc(hidden)]
pub use tui::BenchScreen;

/// The `facedown` command's `main`.
#[doc(hidden)]
pub fn run_command_line() -> std::process::ExitCode {
    cli::main()
}
