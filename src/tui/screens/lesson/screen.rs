//! A lesson, a page at a time.

use std::sync::Arc;
use std::time::Duration;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::activity::Activity;
use super::paging::Paging;
use super::{lab_view, proving_view, reading};
use crate::config::Scope;
use crate::learn::{Lesson, Page, names as lesson_names};
use crate::tui::input::{Command, Key};
use crate::tui::screens::read_her_hand::LevelScreen;
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::screens::tree::TreeView;
use crate::tui::stage::strip;
use crate::tui::widgets::{Canvas, bars, prose};
use crate::tui::{Shared, theme};
use crate::verify::Experiment;

pub struct LessonScreen {
    lesson: Lesson,
    page: usize,
    /// One for each page reached, so that going back finds it as it was left.
    activities: Vec<Activity>,
    /// The screen that leaving goes back to. With none, it ends the program.
    opened_from: Option<&'static str>,
}

impl LessonScreen {
    pub fn new(lesson: Lesson, shared: &mut Shared) -> Self {
        let activities = vec![Activity::new(&lesson.pages[0], shared)];
        Self { opened_from: lesson.number.map(|_| "lessons"), activities, lesson, page: 0 }
    }

    /// One protocol on the table, as though `first` had been pressed.
    pub fn of_protocol(
        experiment: Arc<Experiment>,
        first: Option<Key>,
        opened_from: &'static str,
        shared: &mut Shared,
    ) -> Self {
        let mut screen = Self::new(Lesson::of_file(experiment), shared);
        first.into_iter().for_each(|key| drop(screen.press(key, shared)));
        Self { opened_from: Some(opened_from), ..screen }
    }

    fn activity(&self) -> &Activity {
        &self.activities[self.page]
    }

    fn note_if_passed(&self, shared: &mut Shared) {
        if let (Activity::Quiz(quiz), Some(number)) = (self.activity(), self.lesson.number)
            && quiz.is_passed()
            && !shared.notes().lessons.contains(lesson_names()[number])
        {
            shared.note(|notes| _ = notes.lessons.insert(lesson_names()[number].into()));
        }
    }

    fn header(&self, canvas: &mut Canvas, area: Rect) {
        let Lesson { number, title, pages, .. } = &self.lesson;
        let title = number.map_or(title.clone(), |number| format!("{} {title}", number + 1));
        let dots = (0..pages.len()).map(|page| if page == self.page { '●' } else { '·' });
        let place = if pages.len() > 1 { dots.collect::<String>() } else { String::new() };
        let (mut right, mut detail) = (prose::line([(place, theme::ACCENT)]), String::new());
        if let Activity::Lab(state) = self.activity() {
            let counters = strip::counters(state.playback.moment()).spans;
            right.spans.splice(0..0, counters.into_iter().chain(["  ".into()]));
            let file = state.lab.file().filter(|_| number.is_none());
            let step = file.and_then(|file| file.index_of(state.playback.moment().frame().step));
            detail =
                file.zip(step).map_or(state.lab.top.clone(), |(file, it)| file.steps[it].name());
        }
        canvas.show(bars::Header { title: &title, detail: &detail, right }, area);
    }
}

impl Screen for LessonScreen {
    fn commands(&self) -> Vec<Command> {
        let mut commands = self.activity().commands(self.page > 0);
        if self.activity().is_asking() {
            return commands;
        }
        if let Page::Play { .. } = self.lesson.pages[self.page] {
            commands[0] = Command::new(&[Key::Enter], "play", "play this level");
        }
        if self.lesson.pages.len() > 1 {
            commands.push(Command::unlisted(&[Key::NextPage], "next page (<previous_page>: back)"));
        }
        commands.push(match self.opened_from {
            Some(screen) => Command::new(&[Key::Esc], screen, "back to where you came from"),
            None => Command::unlisted(&[Key::Esc], "quit"),
        });
        commands
    }

    fn scope(&self) -> Scope {
        match self.activity() {
            Activity::Practice(_) | Activity::Proving(_) => Scope::Workshop,
            _ => Scope::Lesson,
        }
    }

    fn press(&mut self, key: Key, shared: &mut Shared) -> Go {
        if let (Key::Tree, Activity::Lab(state)) = (key, self.activity())
            && let Some(file) = state.file_to_draw()
        {
            return TreeView::open(file, state.trial.viewer, state.trial.tamper.clone(), shared);
        }
        let level = match (&self.lesson.pages[self.page], key) {
            (Page::Play { level, .. }, Key::Enter) => LevelScreen::deal(level - 1, shared),
            _ => None,
        };
        let paging = self.activities[self.page].press(key);
        self.note_if_passed(shared);
        match (paging, self.opened_from) {
            (Paging::On, _) if self.page + 1 < self.lesson.pages.len() => self.page += 1,
            (Paging::Back, _) if self.page > 0 => self.page -= 1,
            (Paging::Again, _) => (self.page, self.activities) = (0, Vec::new()),
            (Paging::On, _) if self.lesson.number.is_some() => return Go::Close,
            (Paging::Leave, Some(_)) => return Go::Close,
            (Paging::Leave, None) => return Go::Quit,
            _ => {}
        }
        if self.page == self.activities.len() {
            self.activities.push(Activity::new(&self.lesson.pages[self.page], shared));
        }
        level.map_or(Go::Stay, Go::open)
    }

    fn pass(&mut self, time: Duration, _shared: &mut Shared) {
        self.activities[self.page].pass(time);
    }

    fn timeout(&self) -> Option<Duration> {
        self.activity().timeout()
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, _shared: &Shared) {
        let [header, area] = Layout::vertical([Length(1), Fill(1)]).areas(area);
        self.header(canvas, header);
        match (self.activity(), &self.lesson.pages[self.page]) {
            (Activity::Lab(state), _) => {
                lab_view::draw(canvas, area, state, self.lesson.number.is_some())
            }
            (Activity::Practice(practice), _) => practice.draw(canvas, area),
            (Activity::Histograms(histograms), _) => histograms.draw(canvas, area),
            (Activity::Proving(proving), _) => proving_view::draw(canvas, area, proving),
            (Activity::Quiz(quiz), _) => quiz.draw(canvas, area),
            (Activity::Predicting(asked), _) => {
                asked.draw(
                    canvas,
                    area,
                    "Predict",
                    false,
                    "A guess costs nothing. You get the answer once you have tried it out.",
                );
            }
            (Activity::Reading, Page::Read(page) | Page::Play { page, .. }) => {
                reading::draw(canvas, area, page)
            }
            (Activity::Reading, _) => {
                let mut earlier = self.activities[..self.page].iter().rev();
                if let Some(Activity::Predicting(asked)) =
                    earlier.find(|it| matches!(it, Activity::Predicting(_)))
                {
                    asked.draw(canvas, area, "Your prediction", true, "");
                }
            }
        }
    }

    fn guide(&self) -> String {
        match self.activity() {
            Activity::Lab(_) => include_str!("../../../../assets/help/lesson.txt").into(),
            _ => include_str!("../../../../assets/help/pages.txt").into(),
        }
    }
}
