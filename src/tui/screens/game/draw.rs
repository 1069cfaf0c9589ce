//! Draws a scene: the table, the prompt, the hand, and whatever lies on top.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::ending;
use super::scene::{Phase, Scene};
use crate::games::Need;
use crate::text::{capitalised, count};
use crate::tui::felt::hand::{self, Hand};
use crate::tui::felt::{self, boards, log};
use crate::tui::input::Key;
use crate::tui::screens::screen::Screen;
use crate::tui::widgets::{Button, Canvas, Carve, Plate, bars, cells, dialog, prose, shortened};
use crate::tui::{Shared, theme};

const BUTTON_WIDTH: u16 = 9;
/// More room than this for each card would only push the button away from the hand.
const ROOMY_PITCH: u16 = 14;
/// From this width on, there is room to balance the button with a margin on the left.
const WIDE: u16 = 101;

pub fn scene(canvas: &mut Canvas, mut area: Rect, scene: &Scene, shared: &Shared, unsaved: bool) {
    if let Phase::Watching(viewer) = &scene.phase {
        return viewer.draw(canvas, area, shared);
    }
    let view = &scene.view;
    let status = prose::line([
        (if unsaved { "not saved  " } else { "" }, theme::BAD),
        (if scene.held { "paused  " } else { "" }, theme::ACCENT),
        ("pace ", theme::MUTED),
        (shared.settings.pace.name(), theme::STRONG),
    ]);
    canvas.show(
        bars::Header { title: view.setup.game.title, detail: &heading(scene), right: status },
        area.cut_top(1),
    );
    let places = felt::draw(canvas, area, view, scene.log_back);
    if !matches!(scene.phase, Phase::Asking(_) | Phase::RoundOver(_)) {
        canvas.line(places.prompt, prompt(scene).centered());
    }
    foot(canvas, places.hand, scene);

    match scene.phase {
        Phase::Asking(ref picker) => picker.draw(canvas, places.dialogs),
        Phase::Calling(left) => {
            let name = view.game.need().seat().map_or("", |seat| view.name(seat));
            let mut inside =
                dialog::open(canvas, places.dialogs, &format!("{name}: one card left!"), 36, 5);
            let words = format!("Press u within {:.1} s, or draw two.", left.as_secs_f32());
            canvas.centre(inside.cut_top(2), &words, theme::STRONG);
            dialog::buttons(canvas, inside, &[Button::new("UNO!")], 0);
        }
        Phase::RoundOver(_) => ending::round(canvas, places.dialogs, view),
        Phase::Over(cursor) => ending::game(canvas, places.dialogs, scene, cursor),
        _ => {}
    }
}

fn heading(scene: &Scene) -> String {
    let (view, need) = (&scene.view, *scene.view.game.need());
    let rounds = view.game.scores().rounds().len();
    match need.seat() {
        Some(seat) => {
            let round =
                if rounds > 0 { format!("round {} · ", rounds + 1) } else { String::new() };
            format!("{round}{} turn", view.setup.players[seat].possessive())
        }
        None if need == Need::Over => "game over".into(),
        None => String::new(),
    }
}

fn prompt(scene: &Scene) -> Line<'static> {
    let view = &scene.view;
    let noun = view.setup.game.pack.noun();
    let advice = match (&scene.phase, *view.game.need(), scene.way_out()) {
        (Phase::Choosing, ..) if scene.complaint.is_some() => {
            return prose::line(scene.complaint.iter().map(|why| (why, theme::BAD)));
        }
        (Phase::Choosing, ..) if scene.called_early => {
            "UNO! Now play your last card but one.".into()
        }
        (Phase::Choosing, Need::SetAside { left, to, .. }, _) => {
            format!(
                "Mark {} to pass to {}.",
                count(
                    left - scene.marked.len(),
                    if scene.marked.is_empty() { "card" } else { "more card" }
                ),
                view.name(to)
            )
        }
        (Phase::Choosing, _, way_out) => match (view.drawn, view.playable.is_empty(), way_out) {
            (Some(card), false, _) => format!("You drew {}, and it can be played.", card.chip()),
            (Some(card), true, Some(verb)) => {
                format!("You drew {}, which does not fit. Enter to {verb}.", card.chip())
            }
            (None, true, Some(verb)) => format!("You have no {noun} that fits. Enter to {verb}."),
            _ => format!("Your turn: play {}.", view.wanted),
        },
        (&Phase::Curtain(seat), ..) => format!("Pass the terminal to {}.", view.name(seat)),
        _ => {
            return prose::line(
                view.log
                    .last()
                    .into_iter()
                    .flat_map(|it| log::sentence(view, it, 20, theme::PLAIN)),
            );
        }
    };
    prose::line([(advice, theme::STRONG)])
}

fn foot(canvas: &mut Canvas, mut area: Rect, scene: &Scene) {
    let (view, pack) = (&scene.view, scene.view.setup.game.pack);
    if *view.game.need() == Need::Over {
        return hand::open(canvas, area, view);
    }
    if view.viewer.is_none() {
        let Some(seat) = view.game.need().seat() else { return };
        hand::backs(canvas, area, view.hand_sizes[seat], pack);
        if matches!(scene.phase, Phase::Curtain(_)) {
            let words = format!("{}: enter shows your hand", shortened(view.name(seat), 24));
            canvas.show(Plate(&words, theme::CURSOR), area.middle(52, 4).cut_bottom(3));
            canvas.target(area, Key::Enter);
        }
        return;
    }

    let cards = view.own_hand();
    let is_theirs = match &scene.phase {
        Phase::Asking(picker) => picker.may_back_out,
        phase => matches!(phase, Phase::Choosing),
    };
    let playable = match *view.game.need() {
        Need::Turn(_) if is_theirs => Some(view.playable),
        _ => None,
    };
    // The button's place is always kept, so that the cards never jump.
    let margin = if boards::of(view).has_button { BUTTON_WIDTH + 1 } else { 0 };
    let roomy = cells(cards.len()).saturating_mul(ROOMY_PITCH).saturating_add(2 * margin + 4);
    area = area.middle(roomy.max(WIDE), area.height);
    let mut button = area.cut_right(margin).cut_right(BUTTON_WIDTH).middle(BUTTON_WIDTH, 4);
    area.cut_left(if area.width >= WIDE { margin } else { 0 });
    let (cursor, marked) =
        if is_theirs { (Some(scene.cursor), &scene.marked[..]) } else { (None, &[][..]) };
    Hand { cards, pack, playable, cursor, marked }.draw(canvas, area);
    if let Some(verb) = scene.way_out().filter(|_| is_theirs) {
        let is_chosen = scene.cursor == cards.len();
        canvas.target(button, Key::Pick(cards.len()));
        canvas.show(
            Plate(&capitalised(&verb), if is_chosen { theme::CURSOR } else { theme::RAISED }),
            button.cut_top(3),
        );
        canvas.centre(button, if is_chosen { "▲" } else { "" }, theme::ACCENT);
    }
}
