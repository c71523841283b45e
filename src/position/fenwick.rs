//! A Fenwick tree: the running totals of a list, where changing an item or finding a total takes
//! logarithmic time.

use alloc::vec::Vec;
use core::ops::{Add, Sub};

#[derive(Clone, Debug)]
pub struct FenwickTree<T> {
    /// Counting from 1, node `n` is the sum of the `lowest_bit(n)` items that end with item `n`.
    nodes: Vec<T>,
}

impl<T: Copy + Default + Add<Output = T> + Sub<Output = T>> FenwickTree<T> {
    pub fn new(items: impl Iterator<Item = T>) -> Self {
        let mut nodes: Vec<T> = items.collect();
        for node in 1..=nodes.len() {
            let sum = nodes[node - 1];
            if let Some(parent) = nodes.get_mut(node + lowest_bit(node) - 1) {
                *parent = *parent + sum;
            }
        }
        FenwickTree { nodes }
    }

    /// Changes the item at `index` from `old` to `new`.
    pub fn replace(&mut self, index: usize, old: T, new: T) {
        let mut node = index + 1;
        while let Some(sum) = self.nodes.get_mut(node - 1) {
            *sum = *sum - old + new;
            node += lowest_bit(node);
        }
    }

    /// The number of items in the longest prefix whose sum `fits`, and that sum.
    pub fn longest_prefix(&self, fits: impl Fn(T) -> bool) -> (usize, T) {
        let (mut count, mut sum) = (0, T::default());
        let mut step = self.nodes.len().next_power_of_two();
        while step > 0 {
            if let Some(&node) = self.nodes.get(count + step - 1)
                && fits(sum + node)
            {
                (count, sum) = (count + step, sum + node);
            }
            step /= 2;
        }
        (count, sum)
    }
}

fn lowest_bit(number: usize) -> usize {
    number & number.wrapping_neg()
}
