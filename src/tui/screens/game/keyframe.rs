//! A keyframe is one picture of a game with every card at rest: the table, a protocol run, or in a
//! large window both. `tui::motion` draws the pictures between two keyframes.

use std::rc::Rc;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::{Line, Span, Text};

use super::pacing::RunPlace;
use crate::games::Need;
use crate::play::View;
use crate::table::Stack;
use crate::tui::motion::Spread;
use crate::tui::stage::{Detail, Moment, Recording, Tags, caption, dots, inset, picture, strip};
use crate::tui::tabletop::hand::{self, Hand};
use crate::tui::tabletop::{self, Panes, Shown, boards, log};
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, Centred, bars, cells, middle, width};

pub const BUTTON_WIDTH: u16 = 9;
/// More room than this for each card would only push the button away from the hand.
const ROOMY_PITCH: u16 = 14;
/// From this width on, there is room to balance the button with a margin on the left.
const WIDE: u16 = 101;

/// How far the run on show is behind the game, which decides how much room it keeps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RunState {
    /// It is being played back.
    Running,
    /// It is over, and the same player has more to do, so the stage stays.
    MidTurn,
    /// It is over. A small window keeps its inset, and a large one its stage.
    Over,
    /// A person has had to act since. Only a large window keeps it, and only at the brisk pace.
    Past,
}

/// A protocol run as a keyframe shows it, after `done` steps.
#[derive(Clone)]
pub struct RunOnShow {
    pub recording: Rc<Recording>,
    pub detail: Detail,
    pub done: usize,
    pub state: RunState,
}

impl RunOnShow {
    pub fn place(&self) -> RunPlace {
        if self.detail == Detail::Brisk { RunPlace::Inset } else { RunPlace::Stage }
    }

    /// Whether it needs the full stage, which in a small window covers the table.
    pub fn takes_stage(&self) -> bool {
        self.place() == RunPlace::Stage
            && matches!(self.state, RunState::Running | RunState::MidTurn)
    }

    pub fn moment(&self) -> Moment<'_> {
        Moment { recording: &self.recording, detail: self.detail, done: self.done }
    }
}

#[derive(Clone)]
pub struct Keyframe {
    pub view: Rc<View>,
    pub run: Option<RunOnShow>,
    pub run_place: RunPlace,
    pub log_back: usize,
    /// The cursor of a person who is choosing.
    pub pointed: Option<usize>,
    /// As [`Shown::ends_offered`].
    pub ends_offered: Option<(usize, [u32; 2])>,
}

/// The rows of a small window while the stage covers the table.
pub struct Covered {
    pub owners: Rect,
    pub stage: Rect,
    pub caption: Rect,
    pub foot: Rect,
}

impl Covered {
    pub fn new(area: Rect) -> Self {
        let rows = [Length(1), Fill(1), Length(caption::HEIGHT), Length(1)];
        let [owners, stage, caption, foot] = Layout::vertical(rows).areas(area);
        Self { owners, stage, caption, foot: foot.inner(Margin::new(1, 0)) }
    }
}

/// The hand's place and the button's. The button's is always kept, so that the cards never jump.
pub fn hand_and_button(area: Rect, view: &View) -> [Rect; 2] {
    let margin = if boards::of(view).has_button { BUTTON_WIDTH + 1 } else { 0 };
    let roomy =
        cells(view.own_hand().len()).saturating_mul(ROOMY_PITCH).saturating_add(2 * margin + 4);
    let area = middle(area, roomy.max(WIDE), area.height);
    let balance = if area.width >= WIDE + margin { margin } else { 0 };
    let [_, hand, button] =
        Layout::horizontal([Length(balance), Fill(1), Length(margin)]).areas(area);
    [
        hand,
        middle(
            Rect { x: button.x + 1, width: button.width.saturating_sub(1), ..button },
            BUTTON_WIDTH,
            4,
        ),
    ]
}

