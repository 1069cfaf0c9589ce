//! Draws Ada's turn, a step at a time, in plain words.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::Line;

use crate::learn::read_her_hand::{captions, levels};
use crate::tui::input::Key;
use crate::tui::motion::Spread;
use crate::tui::stage::{Playback, picture, strip};
use crate::tui::theme;
use crate::tui::widgets::{Canvas, bars, prose};

/// Whether it stands at the last step that has a caption.
pub fn is_at_last_step(playback: &Playback, level: usize) -> bool {
    let key = playback.moment().frame().step.key();
    playback.is_at_end() || captions(level).last().is_some_and(|last| last.step == key)
}

pub fn draw(canvas: &mut Canvas, area: Rect, playback: &Playback, level: usize) {
    let [top, stage, words] = Layout::vertical([Length(1), Fill(1), Length(5)]).areas(area);
    canvas.target(area, Key::Enter);
    let key = playback.moment().frame().step.key();
    if let Some(caption) = captions(level).find(|it| it.step == key) {
        let broken =
            caption.broken.as_ref().filter(|it| Some(&it.0) == levels()[level].left_out.as_ref());
        let mut title = prose::line([(&*caption.title, theme::ACCENT), (" ", theme::PLAIN)]);
        title.extend(broken.map(|_| prose::span(" A SHUFFLE IS LEFT OUT ", theme::ALERT)));
        let rule = bars::rule(title);
        let text = rule.inner(words).inner(Margin::new(1, 0));
        canvas.show(rule, words);
        let told = broken.map_or(&caption.text, |(_, text)| text);
        canvas.show(prose::paragraphs(told, text.width.min(110)), text);
        let note = Line::styled(
            "You need not remember what is turned up: you will be given notes.",
            theme::MUTED,
        );
        canvas.show(
            (playback.moment().done == 1).then_some(note),
            Rect { y: text.bottom() - 1, height: 1, ..text },
        );
        canvas.focus(text);
    }
    playback.draw(canvas, |canvas, moment| {
        let mut spread = Spread::default();
        let top = strip::helpers(canvas, &mut spread, top.inner(Margin::new(1, 0)), moment);
        let dealt = &moment.recording.frames[0].before;
        for (stack, place) in strip::owners(canvas, top, moment.tags(), |it| dealt.held(it)) {
            spread.home(stack, place);
        }
        picture::draw(canvas, &mut spread, stage, moment, false);
        spread
    });
}
