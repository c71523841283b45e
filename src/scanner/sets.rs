//! Sets of bytes, in the forms that each kind of vector instruction tests most quickly.

use super::lanes::Squeezer;

/// Some ASCII bytes, and either all the others or none.
#[derive(Clone, Copy)]
pub struct ByteSet {
    ranges: &'static [[u8; 2]],
    /// Bit `high` of `nibbles[low]` says whether the ASCII byte `high << 4 | low` is in the set.
    pub(super) nibbles: [u8; 16],
    pub(super) non_ascii: bool,
}

impl ByteSet {
    /// No bytes.
    pub const EMPTY: ByteSet = ByteSet::new(&[]);

    /// The bytes in these ranges, each a first and a last byte. A range that leaves ASCII must hold
    /// all that is not ASCII.
    pub const fn new(ranges: &'static [u8]) -> Self {
        let ranges = ranges.as_chunks().0;
        let mut set = ByteSet {
            ranges,
            nibbles: [0; 16],
            non_ascii: false,
        };
        let mut index = 0;
        while index < ranges.len() {
            let [mut byte, last] = ranges[index];
            assert!(last < 128 || (byte <= 128 && last == 255));
            set.non_ascii |= last == 255;
            while byte <= last && byte < 128 {
                set.nibbles[byte as usize % 16] |= 1 << (byte >> 4);
                byte += 1;
            }
            index += 1;
        }
        set
    }

    /// Which bytes of `window` are in the set.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn members<S: Squeezer>(&self, squeezer: S, window: S::Window) -> u64 {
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

    pub(super) const fn contains(&self, byte: u8) -> bool {
        match byte {
            0..128 => self.nibbles[byte as usize % 16] >> (byte >> 4) & 1 != 0,
            _ => self.non_ascii,
        }
    }
}

/// Splits the first set off a list of sets, each the number of its ranges and then their first and last
/// bytes.
pub(super) const fn split_set(sets: &'static [u8]) -> (&'static [u8], &'static [u8]) {
    let (count, rest) = sets.split_at(1);
    rest.split_at(2 * count[0] as usize)
}

/// The class of each byte, given the sets of classes 1, 2, .. as for [`Run::all`].
pub const fn classes(mut sets: &'static [u8]) -> [u8; 256] {
    let (mut classes, mut class) = ([0; 256], 0);
    while !sets.is_empty() {
        let mut ranges;
        (ranges, sets) = split_set(sets);
        class += 1;
        while let [first, last, rest @ ..] = ranges {
            let mut byte = *first as usize;
            while byte <= *last as usize {
                classes[byte] = class;
                byte += 1;
            }
            ranges = rest;
        }
    }
    classes
}

/// The bytes on which a state loops. In a `str`, the non-ASCII bytes are among them when every
/// non-ASCII character leads back to the state.
pub struct Run {
    pub(super) set: ByteSet,
    pub(super) stays: [bool; 256],
    /// The bytes that end the run, with repeats, when there are no more than four.
    pub(super) exits: Option<[u8; 4]>,
}

impl Run {
    /// A run of the bytes in these ranges, each a first and a last byte.
    pub const fn new(ranges: &'static [u8]) -> Self {
        let set = ByteSet::new(ranges);
        let mut stays = [set.non_ascii; 256];
        let (mut exits, mut exit_count) = ([0; 4], 0);
        let mut byte = 0;
        while byte < 128 {
            stays[byte as usize] = set.contains(byte);
            if !stays[byte as usize] {
                exits = [byte, exits[0], exits[1], exits[2]];
                if exit_count == 0 {
                    exits = [byte; 4];
                }
                exit_count += 1;
            }
            byte += 1;
        }
        let few_exits = set.non_ascii && matches!(exit_count, 1..=4);
        Run {
            set,
            stays,
            exits: if few_exits { Some(exits) } else { None },
        }
    }

    /// A run for each of `N` sets, each the number of its ranges and then those.
    pub const fn all<const N: usize>(mut sets: &'static [u8]) -> [Run; N] {
        let (mut runs, mut index) = ([const { Run::new(&[]) }; N], 0);
        while index < N {
            let ranges;
            (ranges, sets) = split_set(sets);
            runs[index] = Run::new(ranges);
            index += 1;
        }
        runs
    }

    /// Where the run that includes `at` ends, a byte at a time.
    #[inline(always)]
    pub(super) fn end_by_bytes(&self, bytes: &[u8], mut at: usize) -> usize {
        while at < bytes.len() && self.stays[bytes[at] as usize] {
            crate::testing::count_reads(1);
            at += 1;
        }
        at
    }
}