/// A moment of a brisk run, and whether the run is over. In a large window it is the whole stage.
pub fn draw_inset(
    canvas: &mut Canvas,
    spread: &mut Spread,
    panes: &Panes,
    run: Option<(Moment, bool)>,
) {
    if panes.inset.is_empty() {
        return;
    }
    let area = dots::draw(canvas, panes.inset, run.map(|(moment, _)| moment));
    match run {
        Some((moment, is_over)) if Panes::holds_stage(area) => {
            picture::draw(canvas, spread, area, moment, is_over);
        }
        Some((moment, is_over)) => inset::draw(canvas, spread, area, moment, is_over),
        None => {
            canvas.fill(area, theme::FELT);
            let words = Centred("The virtual players work out their moves here.", theme::ON_FELT);
            canvas.show(words, middle(area, area.width, 1));
        }
    }
}

impl Keyframe {
    pub fn takes_stage(&self) -> bool {
        self.run.as_ref().is_some_and(RunOnShow::takes_stage)
    }

    /// 1 if the table of a large window has moved aside for the stage, and otherwise 0.
    pub fn opened(&self, area: Rect) -> f32 {
        f32::from(self.on_stage().is_some() && Panes::is_large(area))
    }

    /// The run, unless it is shown in the inset.
    pub fn on_stage(&self) -> Option<&RunOnShow> {
        self.run.as_ref().filter(|run| run.place() == RunPlace::Stage)
    }

    /// The run, if it is shown in the inset.
    pub fn in_inset(&self) -> Option<&RunOnShow> {
        self.run.as_ref().filter(|run| run.place() == RunPlace::Inset)
    }

    pub fn panes(&self, area: Rect, opened: f32) -> Panes {
        match self.in_inset() {
            _ if self.on_stage().is_some() => Panes::new(area, opened),
            _ if self.run_place == RunPlace::Inset && Panes::is_large(area) => {
                Panes::beside_stage(area)
            }
            Some(run) if run.state != RunState::Past => Panes::with_inset(area),
            _ => Panes::new(area, opened),
        }
    }

    /// The run, if it hides the table in an area of this size.
    pub fn covering(&self, area: Rect) -> Option<&RunOnShow> {
        self.run.as_ref().filter(|run| run.takes_stage() && !Panes::is_large(area))
    }

    /// `header` is the free part of the top row. `choice` is the hand of a person who is choosing.
    pub fn draw(
        &self,
        canvas: &mut Canvas,
        [header, area]: [Rect; 2],
        opened: f32,
        choice: Option<Hand>,
    ) -> Spread {
        if let Some(run) = self.covering(area) {
            return self.draw_covered(canvas, header, Covered::new(area), run);
        }
        let panes = self.panes(area, opened);
        let mut spread = self.draw_table(canvas, &panes, opened, choice);
        let run = self.in_inset().map(|run| (run.moment(), run.state != RunState::Running));
        draw_inset(canvas, &mut spread, &panes, run);
        spread
    }

    /// Everything but the inset, while the table is in view.
    pub fn draw_table(
        &self,
        canvas: &mut Canvas,
        panes: &Panes,
        opened: f32,
        choice: Option<Hand>,
    ) -> Spread {
        let view = &*self.view;
        let running = self.on_stage().filter(|run| run.state == RunState::Running);
        let shown = Shown {
            view,
            run: running.map(|run| run.moment().cards()),
            is_round: panes.is_round,
            pointed: self.pointed,
            ends_offered: self.ends_offered,
        };
        let mut spread = tabletop::draw(canvas, panes, shown, self.log_back);
        self.draw_foot(canvas, &mut spread, panes, shown, choice);

        canvas.fill(panes.stage, theme::FELT);
        if let Some(run) = self.on_stage().filter(|_| opened >= 1.0) {
            canvas.show(bars::divider().border_style(theme::FELT_LINE), panes.stage);
            let inside = Rect { x: panes.stage.x + 1, width: panes.stage.width - 1, ..panes.stage };
            let [top, stage] = Layout::vertical([Length(1), Fill(1)]).areas(inside);
            canvas.fill(top, theme::BAR);
            let top =
                strip::helpers(canvas, &mut spread, top.inner(Margin::new(1, 0)), run.moment());
            self.draw_owners(canvas, top, run);
            self.draw_stage(canvas, &mut spread, stage, run);
        }
        spread
    }

