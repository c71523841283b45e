//! A set of bytes, or of byte classes.

use std::ops::{BitAnd, BitOr, Not};

use super::Ranges;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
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

    pub fn iter(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let half = self.0.iter().position(|&bits| bits != 0)?;
            let bit = self.0[half].trailing_zeros();
            self.0[half] ^= 1 << bit;
            Some(half as u8 * 128 + bit as u8)
        })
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
        for byte in self.iter() {
            match ranges.last_mut() {
                Some(last) if *last + 1 == byte => *last = byte,
                _ => ranges.extend_from_slice(&[byte, byte]),
            }
        }
        ranges
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> ByteSet {
        let mut set = ByteSet::EMPTY;
        for byte in bytes {
            set.insert(byte);
        }
        set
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
