//! Asks the search whether a library protocol can be done better, and opens what it finds.

use std::sync::Arc;
use std::time::Duration;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Text};

use crate::learn::Job;
use crate::protocol::file::ProtocolFile;
use crate::search::{self, Found, Kind, Meter, Options, Outcome, Task};
use crate::text::{capitalised, count};
use crate::tui::input::{Command, Key};
use crate::tui::screens::lesson::LessonScreen;
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::widgets::{Canvas, Plate, bars, cells, middle, prose};
use crate::tui::{Shared, theme};
use crate::verify::{Cost, Experiment, Progress, VerifyError};

const TIME: Duration = Duration::from_secs(30);
const A_LOOK: Duration = Duration::from_millis(200);
const WIDTH: u16 = 66;

type Answer = Result<Result<Outcome, String>, VerifyError>;

pub struct SearchScreen {
    name: String,
    rival: Cost,
    question: String,
    options: Options,
    meter: Arc<Meter>,
    progress: Progress,
    job: Job<Answer>,
    outcome: Option<Result<Outcome, String>>,
}

impl SearchScreen {
    /// Searches among cuts if the protocol uses only those, and otherwise among shuffles of piles.
    pub fn open(file: &ProtocolFile, rival: &Cost, shared: &mut Shared) -> Go {
        let task = match Task::of_file(file) {
            Ok(task) => task,
            Err(why) => {
                shared.warning = Some(format!("The search cannot take this one: {why}."));
                return Go::Stay;
            }
        };
        let shuffles = if rival.cuts { Kind::Cuts } else { Kind::Piles };
        let loops = rival.most_shuffles.is_none() || !(rival.closed && rival.uniform);
        let most = rival.most_shuffles.filter(|_| !loops).map(|most| most.saturating_sub(1) as u8);
        let options = Options { shuffles, most, loops };
        let question = format!(
            "Can the same task be done on the same {}, with {}, in fewer {}shuffles?",
            count(task.cards(), "card"),
            shuffles.in_words(),
            if loops { "expected " } else { "" }
        );
        let progress = Progress::default();
        let meter = Arc::new(Meter::new(Some(TIME), progress.clone()));
        let its_meter = Arc::clone(&meter);
        let job = Job::start(move |_| Ok(search::search(&task, options, &its_meter)));
        let outcome = job.prompt_answer().map(flattened);
        let (name, rival) = (file.name.clone(), rival.clone());
        Go::open(Self { name, rival, question, options, meter, progress, job, outcome })
    }

    fn found(&self) -> Option<&Found> {
        if let Some(Ok(Outcome::Found(found))) = &self.outcome { Some(found) } else { None }
    }

    fn headline(&self, outcome: &Outcome) -> &'static str {
        match outcome {
            Outcome::Found(found) if found.is_better_than(&self.rival) => "Yes.",
            Outcome::Impossible | Outcome::NoneWithin(_) => "No.",
            Outcome::Found(_) | Outcome::Undecided(_) => "Nothing better was found.",
        }
    }
}

fn flattened(answer: Answer) -> Result<Outcome, String> {
    answer.map_err(|why| why.to_string())?
}

impl Drop for SearchScreen {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

impl Screen for SearchScreen {
    fn commands(&self) -> Vec<Command> {
        let run = self
            .found()
            .map(|_| Command::new(&[Key::Enter], "run it", "step through what was found"));
        let leave = if self.outcome.is_some() { "library" } else { "stop" };
        run.into_iter().chain([Command::new(&[Key::Esc], leave, "back to the library")]).collect()
    }

    fn press(&mut self, key: Key, shared: &mut Shared) -> Go {
        match (key, self.found()) {
            (Key::Enter, Some(found)) => {
                let mut file = found.file.clone();
                file.name = format!("{}, as the search found it", self.name);
                let experiment = Experiment::of_file("found", file);
                Go::open(LessonScreen::of_protocol(experiment.into(), None, "back", shared))
            }
            (Key::Esc, _) => Go::Close,
            _ => Go::Stay,
        }
    }

    fn pass(&mut self, _time: Duration, _shared: &mut Shared) {
        self.outcome = self.outcome.take().or_else(|| self.job.answer().map(flattened));
    }

    fn timeout(&self) -> Option<Duration> {
        self.outcome.is_none().then_some(A_LOOK)
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, _shared: &Shared) {
        let [header, body] = Layout::vertical([Length(1), Fill(1)]).areas(area);
        canvas.show(
            bars::Header {
                title: "Can it be done better?",
                detail: &self.name,
                right: Line::default(),
            },
            header,
        );
        let answer = match &self.outcome {
            None => {
                let limit = format!("It stops after {} seconds.", TIME.as_secs());
                [(capitalised(&self.meter.status()) + "…", theme::INFO), (limit, theme::MUTED)]
            }
            Some(Ok(outcome)) => [
                (self.headline(outcome).into(), theme::ACCENT),
                (outcome.in_words(self.options, Some(&self.rival)), theme::PLAIN),
            ],
            Some(Err(why)) => {
                [("The search failed.".into(), theme::BAD), (capitalised(why), theme::PLAIN)]
            }
        };
        let paragraphs = [(self.question.clone(), theme::STRONG)].into_iter().chain(answer);
        let lines: Vec<Line> = paragraphs
            .flat_map(|it| prose::wrap([it], WIDTH).into_iter().chain([Line::default()]))
            .collect();
        let [words, button] = Layout::vertical([Fill(1), Length(3)]).areas(middle(
            body,
            WIDTH,
            cells(lines.len()) + 3,
        ));
        canvas.show(Text::from(lines), words);
        canvas.focus(words);
        if self.found().is_some() {
            let button = middle(button, 32, 3);
            canvas.show(
                Plate(&canvas.keys.name_keys("Step through it (<confirm>)"), theme::CURSOR),
                button,
            );
            canvas.target(button, Key::Enter);
        }
    }

    fn guide(&self) -> String {
        include_str!("../../../assets/help/search.txt").into()
    }
}
