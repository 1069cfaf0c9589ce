//! How a game's screen is divided.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use crate::tui::motion::between;

/// From this size on, below the header, the table stays in view beside a protocol run.
const LARGE: (u16, u16) = (120, 34);
/// The matrix of an UNO deck in four bands, and a margin.
const STAGE_WIDTH: u16 = 84;
/// Sevens' thirteen small cards, and a margin.
const NARROWEST_TABLE: u16 = 42;
/// As in the smallest window.
const USUAL_TABLE: u16 = 56;

pub struct Panes {
    /// The green table, with the seats and the board.
    pub felt: Rect,
    /// The scores and the moves, at the right.
    pub side: Rect,
    /// Where a run is shown at the brisk pace. It is empty at any other.
    pub inset: Rect,
    pub prompt: Rect,
    pub hand: Rect,
    /// These three are empty unless a large window shows the stage beside the table.
    pub under_felt: Rect,
    pub stage: Rect,
    pub caption: Rect,
    /// Whether the seats sit round the table, and not in a row.
    pub is_round: bool,
}

impl Panes {
    pub fn is_large(area: Rect) -> bool {
        area.width >= LARGE.0 && area.height >= LARGE.1
    }

    /// `opened` goes from 0 to 1 as the table of a large window moves aside for the stage.
    pub fn new(area: Rect, opened: f32) -> Self {
        let is_round = Self::is_large(area);
        let hand_rows = if area.height >= 44 || !is_round && area.height >= 34 { 9 } else { 6 };
        let [top, foot] = Layout::vertical([Fill(1), Length(1 + hand_rows)]).areas(area);
        let side_width = (area.width * 3 / 10).clamp(24, 44);
        let [whole, side] = Layout::horizontal([Fill(1), Length(side_width)]).areas(top);

        let aside = area.width.saturating_sub(STAGE_WIDTH).clamp(NARROWEST_TABLE, 56);
        let aside = aside.max(area.width * 3 / 10);
        let beside = Rect { width: aside, height: top.height * 7 / 10, ..top };
        let felt = between(whole, beside, opened);
        let side =
            between(side, Rect { x: top.right(), width: 0, ..top }, opened).intersection(top);
        let strip = between(foot, Rect { width: aside, ..foot }, opened);
        let [prompt, hand] =
            Layout::vertical([Length(1), Fill(1)]).horizontal_margin(1).areas(strip);
        Self {
            under_felt: Rect { y: felt.bottom(), height: top.height - felt.height, ..felt },
            stage: Rect { x: felt.right(), width: side.x.saturating_sub(felt.right()), ..top },
            caption: Rect { x: strip.right(), width: foot.width - strip.width, ..foot },
            felt,
            side,
            inset: Rect::ZERO,
            prompt,
            hand,
            is_round,
        }
    }

    /// The inset takes the place of the scores and the moves.
    pub fn with_inset(area: Rect) -> Self {
        let panes = Self::new(area, 0.0);
        let inset = Rect { x: panes.side.x + 1, width: panes.side.width - 1, ..panes.side };
        Self { inset, side: Rect::ZERO, ..panes }
    }

    /// For the brisk pace in a large window, where nothing moves aside: the inset is a stage that
    /// stays, and the scores and the moves are under the felt.
    pub fn beside_stage(area: Rect) -> Self {
        let panes = Self::new(area, 0.0);
        let table = Length((area.width * 2 / 5).max(USUAL_TABLE));
        let top = panes.felt.union(panes.side);
        let [table, inset] = Layout::horizontal([table, Fill(1)]).spacing(1).areas(top);
        let [felt, side] = Layout::vertical([Length(top.height * 7 / 10), Fill(1)]).areas(table);
        Self { felt, side, inset, ..panes }
    }

    /// Whether an inset is large enough for the stage's own picture.
    pub fn holds_stage(inset: Rect) -> bool {
        inset.width >= USUAL_TABLE
    }

    /// The felt and the hand, which leaves the log in view.
    pub fn endings(&self) -> Rect {
        Rect { height: self.felt.height + 1 + self.hand.height, ..self.felt }
    }

    /// The felt and the row below it, which leaves the log in view.
    pub fn dialogs(&self) -> Rect {
        Rect { height: self.felt.height + 1, ..self.felt }
    }
}
