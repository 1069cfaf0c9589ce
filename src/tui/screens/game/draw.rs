//! Draws a scene: its picture, the cards on their way, the words, and whatever lies on top.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Offset, Rect};
use ratatui::text::{Line, Span, Text};

use super::after_move::is_opening_pair;
use super::keyframe::{self, Covered, Keyframe, RunOnShow};
use super::phase::Phase;
use super::scene::{Scene, Transition};
use super::task::TurnTask;
use super::{ending, prompt};
use crate::games::{Need, Topic};
use crate::text::capitalised;
use crate::tui::input::Key;
use crate::tui::motion::{Spread, eased};
use crate::tui::stage::caption::{Caption, Scenes};
use crate::tui::stage::{Detail, Playback, example, strip};
use crate::tui::tabletop::hand::Hand;
use crate::tui::tabletop::{Panes, boards, log};
use crate::tui::theme;
use crate::tui::widgets::{
    Button, Canvas, Centred, Plate, bars, cells, chip, dialog, middle, prose, row, shortened,
};

/// `status` goes at the right of the header.
pub fn scene(canvas: &mut Canvas, area: Rect, scene: &Scene, status: Line) {
    let [header, area] = Layout::vertical([Length(1), Fill(1)]).areas(area);
    let free = Rect { width: header.width.saturating_sub(cells(status.width()) + 4), ..header };
    let title = scene.view.setup.game.title;
    canvas.show(bars::Header { title, detail: &heading(scene), right: status }, header);

    let now = scene.keyframe();
    let opened =
        scene.transition.as_ref().map_or(now.opened(area), |Transition { travel, from }| {
            from.opened(area) + (now.opened(area) - from.opened(area)) * eased(travel.progress())
        });
    let panes = now.panes(area, opened);
    match now.covering(area) {
        Some(run) => under_stage(canvas, Covered::new(area), scene, run),
        None => around_table(canvas, &panes, scene, now.on_stage().filter(|_| opened >= 1.0)),
    }

    let picture = |canvas: &mut Canvas, keyframe: &Keyframe| {
        keyframe.draw(canvas, [free, area], opened, choice(scene))
    };
    match (&scene.transition, &scene.phase) {
        (Some(Transition { travel, from }), _) => {
            let before =
                |canvas: &mut Canvas| from.draw(canvas, [free, area], from.opened(area), None);
            travel.draw(canvas, before, |canvas| picture(canvas, &now));
        }
        // Only the inset is animated, so the table is painted just once.
        (None, Phase::ShowingRun(playback)) if now.in_inset().is_some() => {
            now.draw_table(canvas, &panes, opened, choice(scene)).paint(canvas);
            playback.draw(canvas, |canvas, moment| {
                let mut spread = Spread::default();
                keyframe::draw_inset(canvas, &mut spread, &panes, Some((moment, false)));
                spread
            });
        }
        (None, Phase::ShowingRun(playback)) => playback.draw(canvas, |canvas, moment| {
            let run = now.run.clone().map(|run| RunOnShow { done: moment.done, ..run });
            picture(canvas, &Keyframe { run, ..now.clone() })
        }),
        (None, _) => picture(canvas, &now).paint(canvas),
    }

    let stage = if now.covering(area).is_some() { Covered::new(area).stage } else { panes.stage };
    if let Some(walked) = scene.playback().and_then(Playback::example_walked) {
        example::draw(canvas, stage, scene.view.setup.game.pack, walked);
    }
    on_top(canvas, &panes, scene);
}

