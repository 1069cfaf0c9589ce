//! Draws the fullest moving frames, and turns every cell of them into terminal output.

use divan::Bencher;
use facedown::BenchScreen;
use ratatui::backend::{Backend, CrosstermBackend};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

const SIZES: [(u16, u16); 2] = [(80, 24), (240, 70)];

fn main() {
    divan::main();
}

/// Part of the way through a step of the selection.
fn repaint(bencher: Bencher, size: (u16, u16), step: usize, tickets: bool) {
    let screen = BenchScreen::during(step, 300, tickets);
    repaint_showing(bencher, size, screen, &format!("select {step}/12"));
}

fn repaint_showing(
    bencher: Bencher,
    (width, height): (u16, u16),
    mut screen: BenchScreen,
    words: &str,
) {
    let blank = Buffer::empty(Rect::new(0, 0, width, height));
    let (mut frame, mut output) = (blank.clone(), Vec::<u8>::new());
    bencher.bench_local(|| {
        frame.reset();
        output.clear();
        screen.draw(&mut frame);
        CrosstermBackend::new(&mut output).draw(blank.diff(&frame).into_iter())
    });
    let text: String = frame.content.iter().map(|cell| cell.symbol()).collect();
    assert!(text.contains(words) && output.len() > frame.content.len());
    assert!(screen.is_moving());
}

#[divan::bench(args = SIZES)]
fn marks_being_laid(bencher: Bencher, size: (u16, u16)) {
    repaint(bencher, size, 6, false);
}

#[divan::bench(args = SIZES)]
fn tickets_being_laid(bencher: Bencher, size: (u16, u16)) {
    repaint(bencher, size, 6, true);
}

#[divan::bench(args = SIZES)]
fn tickets_in_mid_shuffle(bencher: Bencher, size: (u16, u16)) {
    repaint(bencher, size, 8, true);
}

#[divan::bench(args = SIZES)]
fn hand_being_lifted_out(bencher: Bencher, size: (u16, u16)) {
    repaint(bencher, size, 10, true);
}

#[divan::bench(args = SIZES)]
fn brisk_marks_being_laid(bencher: Bencher, size: (u16, u16)) {
    repaint_showing(bencher, size, BenchScreen::brisk(200), "●");
}

#[divan::bench(args = SIZES)]
fn brisk_hand_being_lifted_out(bencher: Bencher, size: (u16, u16)) {
    repaint_showing(bencher, size, BenchScreen::brisk(400), "●");
}
