//! What the keys do in each phase of a game.

use super::GameScreen;
use super::notice::Notice;
use super::pacing::{Onboarding, RunPlace};
use super::phase::{ENDINGS, Phase};
use super::rerun::Rerun;
use crate::config::Pace;
use crate::games::Choice;
use crate::play::Input;
use crate::tui::Shared;
use crate::tui::input::{Command, Key, cycle};
use crate::tui::screens::game_run::GameRun;
use crate::tui::screens::replay::Replay;
use crate::tui::screens::screen::Go;
use crate::tui::stage::Detail;

impl GameScreen {
    pub(super) fn list_commands(&self) -> Vec<Command> {
        let pace = Command::new(&[Key::ChangePace], "pace", "change the pace");
        let aside = Command::new(&[Key::Esc], "see the table", "put the result aside");
        let mut commands =
            match &self.scene.phase {
                _ if self.is_brisk() => self.commands_while_brisk(),
                Phase::ShowingRun(playback) => {
                    let mut commands = playback.commands();
                    match playback.moment().detail {
                        Detail::Tour => commands.push(Command::new(
                            &[Key::Esc],
                            "end tour",
                            "leave the tour, and play on",
                        )),
                        Detail::Scenes | Detail::Brisk => commands
                            .insert(0, Command::new(&[Key::Enter], "skip", "skip to the move")),
                        Detail::Steps => commands
                            .insert(2, Command::new(&[Key::Esc], "skip", "skip to the move")),
                    }
                    commands.extend((!self.is_touring()).then_some(pace));
                    commands.push(Command::unlisted(&[Key::Menu], "the menu; the game is saved"));
                    return commands;
                }
                phase @ (Phase::ShowingMove(_) | Phase::Paused(_)) => vec![
                    Command::new(&[Key::Enter], "skip", "go on at once"),
                    Command::new(
                        &[Key::Space],
                        if matches!(phase, Phase::Paused(_)) { "resume" } else { "pause" },
                        "pause or resume",
                    ),
                ],
                Phase::Curtain(_) => {
                    vec![Command::new(&[Key::Enter], "show my hand", "lift the curtain")]
                }
                Phase::Choosing => self.commands_for_choosing(),
                Phase::Forced(_) => {
                    let verb = self.scene.button_verb().unwrap_or_default();
                    vec![Command::new(&[Key::Enter], verb, "do it at once")]
                }
                Phase::Asking(picker) => {
                    let mut commands = vec![
                        Command::new(&[Key::Left, Key::Right], "choose", "choose an answer"),
                        Command::new(&[Key::Enter], "confirm", "give that answer"),
                    ];
                    commands.extend(picker.is_for_colour().then(|| {
                        Command::new(
                            &[Key::Red, Key::Yellow, Key::Green, Key::Blue],
                            "colour",
                            "name a colour",
                        )
                    }));
                    commands.extend(
                        picker
                            .may_back_out
                            .then(|| Command::new(&[Key::Esc], "back", "take the card back")),
                    );
                    commands
                }
                Phase::CallingUno(_) => vec![Command::new(&[Key::Uno], "UNO!", "call UNO")],
                Phase::RoundOver(_) => {
                    vec![Command::new(&[Key::Enter], "next round", "deal the next round"), aside]
                }
                Phase::GameOver(_) => vec![
                    Command::new(&[Key::Left, Key::Right], "choose", "choose what comes next"),
                    Command::new(&[Key::Enter], "confirm", "do that"),
                    aside,
                ],
                Phase::ResultPutAside => {
                    vec![Command::new(&[Key::Enter], "result", "show the result again")]
                }
            };
        commands.extend(self.last_run.as_ref().map(|_| {
            Command::new(&[Key::LastRun], "last turn", "step through the last virtual turn")
        }));
        commands.push(pace);
        commands.push(Command::new(&[Key::Menu], "menu", "the menu; the game is saved"));
        commands.push(Command::unlisted(&[Key::Up, Key::Down], "scroll the moves"));
        commands
    }

