//! Steps through a finished game.

use std::rc::Rc;
use std::time::Duration;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use crate::config::{Motion, Scope};
use crate::games::Need;
use crate::play::{Finished, ReplayedMove, View};
use crate::text::{capitalised, list};
use crate::tui::input::{Command, Key};
use crate::tui::motion::{Spread, TICK, Travel};
use crate::tui::screens::rules::rules_in_force;
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::tabletop::hand::{self, Hand};
use crate::tui::tabletop::{self, Panes, Shown, boards, log};
use crate::tui::widgets::{Canvas, bars, prose};
use crate::tui::{Shared, theme};

const A_MOVE: Duration = Duration::from_millis(700);
const A_CARD: Duration = Duration::from_millis(450);
const LEAP: usize = 10;

pub struct Replay {
    save: Finished,
    moves: usize,
    hands_open: bool,
    /// The latest move so far.
    latest: Rc<ReplayedMove>,
    /// The move that is being animated. Going backwards, that is the one after `latest`.
    travel: Option<(Travel, Rc<ReplayedMove>)>,
    /// The time to the next move, while it plays by itself.
    playing: Option<Duration>,
}

impl Replay {
    pub fn new(save: Finished) -> Self {
        let moves = save.len().min(1);
        let latest = save.replay_move(moves, false).into();
        Self { save, moves, hands_open: false, latest, travel: None, playing: None }
    }

    fn go_to(&mut self, moves: usize, motion: Motion) {
        let before = std::mem::replace(&mut self.moves, moves.max(1).min(self.save.len()));
        self.travel = None;
        if self.moves == before {
            return;
        }
        let earlier = self.replay_latest();
        let travel = |it: &ReplayedMove| Travel::new(it.cards.clone(), A_CARD);
        if motion == Motion::Full && self.moves == before + 1 {
            self.travel = Some((travel(&self.latest), Rc::clone(&self.latest)));
        } else if motion == Motion::Full && self.moves + 1 == before {
            self.travel = Some((travel(&earlier).backwards(), earlier));
        }
    }

    /// Brings `latest` up to date, and returns what it was.
    fn replay_latest(&mut self) -> Rc<ReplayedMove> {
        let latest = self.save.replay_move(self.moves, self.hands_open);
        std::mem::replace(&mut self.latest, latest.into())
    }

    fn picture(&self, canvas: &mut Canvas, panes: &Panes, view: &View) -> Spread {
        let mut spread = tabletop::draw(
            canvas,
            panes,
            Shown { view, run: None, is_round: panes.is_round, pointed: None, ends_offered: None },
            0,
        );
        match (Hand::of(view), *view.game.need()) {
            (_, need) if self.hands_open || need == Need::Over => {
                hand::open(canvas, panes.hand, view)
            }
            (Some(hand), _) => hand.lay(canvas, &mut spread, panes.hand),
            (None, need) => {
                let cards = need.seat().map_or(0, |seat| view.hand_sizes[seat]);
                hand::backs(canvas, panes.hand, cards, view.setup.game.pack);
            }
        }
        spread
    }
}

impl Screen for Replay {
    fn commands(&self) -> Vec<Command> {
        vec![
            Command::new(&[Key::Left, Key::Right], "move", "one move back or on"),
            Command::new(
                &[Key::OpenHands],
                if self.hands_open { "close hands" } else { "open hands" },
                "open or close every hand",
            ),
            Command::new(
                &[Key::Space],
                if self.playing.is_some() { "pause" } else { "play" },
                "play or pause",
            ),
            Command::new(&[Key::Up, Key::Down], "by 10", "ten moves back or on"),
            Command::new(&[Key::Esc], "back", "leave the replay"),
            Command::unlisted(&[Key::Home], "the deal (<last>: the last move)"),
        ]
    }

    fn scope(&self) -> Scope {
        Scope::Game
    }

    fn press(&mut self, key: Key, shared: &mut Shared) -> Go {
        let moves = match key {
            Key::Esc | Key::Menu => return Go::Close,
            Key::Left => self.moves.saturating_sub(1),
            Key::Right | Key::Enter => self.moves + 1,
            Key::Up => self.moves.saturating_sub(LEAP),
            Key::Down => self.moves + LEAP,
            Key::Home => 0,
            Key::End => usize::MAX,
            _ => self.moves,
        };
        if key == Key::OpenHands {
            self.hands_open ^= true;
            self.replay_latest();
        }
        self.playing = if key == Key::Space {
            self.playing.xor(Some(A_MOVE))
        } else {
            self.playing.filter(|_| moves == self.moves)
        };
        self.go_to(moves, shared.settings.motion);
        Go::Stay
    }

    fn pass(&mut self, time: Duration, shared: &mut Shared) {
        self.travel.take_if(|(travel, _)| !travel.pass(time));
        self.playing = self.playing.map(|left| left.saturating_sub(time));
        if self.playing == Some(Duration::ZERO) {
            self.go_to(self.moves + 1, shared.settings.motion);
            self.playing = (self.moves < self.save.len()).then_some(A_MOVE);
        }
    }

    fn timeout(&self) -> Option<Duration> {
        self.playing.into_iter().chain(self.travel.as_ref().map(|_| TICK)).min()
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, _shared: &Shared) {
        let [header, area] = Layout::vertical([Length(1), Fill(1)]).areas(area);
        let (view, panes) = (&self.latest.after, Panes::new(area, 0.0));
        let right =
            prose::line([(format!("move {} of {}", self.moves, self.save.len()), theme::STRONG)]);
        canvas.show(bars::Header { title: view.setup.game.title, detail: "replay", right }, header);
        let prompt = if let Some([headline, _]) = (boards::of(view).verdict)(view) {
            prose::line([(headline + ".", theme::ACCENT)])
        } else if *view.game.need() == Need::Over {
            let winners =
                view.game.winners().into_iter().map(|seat| view.setup.players[seat].object());
            prose::line([(format!("{} won.", capitalised(&list(winners, "and"))), theme::ACCENT)])
        } else {
            let news = view.log.len().saturating_sub(self.latest.before.log.len());
            log::last_few(view, news, panes.prompt.width)
        };
        let fits = prompt.width() <= panes.prompt.width.into();
        canvas.show(if fits { prompt.centered() } else { prompt }, panes.prompt);
        match &self.travel {
            Some((travel, moving)) => {
                travel.draw(
                    canvas,
                    |it| self.picture(it, &panes, &moving.before),
                    |it| self.picture(it, &panes, &moving.after),
                );
            }
            None => self.picture(canvas, &panes, view).paint(canvas),
        }
    }

    fn guide(&self) -> String {
        rules_in_force(&self.latest.after.setup)
    }
}
