//! The library of published protocols.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::Line;

use crate::config::Scope;
use crate::protocol::file::library::{self, Section};
use crate::protocol::file::{ProtocolFile, Viewer};
use crate::tui::input::{Command, Key};
use crate::tui::screens::lesson::LessonScreen;
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::screens::search::SearchScreen;
use crate::tui::screens::tree::TreeView;
use crate::tui::widgets::{Canvas, bars, cells, list, middle, prose, shortened};
use crate::tui::{Shared, theme};
use crate::verify::{Cost, Experiment};

const WIDEST: u16 = 112;
const ABOUT_ROWS: u16 = 6;
const KEY: &str = "cards: all that it needs · expected: on average · after: whose idea it is";
/// The columns of the name, the cards and the shuffles. The credit has the rest.
const COLUMNS: [usize; 3] = [30, 5, 13];

struct LibraryEntry {
    name: &'static str,
    file: ProtocolFile,
    cost: Option<Cost>,
}

enum ListItem {
    Heading(&'static Section),
    LibraryEntry(Box<LibraryEntry>),
}

pub struct Library {
    rows: Vec<ListItem>,
    /// A row that is a protocol, and never a heading.
    cursor: usize,
}

impl Library {
    pub fn new() -> Self {
        let entry = |(name, file): (&'static str, ProtocolFile)| {
            let report = Experiment::of_file(name, file.clone()).verify(None);
            ListItem::LibraryEntry(Box::new(LibraryEntry {
                name,
                file,
                cost: report.ok().and_then(|report| report.cost),
            }))
        };
        let rows = library::SECTIONS.iter().flat_map(|section| {
            let entries =
                section.files.iter().filter_map(|(name, _)| library::find(name)).map(entry);
            [ListItem::Heading(section)].into_iter().chain(entries)
        });
        Self { rows: rows.collect(), cursor: 1 }
    }

    fn entry(&self) -> Option<&LibraryEntry> {
        if let ListItem::LibraryEntry(entry) = &self.rows[self.cursor] { Some(entry) } else { None }
    }

    /// Moves the cursor past any heading, and says whether the key chose a protocol.
    fn steer(&mut self, key: Key) -> bool {
        let is_chosen = list::steer(&mut self.cursor, self.rows.len(), key);
        let is_on_heading = self.entry().is_none();
        if is_on_heading {
            list::steer(
                &mut self.cursor,
                self.rows.len(),
                if key == Key::Up { key } else { Key::Down },
            );
        }
        is_chosen && !is_on_heading
    }
}

impl ListItem {
    fn line(&self, width: u16) -> Line<'static> {
        match self {
            Self::Heading(Section { kind, key, .. }) => {
                prose::line([(*kind, theme::ACCENT), (&format!("  {key}"), theme::MUTED)])
            }
            Self::LibraryEntry(entry) => entry.line(width),
        }
    }
}

fn columns(name: &str, cards: &str, shuffles: &str) -> [String; 2] {
    let [names, card_counts, shuffle_counts] = COLUMNS;
    [format!("{name:names$}"), format!("{cards:>card_counts$}  {shuffles:shuffle_counts$}  ")]
}

/// A credit such as "A, B and C, 2015" in less room. Of two joined by ", and", it is the first.
fn in_brief(credit: &str) -> String {
    let (credit, more) = credit.split_once(", and ").map_or((credit, ""), |it| (it.0, ", …"));
    let (authors, year) = credit.rsplit_once(", ").unwrap_or((credit, ""));
    match authors.split_once(", ") {
        Some((first, _)) => format!("{first} et al. {year}{more}"),
        None => format!("{} {year}{more}", authors.replace(" and ", " & ")),
    }
}

impl LibraryEntry {
    fn source(&self) -> &str {
        self.file.source.as_deref().unwrap_or_default()
    }

