//! The standard library's stable sort, compiled once for all types and comparisons.
//!
//! Every call of `sort_by` compiles the whole algorithm again. Twenty of those are a tenth of the code that a
//! user's first build waits for.

use std::cmp::Ordering;

/// Copies of `items`, in the order that `sort_by` would give them.
pub fn sorted_by<T: Clone>(items: &[T], compare: impl Fn(&T, &T) -> Ordering) -> Vec<T> {
    let mut sorted = Vec::with_capacity(items.len());
    for index in sorted_indices(items.len(), &|a, b| compare(&items[a], &items[b])) {
        sorted.push(items[index].clone());
    }
    sorted
}

fn sorted_indices(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..count).collect();
    indices.sort_by(|&a, &b| compare(a, b));
    indices
}

#[cfg(test)]
mod tests {
    use super::sorted_by;

    #[test]
    fn equal_items_keep_their_order() {
        let by_length = sorted_by(&["ccc", "b", "dd", "a", "bb"], |a, b| a.len().cmp(&b.len()));
        assert_eq!(by_length, ["b", "a", "dd", "bb", "ccc"]);
    }
}
