//! A lesson, a page at a time.

mod contents;
mod lab;
mod lab_view;
mod quiz;
mod reading;
mod spectator;

use std::rc::Rc;
use std::time::Duration;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

pub use self::contents::Contents;
use self::lab::Bench;
use self::quiz::Quiz;
use crate::config::Scope;
use crate::learn::{Lesson, Page};
use crate::tui::input::{Command, Key};
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::stage::strip;
use crate::tui::widgets::{Canvas, bars, prose};
use crate::tui::{Shared, theme};

/// What a page makes of a key.
#[derive(PartialEq, Eq)]
enum Turn {
    Stay,
    On,
    Back,
    Leave,
}

impl Turn {
    /// The keys that every page shares.
    fn for_key(key: Key) -> Self {
        match key {
            Key::NextPage => Self::On,
            Key::PreviousPage => Self::Back,
            Key::Esc => Self::Leave,
            _ => Self::Stay,
        }
    }
}

enum Activity {
    Reading,
    Bench(Box<Bench>),
    Quiz(Quiz),
}

pub struct LessonScreen {
    lesson: Lesson,
    page: usize,
    activity: Activity,
}

impl LessonScreen {
    pub fn new(lesson: Lesson, shared: &mut Shared) -> Self {
        Self { activity: activity(&lesson.pages[0], shared), lesson, page: 0 }
    }

    fn leave(&self, finished: bool, shared: &mut Shared) -> Go {
        let Some(number) = self.lesson.number else { return Go::Quit };
        if finished && matches!(&self.activity, Activity::Quiz(quiz) if quiz.is_solved()) {
            shared.lessons_done.push(number);
        }
        Go::replace(Contents::new(number + usize::from(finished)))
    }
}

fn activity(page: &Page, shared: &mut Shared) -> Activity {
    let lab = match page {
        Page::Read { .. } => return Activity::Reading,
        Page::Ask { question, answers } => return Activity::Quiz(Quiz::new(question, answers)),
        Page::Lab(recipe) => Rc::new(recipe.build().expect("the tests take every lesson")),
        Page::File(lab) => Rc::clone(lab),
    };
    Activity::Bench(Box::new(Bench::new(lab, shared.next_seed(), shared.settings.motion)))
}

impl Screen for LessonScreen {
    fn commands(&self) -> Vec<Command> {
        let mut commands = match &self.activity {
            Activity::Reading => vec![
                Command::new(&[Key::Enter], "next", "the next page"),
                Command::new(
                    &[Key::Left],
                    if self.page > 0 { "back" } else { "" },
                    "the page before",
                ),
            ],
            Activity::Bench(bench) if bench.choosing.is_some() => return bench.commands(),
            Activity::Bench(bench) => bench.commands(),
            Activity::Quiz(quiz) => quiz.commands(),
        };
        match self.lesson.number {
            Some(_) => commands.extend([
                Command::unlisted(&[Key::NextPage], "next page (<previous_page>: back)"),
                Command::new(&[Key::Esc], "lessons", "the list of lessons"),
            ]),
            None => commands.push(Command::unlisted(&[Key::Esc], "quit")),
        }
        commands
    }

    fn scope(&self) -> Scope {
        Scope::Lesson
    }

    fn press(&mut self, key: Key, shared: &mut Shared) -> Go {
        let turn = match (&mut self.activity, key) {
            (Activity::Reading, Key::Enter | Key::Space | Key::Right) => Turn::On,
            (Activity::Reading, Key::Left) => Turn::Back,
            (Activity::Reading, _) => Turn::for_key(key),
            (Activity::Bench(bench), _) => bench.press(key),
            (Activity::Quiz(quiz), _) => quiz.press(key),
        };
        match turn {
            Turn::On if self.page + 1 < self.lesson.pages.len() => self.page += 1,
            Turn::On if self.lesson.number.is_some() => return self.leave(true, shared),
            Turn::Back if self.page > 0 => self.page -= 1,
            Turn::Leave => return self.leave(false, shared),
            _ => return Go::Stay,
        }
        self.activity = activity(&self.lesson.pages[self.page], shared);
        Go::Stay
    }

    fn pass(&mut self, time: Duration, _shared: &mut Shared) {
        if let Activity::Bench(bench) = &mut self.activity {
            bench.pass(time);
        }
    }

    fn patience(&self) -> Option<Duration> {
        if let Activity::Bench(bench) = &self.activity { bench.patience() } else { None }
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, _shared: &Shared) {
        let [header, area] = Layout::vertical([Length(1), Fill(1)]).areas(area);
        let Lesson { number, title, pages, .. } = &self.lesson;
        let title = number.map_or(title.clone(), |number| format!("{} {title}", number + 1));
        let dots = (0..pages.len()).map(|page| if page == self.page { '●' } else { '·' });
        let place = if pages.len() > 1 { dots.collect::<String>() } else { String::new() };
        let mut right = prose::line([(place, theme::ACCENT)]);
        if let Activity::Bench(bench) = &self.activity {
            right.spans.splice(
                0..0,
                strip::counters(bench.playback.moment()).spans.into_iter().chain(["  ".into()]),
            );
        }
        canvas.show(bars::Header { title: &title, detail: "", right }, header);
        match (&self.activity, &pages[self.page]) {
            (Activity::Bench(bench), _) => lab_view::draw(canvas, area, bench, number.is_some()),
            (Activity::Quiz(quiz), _) => quiz.draw(canvas, area),
            (_, Page::Read { title, picture, text }) => {
                reading::draw(canvas, area, title, picture, text)
            }
            _ => {}
        }
    }

    fn guide(&self) -> String {
        include_str!("../../../../assets/help/lesson.txt").into()
    }
}
