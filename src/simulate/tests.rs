use super::*;
use crate::games::{GAMES, Strategy};
use crate::play::Role;
use crate::play::tests::{BOT, setup};
use crate::protocol::Protocol;

fn simulate(setup: Setup, engine: Engine, games: u64) -> Totals {
    Simulation { setup, games, engine, seed: 1 }.run(None, &|_| {}).unwrap()
}

/// The mean number of cards played, and the variance of that mean.
fn length(totals: &Totals) -> (f64, f64) {
    let mean = totals.per_game(totals.cost.plays);
    let squares = totals
        .lengths
        .iter()
        .enumerate()
        .map(|(plays, &games)| (plays as f64 - mean).powi(2) * games as f64);
    (mean, squares.sum::<f64>() / (totals.games as f64).powi(2))
}

fn win_rate(totals: &Totals) -> (f64, f64) {
    let rate = totals.per_game(totals.wins[0]);
    (rate, rate * (1.0 - rate) / totals.games as f64)
}

fn agree(a: (f64, f64), b: (f64, f64)) -> bool {
    (a.0 - b.0).abs() <= 4.0 * (a.1 + b.1).sqrt()
}

fn against_uniform(game: &str, players: usize, strategy: Strategy) -> Setup {
    let mut roles = vec![BOT; players];
    roles[0] = Role::Virtual(strategy);
    setup(game, "paper", &roles)
}

#[test]
fn game_lengths_match_an_independent_model() {
    for (game, players, plays) in [("uno", 4, 43.5), ("sevens", 4, 46.5), ("dominoes", 2, 15.25)] {
        let measured =
            length(&simulate(setup(game, "paper", &vec![BOT; players]), Engine::Protocol, 2000));
        // The model's figures are rounded.
        assert!(agree(measured, (plays, 0.03 * 0.03)), "{game}: {measured:?}");
    }
}

#[test]
fn four_uniform_players_make_45_plays_of_president_on_both_engines() {
    for (engine, games) in [(Engine::Protocol, 500), (Engine::Ideal, 5000)] {
        let measured = length(&simulate(setup("president", "paper", &[BOT; 4]), engine, games));
        assert!(agree(measured, (45.0, 0.03 * 0.03)), "{engine}: {measured:?}");
        let deviation = (measured.1 * games as f64).sqrt();
        assert!((deviation - 3.2).abs() < 0.4, "{engine}: {deviation}");
    }
}

#[test]
fn sharp_wins_by_reading_its_hand() {
    for (game, players, least) in [("sevens", 4, 0.50), ("sevens", 2, 0.93), ("president", 4, 0.70)]
    {
        let sharp = against_uniform(game, players, Strategy::Sharp);
        let ideal = win_rate(&simulate(sharp.clone(), Engine::Ideal, 10_000));
        assert!(ideal.0 >= least, "{game}: {ideal:?}");
        let real = win_rate(&simulate(sharp, Engine::Protocol, 300));
        assert!(agree(real, ideal), "{game}: {real:?}");
    }
}

#[test]
fn a_log_of_sets_and_taken_cards_accounts_for_every_hand() {
    use serde_json::{Value, from_value};

    for (game, kinds) in [("president", ["pass", "set"]), ("old-maid", ["take", "set"])] {
        let (setup, mut log) = (setup(game, "paper", &[BOT; 4]), Vec::new());
        let simulation = Simulation { setup, games: 10, engine: Engine::Protocol, seed: 2 };
        let (totals, mut sets) = (simulation.run(Some(&mut log), &|_| {}).unwrap(), 0);
        for line in String::from_utf8(log).unwrap().lines() {
            let round = serde_json::from_str::<Value>(line).unwrap()["rounds"][0].take();
            let mut hands: Vec<Vec<Value>> = from_value(round["hands"].clone()).unwrap();
            for event in round["events"].as_array().unwrap() {
                assert!(kinds.iter().any(|kind| event.get(kind).is_some()), "{event}");
                let seat = |key: &str| event[key].as_u64().unwrap() as usize;
                let mut remove = |seat: usize, card: &Value| {
                    let place = hands[seat].iter().position(|held| held == card).unwrap();
                    hands[seat].remove(place)
                };
                if let Some(set) = event["set"].as_array() {
                    set.iter().for_each(|card| _ = remove(seat("seat"), card));
                    sets += 1;
                } else if let Some(card) = event.get("take") {
                    let card = remove(seat("from"), card);
                    hands[seat("seat")].push(card);
                }
            }
            assert_eq!(hands.iter().filter(|hand| !hand.is_empty()).count(), 1);
        }
        assert_eq!(sets, totals.cost.plays);
    }
}

#[test]
fn the_two_engines_agree() {
    for game in GAMES {
        let games = match game.name {
            "hearts" => 60,
            "president" | "old-maid" => 150,
            _ => 500,
        };
        for (&strategy, protocol) in
            Strategy::ALL.iter().zip([Protocol::Paper, Protocol::Knockout, Protocol::Paper])
        {
            let setup =
                Setup { protocol, ..against_uniform(game.name, *game.players.start(), strategy) };
            let (real, ideal) = (
                simulate(setup.clone(), Engine::Protocol, games),
                simulate(setup, Engine::Ideal, 2 * games),
            );
            assert!(agree(length(&real), length(&ideal)), "{} {strategy}", game.name);
            assert!(agree(win_rate(&real), win_rate(&ideal)), "{} {strategy}", game.name);
            assert!(real.cost.shuffles > 0 && ideal.cost.shuffles == 0);
        }
    }
}

#[test]
fn weighted_falls_between_uniform_and_sharp() {
    for (game, players, games) in [
        ("uno", 2, 4000),
        ("sevens", 3, 8000),
        ("hearts", 4, 200),
        ("dominoes", 2, 1000),
        ("president", 4, 600),
    ] {
        let wins = |&strategy| {
            simulate(against_uniform(game, players, strategy), Engine::Ideal, games).wins[0]
        };
        let wins: Vec<u64> = Strategy::ALL.iter().map(wins).collect();
        assert!(wins.is_sorted_by(|worse, better| worse < better), "{game}: {wins:?}");
    }
}

#[test]
fn one_seed_gives_one_result_with_any_number_of_threads() {
    for game in GAMES {
        let players = 4.clamp(*game.players.start(), *game.players.end());
        let simulation = Simulation {
            setup: setup(game.name, "paper", &vec![BOT; players]),
            games: 100,
            engine: Engine::Protocol,
            seed: 5,
        };
        let with_threads = |threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let mut log = Vec::new();
            (pool.install(|| simulation.run(Some(&mut log), &|_| {}).unwrap()), log)
        };
        let (totals, log) = with_threads(1);
        assert_eq!(log.iter().filter(|&&byte| byte == b'\n').count(), 100);
        assert_eq!(simulation.run(None, &|_| {}).unwrap(), totals);
        assert_eq!(with_threads(3), (totals, log));
    }
}

#[test]
fn the_interval_is_wilsons() {
    let totals = Totals { games: 100, wins: vec![20], ..Totals::default() };
    let (low, high) = totals.win_interval(0);
    assert!((low - 0.1334).abs() < 1e-4 && (high - 0.2888).abs() < 1e-4);
}