    fn draw_foot(
        &self,
        canvas: &mut Canvas,
        spread: &mut Spread,
        panes: &Panes,
        shown: Shown,
        choice: Option<Hand>,
    ) {
        let view = shown.view;
        let area = if self.on_stage().is_some() && panes.is_round {
            panes.hand
        } else {
            hand_and_button(panes.hand, view)[0]
        };
        match (choice.or(Hand::of(view)), *view.game.need()) {
            (_, Need::Over) => hand::open(canvas, panes.hand, view),
            (Some(hand), _) if shown.in_hand().is_some() => hand.lay(canvas, spread, area),
            // A run has laid the person's cards face down in its matrix. Copies stay in view here.
            (Some(hand), _) => {
                let mut remembered = Spread::default();
                hand.lay(canvas, &mut remembered, area);
                remembered.paint(canvas);
            }
            (None, need) => {
                let cards = need
                    .seat()
                    .filter(|_| self.on_stage().is_none() || !panes.is_round)
                    .map(|seat| view.hand_sizes[seat]);
                hand::backs(canvas, panes.hand, cards.unwrap_or(0), view.setup.game.pack);
            }
        }
    }

    fn draw_covered(
        &self,
        canvas: &mut Canvas,
        header: Rect,
        rows: Covered,
        run: &RunOnShow,
    ) -> Spread {
        let (view, mut spread) = (&*self.view, Spread::default());
        strip::helpers(canvas, &mut spread, header, run.moment());

        canvas.fill(rows.owners, theme::BAR);
        let summary = (boards::of(view).summary)(view).unwrap_or_default();
        let cards = summary.cards.iter().map(|card| Length(width(&card.label()).max(2) + 2));
        let parts =
            [Length(width(&summary.words))].into_iter().chain(cards).chain([Length(0), Fill(1)]);
        let places = Layout::horizontal(parts).spacing(1).horizontal_margin(1).split(rows.owners);
        canvas.show(Span::styled(summary.words, theme::MUTED), places[0]);
        for stack in [Stack::Board, Stack::Discards] {
            spread.home(stack, Rect { width: 3, ..places[summary.cards.len()] });
        }
        for (&card, &place) in summary.cards.iter().zip(&places[1..]) {
            spread.lay(Stack::Board, Card::up(card), place);
        }
        for (stack, place) in self.draw_owners(canvas, places[places.len() - 1], run) {
            spread.home(stack, place);
            if let Stack::Hand(seat) = stack {
                spread.home(Stack::Aside(seat), place);
            }
        }
        self.draw_stage(canvas, &mut spread, rows.stage, run);
        spread
    }

    fn draw_owners(&self, canvas: &mut Canvas, area: Rect, run: &RunOnShow) -> Vec<(Stack, Rect)> {
        let (view, moment) = (&*self.view, run.moment());
        let in_run = |stack: Stack| moment.tags().owners.iter().any(|owner| owner.0 == stack);
        let has_deck = view.deck > 0 || in_run(Stack::Deck);
        let others = [(Stack::Deck, has_deck), (Stack::Discards, in_run(Stack::Discards))];
        let stacks = (0..view.hand_sizes.len())
            .map(Stack::Hand)
            .chain(others.into_iter().filter(|it| it.1).map(|it| it.0));
        let tags = Tags {
            owners: stacks.map(|stack| (stack, view.setup.name_of(stack))).collect(),
            acting: moment.tags().acting.or(view.game.need().seat().map(Stack::Hand)),
        };
        strip::owners(canvas, area, &tags, |stack| match stack {
            Stack::Hand(seat) => view.hand_sizes[seat],
            Stack::Deck => view.deck,
            _ => run.recording.last().after.held(stack),
        })
    }

    fn draw_stage(&self, canvas: &mut Canvas, spread: &mut Spread, area: Rect, run: &RunOnShow) {
        let is_over = run.state != RunState::Running;
        let free = picture::draw(canvas, spread, area, run.moment(), is_over);
        if is_over {
            let deeds = Text::from_iter(log::latest_lines(&self.view).map(Line::centered));
            let place = middle(free, free.width, cells(deeds.height()));
            canvas.show(deeds, place);
        }
    }
}
