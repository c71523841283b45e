//! Runs of bytes that the transducer reads as one symbol, and how they are found in a window.
//!
//! A tail's symbol is right for one or more of its bytes, wherever they are: from a state in which their
//! number or kind matters, it leads to one with no rule. So where tails start bears on the speed alone.

use super::lanes::Squeezer;
use super::sets::{ByteSet, split_set};

const MOST_LEADS: usize = 5;
const LONGEST_LEAD: usize = 6;

/// A few bytes, each of a set.
#[derive(Clone, Copy)]
struct Lead {
    sets: [ByteSet; LONGEST_LEAD],
    length: usize,
}

/// The rest of a comment, a string or a number.
pub struct Tail {
    pub(super) symbol: u8,
    body: ByteSet,
    leads: [Lead; MOST_LEADS],
    /// An opener and a closer.
    passage: [Lead; 2],
}

/// Whether the window before ended in a tail, and in its passage.
#[derive(Clone, Copy, Default)]
pub(super) struct Carry {
    tail: u64,
    passage: u64,
}

/// Runs `$body` for each of the numbers. It is written out, so that all that depends on a grammar's
/// constants is decided at compile time.
macro_rules! unrolled {
    ($index:ident in [$($number:literal),*] $body:block) => {
        $({
            let $index: usize = $number;
            $body
        })*
    };
}
pub(super) use unrolled;

impl Tail {
    /// A run of the bytes in the ranges `body`, from the last byte of one of `leads` on. A lead is a list
    /// of sets, each the number of its ranges and then those. Its last set is ASCII.
    pub const fn new(symbol: u8, body: &'static [u8], leads: &[&'static [u8]]) -> Self {
        let mut tail = Tail {
            symbol,
            body: ByteSet::new(body),
            leads: [Lead::NONE; MOST_LEADS],
            passage: [Lead::NONE; 2],
        };
        let mut index = 0;
        while index < leads.len() {
            tail.leads[index] = Lead::new(leads[index]);
            index += 1;
        }
        tail
    }

    /// Between these two leads, a tail also starts after any ASCII byte of the body.
    pub const fn between(mut self, opener: &'static [u8], closer: &'static [u8]) -> Self {
        self.passage = [Lead::new(opener), Lead::new(closer)];
        self
    }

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
    const NONE: Lead = Lead {
        sets: [ByteSet::EMPTY; LONGEST_LEAD],
        length: 0,
    };

    const fn new(mut sets: &'static [u8]) -> Lead {
        let mut lead = Lead::NONE;
        while !sets.is_empty() {
            let ranges;
            (ranges, sets) = split_set(sets);
            lead.sets[lead.length] = ByteSet::new(ranges);
            lead.length += 1;
        }
        lead
    }

    /// The last byte of each occurrence in a window. `before` is one if the bytes before it are taken to
    /// match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn last_bytes<S: Squeezer>(&self, vector: S, window: S::Window, before: u64) -> u64 {
        let mut last = 0;
        unrolled!(place in [0, 1, 2, 3, 4, 5] {
            if place < self.length {
                let next = if place == 0 { u64::MAX } else { last << 1 | before };
                last = next & self.sets[place].members(vector, window);
            }
        });
        last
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
