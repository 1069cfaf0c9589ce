//! The protocols that the games use, with and without their shuffles.

use super::beliefs;
use crate::cards::FaceSet;
use crate::protocol::{Protocol, Wanted};
use crate::table::{Chance, Fault, Tamper};
use crate::verify::catalogue::{experiment, names};
use crate::verify::ending::Flaw;
use crate::verify::experiment::BuiltIn;
use crate::verify::tests::planted::{Plant, Planted};
use crate::verify::{Procedure, Progress, Report, audit, counterexample, meter};

fn check(name: &str, sizes: &[usize], valid: Option<usize>, without: &str) -> Report {
    let tamper: Option<Tamper> = (!without.is_empty()).then(|| without.parse().unwrap());
    experiment(name, sizes, valid).unwrap().verify(tamper.as_ref()).unwrap()
}

#[test]
fn every_shipped_protocol_is_correct_and_secure() {
    for name in names() {
        let report = check(name, &[], None, "");
        assert_eq!((report.wrong, report.leak, report.leak_bits), (None, None, 0.0), "{name}");
    }
}

#[test]
fn other_instances_are_correct_and_secure() {
    for name in
        ["select", "select-original", "ask", "knockout", "knockout-original", "knockout-ask"]
    {
        for (sizes, valid) in
            [(&[1][..], 0), (&[1, 2], 1), (&[4, 1], 1), (&[2, 2], 4), (&[3, 1], 0)]
        {
            let report = check(name, sizes, Some(valid), "");
            assert_eq!((report.wrong, report.leak), (None, None), "{name} {sizes:?} {valid}");
        }
    }
    for name in ["tickets", "tickets-original", "knockout-tickets", "knockout-tickets-original"] {
        for (sizes, valid) in [(&[1, 2][..], 0), (&[1, 3], 3), (&[2, 1], 1)] {
            let report = check(name, sizes, Some(valid), "");
            assert_eq!((report.wrong, report.leak), (None, None), "{name} {sizes:?} {valid}");
        }
    }
    for name in names().into_iter().filter(|name| name.starts_with("moves")) {
        for sizes in [&[3][..], &[1, 2], &[2, 2], &[3, 1], &[4]] {
            let report = check(name, sizes, None, "");
            assert_eq!((report.wrong, report.leak), (None, None), "{name} {sizes:?}");
        }
    }
    let report = check("lottery", &[5], None, "");
    assert_eq!((report.wrong, report.leak), (None, None));
}

#[test]
fn the_known_values_are_reproduced() {
    for (name, without, correct, bits) in [
        ("and", "", true, 0.0),
        ("and", "and.3", true, 1.0),
        ("lottery", "lottery.2", false, 0.0),
        ("select", "", true, 0.0),
        ("select", "lottery.2", true, 0.0),
        ("select", "select.8", true, 2.268273),
        ("select", "and.3", true, 0.601607),
        ("moves", "moves.3", true, 1.792481),
    ] {
        let report = check(name, &[], None, without);
        assert_eq!(report.wrong.is_none(), correct, "{name} without {without}");
        assert_eq!(report.leak.is_none(), bits == 0.0, "{name} without {without}");
        assert!(
            (report.leak_bits - bits).abs() < 5e-7,
            "{name} without {without}: {}",
            report.leak_bits
        );
    }
}

#[test]
fn leaving_out_any_needed_shuffle_is_caught() {
    for (name, sizes, shuffles) in [
        ("select", &[][..], "select.4 select.8 and.3 and.3@1 and.3@2 lottery.6 cleanup"),
        ("lottery", &[], "and.3 lottery.6"),
        ("knockout", &[], "select.4 select.8 knockout.2 knockout.2@1 knockout.2@2 cleanup"),
        ("tickets", &[2, 2], "and.3 tickets.4 cleanup"),
        ("knockout-tickets", &[2, 1], "knockout.2@1"),
        ("colour-token", &[2, 1], "select.4 select.8 cleanup"),
        ("moves", &[3, 1], "moves.3 moves.6 knockout.2 moves.10 cleanup"),
        ("moves-triples", &[], "moves.6@1 moves.6@2"),
        ("five-card", &[], "shuffle"),
        ("xor", &[], "shuffle@2"),
        ("copy", &[], "shuffle"),
    ] {
        for without in shuffles.split(' ') {
            let report = check(name, sizes, None, without);
            assert!(report.leak.is_some() && report.leak_bits > 0.0, "{name} without {without}");
        }
    }
    assert!(check("tickets", &[2, 2], None, "tickets.3").wrong.is_some());
    assert!(check("moves", &[3, 1], None, "moves.7").wrong.is_some());
    assert!(check("colour-token", &[2, 1], None, "colour.2").wrong.is_some());
    assert!(check("colour-draw", &[], None, "draw.2").wrong.is_some());
}

