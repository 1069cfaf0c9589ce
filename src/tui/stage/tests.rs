//! The words and the pictures of every kind of run in every game.

use std::collections::HashSet;
use std::rc::Rc;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::*;
use crate::cards::{Face, Kind};
use crate::config::Keymap;
use crate::games::{GAMES, Strategy};
use crate::play::tests::{setup, start};
use crate::play::{Host, Role};
use crate::protocol::Protocol;
use crate::protocol::narration::Narration;
use crate::table::Zone;
use crate::tui::motion::Spread;
use crate::tui::theme::{self, Abilities};
use crate::tui::widgets::Canvas;

/// One run of each kind, as far as its steps and its result tell them apart.
fn runs() -> Vec<Rc<Recording>> {
    let (mut runs, mut kinds) = (Vec::new(), HashSet::new());
    for (game, &protocol, &strategy) in GAMES.iter().flat_map(|game| {
        Protocol::ALL
            .iter()
            .flat_map(move |protocol| Strategy::ALL.iter().map(move |it| (game, protocol, it)))
    }) {
        let mut setup = setup(game.name, "standard", &[Role::Virtual(strategy); 4]);
        setup.protocol = protocol;
        setup.players.iter_mut().for_each(|player| player.name += "opheline");
        let mut host = Host::from(start(setup, 1));
        for showing in (0..70).filter_map(|_| host.advance()) {
            let steps: HashSet<String> = showing.frames.iter().map(|it| it.step.key()).collect();
            let found = showing.frames.last().unwrap().zone(Zone::Chosen).is_empty();
            if kinds.insert(format!(
                "{} {protocol} {strategy} {:?} {found} {}",
                game.name,
                showing.narrator.goal,
                steps.len()
            )) {
                runs.push(
                    Recording::new(showing.frames, Script::Protocol(showing.narrator), game.pack)
                        .into(),
                );
            }
        }
    }
    runs
}

#[test]
fn every_text_is_whole_and_fits_at_80_by_24() {
    let runs = runs();
    assert!(runs.len() > 40);
    for recording in &runs {
        let rows = |told: &Narration, detail: Detail, lead: &str, width: u16| {
            assert!(
                !told.does.is_empty()
                    && ![&told.title, &told.does, &told.why].iter().any(|it| it.contains('{')),
                "{told:?}"
            );
            caption::lines(told, (lead, theme::GOOD), Moment { recording, detail, done: 1 }, width)
                .len()
        };
        for stop in steps::step_stops(&recording.frames, None) {
            let told = recording.narrate(&recording.frames[stop.told_by]);
            assert!(rows(&told, Detail::Steps, "Why: ", 78) <= 4, "{told:?}");
        }
        let scenes = recording.outline(Detail::Scenes).unwrap();
        assert!((3..=5).contains(&scenes.scenes.len()));
        assert_eq!(scenes.stops.last().unwrap().done, recording.frames.len());
        scenes
            .scenes
            .iter()
            .for_each(|told| assert_eq!(rows(told, Detail::Scenes, "", 77), 1, "{told:?}"));
        for told in recording.outline(Detail::Tour).iter().flat_map(|tour| &tour.scenes) {
            let told = &Narration { does: Keymap::default().name_keys(&told.does), ..told.clone() };
            assert!(rows(told, Detail::Tour, "Why this is safe: ", 78) <= 5, "{told:?}");
        }
    }
}

#[test]
fn a_steps_picture_shows_what_was_turned() {
    for recording in runs().iter().filter(|it| it.frames.len() < 100) {
        for (done, frame) in (1..).zip(&recording.frames) {
            let mut buffer = Buffer::empty(Rect::new(0, 0, 80, 15));
            let (area, mut spread) = (buffer.area, Spread::default());
            let mut canvas =
                Canvas::new(&mut buffer, Abilities { ascii_only: false, colour: true });
            picture::draw(
                &mut canvas,
                &mut spread,
                area,
                Moment { recording, detail: Detail::Steps, done },
                false,
            );
            spread.paint(&mut canvas);
            let text: String = buffer.content.iter().map(|cell| cell.symbol()).collect();
            // Tags are written as initials, and very many pairs or markers in brief.
            let is_named = |face: &&Face| match face.kind() {
                Kind::Theta(_) => false,
                _ => !face.is_helper() || frame.turned.len() <= 2,
            };
            // A mark that is turned where it lies is shown as its sign.
            if let ([first, _], true) = (&frame.turned[..], frame.zone(Zone::Bench).is_empty())
                && matches!(first.kind(), Kind::Alpha | Kind::Beta)
                && frame.step.name != "cleanup"
            {
                assert!(
                    text.contains(if *first == Face::BETA { '✓' } else { '✗' }),
                    "{:?}",
                    frame.step
                );
                continue;
            }
            for face in frame.turned.iter().filter(is_named) {
                let is_small = frame.turned.len() > 30;
                let label = crate::tui::widgets::chip::label(*face);
                let is_seen = if is_small {
                    text.contains(&label)
                } else {
                    label.chars().all(|c| c == '-' || text.contains(c))
                };
                // A draw's last step only puts the other choices away.
                assert!(is_seen || done == recording.frames.len(), "{label} at {:?}", frame.step);
            }
        }
    }
}
