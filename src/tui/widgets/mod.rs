//! Parts that several screens draw.

pub(super) mod bars;
pub(super) mod card;
pub(super) mod dialog;
pub(super) mod font;
pub(super) mod list;
pub(super) mod tile;
