//! One suite for all games, over random rules, players, strategies and protocols.

use std::collections::HashSet;
use std::path::Path;

use proptest::prelude::{any, prop};
use proptest::{prop_assert, prop_assert_eq, prop_compose, proptest};

use super::*;
use crate::cards::{Face, PlayingCard};
use crate::games::{Event, GAMES, Rules, SetKind};
use crate::play::{Save, View};
use crate::table::{Frame, Zone};
use crate::testing::seeded;
use crate::text::Document;

prop_compose! {
    pub fn any_setup()(
        game in prop::sample::select(GAMES),
        players in any::<prop::sample::Index>(),
        roles in prop::array::uniform10(0..5usize),
        switches in prop::collection::vec(0..6usize, GAMES.iter().map(|it| it.switches.len()).max().unwrap()),
        knockout in any::<bool>(),
        conceal_discards in any::<bool>(),
    ) -> Setup {
        let players = *players.get(&game.players.clone().collect::<Vec<_>>());
        let role = |&pick: &usize| Strategy::ALL.get(pick).map_or(Role::Person, |&it| Role::Virtual(it));
        let mut rules = Rules::default();
        for (switch, value) in game.switches.iter().zip(switches) {
            rules.set(switch, value % switch.values.len());
        }
        let seats = setup(game.name, "paper", &roles[..players].iter().map(role).collect::<Vec<_>>());
        Setup { rules, protocol: Protocol::ALL[usize::from(knockout)], conceal_discards, ..seats }
    }
}

fn stacks(session: &mut Session) -> Vec<Vec<Face>> {
    let seats =
        (0..session.setup.players.len()).flat_map(|seat| [Stack::Hand(seat), Stack::Aside(seat)]);
    seats
        .chain([Stack::Deck, Stack::Discards, Stack::Board])
        .map(|it| session.owner.peek().sorted(it))
        .collect()
}

fn seen(view: View) -> String {
    let View {
        hand_sizes,
        deck,
        hands,
        playable,
        wanted,
        drawn,
        questions,
        log,
        game,
        sets,
        taken,
        ..
    } = view;
    format!(
        "{:?}",
        (
            hand_sizes,
            deck,
            hands,
            playable,
            wanted,
            (drawn, sets, taken),
            questions,
            log,
            *game.need(),
            game.scores()
        )
    )
}

fn reload(session: &Session) -> Session {
    let text = Save::of(session).to_ron();
    let save =
        Save::read(&Document::from_bytes(Path::new("save"), text.as_bytes()).unwrap()).unwrap();
    save.session(save.len(), Chance::new(99))
}

/// Judged from the need and the hand before the move, apart from the code that made it.
fn is_legal(need: Need, event: Event, hand: &[Face], is_person: bool) -> bool {
    if let Event::PlayedSet { cards, .. } | Event::Paired { cards, .. } = event {
        let held: Vec<PlayingCard> =
            hand.iter().filter(|&&it| cards.contains(it)).map(|&it| it.into()).collect();
        return held.len() == cards.len() && held[0].rank_mates() & cards == cards;
    }
    if let Need::Set { kind, .. } = need {
        let ranks: HashSet<u8> =
            hand.iter().map(|&it| PlayingCard::from(it).rank_ace_high()).collect();
        return kind == SetKind::Follow || kind == SetKind::Pair && ranks.len() == hand.len();
    }
    let Need::Turn(turn) = need else { return true };
    let level = turn.levels.into_iter().find(|level| hand.iter().any(|&card| level.contains(card)));
    match event {
        Event::Played { card, .. } if is_person && turn.only_drawn => {
            hand.last() == Some(&card) && turn.levels[0].contains(card)
        }
        Event::Played { card, .. } => {
            hand.contains(&card) && level.is_some_and(|it| it.contains(card))
        }
        _ => level.is_none() || is_person && (turn.optional || turn.only_drawn),
    }
}

