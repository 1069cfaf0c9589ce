//! Where a card is while it moves. A shuffle's motion depends on nothing but the time.

use ratatui::layout::Rect;

/// `from`, moved part of the way to `to`.
pub fn slide(from: Rect, to: Rect, progress: f32) -> Rect {
    let between =
        |a: u16, b: u16| (f32::from(a) + (f32::from(b) - f32::from(a)) * progress).round() as u16;
    Rect { x: between(from.x, to.x), y: between(from.y, to.y), ..from }
}

/// Envelope number `index` goes to a heap in the middle of `field`, is stirred, and comes back.
pub fn stir(home: Rect, index: usize, field: Rect, progress: f32) -> Rect {
    let beat = (progress * 8.0) as usize;
    let noise = (index as u32 * 31 + beat as u32 * 17 + 1).wrapping_mul(0x9e37_79b9);
    let scatter = |start: u16, room: u16, noise: u32| {
        start + room / 3 + (noise % (u32::from(room) / 3 + 1)) as u16
    };
    let heap = Rect {
        x: scatter(field.x, field.width.saturating_sub(home.width), noise >> 20),
        y: scatter(field.y, field.height.saturating_sub(home.height), noise >> 8),
        ..home
    };
    slide(home, heap, ((progress * std::f32::consts::PI).sin() * 1.3).min(1.0))
}