#[test]
fn a_biased_shuffle_leaks_what_its_channel_carries() {
    // The AND shows x flipped with probability 1/4, which carries 1 − H(1/4) bits.
    let tamper = Tamper { name: "and.3".into(), round: None, fault: Fault::Biased };
    let report = experiment("and", &[], None).unwrap().verify(Some(&tamper)).unwrap();
    assert!((report.leak_bits - 0.188722).abs() < 1e-6);
    assert!(report.leak.unwrap().contains("3 times as likely"));
}

#[test]
fn counterexamples_are_in_plain_words() {
    insta::assert_snapshot!(check("select", &[], None, "select.8").leak.unwrap());
    insta::assert_snapshot!(check("lottery", &[], None, "lottery.2").wrong.unwrap());
}

#[test]
fn a_selection_that_keeps_another_promise_is_wrong() {
    let honest = experiment("select", &[], None).unwrap();
    let mut lax = experiment("select", &[], None).unwrap();
    let Procedure::Select(_, wanted) = &mut lax.procedure else { unreachable!() };
    *wanted = Wanted::AnyOf(FaceSet::ALL);
    assert!(
        (0..honest.secrets.len()).any(|secret| {
            counterexample::wrong(&honest, secret, &lax.promised(secret)).is_some()
        })
    );
}

#[test]
fn a_card_in_the_wrong_hand_is_noticed() {
    let select = experiment("select", &[], None).unwrap();
    assert_eq!(select.result(0, &mut select.deal(0)), Ok(Vec::new()));
    assert_eq!(select.result(0, &mut select.deal(1)), Err(Flaw::WrongHand));
}

#[test]
fn the_clean_up_shortcut_changes_nothing() {
    let select = experiment("select", &[], None).unwrap();
    let run = || select.exhaustive(None, meter::Meter::new(select.budget(), &Progress::default()));
    let (mut short, mut long) = (run(), run());
    select.perform_built_in(&mut short);
    // With a step of its own while the heap shows, the run has to follow every order of the heap.
    Planted(&select, Plant::WhileHeapShows(|_| {})).perform(&mut long);
    assert_eq!(short.branches.len(), long.branches.len());
    for branch in &short.branches {
        assert!(
            long.branches.iter().any(|it| it.tables == branch.tables && it.scale == branch.scale)
        );
    }
}

#[test]
fn an_unknown_shuffle_is_answered_with_the_known_ones() {
    let error =
        experiment("lottery", &[], None).unwrap().verify(Some(&"select.8".parse().unwrap()));
    assert!(
        error.unwrap_err().to_string().ends_with("choose lottery.2, and.3, lottery.6 or cleanup")
    );
}

#[test]
fn a_spectator_learns_the_deal_only_when_a_shuffle_is_missing() {
    let select = experiment("select", &[], None).unwrap();
    let belief_at_step_9 = |tamper: Option<&Tamper>| {
        let (mut owner, mut chance) = (select.deal(5), Chance::new(1));
        let mut run = owner.live(&mut chance).watched().tampered(tamper);
        select.perform_built_in(&mut run);
        let frames = run.into_frames();
        let beliefs = beliefs(&select, &frames, tamper);
        assert_eq!(beliefs.len(), frames.len());
        assert!(beliefs.iter().all(|belief| belief.secrets[5] > 0.0));
        beliefs[frames.iter().position(|frame| frame.step.name == "select.9").unwrap()].secrets[5]
    };
    assert_eq!(belief_at_step_9(None), 1.0 / 12.0);
    assert_eq!(belief_at_step_9(Some(&"select.8".parse().unwrap())), 1.0);
}

#[test]
fn the_audit_passes_the_protocol_and_catches_each_missing_shuffle() {
    let alarmed = |protocol, without: &str, runs| {
        let tamper: Option<Tamper> = (!without.is_empty()).then(|| without.parse().unwrap());
        let audit = audit::Audit::new(protocol, tamper.as_ref()).unwrap();
        let findings = audit.trials.iter().map(|trial| audit.run(trial, runs, 1, || {}));
        findings.map(|it| it.iter().any(audit::Finding::is_alarming)).collect::<Vec<_>>()
    };
    assert_eq!(alarmed(Protocol::Paper, "", 600), [false; 2]);
    assert_eq!(alarmed(Protocol::Knockout, "", 600), [false; 2]);
    for without in ["select.4", "select.8", "and.3", "lottery.6", "moves.3", "moves.6", "moves.10"]
    {
        assert_eq!(alarmed(Protocol::Paper, without, 400), [true], "{without}");
    }
    for without in ["knockout.2", "cleanup"] {
        assert_eq!(alarmed(Protocol::Knockout, without, 400), [true; 2], "{without}");
    }
}
