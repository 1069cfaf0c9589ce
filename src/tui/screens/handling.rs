//! A row of cards in a learner's hands: choosing some, asking for a move, and seeing it made.

use std::time::Duration;

use ratatui::layout::Constraint::Length;
use ratatui::layout::{Flex, Layout, Rect};
use ratatui::text::Line;

use crate::config::Motion;
use crate::learn::{Move, VisibleRow};
use crate::table::{Move as CardMove, Zone};
use crate::text::ordinal;
use crate::tui::input::{Command, Key, cycle};
use crate::tui::motion::{Spread, TICK, Travel};
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, Centred, cells, dialog, list, middle, prose, row, width};

const A_MOVE: Duration = Duration::from_millis(600);
const A_SHUFFLE: Duration = Duration::from_millis(1100);
const PILE_GAP: u16 = 2;

/// What a key has asked to be done to the cards.
pub enum CardRequest {
    Move(Move),
    Turn(Vec<usize>),
    Refused(&'static str),
}

pub struct Handling {
    cursor: usize,
    /// Positions from 1, in the order of choosing.
    pub chosen: Vec<usize>,
    /// The scrambles to choose among, and the cursor on them.
    asking: Option<(Vec<Move>, usize)>,
    /// The animation that is running, and the row as it was before.
    moving: Option<(Travel, VisibleRow)>,
    motion: Motion,
    /// A wider gap follows each run of so many cards.
    pub pile: Option<usize>,
}

pub fn moves() -> [Command; 4] {
    [
        Command::new(&[Key::Swap], "swap", "swap two cards, or two halves"),
        Command::new(&[Key::Cut], "cut", "cut them at a secret place"),
        Command::new(&[Key::Scramble], "scramble", "mix piles, each kept whole"),
        Command::new(&[Key::Turn], "turn", "turn the cards over"),
    ]
}

/// A row of things to click.
pub fn buttons(canvas: &mut Canvas, area: Rect, commands: &[Command]) {
    let button = |it: &Command| {
        let key = format!(" {} ", canvas.keys.label(it.keys));
        prose::line([(key, theme::ACCENT), (format!("{} ", it.brief), theme::PLAIN)])
    };
    let buttons: Vec<Line> = commands.iter().map(button).collect();
    let places = Layout::horizontal(buttons.iter().map(|it| cells(it.width())));
    let places = places.spacing(1).flex(Flex::Center).split(area);
    for ((button, command), &place) in buttons.into_iter().zip(commands).zip(&*places) {
        canvas.show(button.style(theme::RAISED), place);
        command.click().into_iter().for_each(|key| canvas.target(place, key));
    }
}

/// Of some scrambles, the one with piles of the size that the row is laid in, or else the first.
pub fn likeliest(ways: &[Move], pile: Option<usize>) -> usize {
    let is_as_laid =
        |way: &Move| matches!(way, Move::Scramble(piles) if Some(piles[0].len()) == pile);
    ways.iter().position(is_as_laid).unwrap_or(0)
}

/// A word goes under each card, but once under neighbours that share it if it is too long for one.
fn draw_labels(canvas: &mut Canvas, cards: &VisibleRow, columns: &[Rect], line: u16) {
    let labels = Vec::from_iter(cards.0.iter().map(|it| &it.label).zip(columns));
    for run in labels.chunk_by(|a, b| a.0 == b.0 && width(a.0) >= a.1.width) {
        let (label, place) = (run[0].0, row(run[0].1.union(*run[run.len() - 1].1), line));
        canvas.show(Centred(label, theme::ON_FELT), widened(place, width(label)));
    }
}

/// The place, grown on both sides if it is narrower than this.
fn widened(place: Rect, width: u16) -> Rect {
    let overhang = width.saturating_sub(place.width);
    Rect { x: place.x.saturating_sub(overhang / 2), width: place.width + overhang, ..place }
}

impl Handling {
    pub fn new(motion: Motion) -> Self {
        Self { cursor: 0, chosen: Vec::new(), asking: None, moving: None, motion, pile: None }
    }

    pub fn is_asking(&self) -> bool {
        self.asking.is_some()
    }

    pub fn commands(&self) -> Vec<Command> {
        vec![
            Command::new(&[Key::Left, Key::Right], "card", "go to a card"),
            Command::new(&[Key::Space], "choose", "choose it (or type its number)"),
        ]
    }

    /// Whether the key is one of those that [`Self::press`] takes.
    pub fn takes(&self, key: Key, cards: usize) -> bool {
        use Key::*;
        match key {
            _ if self.is_asking() => true,
            Pick(card) | Point(card) => card < cards,
            Esc => !self.chosen.is_empty(),
            _ => matches!(
                key,
                Left | Right | Space | Enter | Digit(_) | Swap | Cut | Scramble | Turn
            ),
        }
    }

    /// The chosen cards, or all of them if none is. They are then no longer chosen.
    pub fn take_chosen(&mut self, cards: usize) -> Vec<usize> {
        if self.chosen.is_empty() {
            (1..=cards).collect()
        } else {
            std::mem::take(&mut self.chosen)
        }
    }

    pub fn press(&mut self, key: Key, cards: usize) -> Option<CardRequest> {
        if let Some((mut ways, mut cursor)) = self.asking.take() {
            if list::steer(&mut cursor, ways.len(), key) {
                return Some(CardRequest::Move(ways.swap_remove(cursor)));
            }
            self.asking = (key != Key::Esc).then_some((ways, cursor));
            return None;
        }
        self.cursor = self.cursor.min(cards - 1);
        match key {
            Key::Left | Key::Right => self.cursor = cycle(self.cursor, cards, key == Key::Right),
            Key::Point(card) => self.cursor = card,
            Key::Space | Key::Enter => self.choose(self.cursor),
            Key::Pick(card) => self.choose(card),
            Key::Digit(digit) if (digit + 9) % 10 < cards => self.choose((digit + 9) % 10),
            Key::Esc => self.chosen.clear(),
            Key::Swap | Key::Cut | Key::Scramble | Key::Turn => {
                let cards = self.take_chosen(cards);
                return self.request(key, cards);
            }
            _ => {}
        }
        None
    }

