//! `facedown trace`: one UNO selection on a deal that you give, or a protocol file.

use std::path::PathBuf;
use std::process::ExitCode;

use serde::Serialize;

use super::flags::at_least;
use super::handout::{self, Deal};
use super::trace_file::{self, Runs};
use super::{Context, Outcome};
use crate::cards::{Colour, Face, Pack, UnoCard};
use crate::games::MOST_PLAYERS;
use crate::games::uno::{follows, wanted_in_words};
use crate::protocol::narration::{Goal, Narrator};
use crate::protocol::{IfNone, Protocol, Ranking, Selection, Wanted};
use crate::table::{Chance, Frame, Holding, Owner, Stack, Tamper};

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  facedown trace four-card-and --input \"a=1 b=0\"\n  facedown trace --hands \"7R 4G W / 2Y SB\" --top 2R --deck \"1B 9G\""
)]
pub(super) struct TraceArgs {
    /// A protocol file, or one of the library's, in place of an UNO selection
    #[arg(conflicts_with_all = ["hands", "top", "deck", "protocol", "rank"])]
    file: Option<PathBuf>,
    /// For a file: its secret input, as in "a=1 b=0" [default: a random one]
    #[arg(long, value_name = "VALUES", conflicts_with = "hands")]
    input: Option<String>,
    /// For a file: the run that shows its fault
    #[arg(long, conflicts_with_all = ["hands", "input"])]
    counterexample: bool,
    /// For a file: leaves out a shuffle; shuffle@2 is the one that is step 2
    #[arg(long, value_name = "STEP", conflicts_with = "hands")]
    without: Option<Tamper>,
    /// The hands, separated by /. The first is the virtual player's
    #[arg(long, value_name = "CARDS", required_unless_present = "file")]
    hands: Option<String>,
    /// The top card, such as 2R, or W:G for a black one with its colour
    #[arg(long, value_name = "CARD", required_unless_present = "file")]
    top: Option<String>,
    /// The deck [default: the rest of the 108 cards]
    #[arg(long, value_name = "CARDS")]
    deck: Option<String>,
    /// Runs it this many times, each from the same deal
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = at_least::<1>)]
    runs: u64,
    /// How a card is picked from the hand [default: paper]
    #[arg(long, ignore_case = true)]
    protocol: Option<Protocol>,
    /// Tiers and weights, as in "7R=0:3 4R=0:1 W=1:1". Tier 0 comes first; other cards are invalid
    #[arg(long, value_name = "CARD=TIER:WEIGHT")]
    rank: Option<String>,
    /// Prints a line of JSON for each run
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct TraceJson<'a> {
    selected: Option<Face>,
    shuffles: u32,
    cleanup_shuffles: u32,
    extra_cards: u32,
    reveals: Vec<Reveal<'a>>,
    hands: Vec<Vec<Face>>,
    deck: Vec<Face>,
}

#[derive(Serialize)]
struct Reveal<'a> {
    step: String,
    faces: &'a [Face],
}

pub(super) fn run(context: &Context, args: &TraceArgs) -> Outcome {
    if let Some(file) = &args.file {
        let &TraceArgs { counterexample, runs, json, .. } = args;
        let (input, without) = (args.input.as_deref(), args.without.as_ref());
        return trace_file::run(
            context,
            &Runs { file, input, without, counterexample, runs, json },
        );
    }
    let deal = Deal::read(args)?;
    let wanted = match &args.rank {
        Some(text) => Wanted::Ranked(Box::new(
            Ranking::parse(text, Pack::Uno).map_err(|why| format!("--rank: {why}"))?,
        )),
        None => Wanted::AnyOf(follows(deal.top, Some(deal.colour))),
    };
    let protocol = args.protocol.unwrap_or(context.loaded.settings.protocol);
    let (narrator, seed, mut output) = (deal.narrator(), context.seed(), context.output());
    let owners: Vec<Holding> = narrator.owners.iter().map(|&(holding, _)| holding).collect();

    let ranking = match &wanted {
        Wanted::Ranked(ranking) => Some(&**ranking),
        Wanted::AnyOf(_) => None,
    };

    let mut chance = Chance::new(seed);
    for index in 0..args.runs {
        let mut owner = Owner::dealt(&deal.hands);
        owner.add(Stack::Deck, &deal.deck);
        let mut run = owner.live(&mut chance).transcribed();
        Selection { owners: &owners, protocol, if_none: IfNone::Report, show: true }
            .run(&mut run, &wanted);
        let frames = run.into_frames();
        if args.json {
            output.json(&line(&frames, &mut owner, deal.hands.len()))?;
        } else {
            let heading = if args.runs > 1 {
                format!(", run {} of {}", index + 1, args.runs)
            } else {
                String::new()
            };
            handout::print(
                &mut output,
                &format!("seed {seed}{heading}"),
                &deal,
                ranking,
                &narrator,
                &frames,
            )?;
        }
    }
    output.flush()?;
    Ok(ExitCode::SUCCESS)
}

