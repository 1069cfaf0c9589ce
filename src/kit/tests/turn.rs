//! Ada's turn, and the recovery.

use std::mem::take;

use super::by_hand::*;
use super::{assert_says, cut_outs, game_cards, instructions, is_game_card};
use crate::kit::example::{Example, fits};
use crate::testing::assert_fits;

/// Both mats, and the supply beside them.
pub struct Mats {
    pub your_card: String,
    pub hand: Vec<Card>,
    pub deck: Vec<Card>,
    pub answer: Option<Card>,
    pub envelopes: Envelopes,
    /// How often a card has been laid, moved or turned, apart from packing.
    pub handled: usize,
    rows: Vec<Vec<Card>>,
    token_rows: [Vec<Card>; 2],
    token: Vec<Card>,
    heap: Vec<Card>,
    supply: Vec<String>,
}

/// The steps with step 8 written out: each instruction, and the row that it is about.
fn steps(rows: usize) -> Vec<(&'static str, usize)> {
    let all = [asset!("turn-marks.html"), asset!("turn-token.html"), asset!("turn-answer.html")]
        .map(instructions)
        .concat();
    let find = |start: &str| all.iter().position(|it| it.starts_with(start)).unwrap();
    let (first, after) = (find("left card to"), find("Scramble Ada’s rows"));
    let of_row = |part: &[&'static str], row| part.iter().map(|&it| (it, row)).collect::<Vec<_>>();
    let repeated = (0..rows).flat_map(|row| of_row(&all[first..after], row)).collect();
    [of_row(&all[..first], 0), repeated, of_row(&all[after..], 0)].concat()
}

fn full_supply() -> Vec<String> {
    sorted(cut_outs().into_iter().filter(|face| !is_game_card(face)).collect())
}

fn sorted(mut faces: Vec<String>) -> Vec<String> {
    faces.sort();
    faces
}

impl Mats {
    pub fn new(your_card: &str, hand: &[String], deck: &[String], envelopes: Envelopes) -> Self {
        let down = |faces: &[String]| faces.iter().map(|face| Card::down(face)).collect();
        Self {
            your_card: your_card.into(),
            hand: down(hand),
            deck: down(deck),
            answer: None,
            envelopes,
            handled: 0,
            rows: Vec::new(),
            token_rows: Default::default(),
            token: Vec::new(),
            heap: Vec::new(),
            supply: full_supply(),
        }
    }

    /// Follows the steps, and the recovery if it is needed, and judges Ada's move by her hand at the
    /// start of the attempt that counted. Returns whether there was a recovery.
    pub fn take_turn(&mut self) -> bool {
        let (hand, deck) = (sorted(faces(&self.hand)), sorted(faces(&self.deck)));
        if steps(hand.len()).into_iter().try_for_each(|step| self.follow(step)).is_err() {
            self.recover();
            assert_eq!(self.hand.len(), hand.len());
            self.take_turn();
            return true;
        }
        let can_play = hand.iter().any(|card| fits(card, &self.your_card));
        let answer = self.answer.as_ref().map(|card| fits(card.read(), &self.your_card));
        assert_eq!(answer, can_play.then_some(true));
        assert_eq!(sorted([faces(&self.hand), faces(self.answer.as_slice())].concat()), hand);
        assert_eq!(sorted(faces(&self.deck)), deck);
        assert_eq!(sorted(self.supply.clone()), full_supply());
        false
    }

    fn follow(&mut self, (instruction, row): (&str, usize)) -> Result<(), SomethingWrong> {
        match instruction {
            "Lay Ada’s cards and the deck’s face down" => {
                self.rows =
                    self.hand.drain(..).chain(self.deck.drain(..)).map(|it| vec![it]).collect();
                self.handled += self.rows.len();
            }
            "Put its owner’s tag beside each" => {
                for row in 0..self.rows.len() {
                    let tag = self.fetch(if row + 3 < self.rows.len() { "Ada" } else { "Deck" });
                    self.rows[row].insert(0, tag);
                }
            }
            "Turn the tags face down" => self.turn_down(0..1),
            "Scramble the rows" | "Scramble Ada’s rows" => {
                self.envelopes.scramble(&mut self.rows)
            }
            "Turn the game cards face up" => self.turn_up(1, is_game_card)?,
            "♥♣ if it fits your card, ♣♥ if not" => {
                for row in 0..self.rows.len() {
                    let mark = self.fetch_pair(fits(self.rows[row][1].read(), &self.your_card));
                    self.rows[row].extend(mark);
                }
            }
            "Turn the game cards and marks face down" => self.turn_down(1..4),
            "Turn the tags face up" => self.turn_up(0, |face| ["Ada", "Deck"].contains(&face))?,
            "the game card to the deck and the mark to the heap" => {
                for row in self.rows.iter_mut().filter(|row| row[0].read() == "Deck") {
                    self.heap.extend(row.split_off(2));
                    self.deck.extend(row.pop());
                    self.handled += 3;
                }
            }
            "Put all tags in the supply" => {
                let tags = self.rows.iter_mut().map(|row| row.remove(0)).collect();
                self.put_back(tags);
            }
            "Slide Ada’s rows to the top" => {
                self.rows.retain(|row| !row.is_empty());
                self.handled += 3 * self.rows.len();
            }
            "lay ♥♣ on the token’s place" => self.token = self.fetch_hidden_pair(true),
            "left card to the top row, right card to the bottom row" => {
                let mark = self.rows[row].split_off(1);
                self.token_rows = [0, 1].map(|at| vec![mark[at].clone()]);
                self.handled += 2;
            }
            "a new ♣♥ to the top row" => {
                let no = self.fetch_hidden_pair(false);
                self.token_rows[0].extend(no);
            }
            "the token to the bottom row" => {
                self.token_rows[1].append(&mut self.token);
                self.handled += 2;
            }
            "Scramble these two rows" => self.envelopes.scramble(&mut self.token_rows),
            "Turn the left card of each" => {
                turn_left_cards(&mut self.token_rows)?;
                self.handled += 2;
            }
            "The ♣ row’s pair goes back as the mark" => {
                self.rows[row].extend(take_pair_beside("♣", &mut self.token_rows));
                self.handled += 2;
            }
            "The ♥ row’s pair goes to the token’s place" => {
                self.token = take_pair_beside("♥", &mut self.token_rows);
                self.handled += 2;
            }
            "The two cards from step c go to the supply" => {
                let turned = take(&mut self.token_rows).concat();
                self.put_back(turned);
            }
            "Turn the marks face up" => {
                (1..3).try_for_each(|at| self.turn_up(at, |face| ["♥", "♣"].contains(&face)))?;
                check(self.rows.iter().all(|row| row[1].read() != row[2].read()))?;
                check(self.rows.iter().filter(|row| row[1].read() == "♥").count() < 2)?;
            }
            "If one is ♥♣, its game card is Ada’s answer" => {
                if let Some(row) = self.rows.iter_mut().find(|row| row[1].read() == "♥") {
                    self.handled += 2;
                    check(fits(self.answer.insert(row.remove(0)).turn_up(), &self.your_card))?;
                }
            }
            "Put her other game cards back in her hand" => {
                let unplayed = self.rows.iter_mut().filter(|row| row.len() == 3);
                self.hand.extend(unplayed.map(|row| row.remove(0)));
                self.handled += self.hand.len();
            }
            "Put the face-up marks in the supply" => {
                let marks = take(&mut self.rows).concat();
                self.put_back(marks);
            }
            "Put the token on the heap" => {
                self.heap.append(&mut self.token);
                self.handled += 2;
            }
            "Shuffle the heap" => self.envelopes.mix(&mut self.heap),
            "sort it into the supply" => {
                let mut heap = take(&mut self.heap);
                heap.iter_mut().for_each(|card| _ = card.turn_up());
                self.put_back(heap);
            }
            other => panic!("{other}"),
        }
        Ok(())
    }

    fn recover(&mut self) {
        let mut gathered: Vec<Card> = Vec::new();
        for instruction in instructions(asset!("mat-token.html")) {
            match instruction {
                "Gather all the other cards from both mats and the envelopes" => {
                    let stacks = [&mut self.hand, &mut self.deck, &mut self.token, &mut self.heap];
                    let rows = self.rows.iter_mut().chain(&mut self.token_rows);
                    gathered =
                        rows.chain(stacks).flat_map(take).chain(self.answer.take()).collect();
                    gathered.iter_mut().for_each(|card| _ = card.turn_up());
                }
                "Put the ♥, the ♣ and the tags in the supply" => {
                    self.put_back(gathered.extract_if(.., |it| !is_game_card(it.read())).collect());
                }
                "Shuffle the game cards that you gathered" => {
                    gathered.iter_mut().for_each(Card::turn_down);
                    self.envelopes.mix(&mut gathered);
                }
                "Deal three to the deck and the rest to Ada" => {
                    self.hand = gathered.split_off(3);
                    self.deck = take(&mut gathered);
                }
                "Start Ada’s turn again" => return,
                other => panic!("{other}"),
            }
        }
        panic!("the recovery does not start the turn again")
    }

    fn turn_up(&mut self, at: usize, is_right: fn(&str) -> bool) -> Result<(), SomethingWrong> {
        self.handled += self.rows.len();
        check(self.rows.iter_mut().all(|row| is_right(row[at].turn_up())))
    }

    fn turn_down(&mut self, places: std::ops::Range<usize>) {
        self.handled += self.rows.len() * places.len();
        self.rows.iter_mut().flat_map(|row| &mut row[places.clone()]).for_each(Card::turn_down);
    }

    /// One pair stays in the supply throughout, since the teacher is told that it is spare.
    fn fetch(&mut self, face: &str) -> Card {
        let at = self.supply.iter().position(|it| it == face).expect("the sheet has too few");
        let mut card = Card::down(&self.supply.swap_remove(at));
        assert!(["♥", "♣"].iter().all(|spare| self.supply.iter().any(|it| it == spare)));
        self.handled += 1;
        card.turn_up();
        card
    }

    fn fetch_pair(&mut self, is_yes: bool) -> Vec<Card> {
        pair(is_yes).iter().map(|card| self.fetch(card.peek())).collect()
    }

    fn fetch_hidden_pair(&mut self, is_yes: bool) -> Vec<Card> {
        let mut pair = self.fetch_pair(is_yes);
        pair.iter_mut().for_each(Card::turn_down);
        pair
    }

    fn put_back(&mut self, cards: Vec<Card>) {
        self.handled += cards.len();
        self.supply.extend(cards.iter().map(|card| card.read().into()));
    }
}

fn random_deal(held: usize, mut envelopes: Envelopes) -> Mats {
    let mut cards = game_cards();
    envelopes.chance.shuffle(&mut cards);
    Mats::new(&cards[0], &cards[4..4 + held], &cards[1..4], envelopes)
}

fn practice_deal(seed: u64, example: &Example) -> Mats {
    let [top, hand, deck] = ["top", "hand", "deck"].map(|part| example.picture(part).concat());
    Mats::new(&top[0], &hand, &deck, Envelopes::new(seed, &[]))
}

#[test]
fn ada_plays_a_card_that_fits_or_truthfully_passes() {
    let mut passes = 0;
    for seed in 0..300 {
        let mut mats = random_deal(seed as usize % 3 + 1, Envelopes::new(seed, &[]));
        assert!(!mats.take_turn());
        passes += usize::from(mats.answer.is_none());
    }
    assert!((50..150).contains(&passes), "{passes}");
}

#[test]
fn the_practice_run_ends_in_either_card_that_fits_equally_often() {
    assert_says(asset!("player.html"), "Ada may answer with 2■ or with 4●");
    let (example, mut counts) = (Example::new(), [0; 2]);
    for seed in 0..300 {
        let mut mats = practice_deal(seed, &example);
        mats.take_turn();
        counts[["2■", "4●"]
            .iter()
            .position(|&it| it == mats.answer.as_ref().unwrap().read())
            .unwrap()] += 1;
    }
    assert_fits(&counts, &[1.0; 2]);
}

#[test]
fn stacks_packed_upside_down_do_no_harm_or_are_noticed_and_recovered_from() {
    // A turn packs 21 stacks: 6, 6, three times 2, and 3. The ranges are whole scrambles.
    let whole = [0..6, 6..12, 12..14, 14..16, 16..18, 18..21, 12..18].map(Vec::from_iter);
    for slips in (0..21).map(|stack| vec![stack]).chain(whole) {
        let deals = (0..24).map(|seed| random_deal(3, Envelopes::new(seed, &slips)));
        let noticed = deals.map(|mut mats| mats.take_turn()).filter(|&it| it).count();
        // Some of the AND's stacks read the same both ways.
        let can_be_harmless = (12..18).contains(&slips[0]);
        assert!(noticed == 24 || can_be_harmless && noticed > 0, "{slips:?}: {noticed}");
    }
}

#[test]
fn the_recovery_works_after_any_step_with_cards_knocked_anywhere() {
    for held in 1..=3 {
        let steps = steps(held);
        for done in 0..=steps.len() {
            let mut mats = random_deal(held, Envelopes::new(done as u64, &[]));
            let unseen = sorted([faces(&mats.hand), faces(&mats.deck)].concat());
            steps[..done].iter().for_each(|&step| mats.follow(step).unwrap());
            mats.heap.extend(mats.rows.iter_mut().filter_map(Vec::pop));
            mats.hand.append(&mut mats.token);
            mats.token.extend(mats.deck.pop());
            // A stack that was turned right over lies backwards and face up.
            for row in mats.rows.iter_mut().take(1).chain(&mut mats.token_rows[..1]) {
                row.reverse();
                row.iter_mut().for_each(|card| _ = card.turn_up());
            }

            mats.recover();
            assert_eq!(mats.hand.len(), held);
            assert_eq!(sorted([faces(&mats.hand), faces(&mats.deck)].concat()), unseen);
            assert!(!mats.take_turn());
        }
    }
}

/// At 2 seconds a card, 10 an envelope and 20 a mix.
pub fn minutes(mats: &Mats) -> f64 {
    (2 * mats.handled + 10 * mats.envelopes.packed + 20 * mats.envelopes.mixes) as f64 / 60.0
}

#[test]
fn a_first_turn_is_as_much_work_as_the_teacher_is_told() {
    let mut mats = practice_deal(0, &Example::new());
    mats.take_turn();
    assert_eq!((mats.handled, mats.envelopes.packed, mats.envelopes.mixes), (154, 21, 7));
    assert_says(asset!("teacher.html"), &format!("about {:.0} minutes when", minutes(&mats)));
}

#[test]
fn the_pictures_show_what_the_words_beside_them_say() {
    let example = Example::new();
    let shows =
        |what: &str| example.picture(what).iter().map(|it| it.join(" ")).collect::<Vec<_>>();
    assert_eq!(shows("and and.1"), ["~♥ ~♣ ~♥", "~♣ ~♥ ~♣"]);
    assert_eq!(shows("and and.5"), ["♣ ~♥ ~♣", "♥ ~♣ ~♥"]);
    let marks =
        |what: &str| example.picture(what).iter().map(|it| it[3].clone()).collect::<String>();
    assert_eq!([marks("rows lottery.3"), marks("rows lottery.4/collect 3")], ["✓✗✓", "✓✗✗"]);
    assert_eq!(shows("rows select.10"), shows("rows lottery.3"), "no shuffle comes between");
    assert_eq!(shows("rows lottery.7")[1], "_ ♥ ♣ ✓");
    assert!(fits(&shows("played select.11")[0], &shows("top")[0]));
}