    fn choose(&mut self, card: usize) {
        self.cursor = card;
        match self.chosen.iter().position(|&it| it == card + 1) {
            Some(place) => _ = self.chosen.remove(place),
            None => self.chosen.push(card + 1),
        }
    }

    fn request(&mut self, key: Key, cards: Vec<usize>) -> Option<CardRequest> {
        Some(match key {
            Key::Turn => CardRequest::Turn(cards),
            Key::Swap if cards.len() % 2 == 1 => CardRequest::Refused(
                "A swap takes two cards, or two equal groups. Choose them first.",
            ),
            Key::Swap => CardRequest::Move(Move::Swap(cards)),
            _ if cards.len() < 2 => CardRequest::Refused("A shuffle takes two cards or more."),
            Key::Cut => CardRequest::Move(Move::Cut(cards)),
            _ => match Move::scrambles(&cards) {
                ways if ways.is_empty() => CardRequest::Refused(
                    "These cards make no equal piles, of which there may be up to five.",
                ),
                mut ways if ways.len() == 1 => CardRequest::Move(ways.remove(0)),
                ways => {
                    let cursor = likeliest(&ways, self.pile);
                    self.asking = Some((ways, cursor));
                    return None;
                }
            },
        })
    }

    /// Shows how the row has changed: by a move, or else by cards that were turned.
    pub fn show(&mut self, before: VisibleRow, by: Option<&Move>) {
        let length = if by.is_some_and(Move::is_shuffle) { A_SHUFFLE } else { A_MOVE };
        let moves: Vec<CardMove> = by.map(Move::seen).unwrap_or_default();
        self.moving = (self.motion == Motion::Full).then(|| (Travel::new(moves, length), before));
    }

    /// Puts the chosen cards back, and stops any that move.
    pub fn reset(&mut self) {
        *self = Self { pile: self.pile, ..Self::new(self.motion) };
    }

    pub fn stop(&mut self) {
        self.moving = None;
    }

    pub fn pass(&mut self, time: Duration) {
        self.moving.take_if(|(travel, _)| !travel.pass(time));
    }

    pub fn timeout(&self) -> Option<Duration> {
        self.moving.as_ref().map(|_| TICK)
    }

    /// `lit` are the cards to highlight while none is chosen.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, cards: &VisibleRow, lit: &[usize]) {
        let lay = |canvas: &mut Canvas, cards: &VisibleRow| self.lay(canvas, area, cards, lit);
        match &self.moving {
            Some((travel, before)) => {
                travel.draw(canvas, |it| lay(it, before), |it| lay(it, cards))
            }
            None => lay(canvas, cards).paint(canvas),
        }
    }

    fn lay(&self, canvas: &mut Canvas, area: Rect, cards: &VisibleRow, lit: &[usize]) -> Spread {
        canvas.fill(area, theme::FELT);
        let (mut spread, count) = (Spread::default(), cells(cards.0.len()));
        let tall = if area.height >= 12 && area.width >= 10 * count { 7 } else { 5 };
        let gaps_before = |card: usize| self.pile.map_or(0, |pile| PILE_GAP * cells(card / pile));
        let room = area.width - gaps_before(cards.0.len() - 1);
        let wide = ((room / count).clamp(3, tall + 2) - 1) | 1;
        let gap = u16::from(count * (wide + 1) <= room);
        let area = middle(area, area.width, tall + 3);
        spread.zone(Zone::Bench, Rect { y: area.y + 1, height: tall, ..area });
        let columns =
            Layout::horizontal(cards.0.iter().map(|_| wide)).spacing(gap).flex(Flex::Center);
        let columns = columns.split(Rect { width: room, ..area });
        let apart =
            |(card, column): (usize, &Rect)| Rect { x: column.x + gaps_before(card), ..*column };
        let columns = Vec::from_iter(columns.iter().enumerate().map(apart));
        draw_labels(canvas, cards, &columns, tall + 2);
        for (index, (visible, &column)) in cards.0.iter().zip(&columns).enumerate() {
            let [order, place, number, _] = Layout::vertical([1, tall, 1, 1]).areas(column);
            let chosen = self.chosen.iter().position(|&it| it == index + 1);
            let lit = chosen.is_some() || self.chosen.is_empty() && lit.contains(&(index + 1));
            spread.lay(
                Zone::Bench.at(index, 0),
                Card { helper: true, lit, ..Card::new(visible.sight) },
                place,
            );
            if let Some(nth) = chosen {
                canvas.show(Centred(&ordinal(nth + 1), theme::ACCENT), order);
            }
            canvas.show(Centred(&(index + 1).to_string(), theme::STRONG), number);
            if index == self.cursor {
                let mark = format!("[{}]", index + 1);
                let place =
                    widened(number, width(&mark)).centered_horizontally(Length(width(&mark)));
                canvas.show(Centred(&mark, theme::CURSOR), place);
                canvas.focus(place);
            }
            canvas.target(column, Key::Pick(index));
        }
        spread
    }

    /// Draws the choice of piles over the whole screen, if it is open.
    pub fn draw_question(&self, canvas: &mut Canvas, area: Rect) {
        let Some((ways, cursor)) = &self.asking else { return };
        let items = ways.iter().map(|way| Line::from(way.in_words())).collect();
        dialog::choices(canvas, area, "Which piles?", items, *cursor);
    }
}