fn line<'a>(frames: &'a [Frame], owner: &mut Owner, hands: usize) -> TraceJson<'a> {
    let tally = frames.last().map(|frame| frame.tally).unwrap_or_default();
    let reveals = frames.iter().filter(|frame| !frame.turned.is_empty());
    TraceJson {
        selected: frames.last().and_then(|frame| frame.chosen().face()),
        shuffles: tally.shuffles,
        cleanup_shuffles: tally.cleanup_shuffles,
        extra_cards: tally.helpers,
        reveals: reveals
            .map(|frame| Reveal { step: frame.step.name.to_string(), faces: &frame.turned })
            .collect(),
        hands: (0..hands).map(|seat| owner.peek().faces(Stack::Hand(seat)).collect()).collect(),
        deck: owner.peek().faces(Stack::Deck).collect(),
    }
}

impl Deal {
    fn read(args: &TraceArgs) -> Result<Self, String> {
        let cards = |flag: &str, text: &str| {
            Pack::Uno.parse_all(text).map_err(|why| format!("{flag}: {why}"))
        };
        let [hands, top] = [&args.hands, &args.top].map(|it| it.as_deref().unwrap_or_default());
        let hands: Vec<Vec<Face>> =
            hands.split('/').map(|hand| cards("--hands", hand)).collect::<Result<_, _>>()?;
        if hands.len() > MOST_PLAYERS {
            return Err(format!(
                "--hands: UNO takes at most {MOST_PLAYERS} players, not {}",
                hands.len()
            ));
        }
        if let Some(empty) = hands.iter().position(Vec::is_empty) {
            return Err(format!(
                "--hands: hand {} is empty; give each hand a card, as in \"7R 4G / 2Y\"",
                empty + 1
            ));
        }
        let (top, colour) = read_top(top.trim()).map_err(|why| format!("--top: {why}"))?;
        let mut rest = Pack::Uno.cards();
        Pack::Uno.take(&mut rest, &[hands.concat(), vec![top.into()]].concat())?;
        let deck = match &args.deck {
            Some(text) => cards("--deck", text)
                .and_then(|deck| Pack::Uno.take(&mut rest, &deck).map(|()| deck))?,
            None => rest,
        };
        Ok(Self { hands, deck, top, colour })
    }

    fn narrator(&self) -> Narrator {
        let hand = |(seat, hand): (usize, &Vec<Face>)| {
            ((Stack::Hand(seat), hand.len()), format!("P{}", seat + 1))
        };
        let deck =
            (!self.deck.is_empty()).then(|| ((Stack::Deck, self.deck.len()), "deck".to_owned()));
        let owners = self.hands.iter().enumerate().map(hand).chain(deck).collect();
        Narrator {
            owners,
            ..Narrator::new(Goal::Play, "P1's", wanted_in_words(self.top, self.colour))
        }
    }
}

fn read_top(text: &str) -> Result<(UnoCard, Colour), String> {
    let (card, named) =
        text.split_once(':').map_or((text, None), |(card, named)| (card, Some(named.trim())));
    let card = UnoCard::from(Pack::Uno.parse(card.trim()).map_err(|error| error.to_string())?);
    match (card.colour(), named) {
        (Some(colour), None) => Ok((card, colour)),
        (Some(_), Some(_)) => {
            Err(format!("only a black card is given a colour; write just {card}"))
        }
        (None, named) => {
            let is_named = |colour: &Colour| {
                named.is_some_and(|it| {
                    it.eq_ignore_ascii_case(colour.name())
                        || it.eq_ignore_ascii_case(&colour.letter().to_string())
                })
            };
            let colour = Colour::ALL.into_iter().find(is_named);
            colour
                .map(|colour| (card, colour))
                .ok_or(format!("a black card needs its colour, R, Y, G or B, as in {card}:G"))
        }
    }
}
