//! A set of bytes, or of byte classes.

use std::ops::{BitAnd, BitOr, Not};

use super::Ranges;

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct ByteSet([u128; 2]);

impl ByteSet {
    pub const EMPTY: ByteSet = ByteSet([0, 0]);
    pub const ASCII: ByteSet = ByteSet([!0, 0]);
    pub const NON_ASCII: ByteSet = ByteSet([0, !0]);

    /// The inverse of [`ranges`](Self::ranges).
    pub fn of_ranges(ranges: &[u8]) -> ByteSet {
        let mut set = ByteSet::EMPTY;
        for range in ranges.chunks(2) {
            for byte in range[0]..=range[1] {
                set.insert(byte);
            }
        }
        set
    }

    /// The bytes below `end` that pass `test`.
    pub fn of_test(end: usize, test: &dyn Fn(u8) -> bool) -> ByteSet {
        let mut set = ByteSet::EMPTY;
        for byte in 0..end {
            if test(byte as u8) {
                set.insert(byte as u8);
            }
        }
        set
    }

    pub fn insert(&mut self, byte: u8) {
        self.0[byte as usize / 128] |= 1 << (byte % 128);
    }

    pub fn contains(self, byte: u8) -> bool {
        self.0[byte as usize / 128] >> (byte % 128) & 1 != 0
    }

    pub fn len(self) -> u32 {
        self.0[0].count_ones() + self.0[1].count_ones()
    }

    pub fn is_empty(self) -> bool {
        self.0[0] | self.0[1] == 0
    }

    /// The members, in ascending order.
    pub fn to_vec(self) -> Vec<u8> {
        let mut bytes = Vec::new();
        for half in 0..2 {
            let mut bits = self.0[half];
            while bits != 0 {
                bytes.push(half as u8 * 128 + bits.trailing_zeros() as u8);
                bits &= bits - 1;
            }
        }
        bytes
    }

    /// As much of the complement as a run can hold: it has all the bytes beyond ASCII, or none.
    pub fn complement_as_run(self) -> ByteSet {
        match (self & ByteSet::NON_ASCII).is_empty() {
            true => !self,
            false => !self & ByteSet::ASCII,
        }
    }

    pub fn ranges(self) -> Ranges {
        let mut ranges = Ranges::new();
        for &byte in &self.to_vec() {
            match ranges.last_mut() {
                Some(last) if *last + 1 == byte => *last = byte,
                _ => ranges.extend_from_slice(&[byte, byte]),
            }
        }
        ranges
    }

    pub fn ranges_of_each(sets: &[ByteSet]) -> Vec<Ranges> {
        sets.iter().map(|set| set.ranges()).collect()
    }
}

impl BitOr for ByteSet {
    type Output = ByteSet;

    fn bitor(self, other: ByteSet) -> ByteSet {
        ByteSet([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }
}

impl BitAnd for ByteSet {
    type Output = ByteSet;

    fn bitand(self, other: ByteSet) -> ByteSet {
        ByteSet([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }
}

impl Not for ByteSet {
    type Output = ByteSet;

    fn not(self) -> ByteSet {
        ByteSet([!self.0[0], !self.0[1]])
    }
}
