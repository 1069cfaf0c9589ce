//! A run in a game, filling the screen.

use std::rc::Rc;
use std::time::Duration;

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Film, Playback, caption, picture};
use crate::cards::Face;
use crate::tui::input::{Command, Key};
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::widgets::{Canvas, Carve, bars, cells, chip, prose};
use crate::tui::{Shared, theme};

/// A run, and how the table stood when it began.
#[derive(Clone)]
pub struct Occasion {
    pub film: Rc<Film>,
    pub game: &'static str,
    pub heading: String,
    /// The hand of a person who has the terminal to themselves.
    pub hand: Vec<Face>,
}

pub struct Viewer {
    occasion: Occasion,
    pub playback: Playback,
}

impl Viewer {
    pub fn new(occasion: Occasion) -> Self {
        Self { playback: Playback::paused(Rc::clone(&occasion.film)), occasion }
    }

    fn draw_foot(&self, canvas: &mut Canvas, mut area: Rect) {
        let (legend, playback) = (area.cut_top(1), &self.playback);
        playback
            .film
            .narrator()
            .into_iter()
            .for_each(|it| canvas.line(legend, caption::legend(it, legend.width)));
        let state = match playback.is_playing() {
            true => format!(" ▶ {}", playback.speed.label()),
            false => " paused".into(),
        };
        let state = prose::line([(state, theme::MUTED)]);
        canvas.line(area.cut_right(cells(state.width())), state);
        if !self.occasion.hand.is_empty() {
            let mut hand = vec![prose::span("Your hand ", theme::MUTED)];
            hand.extend(chip::in_row(&self.occasion.hand, area.width.saturating_sub(10)));
            canvas.line(area, Line::from(hand));
        }
    }
}

/// On its own, it is the last run opened again.
impl Screen for Viewer {
    fn commands(&self) -> Vec<Command> {
        let back = Command::new("esc", "back", "back to the table");
        [back].into_iter().chain(self.playback.commands()).collect()
    }

    fn press(&mut self, key: Key, _shared: &mut Shared) -> Go {
        let leaves = matches!(key, Key::Esc | Key::Enter | Key::Char('v'));
        self.playback.press(key);
        if leaves { Go::Close } else { Go::Stay }
    }

    fn pass(&mut self, time: Duration, _shared: &mut Shared) {
        self.playback.pass(time);
    }

    fn patience(&self) -> Option<Duration> {
        self.playback.patience()
    }

    fn draw(&self, canvas: &mut Canvas, mut area: Rect, _shared: &Shared) {
        let Occasion { game, heading, .. } = &self.occasion;
        canvas.show(
            bars::Header { title: game, detail: heading, right: caption::counters(&self.playback) },
            area.cut_top(1),
        );
        self.draw_foot(canvas, area.cut_bottom(2).padded(1, 0));
        caption::draw(canvas, area.cut_bottom(caption::HEIGHT), &self.playback);
        picture::draw(canvas, area, &self.playback);
    }

    fn guide(&self) -> String {
        include_str!("../../../assets/help/protocol.txt").into()
    }
}
