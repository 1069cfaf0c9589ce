//! One finished game as a line of JSON. The fields are a contract: see docs/researcher/commands.md.

use serde::Serialize;

use crate::cards::{Face, Pack};
use crate::games::{Choice, Event, Exchange, Outcome, Seat, Topic};
use crate::play::{JournalEntry, Session};

#[derive(Serialize)]
struct LoggedGame<'a> {
    game: &'static str,
    rounds: Vec<Round<'a>>,
    scores: Vec<u32>,
    winners: Vec<Seat>,
}

#[derive(Serialize)]
struct Round<'a> {
    hands: &'a [Vec<Face>],
    #[serde(skip_serializing_if = "Option::is_none")]
    top: Option<Face>,
    events: Vec<Logged>,
    scores: &'a [u32],
}

#[derive(Serialize)]
struct Logged {
    seat: Seat,
    #[serde(flatten)]
    deed: LoggedAction,
    #[serde(skip_serializing_if = "Option::is_none")]
    colour: Option<char>,
    #[serde(skip_serializing_if = "Option::is_none")]
    end: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    from: Option<Seat>,
}

#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
enum LoggedAction {
    Play(Face),
    Set(Vec<Face>),
    Take(Option<Face>),
    Draw(Option<Face>),
    Pass(bool),
    Give(Option<Face>),
    OpeningColour(char),
    Challenge(bool),
    Bluffed(bool),
    Swap(Seat),
    Rotate(usize),
    Uno(bool),
}

pub(super) fn line(session: &Session) -> String {
    let game = session.game();
    let deals = session.journal().chunk_by(|_, next| next.event != Event::Dealt);
    let played =
        deals.filter(|entries| entries.iter().all(|it| it.outcome != Some(Outcome::Redeal)));
    let logged = LoggedGame {
        game: session.setup().game.name,
        rounds: played
            .zip(game.scores().rounds())
            .map(|(entries, scores)| round(entries, scores, session.setup().game.pack))
            .collect(),
        scores: game.scores().totals().collect(),
        winners: game.winners(),
    };
    serde_json::to_string(&logged).expect("a log line is plain data") + "\n"
}

fn round<'a>(entries: &'a [JournalEntry], scores: &'a [u32], pack: Pack) -> Round<'a> {
    let mut round = Round { hands: &entries[0].cards, top: None, events: Vec::new(), scores };
    for entry in entries {
        match (entry.event, round.events.last_mut()) {
            (Event::Opened(card), _) => round.top = Some(card),
            (Event::Chose { choice: Choice::Colour(colour), .. }, Some(play)) => {
                play.colour = Some(colour.letter())
            }
            (_, last) => {
                let deed = deed(entry, last.map_or(0, |last| last.seat), pack);
                round.events.extend(deed.map(|(seat, deed)| Logged {
                    seat,
                    deed,
                    colour: None,
                    end: None,
                    from: if let Event::Took { from, .. } = entry.event {
                        Some(from)
                    } else {
                        None
                    },
                }));
            }
        }
        if let (Some(Outcome::Laid { end, .. }), Some(play)) =
            (entry.outcome, round.events.last_mut())
        {
            play.end = Some(end.name());
        }
    }
    round
}

fn deed(entry: &JournalEntry, last_seat: Seat, pack: Pack) -> Option<(Seat, LoggedAction)> {
    Some(match entry.event {
        Event::Played { seat, card } => (seat, LoggedAction::Play(card)),
        Event::PlayedSet { seat, cards } | Event::Paired { seat, cards } => {
            (seat, LoggedAction::Set(pack.among(cards).collect()))
        }
        Event::Took { seat, .. } => (seat, LoggedAction::Take(entry.card())),
        Event::Drew { seat, .. } => (seat, LoggedAction::Draw(entry.card())),
        Event::Passed { seat } => (seat, LoggedAction::Pass(true)),
        Event::SetAside { seat } => (seat, LoggedAction::Give(entry.card())),
        Event::Answered { seat, topic: Topic::Colour(_), holds } => {
            (seat, LoggedAction::Bluffed(holds))
        }
        Event::Exchanged(Exchange::Swap(seat, other)) => (seat, LoggedAction::Swap(other)),
        Event::Exchanged(Exchange::Hands(seats)) => (last_seat, LoggedAction::Rotate(seats)),
        Event::Chose { seat, choice: Choice::Colour(colour) } => {
            (seat, LoggedAction::OpeningColour(colour.letter()))
        }
        Event::Chose { seat, choice: Choice::Challenge(made) } => {
            (seat, LoggedAction::Challenge(made))
        }
        Event::Chose { seat, choice: Choice::Call(made) } => (seat, LoggedAction::Uno(made)),
        _ => return None,
    })
}
