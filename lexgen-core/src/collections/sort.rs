//! Merge sort. It is stable, and takes linear time on items that are already in order.

/// Sorts into ascending order.
pub fn sort<T: Clone + Ord>(items: &mut [T]) {
    sort_by(items, &T::lt);
}

/// Sorts into ascending order, and keeps one of each run of equal items.
pub fn sort_distinct<T: Clone + Ord>(items: &mut Vec<T>) {
    sort(items);
    items.dedup();
}

/// Sorts so that no item `is_before` an earlier one. Items that tie keep their order.
pub fn sort_by<T: Clone>(items: &mut [T], is_before: &dyn Fn(&T, &T) -> bool) {
    if items.len() > 1 {
        merge_sort(items, &mut items.to_vec(), is_before);
    }
}

/// `spare` is scratch space, at least as long as `items`.
fn merge_sort<T: Clone>(items: &mut [T], spare: &mut [T], is_before: &dyn Fn(&T, &T) -> bool) {
    let (middle, end) = (items.len() / 2, items.len());
    if middle > 1 {
        merge_sort(&mut items[..middle], spare, is_before);
    }
    if end - middle > 1 {
        merge_sort(&mut items[middle..], spare, is_before);
    }
    if !is_before(&items[middle], &items[middle - 1]) {
        return;
    }
    // With the left half set aside, the merged items never overtake the unread ones of the right.
    spare[..middle].clone_from_slice(&items[..middle]);
    let (mut left, mut right) = (0, middle);
    while left < middle {
        let merged = left + right - middle;
        if right < end && is_before(&items[right], &spare[left]) {
            items[merged] = items[right].clone();
            right += 1;
        } else {
            items[merged] = spare[left].clone();
            left += 1;
        }
    }
}
