//! The line above the hand: what to do, why that was refused, or else the latest move.

use ratatui::text::Line;

use super::pacing::RunPlace;
use super::phase::Phase;
use super::scene::Scene;
use super::task::TurnTask;
use crate::cards::chips;
use crate::config::Keymap;
use crate::games::{SetKind, dominoes};
use crate::text::count;
use crate::tui::tabletop::{boards, log};
use crate::tui::theme;
use crate::tui::widgets::{prose, shortened};

pub fn line(scene: &Scene, keys: &Keymap, width: u16) -> Line<'static> {
    let (words, style) = match (&scene.phase, &scene.complaint) {
        (Phase::Asking(picker), _) => {
            let words = picker.ends_offered().map(|(end, totals)| for_end(totals[end]));
            (words.unwrap_or_default(), theme::STRONG)
        }
        (Phase::Choosing, Some(why)) => (why.clone(), theme::BAD),
        (Phase::Choosing, None) => match &scene.hint {
            Some(hint) if must_call(scene) => {
                let play = hint.split_inclusive('.').next().unwrap_or_default();
                (format!("Two cards left: press <uno> to call UNO. {play}"), theme::INFO)
            }
            Some(hint) => (hint.clone(), theme::INFO),
            None => (advice(scene), theme::STRONG),
        },
        (Phase::ResultPutAside, _) => {
            ("Press <confirm> for the result again.".into(), theme::STRONG)
        }
        (Phase::Forced(forced), _) => (forced.words.clone(), theme::STRONG),
        (&Phase::Curtain(seat), _) => {
            (format!("Pass the terminal to {}.", scene.view.name(seat)), theme::STRONG)
        }
        _ => return notice(scene, keys).map_or_else(|| news(scene, width), Line::centered),
    };
    prose::line([(keys.name_keys(&words), style)]).centered()
}

pub fn notice(scene: &Scene, keys: &Keymap) -> Option<Line<'static>> {
    Some(prose::line([(keys.name_keys(scene.notice.as_ref()?.words), theme::INFO)]))
}

/// Brisk moves come too fast to be read one by one, so all since the person's own are listed.
fn news(scene: &Scene, width: u16) -> Line<'static> {
    match scene.run_place {
        RunPlace::Inset => log::since_own_move(&scene.view, width),
        RunPlace::Stage => log::latest(&scene.view).centered(),
    }
}

fn advice(scene: &Scene) -> String {
    let view = &scene.view;
    match TurnTask::of(view) {
        TurnTask::OnlyMove(only) => format!("{} Press <confirm> to {}.", only.news, only.deed),
        TurnTask::Take { from } => {
            format!("Your turn: take any face-down card from {}.", shortened(view.name(from), 24))
        }
        TurnTask::HandOver { left, to } => {
            let noun = if scene.marked.is_empty() { "card" } else { "more card" };
            let (cards, verb) =
                (count(left - scene.marked.len(), noun), boards::of(view).handing_over.0);
            format!("Mark {cards} to {verb} to {}.", view.name(to))
        }
        TurnTask::PlaySet(kind) => for_set(scene, kind),
        TurnTask::PlayCard => for_card(scene),
    }
}

fn for_end(total: u32) -> String {
    let result = match dominoes::score(total) {
        0 => format!("the ends total {total}"),
        points => format!("it scores {points}"),
    };
    format!("Which end? Here {result}. <left><right> point at the other, and <confirm> lays it.")
}

fn for_set(scene: &Scene, kind: SetKind) -> String {
    let (view, raised) = (&scene.view, scene.raised());
    let cards = chips(view.setup.game.pack.among(raised));
    match kind {
        _ if view.sets.is_empty() => "You cannot beat that. Press <confirm> to pass.".into(),
        SetKind::Lead if raised.len() > 1 && scene.marked.is_empty() => {
            format!("Your lead: <confirm> plays {cards}, and <right> leaves a card out.")
        }
        SetKind::Lead => format!("Your lead: <confirm> plays {cards}."),
        _ => format!("Your turn: play {}, or pass.", view.wanted),
    }
}

fn must_call(scene: &Scene) -> bool {
    scene.may_call_early() && !scene.called_early && !scene.view.playable.is_empty()
}

fn for_card(scene: &Scene) -> String {
    let (view, noun) = (&scene.view, scene.view.setup.game.pack.noun());
    match (view.drawn, view.playable.is_empty(), scene.button_verb()) {
        _ if scene.called_early => "UNO! Now play your last card but one.".into(),
        _ if must_call(scene) => {
            "Two cards left: press <uno> to call UNO, and then play one.".into()
        }
        (Some(card), false, _) => format!("You drew {}, and it can be played.", card.chip()),
        (Some(card), true, Some(verb)) => {
            format!("You drew {}, which does not fit. Press <confirm> to {verb}.", card.chip())
        }
        (None, true, Some(verb)) => {
            format!("You have no {noun} that fits. Press <confirm> to {verb}.")
        }
        _ => format!("Your turn: play {}.", view.wanted),
    }
}
