//! Numbers sequences of `u32` from 0, giving equal sequences the same number.
//!
//! It does the work of a `HashMap<Vec<u32>, u32>` in flat vectors, and is quick unoptimised.

use super::NONE;
use super::states::StateSet;

#[derive(Clone, Debug)]
pub(super) struct Interner {
    /// The sequences, end to end. Number `n` is `items[bounds[n]..bounds[n + 1]]`.
    items: Vec<u32>,
    bounds: Vec<usize>,
    /// Open addressing with linear probing. Its size is a power of two, and it is at most half full.
    slots: Box<[Slot]>,
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    hash: u32,
    number: u32,
}

const VACANT: Slot = Slot {
    hash: 0,
    number: NONE,
};

impl Interner {
    pub fn new() -> Interner {
        Interner {
            items: Vec::new(),
            bounds: vec![0],
            slots: vec![VACANT; 64].into(),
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
        self.find_or_add(hash, sequence, |known| known == sequence)
    }

    /// Like `intern`, in whatever order the members come, which saves sorting them. One interner
    /// holds either sets or sequences.
    pub fn intern_set(&mut self, set: &StateSet) -> u32 {
        let (mut sum, mut at) = (0, 0);
        while at < set.len {
            sum += mix(mix(0, set.members[at]), 0) as u64;
            at += 1;
        }
        self.find_or_add(sum as u32, set.as_slice(), |known| set.equals(known))
    }

    fn find_or_add(&mut self, hash: u32, sequence: &[u32], is_it: impl Fn(&[u32]) -> bool) -> u32 {
        let mask = self.slots.len() - 1;
        let mut at = hash as usize & mask;
        while self.slots[at].number != NONE {
            let slot = self.slots[at];
            if slot.hash == hash && is_it(self.get(slot.number as usize)) {
                return slot.number;
            }
            at = (at + 1) & mask;
        }
        let number = self.count() as u32;
        self.slots[at] = Slot { hash, number };
        self.items.extend_from_slice(sequence);
        self.bounds.push(self.items.len());
        if number as usize >= mask / 2 {
            self.grow();
        }
        number
    }

    fn grow(&mut self) {
        let mut slots: Box<[Slot]> = vec![VACANT; self.slots.len() * 4].into();
        let mask = slots.len() - 1;
        for slot in &self.slots {
            if slot.number != NONE {
                let mut at = slot.hash as usize & mask;
                while slots[at].number != NONE {
                    at = (at + 1) & mask;
                }
                slots[at] = *slot;
            }
        }
        self.slots = slots;
    }
}

/// Folds `value` into `hash`, by multiplying with 2³² over the golden ratio.
#[inline(always)]
pub(super) fn mix(hash: u32, value: u32) -> u32 {
    let product = (hash ^ value) as u64 * 0x9E37_79B1 + 1;
    (product ^ product >> 29) as u32
}
