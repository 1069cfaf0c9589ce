//! Draws the fullest frames, and turns every cell of them into terminal output.

use divan::Bencher;
use facedown::Exhibit;
use ratatui::backend::{Backend, CrosstermBackend};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

const SIZES: [(u16, u16); 2] = [(80, 24), (240, 70)];

fn main() {
    divan::main();
}

fn repaint(bencher: Bencher, (width, height): (u16, u16), mut exhibit: Exhibit, shows: &str) {
    let blank = Buffer::empty(Rect::new(0, 0, width, height));
    let (mut frame, mut output) = (blank.clone(), Vec::<u8>::new());
    bencher.bench_local(|| {
        frame.reset();
        output.clear();
        exhibit.draw(&mut frame);
        CrosstermBackend::new(&mut output).draw(blank.diff(&frame).into_iter())
    });
    let text: String = frame.content.iter().map(|cell| cell.symbol()).collect();
    assert!(text.contains(shows) && output.len() > frame.content.len());
}

#[divan::bench(args = SIZES)]
fn matrix(bencher: Bencher, size: (u16, u16)) {
    repaint(bencher, size, Exhibit::after(5, false), "select 6/12");
}

#[divan::bench(args = SIZES)]
fn matrix_with_tickets(bencher: Bencher, size: (u16, u16)) {
    repaint(bencher, size, Exhibit::after(5, true), "select 6/12");
}

#[divan::bench(args = SIZES)]
fn matrix_in_mid_shuffle(bencher: Bencher, size: (u16, u16)) {
    repaint(bencher, size, Exhibit::after(7, true), "select 8/12");
}