    pub(super) fn take_key(&mut self, key: Key, shared: &mut Shared) -> Go {
        if self.is_touring() && key != Key::Menu {
            return self.take_tour_key(key, shared);
        }
        if self.is_brisk() && !matches!(key, Key::Menu | Key::ChangePace | Key::LastRun) {
            return self.take_brisk_key(key, shared);
        }
        if !self.scene.is_playing_itself() && !self.guard.lets_through(key) {
            if self.guard.is_being_drummed_on() {
                self.scene.complaint = Some(
                    "That was too quick to count. Pause a moment, and then press <confirm>.".into(),
                );
            }
            return Go::Stay;
        }
        let scene = &mut self.scene;
        match (&mut scene.phase, key) {
            (_, Key::Menu) => return Go::Menu,
            (_, Key::ChangePace) => self.change_pace(shared),
            (Phase::ShowingRun(playback), _) if scene.run_place == RunPlace::Stage => {
                let in_scenes = playback.moment().detail == Detail::Scenes;
                let skips =
                    matches!(key, Key::Esc | Key::NextPage) || key == Key::Enter && in_scenes;
                scene.transition.take_if(|_| !matches!(key, Key::Point(_)));
                if skips || playback.press(key) {
                    self.end_phase(shared);
                }
            }
            (_, Key::LastRun) => {
                let rerun =
                    |run: GameRun| Go::open(Rerun::new(run, Detail::Steps, shared.settings.motion));
                return self.last_run.clone().map_or(Go::Stay, rerun);
            }
            (Phase::Asking(picker), _) => match picker.press(key) {
                Some(moves) if moves.is_empty() => {
                    scene.marked.pop();
                    scene.phase = Phase::Choosing;
                }
                Some(moves) => self.make_moves(&moves, shared),
                None => {}
            },
            (_, Key::Up) => {
                scene.log_back = (scene.log_back + 1).min(scene.view.log.len().saturating_sub(1))
            }
            (_, Key::Down) => scene.log_back = scene.log_back.saturating_sub(1),
            (&mut Phase::ShowingMove(left), Key::Space) => scene.phase = Phase::Paused(left),
            (&mut Phase::Paused(left), Key::Space) => scene.phase = Phase::ShowingMove(left),
            (Phase::ShowingMove(_) | Phase::Paused(_), Key::Enter)
            | (Phase::Forced(_), Key::Enter | Key::Space | Key::Draw | Key::Pick(_))
            | (Phase::RoundOver(_), Key::Enter | Key::Space | Key::Pick(_)) => {
                self.end_phase(shared);
            }
            (&mut Phase::Curtain(seat), Key::Enter | Key::Space) => self.lift_curtain(seat, shared),
            (Phase::CallingUno(_), Key::Uno | Key::Enter | Key::Space | Key::Pick(_)) => {
                self.make_moves(&[Input::Choose(Choice::Call(true))], shared);
            }
            (Phase::RoundOver(_) | Phase::GameOver(_), Key::Esc) => {
                scene.phase = Phase::ResultPutAside
            }
            (Phase::ResultPutAside, Key::Enter | Key::Space | Key::Esc) => self.next_phase(shared),
            (Phase::Choosing, _) => self.choose(key, shared),
            (Phase::GameOver(at), Key::Left | Key::Right) => {
                *at = cycle(*at, ENDINGS.len(), key == Key::Right)
            }
            (Phase::GameOver(at), Key::Point(button)) => *at = button,
            (&mut Phase::GameOver(button), Key::Enter | Key::Space)
            | (Phase::GameOver(_), Key::Pick(button)) => {
                return match button {
                    0 => Go::replace(self.rematch(shared)),
                    1 => self.host.finished().map_or(Go::Stay, |game| Go::open(Replay::new(game))),
                    _ => Go::Menu,
                };
            }
            _ => {}
        }
        Go::Stay
    }

    fn change_pace(&mut self, shared: &mut Shared) {
        let pace = Pace::ALL[cycle(self.pace_in_force() as usize, Pace::ALL.len(), true)];
        self.set_pace(pace, Onboarding::Done);
        shared.choose_pace(pace);
        let purpose = self.pacing().purpose;
        (self.scene.hint, self.scene.notice) = match self.scene.phase {
            Phase::Choosing => (Some(purpose.into()), None),
            _ => (None, Some(Notice::new(purpose))),
        };
        self.scene.complaint = None;
        match (self.pacing().detail, &mut self.scene.phase) {
            (Some(detail @ (Detail::Steps | Detail::Scenes)), Phase::ShowingRun(playback)) => {
                playback.show(detail)
            }
            (_, Phase::ShowingRun(_)) => self.end_phase(shared),
            _ => {}
        }
        self.save(shared);
    }

    fn take_tour_key(&mut self, key: Key, shared: &mut Shared) -> Go {
        self.scene.transition = None;
        if let Phase::ShowingRun(playback) = &mut self.scene.phase
            && (key == Key::Esc || playback.press(key))
        {
            self.end_phase(shared);
        }
        Go::Stay
    }
}