fn heading(scene: &Scene) -> String {
    let (view, need) = (&scene.view, *scene.view.game.need());
    let rounds = view.game.scores().rounds().len();
    let round = if rounds > 0 { format!("round {} · ", rounds + 1) } else { String::new() };
    let verb = boards::of(view).handing_over;
    match (need, need.seat().map(|seat| &view.setup.players[seat])) {
        (Need::SetAside { .. }, Some(player)) if view.waiting_for.is_some() => {
            format!("{round}{} turn to {}", player.possessive(), verb.0)
        }
        (_, Some(player)) if view.waiting_for.is_some() => {
            format!("{round}{} turn", player.possessive())
        }
        (Need::Ask { topic, .. }, Some(player))
            if scene.keyframe().on_stage().is_some() || matches!(topic, Topic::Colour(_)) =>
        {
            let does = if player.is_you() { "Do" } else { "Does" };
            format!("{does} {} hold {}?", shortened(player.object(), 12), topic.in_words())
        }
        (Need::Ask { topic, .. }, _) => format!("{round}who holds {}?", topic.in_words()),
        (Need::SetAside { .. }, Some(player)) => {
            format!("{round}{} {}", player.possessive(), verb.1)
        }
        (_, Some(_)) if is_opening_pair(view) => "the first pairs".into(),
        (Need::Show { .. }, _) => format!("{round}counting the hands"),
        // The table acts for them, and "your turn" is kept for when it waits.
        (Need::Draw { .. }, Some(player)) if player.is_you() => format!("{round}you draw"),
        (_, Some(player)) if !player.is_you() => format!("{round}{} turn", player.possessive()),
        (Need::Over, _) => "game over".into(),
        (Need::Deal { .. }, _) if rounds > 0 => format!("round {rounds} is over"),
        _ => String::new(),
    }
}

/// The hand of a person who is choosing from it, or looking through it while others play.
fn choice(scene: &Scene) -> Option<Hand<'_>> {
    if let Some(place) = scene.place_picked_ahead().filter(|_| scene.is_playing_itself()) {
        return Some(Hand { cursor: Some(place), ..Hand::of(&scene.view)? });
    }
    let is_choosing = match &scene.phase {
        Phase::Asking(picker) => picker.may_back_out,
        phase => matches!(phase, Phase::Choosing | Phase::Forced(_)),
    };
    let playable = match TurnTask::of(&scene.view) {
        TurnTask::PlayCard | TurnTask::PlaySet(_) => Some(scene.view.playable),
        TurnTask::HandOver { .. } | TurnTask::OnlyMove(_) => None,
        TurnTask::Take { .. } => return None,
    };
    let hand = Hand::of(&scene.view).filter(|_| is_choosing)?;
    Some(Hand { playable, cursor: Some(scene.cursor), marked: scene.raised(), ..hand })
}

fn caption(canvas: &mut Canvas, area: Rect, scene: &Scene, run: &RunOnShow) {
    canvas.focus(area);
    match &scene.phase {
        Phase::ShowingRun(playback) => canvas.show(Caption(playback, canvas.keys.clone()), area),
        _ => canvas.show(Scenes(run.moment(), true), area),
    }
}

fn counters(scene: &Scene) -> Line<'static> {
    match &scene.phase {
        Phase::ShowingRun(it) if it.moment().detail == Detail::Steps => {
            strip::counters(it.moment())
        }
        _ => Line::default(),
    }
}

/// The caption and the hand in a small window, while the stage covers the table.
fn under_stage(canvas: &mut Canvas, rows: Covered, scene: &Scene, run: &RunOnShow) {
    if run.detail == Detail::Tour && scene.playback().is_some() {
        return caption(canvas, rows.caption.union(rows.foot), scene, run);
    }
    caption(canvas, rows.caption, scene, run);
    let counters = counters(scene);
    let [hand, corner] =
        Layout::horizontal([Fill(1), Length(cells(counters.width()))]).areas(rows.foot);
    canvas.show(counters, corner);
    if let Some(notice) = prompt::notice(scene, &canvas.keys) {
        canvas.fill(rows.foot, theme::PAGE);
        canvas.show(notice, rows.foot);
    } else if !scene.view.own_hand().is_empty() {
        let cards = chip::in_row(scene.view.own_hand(), hand.width.saturating_sub(10));
        canvas.show(
            Line::from_iter([Span::styled("Your hand ", theme::MUTED)].into_iter().chain(cards)),
            hand,
        );
    }
}

