//! The interner's hash table: from a hash to the number of a key that is kept elsewhere.

/// Open addressing with linear probing. The keys are numbered from 0.
#[derive(Clone, Debug)]
pub struct Slots {
    /// Their count is a power of two, and at most half of them are taken.
    slots: Box<[Slot]>,
    taken: u32,
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    hash: u32,
    number: u32,
}

const VACANT: Slot = Slot {
    hash: 0,
    number: u32::MAX,
};

impl Slots {
    pub fn new() -> Slots {
        Slots {
            slots: Box::new([VACANT; 8]),
            taken: 0,
        }
    }

    /// The number of the key with this hash that `is_it` picks, given its number.
    pub fn find(&self, hash: u32, is_it: &dyn Fn(usize) -> bool) -> Option<usize> {
        let mask = self.slots.len() - 1;
        let mut at = hash as usize & mask;
        while self.slots[at].number != VACANT.number {
            let slot = self.slots[at];
            if slot.hash == hash && is_it(slot.number as usize) {
                return Some(slot.number as usize);
            }
            at = (at + 1) & mask;
        }
        None
    }

    /// Gives the next number to a new key.
    pub fn add(&mut self, hash: u32) -> usize {
        if self.taken as usize >= self.slots.len() / 2 {
            self.grow();
        }
        let number = self.taken;
        place(&mut self.slots, Slot { hash, number });
        self.taken += 1;
        number as usize
    }

    fn grow(&mut self) {
        let mut slots: Box<[Slot]> = vec![VACANT; self.slots.len() * 4].into();
        for slot in &self.slots {
            if slot.number != VACANT.number {
                place(&mut slots, *slot);
            }
        }
        self.slots = slots;
    }
}

fn place(slots: &mut [Slot], slot: Slot) {
    let mask = slots.len() - 1;
    let mut at = slot.hash as usize & mask;
    while slots[at].number != VACANT.number {
        at = (at + 1) & mask;
    }
    slots[at] = slot;
}

/// Folds `value` into `hash`, by multiplying with 2³² over the golden ratio.
#[inline(always)]
pub fn mix(hash: u32, value: u32) -> u32 {
    let product = (hash ^ value) as u64 * 0x9E37_79B1 + 1;
    (product ^ product >> 29) as u32
}
