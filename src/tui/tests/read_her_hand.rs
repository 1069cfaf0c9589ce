use std::collections::BTreeSet;

use super::*;
use crate::cards::{Colour, Face, FaceSet, UnoCard};
use crate::games::uno::{Uno, follows};
use crate::games::{Choice, Need};
use crate::learn::read_her_hand::{Answer, Deal, Evidence, Question, captions, levels};
use crate::play::{Host, Input, Lobby, Practice};
use crate::protocol::Wanted;
use crate::table::Chance;
use crate::verify::catalogue::Subject;

fn dealt(level: usize, deal: &Deal, seed: u64) -> Host {
    let setup = Settings { bots: 1, ..Settings::default() }.setup().unwrap().into();
    let (hands, tamper) = (vec![deal.yours.clone(), deal.hers.clone()], levels()[level].tamper());
    let practice =
        Practice { setup, hands, deck: deal.deck.clone(), top: deal.top, first: 1, tamper };
    Lobby::new(None, Some(seed)).deal_practice(practice)
}

/// Every deal that looks like this one to the learner, and in which Ada can play.
fn deals_like(deal: &Deal) -> Vec<Deal> {
    let hidden: FaceSet = deal.hers.iter().chain(&deal.deck).copied().collect();
    let cards = |set: FaceSet| crate::cards::Pack::Uno.among(set).collect::<Vec<Face>>();
    let hands = hidden
        .subsets()
        .filter(|it| it.len() == deal.hers.len() && !(*it & fitting(deal)).is_empty());
    hands
        .map(|hers| Deal { hers: cards(hers), deck: cards(hidden & !hers), ..deal.clone() })
        .collect()
}

fn fitting(deal: &Deal) -> FaceSet {
    follows(deal.top.into(), UnoCard::from(deal.top).colour())
}

/// Reasons as the hints say, from what was turned up and the learner's own hand alone.
fn reasoned(question: Question, seen: &Evidence, own_hand: &[Face]) -> Answer {
    let ticks = |pairs: &[Face]| pairs.chunks(2).filter(|it| it[0] == Face::BETA).count();
    let others: FaceSet = seen.candidates(own_hand).into_iter().collect();
    match question {
        Question::Hand => {
            let hers = seen.cards.iter().zip(&seen.tags).filter(|(_, tag)| **tag == Face::theta(0));
            Answer::Cards(hers.map(|(card, _)| card.0).collect::<FaceSet>() & others)
        }
        Question::Fitting if ticks(&seen.and_pairs) == 1 => Answer::Cards(FaceSet::NONE),
        Question::Fitting => Answer::Cards(others & seen.fitting()),
        Question::Count => {
            Answer::Count(seen.cards.iter().filter(|it| it.1).count() - ticks(&seen.used_marks))
        }
    }
}

#[test]
fn the_first_three_answers_follow_from_the_public_frames_whatever_she_holds() {
    for (number, level) in levels()[..3].iter().enumerate() {
        let mut answers = Vec::new();
        for (deal, seed) in deals_like(&level.deal(&mut Chance::new(1))).iter().cycle().zip(0..120)
        {
            let seen = Evidence::of(&dealt(number, deal, seed).advance().unwrap().frames);
            let answer = level.question.answer(&deal.hers, &seen);
            assert_eq!(reasoned(level.question, &seen, &deal.yours), answer, "{deal:?}");
            answers.push(answer);
        }
        assert!(answers.iter().any(|it| *it != answers[0]), "level {number} has only one answer");
    }
}

