//! Parts that several screens draw.

pub mod bars;
pub mod canvas;
pub mod card;
pub mod dialog;
pub mod font;
pub mod list;
pub mod prose;
pub mod tile;