proptest! {
    #![proptest_config(seeded(180))]

    #[test]
    fn every_game_ends_with_legal_moves_and_all_its_cards(setup in any_setup(), seed in any::<u64>()) {
        let (deck, mut chance) = (setup.game.deck(), Chance::new(seed));
        let mut session = start(setup, seed);
        while !session.is_over() {
            prop_assert!(session.journal().len() < 200_000, "the game does not end");
            let (need, seat) = (*session.game.need(), session.game.need().seat().unwrap_or(0));
            let hand: Vec<Face> = session.owner.peek().faces(Stack::Hand(seat)).collect();
            session.random_move(&mut chance);
            let event = session.journal().last().unwrap().event;
            prop_assert!(is_legal(need, event, &hand, session.setup.is_person(seat)), "{event:?}");
            let mut cards = stacks(&mut session).concat();
            cards.sort();
            prop_assert_eq!(&cards, &deck);
            prop_assert!(Zone::ALL.iter().all(|&zone| session.owner.peek().sights(zone).is_empty()));
        }
        prop_assert!(!session.game.winners().is_empty());
        let mut reloaded = reload(&session);
        prop_assert_eq!(reloaded.journal(), session.journal());
        prop_assert_eq!(seen(reloaded.view(None)), seen(session.view(None)));
    }

    #[test]
    fn a_reloaded_game_equals_the_live_one(setup in any_setup(), seed in any::<u64>(), moves in 0..200) {
        let (mut session, mut chance) = (start(setup, seed), Chance::new(seed));
        (0..moves).for_each(|_| session.random_move(&mut chance));
        let mut reloaded = reload(&session);
        prop_assert_eq!(stacks(&mut reloaded), stacks(&mut session));
        for seat in 0..session.setup.players.len() {
            prop_assert_eq!(seen(reloaded.view(Some(seat))), seen(session.view(Some(seat))));
        }
    }

    #[test]
    fn a_view_does_not_depend_on_hidden_cards(setup in any_setup(), seed in any::<u64>(), moves in 1..40) {
        let viewer = setup.people().next();
        let (mut session, mut chance) = (start(setup, seed), Chance::new(seed));
        (0..moves).for_each(|_| session.random_move(&mut chance));
        proptest::prop_assume!(!session.is_over());
        let (before, cards) = (seen(session.view(viewer)), stacks(&mut session));
        session.redeal_hidden(viewer, &mut chance);
        proptest::prop_assume!(stacks(&mut session) != cards);
        prop_assert_eq!(seen(session.view(viewer)), before);
    }

    #[test]
    fn what_a_run_lays_out_does_not_depend_on_hidden_cards(setup in any_setup(), seed in any::<u64>(), moves in 1..60) {
        let next_run = |redeal: bool| {
            let (mut session, mut chance) = (start(setup.clone(), seed), Chance::new(seed));
            (0..moves).for_each(|_| session.random_move(&mut chance));
            while session.waiting_for().is_some() {
                session.random_move(&mut chance);
            }
            if redeal {
                session.redeal_hidden(None, &mut chance);
            }
            let frames = session.advance().map(|run| run.frames).unwrap_or_default();
            let laid_out = |frame: &Frame| [Zone::Lot, Zone::Tickets, Zone::Bench].map(|zone| frame.zone(zone).sights.len());
            frames.iter().map(|frame| (frame.step, frame.tally, laid_out(frame))).collect::<Vec<_>>()
        };
        prop_assert_eq!(next_run(true), next_run(false));
    }

    #[test]
    fn every_step_is_narrated_in_few_enough_words(setup in any_setup(), seed in any::<u64>()) {
        let (mut session, mut chance) = (start(setup, seed), Chance::new(seed));
        for _ in 0..20 {
            if session.waiting_for().is_some() {
                session.random_move(&mut chance);
            }
            let Some(run) = session.advance() else { continue };
            for frame in run.frames.iter().filter(|frame| frame.step.round < 2) {
                let told = run.narrator.narrate(frame);
                for text in [&told.title, &told.does, &told.why] {
                    prop_assert!(!text.is_empty() && !text.contains('{'), "{:?}: {text}", frame.step);
                    prop_assert!(text.chars().count() <= 156, "{text}");
                }
            }
        }
    }
}

#[test]
fn uno_keeps_its_108_cards_when_the_deck_runs_out() {
    let mut refills = 0;
    for mut game in super::scene::games("uno", "draw_until_playable", 10, 10) {
        refills += game.journal().iter().filter(|entry| entry.event == Event::Refilled).count();
        assert_eq!(stacks(&mut game).concat().len(), 108);
    }
    assert!(refills > 5);
}

#[test]
fn there_is_no_view_from_a_virtual_seat() {
    let mut scene = Scene::uno("paper", "2R", "1R / bot 2G");
    assert_eq!(scene.0.view(Some(1)).hands, [None, None]);
}

#[test]
fn a_match_ends_with_the_first_round_that_reaches_its_target() {
    use crate::games::Length::{Full, Round, Short};
    use crate::games::Target::{OneRound, Points, Rounds};
    for (game, targets) in [
        ("uno", [OneRound, Points(200), Points(500)]),
        ("hearts", [OneRound, Points(50), Points(100)]),
        ("dominoes", [OneRound, Points(100), Points(200)]),
        ("president", [OneRound, Rounds(3), Rounds(5)]),
    ] {
        for (length, target) in [Round, Short, Full].into_iter().zip(targets) {
            let mut setup = setup(game, "paper", &[BOT; 4]);
            setup.game.as_match.unwrap().set_length(&mut setup.rules, length);
            let mut session = start(setup, 5);
            session.play_on();
            let scores = session.game().scores();
            let last = scores.rounds().last().unwrap();
            let before = scores.totals().zip(last).map(|(total, last)| total - last).max().unwrap();
            match target {
                OneRound => assert_eq!(scores.rounds().len(), 1),
                Rounds(rounds) => assert_eq!(scores.rounds().len(), rounds),
                Points(points) => assert!(before < points && scores.highest() >= points, "{game}"),
            }
        }
    }
}
