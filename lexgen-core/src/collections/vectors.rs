//! Vectors made from slices, ranges and iterators.
//!
//! Each `.iter().map(f).collect()` compiles to over a dozen functions of its own, and these to one.

/// The result of `f` for each item.
pub fn map_each<'a, T, U>(items: &'a [T], mut f: impl FnMut(&'a T) -> U) -> Vec<U> {
    let mut results = Vec::with_capacity(items.len());
    for item in items {
        results.push(f(item));
    }
    results
}

/// The items, in order.
pub fn gather<T>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut results = Vec::new();
    for item in items {
        results.push(item);
    }
    results
}

/// The result of `f` for each index below `count`.
pub fn tabulate<U>(count: usize, mut f: impl FnMut(usize) -> U) -> Vec<U> {
    let mut results = Vec::with_capacity(count);
    for index in 0..count {
        results.push(f(index));
    }
    results
}
