//! Which tile to play, and at which end.

use super::line::{Ends, TileLine};
use crate::cards::{Pack, Tile};
use crate::games::End;

const ENDS: [End; 2] = [End::Left, End::Right];

/// The better end for a tile, and how good that move is. Lower is better.
pub(super) fn best_move(line: &TileLine, tile: Tile) -> Option<(u8, End)> {
    let moves =
        ENDS.into_iter().filter_map(|end| Some((grade(line, tile, line.after(tile, end)?), end)));
    moves.min_by_key(|&(grade, _)| grade)
}

pub(super) fn reason(line: &TileLine, tile: Tile) -> Option<String> {
    let (_, end) = best_move(line, tile)?;
    let place =
        line.ends.map_or("It".into(), |ends| format!("Against the {}, it", ends.number(end)));
    Some(match line.after(tile, end)?.points() {
        0 => format!("{place} leaves the next player least to score."),
        points => format!("{place} scores {points}."),
    })
}

/// The points scored now, less what an unseen tile that fits would score in reply on average.
fn grade(line: &TileLine, tile: Tile, ends: Ends) -> u8 {
    let unseen = Pack::Tiles.faces().filter(|&face| !line.played.contains(face)).map(Tile::from);
    let reply =
        |other: Tile| ENDS.iter().filter_map(|&end| ends.after(other, end)).map(Ends::points).max();
    let (replies, points) = unseen
        .filter(|&other| other != tile)
        .filter_map(reply)
        .fold((0, 0), |(replies, total), points| (replies + 1, total + points));
    let threat = (points + replies / 2) / u32::max(replies, 1);
    (20 + threat - ends.points()) as u8
}
