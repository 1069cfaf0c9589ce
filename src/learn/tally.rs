//! Many runs of a protocol with a shuffle fair, and as many with it spoilt.

use serde::Deserialize;

use super::Trial;
use super::recipe::Recipe;
use crate::cards::Face;
use crate::table::{Chance, Fault, Tamper, Zone};

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Tally {
    pub title: String,
    table: Recipe,
    /// The step that is spoilt, and whether it is biased or left out.
    shuffle: String,
    #[serde(default)]
    biased: bool,
    /// The headings of the two charts: of the fair runs, and of the others.
    pub headings: (String, String),
    /// What is said before the runs, and after them.
    pub before: String,
    pub after: String,
}

impl Tally {
    pub const RUNS: usize = 300;

    /// What each run came to: the card that it chose, or else all that it turned.
    pub fn outcomes(&self, mut chance: Chance) -> Result<[Vec<Vec<Face>>; 2], String> {
        let lab = self.table.build()?;
        let fault = if self.biased { Fault::Biased } else { Fault::LeftOut };
        let spoilt = Tamper { name: self.shuffle.clone(), round: None, fault };
        let mut run = |tamper: Option<Tamper>| {
            let (frames, _) = lab.run(&Trial { tamper, ..Trial::new(&lab, chance.word()) });
            let chosen = frames.last().and_then(|last| last.after.at(Zone::Chosen.at(0, 0)).face());
            let turned = || frames.iter().flat_map(|frame| frame.turned.clone()).collect();
            chosen.filter(|card| !card.is_helper()).map_or_else(turned, |card| vec![card])
        };
        Ok([None, Some(spoilt)]
            .map(|tamper| (0..Self::RUNS).map(|_| run(tamper.clone())).collect()))
    }
}