#[test]
fn in_the_last_level_the_frames_tell_no_more_than_her_move() {
    let deal = levels()[3].deal(&mut Chance::new(1));
    let deals = deals_like(&deal);
    // The learner's cards lie in the same hand in every deal, so one stands for the four.
    let stacks = |it: &Deal| vec![it.hers.clone(), it.yours[..1].to_vec(), it.deck.clone()];
    let select = Subject::named("select").unwrap();
    let experiment =
        select.on_deals(deals.iter().map(stacks).collect(), Wanted::AnyOf(fitting(&deal)));
    let report =
        experiment.verify_with(levels()[3].tamper().as_ref(), &Default::default()).unwrap();
    assert!(report.leak.is_none() && !report.is_partial);

    let seen = Evidence::of(&dealt(3, &deal, 1).advance().unwrap().frames);
    let possible = deals.iter().filter(|it| it.hers.contains(&seen.played.unwrap()));
    assert_eq!(possible.count(), 15, "as the level's last words say");
    let is_right = |seed: &u64| {
        let seen = Evidence::of(&dealt(3, &deal, *seed).advance().unwrap().frames);
        reasoned(Question::Hand, &seen, &deal.yours) == Question::Hand.answer(&deal.hers, &seen)
    };
    assert!((0..200).filter(is_right).count() < 20);
}

/// The card that the level's advice plays, and the colour that it names after a Wild.
fn advised(answer: Answer, hand: &[Face], old_top: Face) -> (Face, Colour) {
    let colour = UnoCard::from(old_top).colour().unwrap();
    let other = Colour::ALL.into_iter().find(|&it| it != colour).unwrap();
    let (wilds, coloured): (Vec<Face>, Vec<Face>) =
        hand.iter().partition(|&&it| UnoCard::BLACK.contains(it));
    let is_safe = |card: &&Face| match answer {
        Answer::Cards(hers) => (hers & UnoCard::from(**card).same_symbol()).is_empty(),
        Answer::Count(_) => true,
    };
    let card = *coloured.iter().find(is_safe).or(wilds.first()).unwrap_or(&hand[0]);
    match answer {
        Answer::Cards(hers) if hers.len() == 1 => (card, other),
        Answer::Count(3) => (card, other),
        _ => (card, colour),
    }
}

#[test]
fn whoever_reads_her_and_follows_the_advice_always_wins() {
    for (number, level) in levels()[..3].iter().enumerate() {
        for seed in 0..150 {
            let deal = level.deal(&mut Chance::new(seed));
            let mut host = dealt(number, &deal, seed);
            let answer = reasoned(
                level.question,
                &Evidence::of(&host.advance().unwrap().frames),
                &deal.yours,
            );
            let mut named = Colour::Red;
            while host.need() != Need::Over {
                assert!(host.dealt_to(1).is_none());
                match (host.waiting_for(), host.need()) {
                    (None, _) => drop(host.advance()),
                    (_, Need::Choose { .. }) => {
                        host.act(Input::Choose(Choice::Colour(named))).unwrap()
                    }
                    _ => {
                        let card;
                        (card, named) = advised(answer, host.view(Some(0)).own_hand(), deal.top);
                        host.act(Input::Play(card)).unwrap();
                    }
                }
            }
            let view = host.view(Some(0));
            assert!(view.state::<Uno>().is_some() && view.game.winners() == [0], "{deal:?}");
            assert_eq!(
                BTreeSet::from_iter(host.dealt_to(1).unwrap()),
                BTreeSet::from_iter(deal.hers)
            );
        }
    }
}

#[test]
fn no_ordinary_game_has_a_broken_shuffle_even_after_a_level() {
    let home = tempfile::tempdir().unwrap();
    let mut shared = shared(&home, Pace::Quick);
    let has_fault = |host: &mut Host| {
        let runs: Vec<_> = (0..12).filter_map(|_| host.advance()).collect();
        assert!(!runs.is_empty());
        runs.iter().flat_map(|run| &run.frames).any(|frame| frame.fault.is_some())
    };
    assert!(has_fault(&mut shared.home.deal_level(0).unwrap()));
    let setup = Settings { humans: 0, ..Settings::default() }.setup().unwrap();
    let mut host = shared.home.deal(setup.into());
    assert!(!has_fault(&mut host) && host.dealt_to(0).is_none());
}

