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
    (a.0 - b.0).abs() < 4.0 * (a.1 + b.1).sqrt()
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
fn the_two_engines_agree() {
    for game in GAMES {
        let games = if game.name == "hearts" { 60 } else { 500 };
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
    for (game, players, games) in
        [("uno", 2, 4000), ("sevens", 3, 8000), ("hearts", 4, 200), ("dominoes", 2, 1000)]
    {
        let wins = |&strategy| {
            simulate(against_uniform(game, players, strategy), Engine::Ideal, games).wins[0]
        };
        let wins: Vec<u64> = Strategy::ALL.iter().map(wins).collect();
        assert!(wins.is_sorted(), "{game}: {wins:?}");
    }
}

#[test]
fn one_seed_gives_one_result_with_any_number_of_threads() {
    for game in GAMES {
        let simulation = Simulation {
            setup: setup(game.name, "paper", &[BOT; 4]),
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
