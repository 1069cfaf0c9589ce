//! The personal record.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Text};
use ratatui::widgets::{Row, Table};

use crate::games::{GAMES, Length as MatchLength, Strategy};
use crate::play::{MIXED, Record, Results};
use crate::text::printable;
use crate::tui::input::{Command, Key};
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::widgets::{Button, Canvas, bars, cells, dialog, middle, prose};
use crate::tui::{Shared, theme};

const WIDTH: u16 = 76;
const ANSWERS: [&str; 2] = ["Leave it", "Start a new one"];

pub struct RecordScreen {
    record: Result<Record, String>,
    /// Among [`ANSWERS`], while the record cannot be read.
    cursor: usize,
}

impl RecordScreen {
    pub fn new(shared: &Shared) -> Self {
        let record = shared.home.record();
        Self { record, cursor: 0 }
    }
}

impl Screen for RecordScreen {
    fn commands(&self) -> Vec<Command> {
        let back = Command::new(&[Key::Esc], "back", "back to the menu");
        let choose = Command::new(&[Key::Left, Key::Right], "choose", "choose what to do");
        if self.record.is_ok() {
            vec![back]
        } else {
            vec![choose, Command::new(&[Key::Enter], "confirm", "do that"), back]
        }
    }

    fn press(&mut self, key: Key, shared: &mut Shared) -> Go {
        match (key, self.cursor) {
            (Key::Left | Key::Right, _) if self.record.is_err() => self.cursor = 1 - self.cursor,
            (Key::Enter, 1) | (Key::Pick(1), _) => {
                shared.warning = Some(match shared.home.set_record_aside() {
                    Ok(name) => format!("The old record is kept as {name}"),
                    Err(why) => format!("The old record cannot be moved: {why}"),
                });
                *self = Self::new(shared);
            }
            (Key::Esc | Key::Enter | Key::Pick(_), _) => return Go::Close,
            _ => {}
        }
        Go::Stay
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, _shared: &Shared) {
        let [header, body] = Layout::vertical([Length(1), Fill(1)]).areas(area);
        canvas.show(bars::Header { title: "Your record", detail: "", right: "".into() }, header);
        let [above, below] = Layout::vertical([Fill(1), Length(3)]).areas(middle(
            body,
            WIDTH,
            2 * cells(GAMES.len()) + 9,
        ));
        match &self.record {
            Ok(record) => {
                let [first, second] = Layout::vertical([Fill(1); 2]).areas(above);
                canvas.show(wins(record), first);
                canvas.show(streaks_and_scores(record), second);
                let note = "It counts each game that one person plays to its end against virtual players. A shared win is a win. A best score is that of a whole game, so a round within a match does not count.";
                canvas.show(Text::from(prose::wrap([(note, theme::MUTED)], WIDTH)), below);
            }
            Err(why) => {
                let advice = " Games go on, but are not counted. If you start a new record, this file is kept under another name.";
                let words = [
                    ("The record cannot be read. ".into(), theme::BAD),
                    (printable(why) + ".", theme::PLAIN),
                    (advice.into(), theme::STRONG),
                ];
                canvas.show(Text::from(prose::wrap(words, WIDTH)), above);
                dialog::buttons(canvas, below, &ANSWERS.map(Button::new), self.cursor);
            }
        }
    }
}

/// A row for each game. A figure that is missing is a dot.
fn table(titles: &[&str], figures: impl Fn(&str) -> Vec<Option<String>>) -> Table<'static> {
    let cell = |figure: Option<String>| match figure {
        Some(figure) => Line::styled(figure, theme::STRONG).right_aligned(),
        None => Line::styled("·", theme::FAINT).right_aligned(),
    };
    let rows = GAMES.iter().map(|game| {
        let title = Line::styled(game.title, theme::ACCENT);
        Row::new([title].into_iter().chain(figures(game.name).into_iter().map(cell)))
    });
    let title = |(column, title): (usize, &&str)| match Text::from(title.to_string()) {
        first if column == 0 => first,
        other => other.right_aligned(),
    };
    let header = Row::new(titles.iter().enumerate().map(title)).style(theme::MUTED);
    let header =
        header.height(cells(titles.iter().map(|it| it.lines().count()).max().unwrap_or(1)));
    Table::new(rows, vec![Fill(1); titles.len()]).header(header)
}

fn wins(record: &Record) -> Table<'static> {
    let opponents: Vec<&str> = Strategy::ALL.iter().map(|it| it.name()).chain([MIXED]).collect();
    let levels = Strategy::ALL.iter().map(|it| it.level());
    let titles: Vec<&str> =
        ["won against"].into_iter().chain(levels).chain([MIXED, "all"]).collect();
    table(&titles, |game| {
        let each = opponents.iter().map(|against| record.results(game, against));
        let all = each.clone().fold(Results::default(), |all, it| Results {
            played: all.played.saturating_add(it.played),
            won: all.won.saturating_add(it.won),
        });
        let figure =
            |Results { played, won }: Results| (played > 0).then(|| format!("{won} of {played}"));
        each.chain([all]).map(figure).collect()
    })
}

fn streaks_and_scores(record: &Record) -> Table<'static> {
    let titles = [
        "",
        "wins in\na row now",
        "most wins\nin a row",
        "best score:\none round",
        "best score:\nshort match",
        "best score:\nfull match",
    ];
    table(&titles, |game| {
        let streak = record.streak(game);
        let streaks = [streak.now, streak.longest].map(|wins| (streak.longest > 0).then_some(wins));
        let scores = MatchLength::ALL.iter().map(|&length| record.best_score(game, length));
        streaks.into_iter().chain(scores).map(|it| it.map(|figure| figure.to_string())).collect()
    })
    // Each column is as wide as its heading, so that the gaps between them can be wide.
    .widths([Fill(1), Length(9), Length(9), Length(11), Length(11), Length(11)])
    .column_spacing(3)
}
