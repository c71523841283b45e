//! Finds the bytes of a window that belong to a [`Tail`].

use crate::scanner::batch::instructions::Squeezer;
use crate::scanner::unrolled::unrolled;
use crate::tables::{ByteSet, Lead, Tail};

/// Whether the window before ended in a tail, and in its passage.
#[derive(Clone, Copy, Default)]
pub(super) struct Carry {
    tail: u64,
    passage: u64,
}

impl Tail {
    /// The bytes of a window that are in such a tail.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find<S: Squeezer>(&self, vector: S, window: S::Window, carry: &mut Carry) -> u64 {
        let (body, mut firsts) = (self.body.members(vector, window), 0);
        unrolled!(lead in [0, 1, 2, 3, 4] {
            firsts |= self.leads[lead].last_bytes(vector, window, 0);
        });
        let [opener, closer] = &self.passage;
        if opener.length > 0 {
            // A closer that began in the window before must not be missed, so any may have.
            let open = !closer.last_bytes(vector, window, 1);
            let opened = opener.last_bytes(vector, window, 0) << 1;
            let passage = spread(opened, open, &mut carry.passage);
            firsts |= passage & (body & !vector.below(window, 0)) << 1;
        }
        spread(firsts, body, &mut carry.tail)
    }
}

impl Lead {
    /// The last byte of each occurrence in a window. `before` is one if the bytes before it are taken to
    /// match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn last_bytes<S: Squeezer>(&self, vector: S, window: S::Window, before: u64) -> u64 {
        let mut last = 0;
        unrolled!(index in [0, 1, 2, 3, 4, 5] {
            if index < self.length {
                let next = if index == 0 { u64::MAX } else { last << 1 | before };
                last = next & self.sets[index].members(vector, window);
            }
        });
        last
    }
}

impl ByteSet {
    /// Which bytes of `window` are in the set.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn members<S: Squeezer>(&self, squeezer: S, window: S::Window) -> u64 {
        match *self.ranges {
            [[first, last @ ..0x7F]] => squeezer.in_range(window, first, last),
            // A set and its complement are so tested once, if a grammar has both.
            _ if self.non_ascii => {
                let others = (!u128::from_ne_bytes(self.nibbles)).to_ne_bytes();
                !squeezer.in_table(window, &others)
            }
            _ => squeezer.in_table(window, &self.nibbles),
        }
    }
}

/// The bits of each run in `bits`, from one of `firsts` on. `carry` joins a window to the next.
#[inline(always)]
fn spread(firsts: u64, bits: u64, carry: &mut u64) -> u64 {
    let firsts = (firsts | *carry) & bits;
    // Adding a bit carries through its run.
    let spread = bits & !bits.wrapping_add(firsts) | firsts;
    *carry = spread >> 63;
    spread
}
