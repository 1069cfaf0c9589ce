//! Sentences on screen, with the cards that they mention drawn in their colours.

use ratatui::style::Style;
use ratatui::text::{Line, Span, Text};
use textwrap::core::Fragment;
use textwrap::wrap_algorithms::wrap_first_fit;

use super::chip;
use super::measure::width;
use crate::cards::Face;
use crate::tui::theme;

pub type Spans = Vec<Span<'static>>;

pub fn span(text: impl Into<String>, style: Style) -> Span<'static> {
    Span::styled(text.into(), style)
}

pub fn spans(text: &str, style: Style) -> Spans {
    let mut spans = Spans::new();
    for piece in text.split_inclusive(|c: char| Face::from_chip(c).is_some()) {
        let face = piece.chars().next_back().and_then(Face::from_chip);
        let words = face.and_then(|face| piece.strip_suffix(face.chip())).unwrap_or(piece);
        spans.push(span(words, style));
        spans.extend(face.map(chip::in_prose));
    }
    spans
}

/// A line of parts in different styles.
pub fn line<S: AsRef<str>>(parts: impl IntoIterator<Item = (S, Style)>) -> Line<'static> {
    parts.into_iter().flat_map(|(text, style)| spans(text.as_ref(), style)).collect()
}

/// Text with `*stressed*` words. It is for the program's own texts: a name may hold a star.
pub fn marked(text: &str, style: Style) -> Vec<(&str, Style)> {
    text.split('*').zip([style, theme::ACCENT].into_iter().cycle()).collect()
}

#[derive(Debug, Default)]
struct Word {
    spans: Spans,
    spaces_after: usize,
}

impl Fragment for Word {
    fn width(&self) -> f64 {
        self.spans.iter().map(|span| f64::from(width(&span.content))).sum()
    }

    fn whitespace_width(&self) -> f64 {
        self.spaces_after as f64
    }

    fn penalty_width(&self) -> f64 {
        0.0
    }
}

/// Breaks a paragraph at its spaces. A card is never broken.
pub fn wrap<S: AsRef<str>>(
    parts: impl IntoIterator<Item = (S, Style)>,
    width: u16,
) -> Vec<Line<'static>> {
    let mut words = vec![Word::default()];
    for (text, style) in parts {
        for piece in text.as_ref().split_inclusive(' ') {
            let letters = piece.trim_end_matches(' ');
            // Text without spaces, such as a long path, is broken anywhere.
            for part in textwrap::core::Word::from(letters).break_apart(width.max(1).into()) {
                let is_full = |word: &Word| word.width() >= f64::from(width) - 1.0;
                if words.last().is_some_and(|word| word.spaces_after > 0 || is_full(word)) {
                    words.push(Word::default());
                }
                words
                    .last_mut()
                    .into_iter()
                    .for_each(|word| word.spans.extend(spans(&part, style)));
            }
            words
                .last_mut()
                .into_iter()
                .for_each(|it| it.spaces_after += piece.len() - letters.len());
        }
    }
    let join = |words: &[Word]| {
        let gaps = words.iter().map(|word| Span::raw(" ".repeat(word.spaces_after)));
        let gaps = std::iter::once(Span::raw("")).chain(gaps);
        let each = gaps.zip(words).map(|(gap, word)| [gap].into_iter().chain(word.spans.clone()));
        each.flatten().collect()
    };
    wrap_first_fit(&words, &[width.into()]).into_iter().map(join).collect()
}

/// Marked text, a paragraph to each line of it.
pub fn paragraphs(text: &str, width: u16) -> Text<'static> {
    text.lines().flat_map(|paragraph| wrap(marked(paragraph, theme::PLAIN), width)).collect()
}
