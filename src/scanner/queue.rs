//! The matches that were found ahead of a lexer.

use super::vector::Vector;
use crate::Span;

/// The most matches in a batch.
pub const QUEUE: usize = 128;

/// Offsets are written eight at a time, so there is room for eight more.
type Column = [u16; QUEUE + 8];

const ONES: u64 = 0x0101_0101_0101_0101;

#[derive(Clone)]
pub struct Queue {
    pub(super) rules: Column,
    pub(super) starts: Column,
    pub(super) ends: Column,
    /// The position in the whole text from which `starts` and `ends` count.
    base: usize,
    next: usize,
    len: usize,
}

/// For each byte, the places of its set bits.
static SET_BITS: [[u16; 8]; 256] = {
    let mut places = [[0; 8]; 256];
    let mut byte: usize = 0;
    while byte < 256 {
        let (mut bits, mut count) = (byte, 0);
        while bits != 0 {
            places[byte][count] = bits.trailing_zeros() as u16;
            bits &= bits - 1;
            count += 1;
        }
        byte += 1;
    }
    places
};

impl Queue {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Queue {
            rules: [0; _],
            starts: [0; _],
            ends: [0; _],
            base: 0,
            next: 0,
            len: 0,
        }
    }

    /// Writes the place of each set bit, plus `offset`, from `column[count]` on, as far as there is room.
    #[inline(always)]
    pub(super) fn list_bits<V: Vector>(
        vector: V,
        column: &mut Column,
        count: usize,
        bits: u64,
        offset: usize,
    ) {
        // Byte `i` of this is where the places of byte `i` of the bits go.
        let pairs = bits - (bits >> 1 & (ONES * 0x55));
        let nibbles = (pairs & (ONES * 0x33)) + (pairs >> 2 & (ONES * 0x33));
        let counts = (nibbles + (nibbles >> 4)) & (ONES * 0x0F);
        let targets = (counts << 8 | count as u64).wrapping_mul(ONES) & (ONES * (QUEUE as u64 - 1));
        for index in 0..8 {
            let (byte, target) = ((bits >> (8 * index)) as u8, (targets >> (8 * index)) as u8);
            if let Some(slots) = column[target as usize % QUEUE..].first_chunk_mut() {
                *slots = vector.add(&SET_BITS[byte as usize], offset as u16, 8 * index);
            }
        }
    }

    #[inline(always)]
    pub(super) fn set(&mut self, index: usize, rule: u16, start: usize, end: usize) {
        self.rules[index % QUEUE] = rule;
        self.starts[index % QUEUE] = start as u16;
        self.ends[index % QUEUE] = end as u16;
    }

    #[inline(always)]
    pub(super) fn filled(&mut self, base: usize, len: usize) {
        (self.base, self.next, self.len) = (base, 0, len);
    }

    /// How many matches have been taken, and how many there were.
    #[inline(always)]
    pub(super) fn progress(&self) -> (usize, usize) {
        (self.next, self.len)
    }

    #[inline(always)]
    pub(super) fn last_rule(&self) -> u16 {
        self.rules[self.len.wrapping_sub(1) % QUEUE]
    }

    /// The rule and span of the next match, if there is one.
    #[inline(always)]
    pub(super) fn front(&self) -> Option<(u16, Span)> {
        (self.next < self.len).then(|| self.get(self.next))
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> (u16, Span) {
        self.next += 1;
        self.get(self.next - 1)
    }

    #[inline(always)]
    fn get(&self, index: usize) -> (u16, Span) {
        let offset = |column: &Column| self.base + column[index % QUEUE] as usize;
        (
            self.rules[index % QUEUE],
            offset(&self.starts)..offset(&self.ends),
        )
    }

    /// Takes the matches up to the first whose rule is not `wanted`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(super) fn take_while(
        &mut self,
        wanted: impl Fn(u16) -> bool,
    ) -> (
        &[u16],
        impl DoubleEndedIterator<Item = Span> + ExactSizeIterator + Clone,
    ) {
        let (from, base) = (self.next, self.base);
        let queued = &self.rules[from..self.len];
        // Without an early exit the usual case, that all are wanted, is checked a vector at a time.
        let count = match queued.iter().fold(true, |all, &rule| all & wanted(rule)) {
            true => queued.len(),
            false => queued.iter().take_while(|&&rule| wanted(rule)).count(),
        };
        self.next += count;
        let offsets = self.starts[from..][..count]
            .iter()
            .zip(&self.ends[from..][..count]);
        let spans = offsets.map(move |(&start, &end)| base + start as usize..base + end as usize);
        (&queued[..count], spans)
    }
}
