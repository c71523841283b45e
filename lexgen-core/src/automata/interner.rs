//! Numbers sequences of `u32` from 0, giving equal sequences the same number.
//!
//! It does the work of a `HashMap<Vec<u32>, u32>` in flat vectors, and is quick unoptimised.

use super::slots::{Slots, mix};
use super::states::StateSet;

#[derive(Clone, Debug)]
pub(crate) struct Interner {
    /// The sequences, end to end. Number `n` is `items[bounds[n]..bounds[n + 1]]`.
    items: Vec<u32>,
    bounds: Vec<usize>,
    slots: Slots,
}

impl Interner {
    pub fn new() -> Interner {
        Interner {
            items: Vec::new(),
            bounds: vec![0],
            slots: Slots::new(),
        }
    }

    /// The number of distinct sequences.
    pub fn count(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The length of all the sequences together.
    pub fn total_len(&self) -> usize {
        self.items.len()
    }

    pub fn get(&self, number: usize) -> &[u32] {
        let bounds = self.bounds.as_slice();
        &self.items.as_slice()[bounds[number]..bounds[number + 1]]
    }

    /// The number of `sequence`: the next unused one, if it is new.
    pub fn intern(&mut self, sequence: &[u32]) -> u32 {
        let (mut hash, mut at, len) = (1, 0, sequence.len());
        while at < len {
            hash = mix(hash, sequence[at]);
            at += 1;
        }
        self.find_or_add(hash, sequence, &|known| known == sequence)
    }

    /// Like `intern`, in whatever order the members come, which saves sorting them. One interner
    /// holds either sets or sequences.
    pub(super) fn intern_set(&mut self, set: &StateSet) -> u32 {
        let (mut sum, mut at) = (0, 0);
        while at < set.len {
            sum += mix(mix(0, set.members[at]), 0) as u64;
            at += 1;
        }
        self.find_or_add(sum as u32, set.as_slice(), &|known| set.equals(known))
    }

    fn find_or_add(&mut self, hash: u32, sequence: &[u32], is_it: &dyn Fn(&[u32]) -> bool) -> u32 {
        if let Some(known) = self.slots.find(hash, &|number| is_it(self.get(number))) {
            return known as u32;
        }
        self.items.extend_from_slice(sequence);
        self.bounds.push(self.items.len());
        self.slots.add(hash) as u32
    }
}
