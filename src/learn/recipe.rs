//! How a lesson describes the table for a learner to work at.

use serde::Deserialize;

use super::Lab;
use crate::cards::{Face, FaceSet, Pack, UnoCard, chips};
use crate::games::{GameInfo, uno};
use crate::protocol::file::library;
use crate::protocol::narration::{Goal, Narrator};
use crate::protocol::{Ranking, Wanted};
use crate::table::Chance;
use crate::verify::catalogue::{self, Subject};
use crate::verify::{Experiment, Procedure};

#[derive(Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Recipe {
    task: String,
    /// The name of a built-in protocol, as `verify` takes it, or of one in the library.
    protocol: String,
    /// Whose deck to use, if not UNO's.
    game: Option<String>,
    owners: Vec<String>,
    /// A few cards, dealt in every way into hands of `sizes`.
    cards: String,
    /// In place of `cards`: the hands that the first owner may have. The next owners get `sizes` cards of the deck,
    /// less the one `led`, and the last gets the rest.
    hands: Vec<String>,
    sizes: Vec<usize>,
    led: String,
    /// What is valid: whatever follows an UNO card, or some cards (`subject` in words), or a ranking.
    top: Option<String>,
    valid: String,
    subject: String,
    rank: Option<String>,
    /// The steps to stop at, where all of them would be too many.
    main_steps: Vec<String>,
    /// The input that the page opens with. The next two fields say which views are then on.
    input: usize,
    xray: bool,
    no_spectator: bool,
    /// Leaves out the KWH state, where its rows would be too long to read.
    no_grid: bool,
}

impl Recipe {
    pub fn build(&self) -> Result<Lab, String> {
        let pack = self
            .game
            .as_deref()
            .map_or(Ok(Pack::Uno), |name| GameInfo::named(name).map(|it| it.pack))?;
        let parse = |text: &str| pack.parse_all(text).map_err(|error| error.to_string());
        let top = parse(self.top.as_deref().unwrap_or_default())?;
        let led = parse(&self.led)?;
        let shown = match (top.first(), led.first()) {
            (Some(top), _) => format!("top card {}", top.chip()),
            (_, Some(led)) => format!("{} is led", led.chip()),
            _ => String::new(),
        };
        let (wanted, subject) = match (top.first().map(|&face| UnoCard::from(face)), &self.rank) {
            (Some(top), _) => (
                Wanted::AnyOf(uno::follows(top, top.colour())),
                uno::wanted_in_words(top, top.colour().ok_or("the top card needs a colour")?),
            ),
            (None, Some(rank)) => {
                (Wanted::Ranked(Box::new(Ranking::parse(rank, pack)?)), String::new())
            }
            (None, None) => (
                Wanted::AnyOf(parse(&self.valid)?.into_iter().collect::<FaceSet>()),
                self.subject.clone(),
            ),
        };

        let cases = match Subject::named(&self.protocol).filter(|_| !self.owners.is_empty()) {
            None => vec![match library::find(&self.protocol) {
                Some((name, file)) => Experiment::of_file(name, file),
                None => catalogue::experiment(&self.protocol, &[], None)?,
            }],
            Some(protocol) if self.hands.is_empty() => {
                vec![protocol.on(&parse(&self.cards)?, &self.sizes, wanted)]
            }
            Some(protocol) => {
                let gone = [led, top].concat();
                let case = |hand: &String| -> Result<Experiment, String> {
                    Ok(protocol
                        .on_deals(vec![self.deal(pack, parse(hand)?, &gone)?], wanted.clone()))
                };
                self.hands.iter().map(case).collect::<Result<_, _>>()?
            }
        };
        let goal = match self.protocol.as_str() {
            "and" => Goal::Alone,
            "ask" => Goal::Ask,
            "colour-token" => Goal::Colour,
            "select-original" => Goal::PlayAny,
            name if name.starts_with("moves") => Goal::Move,
            _ => Goal::Play,
        };
        let meanings = match &cases[0].procedure {
            Procedure::Moves(offers) => (offers.moves().into_iter().enumerate())
                .map(|(number, cards)| (Face::number(number), chips(pack.among(cards))))
                .collect(),
            _ => Vec::new(),
        };
        let whose = self.owners.first().map(|name| format!("{name}'s")).unwrap_or_default();
        Ok(Lab {
            task: self.task.clone(),
            main_steps: self.main_steps.clone(),
            first_input: self.input,
            opens_with_xray: self.xray,
            opens_with_spectator: !self.no_spectator,
            has_grid: cases[0].is_small() && !self.no_grid,
            top: shown,
            is_exact: self.hands.is_empty(),
            narrator: Narrator {
                noun: pack.noun(),
                meanings,
                ..Narrator::new(goal, whose, subject)
            },
            owners: self.owners.clone(),
            pack,
            cases: cases.into_iter().map(Into::into).collect(),
        })
    }

    fn deal(&self, pack: Pack, hand: Vec<Face>, gone: &[Face]) -> Result<Vec<Vec<Face>>, String> {
        let mut rest = pack.cards();
        pack.take(&mut rest, &[&hand, gone].concat())?;
        Chance::new(0).shuffle(&mut rest);
        let mut deal = vec![hand];
        deal.extend(self.sizes.iter().map(|&size| rest.split_off(rest.len().saturating_sub(size))));
        deal.push(rest);
        Ok(deal)
    }
}
