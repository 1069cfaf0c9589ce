//! Parts that several screens draw.

pub mod bars;
mod canvas;
mod card;
pub mod chip;
pub mod dialog;
mod font;
pub mod list;
mod measure;
mod plate;
pub mod prose;
pub mod tile;

pub use canvas::Canvas;
pub use card::Card;
pub use dialog::Button;
pub use font::Large;
pub use measure::{cells, middle, row, shortened, width};
pub use plate::{Centred, DASHED, Pattern, Plate};
