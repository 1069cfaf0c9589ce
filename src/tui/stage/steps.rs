//! The steps of a run as one walks through them: a loop's first round in full, and then a round at a time.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::{List, ListState, StatefulWidget, Widget};

use super::recording::{Moment, Recording, Script};
use crate::table::{Frame, Step, StepName};
use crate::tui::theme;
use crate::tui::widgets::{bars, shortened};

/// The frames of the repeated round that frame number `index` lies in, if it lies in one.
pub(super) fn round_of(frames: &[Frame], index: usize) -> Option<Range<usize>> {
    let step = frames.get(index).map(|frame| frame.step).filter(|step| step.is_repeat())?;
    let is_other = |frame: &Frame| !frame.step.is_repeat() || frame.step.round != step.round;
    let start = frames[..index].iter().rposition(is_other).map_or(0, |before| before + 1);
    let end = frames[index..].iter().position(is_other).map_or(frames.len(), |after| index + after);
    Some(start..end)
}

/// A moment that the arrow keys stop at, and the frame whose words go with it.
#[derive(Clone, Copy)]
pub(super) struct StepStop {
    pub done: usize,
    pub told_by: usize,
}

/// `opened` is the repeated round that is to be shown in full.
pub(super) fn step_stops(frames: &[Frame], opened: Option<&Range<usize>>) -> Vec<StepStop> {
    let mut step_stops: Vec<StepStop> = Vec::new();
    while let index = step_stops.last().map_or(0, |step_stop| step_stop.done)
        && index < frames.len()
    {
        let round = round_of(frames, index).filter(|round| Some(round) != opened);
        step_stops
            .push(StepStop { done: round.map_or(index + 1, |round| round.end), told_by: index });
    }
    step_stops
}

/// Only the first step, the last, and the `main` ones. Each of those is a step's key, or `from..to`
/// for several steps that pass as one, under the words of the first.
pub(super) fn main_halts(frames: &[Frame], main: &[String]) -> Vec<StepStop> {
    let keys: Vec<String> = frames.iter().map(|frame| frame.step.key()).collect();
    let ranges: Vec<(&str, &str)> =
        main.iter().map(|it| it.split_once("..").unwrap_or((it, it))).collect();
    let step_stop = |(index, key): (usize, &String)| {
        let steps = match ranges.iter().find(|(from, _)| from == key) {
            Some((_, to)) => 1 + keys[index..].iter().position(|later| later == to)?,
            None if index == 0 || index + 1 == keys.len() => 1,
            None => return None,
        };
        Some(StepStop { done: index + steps, told_by: index })
    };
    keys.iter().enumerate().filter_map(step_stop).collect()
}

/// Where a frame lies, from the outermost protocol in: "select 10/12 ▸ lottery 4/7".
pub(super) fn trail(recording: &Recording, index: usize) -> String {
    if matches!(recording.script, Script::File(_)) {
        return format!("{} of {}", index + 1, recording.frames.len());
    }
    let mut steps: Vec<Step> = Vec::new();
    for frame in recording.frames[..=index].iter().rev() {
        if steps.last().is_none_or(|inner| frame.step.depth() < inner.depth()) {
            steps.push(frame.step);
        }
    }
    steps.into_iter().rev().map(place).collect::<Vec<_>>().join(" ▸ ")
}

fn place(step: Step) -> String {
    let (name, steps) = match step.name {
        StepName::Select(_) => ("select", 12),
        StepName::Moves(_) => ("moves", 11),
        StepName::Lottery(_) => ("lottery", 7),
        StepName::And(_) => ("AND", 5),
        StepName::Tickets(_) | StepName::Knockout(_) => (step.protocol(), 4),
        StepName::Colour(_) | StepName::Draw(_) => (step.protocol(), 3),
        StepName::Cleanup => ("clean-up", 0),
        StepName::Result | StepName::File(_) => (step.protocol(), 0),
    };
    step.number().map_or(name.into(), |number| format!("{name} {number}/{steps}"))
}

/// The steps around this one, for a window that has room for them.
pub struct StepList<'a> {
    pub(super) moment: Moment<'a>,
    pub(super) step_stops: Vec<StepStop>,
}

impl Widget for StepList<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let Self { moment: Moment { recording, done, .. }, step_stops } = self;
        let block = bars::rule(Line::styled("steps", theme::MUTED));
        let rows = usize::from(block.inner(area).height);
        let now = step_stops.partition_point(|step_stop| step_stop.done < done);
        let first = now.saturating_sub(rows / 2).min(step_stops.len().saturating_sub(rows));
        let outermost = recording.last().step.depth().min(recording.frames[0].step.depth());
        // In a file, the steps to come would tell what is going to be turned up, and so would the result.
        let known =
            if recording.narrator().is_some() { step_stops.len() - 1 } else { 0 }.max(now + 1);
        let line = |(index, step_stop): (usize, &StepStop)| {
            let frame = &recording.frames[step_stop.told_by];
            let indent = " ".repeat(frame.step.depth().saturating_sub(outermost));
            let number = frame.step.number().map_or(String::new(), |number| number.to_string());
            let title = recording.narrate(frame).title;
            let words =
                shortened(&format!("{indent}{number:>2} {title}"), area.width.saturating_sub(2));
            Line::styled(words, if index == now { theme::ACCENT } else { theme::MUTED })
        };
        let list =
            List::new(step_stops.iter().enumerate().take(known).skip(first).take(rows).map(line));
        let mut state = ListState::default().with_selected(now.checked_sub(first));
        StatefulWidget::render(list.block(block).highlight_symbol("▶ "), area, buffer, &mut state);
    }
}
