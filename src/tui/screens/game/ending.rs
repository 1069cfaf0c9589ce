//! The boxes at the end of a round and of a game.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Text};

use super::phase::ENDINGS;
use super::scene::Scene;
use crate::games::{Seat, Target};
use crate::play::{Achievements, View};
use crate::text::count;
use crate::tui::tabletop::Panes;
use crate::tui::tabletop::boards::{self, all_named};
use crate::tui::tabletop::sheet::{self, Sheet};
use crate::tui::theme;
use crate::tui::widgets::{Button, Canvas, Plate, cells, dialog, prose, width};

const WIDTH: u16 = 52;

/// A sentence, and its style.
type Fact = (String, Style);

/// "Ada wins", "You win" or "Ada and Bob share", with what they win.
fn who_wins(view: &View, winners: &[Seat], prize: &str) -> String {
    let verb = match winners {
        &[seat] if view.setup.players[seat].is_you() => "win",
        [_] => "wins",
        _ => "share",
    };
    format!("{} {verb} {prize}", all_named(view, winners))
}

pub fn round(canvas: &mut Canvas, panes: &Panes, view: &View) {
    let (scores, as_match) = (view.game.scores(), view.setup.game.as_match);
    let round = scores.rounds().last().unwrap_or_default();
    let lowest_wins = as_match.is_some_and(|it| it.lowest_wins);
    let best = if lowest_wins { round.iter().min() } else { round.iter().max() };
    let winners: Vec<Seat> = (0..round.len()).filter(|&seat| round.get(seat) == best).collect();
    let headline = who_wins(view, &winners, &format!("round {}", scores.rounds().len()));
    let to_come = match scores.target {
        Target::Rounds(all) => format!("{} to go.", count(all - scores.rounds().len(), "round")),
        target => format!("The match goes on {}.", target.in_words()),
    };
    let facts =
        vec![((boards::of(view).round_in_words)(view), theme::STRONG), (to_come, theme::MUTED)];
    draw(canvas, panes, view, &headline, facts, (&["Next round"], 0));
}

pub fn game(canvas: &mut Canvas, panes: &Panes, scene: &Scene, cursor: usize) {
    let (view, board) = (&scene.view, boards::of(&scene.view));
    let (headline, how) = match (board.verdict)(view) {
        Some([headline, sentence]) => (headline, sentence),
        None => {
            let prize =
                if view.game.scores().rounds().len() > 1 { "the match" } else { "the game" };
            (format!("★ {} ★", who_wins(view, &view.game.winners(), prize)), how_it_was_won(view))
        }
    };
    let Achievements { wins_in_a_row, has_beaten_best } = scene.achievements;
    let achievements = [
        (wins_in_a_row > 1).then(|| format!("That is {wins_in_a_row} wins in a row.")),
        has_beaten_best.then(|| "It is your best score yet.".into()),
    ];
    let mut cost = format!("{} played.", count(view.cost.plays as usize, view.setup.game.play));
    cost.extend(
        scene
            .shuffles
            .map(|it| format!(" Real cards would take {}.", count(it as usize, "shuffle"))),
    );
    let facts = vec![
        (how, theme::STRONG),
        (achievements.into_iter().flatten().collect::<Vec<String>>().join(" "), theme::GOOD),
        (cost, theme::MUTED),
        (
            scene.seed.map_or(String::new(), |seed| format!("Seed {seed} deals this game again.")),
            theme::MUTED,
        ),
    ];
    draw(canvas, panes, view, &headline, facts, (&ENDINGS, cursor));
}

fn how_it_was_won(view: &View) -> String {
    let (scores, last_round) = (view.game.scores(), (boards::of(view).round_in_words)(view));
    let best = view.game.winners().first().map_or(0, |&seat| scores.total(seat));
    let lowest_wins = view.setup.game.as_match.is_some_and(|it| it.lowest_wins);
    let best =
        format!("the {} score, {best}, wins", if lowest_wins { "lowest" } else { "highest" });
    match scores.target {
        _ if !scores.kept => last_round,
        Target::OneRound => format!("{last_round} In all, {best}."),
        Target::Rounds(rounds) => {
            format!("After {rounds} rounds {best}. The last round: {last_round}")
        }
        Target::Points(points) => {
            format!("The match was to {points}, and {best}. The last round: {last_round}")
        }
    }
}

/// The headline gets a banner if there is room for one.
fn draw(
    canvas: &mut Canvas,
    panes: &Panes,
    view: &View,
    headline: &str,
    facts: Vec<Fact>,
    buttons: (&[&str], usize),
) {
    let facts = facts.into_iter().filter(|(words, _)| !words.is_empty());
    let facts: Vec<Line> = facts.flat_map(|fact| prose::wrap([fact], WIDTH)).collect();
    let sheet_height = if view.game.scores().kept { sheet::height(view) } else { 0 };
    let needed = sheet_height + cells(facts.len()) + 1;
    let spare = panes.endings().height.saturating_sub(needed + 2);
    let (banner, air) = (if spare >= 3 { 3 } else { 0 }, u16::from(spare >= 8));
    let columns = sheet::full_width(view).max(width(headline) + 4).max(WIDTH);
    let rows = needed + banner + air * if sheet_height > 0 { 3 } else { 2 };
    let title = if banner > 0 { view.setup.game.title } else { headline };
    // If the box would cover part of the open hands, they are blanked out whole.
    let area = if rows + 2 <= panes.dialogs().height { panes.dialogs() } else { panes.endings() };
    canvas.fill(
        panes.hand.union(panes.prompt).intersection(Rect { width: panes.hand.right(), ..area }),
        theme::PAGE,
    );
    let inside = dialog::open(canvas, area, title, columns, rows);
    let sheet_rows = if sheet_height > 0 { sheet_height + air } else { 0 };
    let parts = [Length(banner), Length(air), Length(sheet_rows), Fill(1), Length(1)];
    let [top, _, scores, notes, foot] = Layout::vertical(parts).areas(inside);

    canvas.show(Plate(headline, theme::CURSOR), top);
    canvas.show(Sheet(view), scores.centered_horizontally(Length(sheet::full_width(view))));
    canvas.show(Text::from(facts).centered(), notes);
    let labels: Vec<Button> = buttons.0.iter().copied().map(Button::new).collect();
    dialog::buttons(canvas, foot, &labels, buttons.1);
}