/// The prompt, the moves and the button, while the table is in view. `run` is shown beside it.
fn around_table(canvas: &mut Canvas, panes: &Panes, scene: &Scene, run: Option<&RunOnShow>) {
    let mut moves = panes.under_felt.inner(Margin::new(1, 0));
    if let Some(run) = run {
        let [words, foot] = Layout::vertical([Fill(1), Length(1)]).areas(panes.caption);
        caption(canvas, words, scene, run);
        canvas
            .show(prompt::notice(scene, &canvas.keys).filter(|_| run.detail != Detail::Tour), foot);
        canvas.show(counters(scene).right_aligned(), foot);
        if let (Phase::ShowingRun(playback), Detail::Steps) = (&scene.phase, run.detail) {
            let steps;
            [moves, steps] = Layout::horizontal([Fill(2), Fill(3)]).spacing(1).areas(moves);
            canvas.show(playback.step_list(), steps);
        }
    } else if !matches!(scene.phase, Phase::RoundOver(_) | Phase::GameOver(_)) {
        canvas.show(prompt::line(scene, &canvas.keys, panes.prompt.width), panes.prompt);
    }
    canvas.show(log::Moves { view: &scene.view, back: scene.log_back }, moves);
    if run.is_some() && scene.view.viewer.is_some() {
        canvas.show(bars::rule(Line::styled("your hand", theme::MUTED)), panes.prompt);
    }

    if let Some((hand, verb)) =
        choice(scene).zip(scene.button_verb().filter(|_| !scene.is_playing_itself()))
    {
        let [_, button] = keyframe::hand_and_button(panes.hand, &scene.view);
        let (is_chosen, face) = (scene.cursor == hand.cards.len(), Rect { height: 3, ..button });
        canvas.target(button, Key::Pick(hand.cards.len()));
        canvas.show(
            Plate(&capitalised(&verb), if is_chosen { theme::CURSOR } else { theme::RAISED }),
            face,
        );
        if is_chosen {
            canvas.show(Centred("▲", theme::ACCENT), row(button, 3));
            canvas.focus(face.inner(Margin::new(1, 1)));
        }
    }
}

/// Notices, dialogs and the curtain.
fn on_top(canvas: &mut Canvas, panes: &Panes, scene: &Scene) {
    let (view, area) = (&scene.view, panes.dialogs());
    // The line above the hand is taken, so a notice moves to the top of the moves.
    if let (Some(notice), Phase::Choosing) = (&scene.notice, &scene.phase) {
        let side = panes.side.inner(Margin::new(1, 0));
        let lines = prose::wrap([(canvas.keys.name_keys(notice.words), theme::INFO)], side.width);
        let place = Rect { height: cells(lines.len() + 1).min(side.height), ..side };
        canvas.fill(place, theme::PAGE);
        canvas.show(Text::from(lines), place);
    }
    match scene.phase {
        Phase::Asking(_) if scene.ends_offered().is_some() => {
            canvas.targets.retain(|(target, _)| target.intersects(panes.felt));
        }
        Phase::Asking(ref picker) => picker.draw(canvas, area),
        Phase::Curtain(seat) => {
            let words = format!(
                "{}: {} shows your hand",
                shortened(view.name(seat), 24),
                canvas.keys.label(&[Key::Enter])
            );
            let curtain = middle(panes.hand, 52, 3).offset(Offset::new(0, 1));
            canvas.show(Plate(&words, theme::CURSOR), curtain);
            canvas.target(panes.hand, Key::Enter);
            canvas.focus(curtain.inner(Margin::new(1, 1)));
        }
        Phase::CallingUno(left) => {
            let name = view.game.need().seat().map_or("", |seat| view.name(seat));
            let inside = dialog::open(canvas, area, &format!("{name}: one card left!"), 36, 5);
            let [words, button] = Layout::vertical([2, 3]).areas(inside);
            let advice = format!(
                "Press {} within {:.1} s, or draw two.",
                canvas.keys.label(&[Key::Uno]),
                left.as_secs_f32()
            );
            canvas.show(Centred(&advice, theme::STRONG), words);
            dialog::buttons(canvas, button, &[Button::new("UNO!")], 0);
        }
        Phase::RoundOver(_) => ending::round(canvas, panes, view),
        Phase::GameOver(cursor) => ending::game(canvas, panes, scene, cursor),
        _ => {}
    }
}