/// The words of the row of the notes that has this name.
fn noted(user: &mut User, name: &str) -> Vec<String> {
    let screen = user.screen();
    let row = screen.lines().find_map(|line| line.split_once(name)).unwrap().1;
    row.split_whitespace().map(String::from).collect()
}

#[test]
fn the_first_level_is_won_from_the_screen_alone_and_nothing_is_saved() {
    let mut user = User::at(Start::Menu, Pace::Watch);
    user.click("Read her hand").press("enter").expect("leaves one shuffle out");
    for caption in captions(0) {
        assert!((0..3).any(|_| user.press("enter").sees(&caption.title)), "{}", user.screen());
        let text = caption
            .broken
            .as_ref()
            .filter(|it| it.0 == "select.8")
            .map_or(&caption.text, |it| &it.1);
        user.expect(&text.replace('*', ""));
    }
    user.press("enter").expect("the columns were NOT shuffled").expect_no("Ada's hand was");
    insta::assert_snapshot!("read_her_hand_notes", user.screen());

    let (cards, tags, played) = (
        noted(&mut user, "every card"),
        noted(&mut user, "(A is Ada)"),
        noted(&mut user, "She played"),
    );
    let owned_by = |tag: &str| -> Vec<String> {
        cards
            .iter()
            .zip(&tags)
            .filter(|it| it.1 == tag && *it.0 != played[0])
            .map(|it| it.0.clone())
            .collect()
    };
    let (hers, mut yours) = (owned_by("A"), owned_by("Y"));
    user.click("That's it").expect("She has 2 cards left, and you have chosen 0.");
    hers.iter().for_each(|card| _ = user.click(card));
    user.press("enter")
        .expect("you said: she kept")
        .expect("Ada played")
        .expect_no("A new deal")
        .press("i")
        .expect("How to use it")
        .press("enter");

    // Her number is kept for last, after the Wild.
    yours.sort_by_key(|it| (hers.iter().any(|her| her[..1] == it[..1]), it == "W"));
    for card in &yours {
        user.click(if card == "W" { "WILD" } else { card });
        if card == "W" {
            user.press(&yours[0][1..].to_lowercase());
        }
    }
    user.expect("You read her hand, and you won!").expect("Ada's hand was");
    insta::assert_snapshot!("read_her_hand_won", user.screen());
    user.press("enter").expect("level 2").press("esc").expect("left out ✓ ▶ 2");
    assert!(user.store().list(true).is_empty() && user.store().list(false).is_empty());
}

#[test]
fn every_level_fits_the_screen_and_a_wrong_answer_wins_nothing() {
    let mut misread = 0;
    for (number, level) in levels().iter().enumerate() {
        let mut user = User::at(Start::ReadHerHand, Pace::Watch);
        user.click(&level.title).expect(&level.briefing.replace('*', "")).press("enter");
        for caption in captions(number).skip(1) {
            assert!((0..4).any(|_| user.press("enter").sees(&caption.title)), "{}", user.screen());
            let broken =
                caption.broken.as_ref().filter(|it| Some(&it.0) == level.left_out.as_ref());
            user.expect(&broken.map_or(&caption.text, |it| &it.1).replace('*', "")).expect_no("∧");
        }
        user.press("enter");
        level.hints.iter().for_each(|hint| _ = user.press("i").expect(hint));
        user.press(
            ["enter right enter enter", "enter enter", "enter", "enter right enter enter"][number],
        );
        assert!((0..200).any(|_| user.press("enter").sees("Ada's hand was")), "{}", user.screen());
        let has_earned_it = user.sees("You read her hand, and you won!");
        misread += usize::from(user.sees("you misread her") || user.sees("You misread her"));
        let last_words = if user.sees("rightly") { &level.advice } else { &level.lesson };
        // The hand lies beside these words, so only their end is in one piece.
        user.expect(&last_words[last_words.rfind(' ').unwrap()..]).press("esc");
        assert_eq!(
            [user.sees("✓"), user.sees("played")],
            [has_earned_it, level.left_out.is_none()]
        );
    }
    assert!(misread > 0);
}
