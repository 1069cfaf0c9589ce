//! A watched protocol run, and what to say about it.

use super::Session;
use super::virtual_player::cards_for;
use crate::cards::{Face, FaceSet, chips};
use crate::games::{Choice, Need, Otherwise, Question, Seat};
use crate::protocol::narration::{Goal, Narrator};
use crate::table::{Frame, Holding, Move, StepName};

/// A protocol run as the onlookers saw it.
#[derive(Clone, Debug)]
pub(crate) struct RecordedRun {
    pub frames: Vec<Frame>,
    /// How its result was cleared away.
    pub afterwards: Vec<Move>,
    pub narrator: Narrator,
}

impl Session {
    /// Meets one need that is not a person's, and returns the protocol run that met it, if any.
    pub fn advance(&mut self) -> Option<RecordedRun> {
        let narrator = self.narrator(*self.game.need());
        self.step(true);
        let (frames, afterwards) =
            Some(std::mem::take(&mut self.recording)).filter(|it| !it.0.is_empty())?;
        let name = |&holding: &Holding| (holding, self.setup.name_of(holding.0));
        let owners = self.matrix.iter().map(name).collect();
        let (mut narrator, pack) = (narrator?, self.setup.game.pack);
        if matches!(frames[0].step.name, StepName::Moves(_)) {
            let meaning = |(number, &cards): (usize, &FaceSet)| {
                (Face::number(number), chips(pack.among(cards)))
            };
            narrator.goal = Goal::Move;
            narrator.meanings = self.offered.iter().enumerate().map(meaning).collect();
        }
        Some(RecordedRun {
            frames,
            afterwards,
            narrator: Narrator { owners, noun: pack.noun(), ..narrator },
        })
    }

    /// What to say about the run that meets `need`. The lot for first player is not shown.
    fn narrator(&self, need: Need) -> Option<Narrator> {
        let seat: Seat = need.seat()?;
        let whose = self.setup.players[seat].possessive();
        Some(match need {
            Need::Turn(turn) if turn.otherwise == Otherwise::Never => {
                Narrator::new(Goal::PlayAny, whose, self.game.wanted(0))
            }
            Need::Turn(_) | Need::Set { .. } => {
                Narrator::new(Goal::Play, whose, self.game.wanted(0))
            }
            Need::Ask { topic, .. } => Narrator::new(Goal::Ask, whose, topic.in_words()),
            Need::SetAside { .. } => Narrator::new(Goal::SetAside, whose, "any card"),
            Need::Choose { question, .. } => {
                let (goal, subject) = match question {
                    Question::Colour => (Goal::Colour, "the colour".into()),
                    Question::End { .. } => (Goal::Draw, "the end".into()),
                    Question::Partner => (Goal::Draw, format!("{whose} partner")),
                    Question::Challenge | Question::Call => (Goal::Draw, format!("{whose} answer")),
                };
                let choices = question.choices(seat, self.setup.players.len());
                let meaning = |choice: &Choice| match *choice {
                    Choice::Partner(other) => self.setup.players[other].name.clone(),
                    _ => choice.word(),
                };
                let meanings =
                    cards_for(&choices).into_iter().zip(choices.iter().map(meaning)).collect();
                Narrator { meanings, ..Narrator::new(goal, whose, subject) }
            }
            _ => return None,
        })
    }
}
