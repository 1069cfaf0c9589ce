//! The different orders of some items, of which several may be alike.

/// How many there are of these sorted items, saturating.
pub(super) fn orders<T: PartialEq>(items: &[T]) -> u64 {
    let (mut orders, mut alike) = (1u64, 0);
    for (index, item) in items.iter().enumerate() {
        alike = if index > 0 && items[index - 1] == *item { alike + 1 } else { 1 };
        match orders.checked_mul(index as u64 + 1) {
            Some(wide) => orders = wide / alike,
            None => return u64::MAX,
        }
    }
    orders
}

/// Moves on to the next, in dictionary order. After the last it is false, and back at the first.
pub(super) fn next_order<T: Ord>(items: &mut [T]) -> bool {
    let tail = (1..items.len()).rfind(|&index| items[index - 1] < items[index]);
    if let Some(tail) = tail {
        let successor = (tail..items.len()).rfind(|&index| items[tail - 1] < items[index]);
        items.swap(tail - 1, successor.unwrap_or(tail));
    }
    items[tail.unwrap_or(0)..].reverse();
    tail.is_some()
}
