//! One level, from its briefing to its ending.

use std::time::Duration;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::answering::Answering;
use super::ending::{self, Ending, Sequel};
use super::{GUIDE, TITLE, notes, watching};
use crate::cards::{Face, chips, notation};
use crate::config::{Pace, Scope};
use crate::games::Seat;
use crate::games::uno::Uno;
use crate::learn::Reading;
use crate::learn::read_her_hand::{Answer, Evidence, Level, captions, levels, progress_name};
use crate::play::Host;
use crate::tui::input::{Command, Key, cycle};
use crate::tui::screens::game::GameScreen;
use crate::tui::screens::game_run::GameRun;
use crate::tui::screens::lesson::reading;
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::stage::{Detail, Playback};
use crate::tui::widgets::{Canvas, bars, cells, dialog, middle, prose};
use crate::tui::{Shared, theme};

const YOU: Seat = 0;
const ADA: Seat = 1;

enum Phase {
    Briefing,
    Watching,
    Answering,
    /// The ordinary game screen has the game.
    Playing {
        game: Box<GameScreen>,
        said: Answer,
        shows_advice: bool,
    },
    Over(Ending),
}

pub struct LevelScreen {
    number: usize,
    level: &'static Level,
    /// The game, until it is played on.
    host: Option<Host>,
    /// As they were before Ada's turn.
    top: Face,
    own_hand: Vec<Face>,
    playback: Playback,
    evidence: Evidence,
    answering: Answering,
    phase: Phase,
}

impl LevelScreen {
    /// Deals a level, counted from zero, and has Ada take her turn.
    pub fn deal(number: usize, shared: &mut Shared) -> Option<Self> {
        let (level, mut host) = (levels().get(number)?, shared.home.deal_level(number)?);
        let view = host.view(Some(YOU));
        let (top, own_hand) = (view.state::<Uno>()?.round.top?.into(), view.own_hand().to_vec());
        let run = host.advance()?;
        let evidence = Evidence::of(&run.frames);
        let recording = GameRun::new(run, view.into()).recording;
        let playback = Playback::new(recording, Detail::Steps, shared.settings.motion)
            .keeping_to(captions(number).map(|caption| caption.step.clone()).collect());
        let answering = Answering::new(level, &evidence, &own_hand);
        let (host, phase) = (Some(host), Phase::Briefing);
        Some(Self { number, level, host, top, own_hand, playback, evidence, answering, phase })
    }

    fn play_on(&mut self, said: Answer, shared: &mut Shared) {
        if let Some(host) = self.host.take() {
            let game = Box::new(GameScreen::resume(host, Some(Pace::Brisk), shared));
            self.phase = Phase::Playing { game, said, shows_advice: false };
        }
    }

    /// Opens Ada's hand, if the game is over.
    fn end_if_over(&mut self, shared: &mut Shared) {
        let Phase::Playing { game, said, .. } = &self.phase else { return };
        let Some((host, view)) = game.ended() else { return };
        let dealt = host.dealt_to(ADA).unwrap_or_default();
        let was_right = *said == self.level.question.answer(&dealt, &self.evidence);
        let has_won = view.game.winners().contains(&YOU);
        // With an honest dealer there is nothing to get right, only something to find out.
        let is_passed = was_right && has_won || self.level.left_out.is_none();
        if is_passed {
            shared.note(|notes| _ = notes.lessons.insert(progress_name(self.number)));
        }
        let sequels = match (self.number + 1 < levels().len(), is_passed) {
            (true, true) => vec![Sequel::NextLevel, Sequel::Again, Sequel::Leave],
            (true, false) => vec![Sequel::Again, Sequel::NextLevel, Sequel::Leave],
            (false, _) => vec![Sequel::Leave, Sequel::Again],
        };
        self.phase =
            Phase::Over(Ending { dealt, said: *said, was_right, has_won, sequels, cursor: 0 });
    }

    fn go_on_to(&self, sequel: Sequel, shared: &mut Shared) -> Go {
        let number = match sequel {
            Sequel::NextLevel => self.number + 1,
            Sequel::Again => self.number,
            Sequel::Leave => return Go::Close,
        };
        Self::deal(number, shared).map_or(Go::Close, Go::replace)
    }

    fn briefing(&self) -> Reading {
        let picture = vec![
            (vec!["#"; self.evidence.hand_size()].join(" "), "Ada's hand".into()),
            (self.top.to_string(), "top card".into()),
            (notation(&self.own_hand), "your hand".into()),
        ];
        let (title, text) = (self.level.title.clone(), self.level.briefing.clone());
        Reading { title, picture, rings: false, text }
    }

    fn header(&self, canvas: &mut Canvas, area: Rect) {
        let right = match &self.phase {
            Phase::Briefing => String::new(),
            Phase::Playing { said, .. } => {
                format!("you said: {}", ending::in_words(*said, self.level.question))
            }
            _ => format!(
                "top card {}  you {}",
                self.top.chip(),
                chips(self.own_hand.iter().copied())
            ),
        };
        let (detail, right) =
            (format!("level {}", self.number + 1), prose::line([(right, theme::MUTED)]));
        canvas.show(bars::Header { title: TITLE, detail: &detail, right }, area);
    }

    /// Draws the notes, and returns the room under them.
    fn draw_notes(&self, canvas: &mut Canvas, area: Rect) -> Rect {
        let page = middle(area, 80, 24);
        let [above, below] = Layout::vertical([Length(notes::HEIGHT), Fill(1)]).areas(page);
        notes::draw(canvas, above, &self.evidence, self.playback.moment().tags(), self.number);
        below
    }
}