    fn line(&self, width: u16) -> Line<'static> {
        let shuffles = self.cost.as_ref().map(Cost::shuffles_in_brief).unwrap_or_default();
        let cards = self.cost.as_ref().map(|cost| cost.cards().to_string());
        let [name, cost] =
            columns(&format!(" {}", self.file.name), &cards.unwrap_or_default(), &shuffles);
        let room = width.saturating_sub(cells(COLUMNS.iter().sum::<usize>() + 8));
        let credit = self.source().trim_start_matches("after ").trim_start_matches("found by ");
        let credit =
            if cells(credit.chars().count()) > room { in_brief(credit) } else { credit.into() };
        prose::line([
            (name, theme::STRONG),
            (cost, theme::PLAIN.not_bold()),
            (shortened(&credit, room), theme::MUTED.not_bold()),
        ])
    }

    fn about(&self) -> String {
        let about = self.file.about.as_deref().unwrap_or_default();
        format!("{about}\n*{}*, {}", self.name, self.source())
    }
}

impl Screen for Library {
    fn commands(&self) -> Vec<Command> {
        vec![
            Command::new(&[Key::Up, Key::Down], "choose", "choose a protocol"),
            Command::new(&[Key::Enter], "run", "step through it"),
            Command::new(&[Key::Xray], "x-ray", "the same, under the x-ray"),
            Command::new(&[Key::Break], "break", "break one of its shuffles"),
            Command::new(&[Key::Tree], "tree", "see its KWH tree"),
            Command::new(&[Key::Search], "search", "search for a protocol with fewer shuffles"),
            Command::new(&[Key::Esc], "menu", "back to the menu"),
        ]
    }

    fn scope(&self) -> Scope {
        Scope::Lesson
    }

    fn press(&mut self, key: Key, shared: &mut Shared) -> Go {
        let is_chosen = self.steer(key);
        let Some(LibraryEntry { name, file, cost }) = self.entry() else { return Go::Stay };
        let experiment = || Experiment::of_file(name, file.clone());
        match key {
            _ if is_chosen => {
                Go::open(LessonScreen::of_protocol(experiment().into(), None, "library", shared))
            }
            Key::Break if cost.as_ref().is_some_and(|it| it.most_shuffles == Some(0)) => {
                shared.warning = Some("This protocol has no shuffle to break.".into());
                Go::Stay
            }
            Key::Xray | Key::Break => Go::open(LessonScreen::of_protocol(
                experiment().into(),
                Some(key),
                "library",
                shared,
            )),
            Key::Tree => TreeView::open(file, Viewer::ONLOOKER, None, shared),
            Key::Search => {
                cost.as_ref().map_or(Go::Stay, |it| SearchScreen::open(file, it, shared))
            }
            Key::Esc => Go::Close,
            _ => Go::Stay,
        }
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, _shared: &Shared) {
        let [header, body] = Layout::vertical([Length(1), Fill(1)]).areas(area);
        let detail = "published protocols";
        canvas.show(bars::Header { title: "Library", detail, right: "".into() }, header);
        let rows = cells(self.rows.len()) + ABOUT_ROWS + 2;
        let body = middle(body, WIDEST.min(body.width.saturating_sub(2)), rows.min(body.height));
        let [key, heading, entries, about] =
            Layout::vertical([Length(1), Length(1), Fill(1), Length(ABOUT_ROWS)]).areas(body);
        canvas.show(Line::styled(KEY, theme::FAINT).centered(), key);
        let titles = format!("  {}after", columns("protocol", "cards", "shuffles").concat());
        canvas.show(Line::styled(titles, theme::MUTED), heading);
        let lines = self.rows.iter().map(|row| row.line(entries.width)).collect();
        list::draw(canvas, entries, lines, self.cursor);

        let Some(entry) = self.entry() else { return };
        let block = bars::rule(Line::styled(entry.file.name.as_str(), theme::STRONG));
        let words = block.inner(about).inner(Margin::new(2, 0));
        canvas.show(&block, about);
        canvas.show(prose::paragraphs(&entry.about(), words.width), words);
    }

    fn guide(&self) -> String {
        include_str!("../../../assets/library/help.txt").into()
    }
}
