//! Steps through a finished game.

use std::time::Duration;

use ratatui::layout::Rect;

use crate::games::Need;
use crate::play::{Finished, View};
use crate::text::{capitalised, list};
use crate::tui::felt::hand::{self, Hand};
use crate::tui::felt::{self, log};
use crate::tui::input::{Command, Key};
use crate::tui::screens::game::rules_in_force;
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::widgets::{Canvas, Carve, bars, prose};
use crate::tui::{Shared, theme};

const A_MOVE: Duration = Duration::from_millis(700);
const LEAP: usize = 10;

pub struct Replay {
    save: Finished,
    moves: usize,
    hands_open: bool,
    view: View,
    /// The time to the next move, while it plays by itself.
    playing: Option<Duration>,
}

impl Replay {
    pub fn new(save: Finished) -> Self {
        let moves = save.len().min(1);
        Self { view: save.after(moves, false).0, save, moves, hands_open: false, playing: None }
    }

    fn go_to(&mut self, moves: usize) {
        self.moves = moves.max(1).min(self.save.len());
        self.view = self.save.after(self.moves, self.hands_open).0;
    }
}

impl Screen for Replay {
    fn commands(&self) -> Vec<Command> {
        vec![
            Command::new("←→", "move", "one move back or on"),
            Command::new(
                "o",
                if self.hands_open { "close hands" } else { "open hands" },
                "open or close every hand",
            ),
            Command::new(
                "space",
                if self.playing.is_some() { "pause" } else { "play" },
                "play or pause",
            ),
            Command::new("↑↓", "by 10", "ten moves back or on"),
            Command::new("esc", "back", "leave the replay"),
            Command::unlisted("home", "the deal (end: the last move)"),
        ]
    }

    fn press(&mut self, key: Key, _shared: &mut Shared) -> Go {
        let moves = match key {
            Key::Esc | Key::Char('m') => return Go::Close,
            Key::Left => self.moves.saturating_sub(1),
            Key::Right | Key::Enter => self.moves + 1,
            Key::Up => self.moves.saturating_sub(LEAP),
            Key::Down => self.moves + LEAP,
            Key::Home => 0,
            Key::End => usize::MAX,
            _ => self.moves,
        };
        self.hands_open ^= key == Key::Char('o');
        self.playing = if key == Key::Space {
            self.playing.xor(Some(A_MOVE))
        } else {
            self.playing.filter(|_| moves == self.moves)
        };
        self.go_to(moves);
        Go::Stay
    }

    fn pass(&mut self, time: Duration, _shared: &mut Shared) {
        self.playing = self.playing.map(|left| left.saturating_sub(time));
        if self.playing == Some(Duration::ZERO) {
            self.go_to(self.moves + 1);
            self.playing = (self.moves < self.save.len()).then_some(A_MOVE);
        }
    }

    fn patience(&self) -> Option<Duration> {
        self.playing
    }

    fn draw(&self, canvas: &mut Canvas, mut area: Rect, _shared: &Shared) {
        let (view, pack) = (&self.view, self.view.setup.game.pack);
        let place =
            prose::line([(format!("move {} of {}", self.moves, self.save.len()), theme::STRONG)]);
        canvas.show(
            bars::Header { title: view.setup.game.title, detail: "replay", right: place },
            area.cut_top(1),
        );
        let places = felt::draw(canvas, area, view, 0);

        let is_over = *view.game.need() == Need::Over;
        let prompt = if is_over {
            let winners =
                view.game.winners().into_iter().map(|seat| view.setup.players[seat].object());
            vec![(format!("{} won.", capitalised(&list(winners, "and"))), theme::ACCENT)]
        } else {
            view.log
                .last()
                .map(|entry| log::sentence(view, entry, 20, theme::PLAIN))
                .unwrap_or_default()
        };
        canvas.line(places.prompt, prose::line(prompt).centered());
        match view.game.need().seat() {
            _ if self.hands_open || is_over => hand::open(canvas, places.hand, view),
            _ if view.viewer.is_some() => {
                let cards = view.own_hand();
                Hand { cards, pack, playable: None, cursor: None, marked: &[] }
                    .draw(canvas, places.hand);
            }
            Some(seat) => hand::backs(canvas, places.hand, view.hand_sizes[seat], pack),
            None => {}
        }
    }

    fn guide(&self) -> String {
        rules_in_force(&self.view.setup)
    }
}