impl Screen for LevelScreen {
    fn commands(&self) -> Vec<Command> {
        let mut commands = match &self.phase {
            Phase::Briefing => {
                vec![Command::new(&[Key::Enter], "watch her turn", "watch Ada's turn")]
            }
            Phase::Watching => vec![
                Command::new(&[Key::Enter], "next", "the next step"),
                Command::new(&[Key::Left], "back", "the step before"),
                Command::new(&[Key::NextPage], "skip to the notes", "skip to the notes"),
            ],
            Phase::Answering => {
                let again = Command::new(&[Key::Up], "watch again", "watch her turn again");
                self.answering.commands().into_iter().chain([again]).collect()
            }
            Phase::Playing { shows_advice: true, .. } => {
                return vec![Command::new(&[Key::Enter], "play on", "put the hint away")];
            }
            Phase::Playing { game, .. } => {
                let mut commands = game.commands();
                commands
                    .retain(|it| !matches!(it.keys, [Key::Suggest | Key::Menu | Key::ChangePace]));
                commands.push(Command::new(&[Key::Suggest], "hint", "how to use what you know"));
                commands.push(Command::new(
                    &[Key::Menu],
                    "give up",
                    "leave this game, which is not saved",
                ));
                return commands;
            }
            Phase::Over(_) => vec![
                Command::new(&[Key::Left, Key::Right], "choose", "choose what comes next"),
                Command::new(&[Key::Enter], "confirm", "do that"),
            ],
        };
        commands.push(Command::new(&[Key::Esc], "leave", "back to where you came from"));
        commands
    }

    fn scope(&self) -> Scope {
        Scope::Game
    }

    fn press(&mut self, key: Key, shared: &mut Shared) -> Go {
        let is_onward = matches!(key, Key::Enter | Key::Space | Key::Right);
        match (&mut self.phase, key) {
            (Phase::Playing { shows_advice: shown @ true, .. }, _) => {
                *shown = matches!(key, Key::Point(_))
            }
            (Phase::Playing { shows_advice, .. }, Key::Suggest) => *shows_advice = true,
            (Phase::Playing { .. }, Key::Menu) => return Go::Close,
            (Phase::Playing { .. }, Key::ChangePace) => {}
            (Phase::Playing { game, .. }, _) => {
                let go = game.press(key, shared);
                self.end_if_over(shared);
                return go;
            }
            (_, Key::Esc) => return Go::Close,
            (Phase::Briefing, _) if is_onward => self.phase = Phase::Watching,
            (Phase::Watching, _)
                if is_onward && !watching::is_at_last_step(&self.playback, self.number) =>
            {
                self.playback.press(Key::Right);
            }
            (Phase::Watching, Key::Left) => _ = self.playback.press(key),
            (Phase::Watching, _) if is_onward || key == Key::NextPage => {
                self.phase = Phase::Answering
            }
            (Phase::Answering, Key::Up | Key::PreviousPage) => {
                self.playback.restart();
                self.phase = Phase::Watching;
            }
            (Phase::Answering, _) => {
                self.answering.press(key).into_iter().for_each(|said| self.play_on(said, shared));
            }
            (Phase::Over(ending), Key::Left | Key::Right) => {
                ending.cursor = cycle(ending.cursor, ending.sequels.len(), key == Key::Right);
            }
            (Phase::Over(ending), Key::Point(button) | Key::Pick(button))
                if button < ending.sequels.len() =>
            {
                ending.cursor = button;
                if key == Key::Pick(button) {
                    return self.press(Key::Enter, shared);
                }
            }
            (Phase::Over(ending), Key::Enter | Key::Space) => {
                let sequel = ending.sequels[ending.cursor];
                return self.go_on_to(sequel, shared);
            }
            _ => {}
        }
        Go::Stay
    }

    fn pass(&mut self, time: Duration, shared: &mut Shared) {
        match &mut self.phase {
            Phase::Watching => _ = self.playback.pass(time),
            Phase::Playing { game, shows_advice: false, .. } => game.pass(time, shared),
            _ => {}
        }
        self.end_if_over(shared);
    }

    fn timeout(&self) -> Option<Duration> {
        match &self.phase {
            Phase::Watching => self.playback.timeout(),
            Phase::Playing { game, shows_advice: false, .. } => game.timeout(),
            _ => None,
        }
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, shared: &Shared) {
        let [header, body] = Layout::vertical([Length(1), Fill(1)]).areas(area);
        match &self.phase {
            Phase::Briefing => reading::draw(canvas, body, &self.briefing()),
            Phase::Watching => watching::draw(canvas, body, &self.playback, self.number),
            Phase::Answering => {
                let below = self.draw_notes(canvas, body);
                self.answering.draw(canvas, below);
            }
            Phase::Playing { game, shows_advice, .. } => {
                game.draw(canvas, area, shared);
                if *shows_advice {
                    let text = prose::paragraphs(&self.level.advice, 50);
                    let inside =
                        dialog::open(canvas, body, "How to use it", 50, cells(text.height()));
                    canvas.show(text, inside);
                    canvas.target(area, Key::Enter);
                }
            }
            Phase::Over(ending) => {
                let below = self.draw_notes(canvas, body);
                ending.draw(canvas, below, self.level);
            }
        }
        self.header(canvas, header);
    }

    fn guide(&self) -> String {
        GUIDE.into()
    }
}
