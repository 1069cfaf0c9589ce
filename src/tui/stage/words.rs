//! Sentences in which the tag and the marks look as they do on the stage.

use ratatui::style::Style;
use ratatui::text::{Line, Text};

use super::recording::{Detail, Moment};
use crate::tui::theme;
use crate::tui::widgets::prose;

pub fn with_things(text: &str, style: Style, moment: Moment) -> Vec<(String, Style)> {
    let tag = moment
        .recording
        .tags
        .print(0)
        .map(|(label, style)| (format!("\u{a0}{label}\u{a0}"), style));
    // Only the scenes stress words.
    let stressed =
        if moment.is_step_by_step() { vec![(text, style)] } else { prose::marked(text, style) };
    let mut parts: Vec<(String, Style)> = Vec::new();
    for (mut text, style) in stressed {
        while let Some((at, thing)) =
            ["θ1", "✓"].into_iter().filter_map(|it| Some((text.find(it)?, it))).min()
        {
            parts.push((text[..at].into(), style));
            parts.push(match (thing, &tag) {
                ("✓", _) if moment.is_step_by_step() => (thing.into(), theme::ONE),
                ("✓", _) => ("✓\u{a0}".into(), theme::ONE),
                (_, Some(tag)) => tag.clone(),
                (_, None) => (thing.into(), style),
            });
            text = &text[at + thing.len()..];
        }
        parts.push((text.into(), style));
    }
    parts
}

/// The watch pace's sentences, to end the tour with.
pub fn recap(moment: Moment, width: u16) -> Text<'static> {
    let scenes = moment.recording.outline(Detail::Scenes).map_or(&[][..], |it| &it.scenes);
    let mut text = Text::from(Line::styled("The whole turn, in short", theme::ACCENT));
    for (number, scene) in (1..).zip(scenes) {
        let lines =
            prose::wrap(with_things(&scene.does, theme::PLAIN, moment), width.saturating_sub(2));
        for (row, mut line) in lines.into_iter().enumerate() {
            line.spans.insert(
                0,
                prose::span(
                    if row == 0 { format!("{number} ") } else { "  ".into() },
                    theme::ACCENT,
                ),
            );
            text.push_line(line);
        }
    }
    text.push_line(Line::styled("Learn, in the menu, shows why it all works.", theme::ON_FELT));
    text
}
