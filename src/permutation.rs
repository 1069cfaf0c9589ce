//! Lists and counts the different orders of some items, of which several may be alike.

/// Puts the items into their next order, as in a dictionary. Items that are alike never change
/// places. After the last order it returns false, and the items are sorted again.
pub fn next_order<T>(items: &mut [T], is_less: impl Fn(&T, &T) -> bool) -> bool {
    let tail = (1..items.len()).rfind(|&at| is_less(&items[at - 1], &items[at]));
    if let Some(tail) = tail {
        let larger = (tail..items.len()).rfind(|&at| is_less(&items[tail - 1], &items[at]));
        items.swap(tail - 1, larger.unwrap_or(tail));
    }
    items[tail.unwrap_or(0)..].reverse();
    tail.is_some()
}

/// How many orders [`next_order`] goes through, or `u64::MAX` if that is too many to count.
pub fn count_orders<T>(sorted: &[T], is_alike: impl Fn(&T, &T) -> bool) -> u64 {
    let (mut orders, mut alike) = (1u64, 0);
    for (index, item) in sorted.iter().enumerate() {
        alike = if index > 0 && is_alike(&sorted[index - 1], item) { alike + 1 } else { 1 };
        match orders.checked_mul(index as u64 + 1) {
            Some(product) => orders = product / alike,
            None => return u64::MAX,
        }
    }
    orders
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_different_order_comes_once_and_then_the_first_again() {
        let (mut letters, mut listed) = (*b"aabb", vec!["aabb".to_owned()]);
        while next_order(&mut letters, u8::lt) {
            listed.push(String::from_utf8_lossy(&letters).into());
        }
        assert_eq!(listed, ["aabb", "abab", "abba", "baab", "baba", "bbaa"]);
        assert_eq!((&letters, count_orders(&letters, u8::eq)), (b"aabb", 6));
        assert_eq!(count_orders(&Vec::from_iter(0..21), u8::eq), u64::MAX);
    }
}
