//! A block of text cut into pieces, as bitmaps, and the questions that the walks ask of them.

use core::hint::select_unpredictable;

use super::pieces::{Carry, Pieces, WINDOW};
use super::vector::Vector;
use super::words::KEY;

/// The most windows in a block.
pub const WINDOWS: usize = 16;

/// The most bytes that are cut at once.
pub const BLOCK: usize = WINDOWS * WINDOW;

/// A block, and enough after it to read a whole key from its last byte. At the end of the text it is a
/// copy, padded with NUL, which is never part of a longer piece.
pub type Block = [u8; BLOCK + KEY];

/// One bit for each byte of a block.
pub type Bits = [u64; WINDOWS];

pub(super) struct Cuts {
    /// The first byte of each piece.
    pub firsts: Bits,
    /// The bytes that are skipped unseen.
    pub skipped: Bits,
    /// A bit just after some byte of each hard piece. The last is never empty, and ends every search.
    hard: [u64; WINDOWS + 1],
    /// For each window, the first hard bit in a later one.
    later_hard: [u16; WINDOWS],
    /// Where the last piece starts, which may go on past what was cut; or the end of the text.
    pub settled: usize,
}

impl Cuts {
    #[inline(always)]
    pub fn new() -> Self {
        Cuts {
            firsts: [0; _],
            skipped: [0; _],
            hard: [0; _],
            later_hard: [0; _],
            settled: 0,
        }
    }

    /// Cuts windows until there are about `wanted` pieces. The text has `length` bytes left.
    #[inline(always)]
    pub fn cut<V: Vector>(
        &mut self,
        vector: V,
        pieces: &Pieces,
        block: &Block,
        (length, partial): (usize, bool),
        wanted: usize,
    ) {
        let most = WINDOWS.min(length / WINDOW + 1).min(wanted / 4);
        let (mut carry, mut windows, mut count) = (Carry::default(), 0, 0);
        while windows < most && count + 16 < wanted.max(17) {
            let Some(window) = block[windows * WINDOW..].first_chunk() else {
                break;
            };
            crate::testing::count_reads(WINDOW);
            let cut = pieces.cut(&vector.classify(window, pieces), &mut carry);
            (self.firsts[windows], self.skipped[windows]) = (cut.firsts, cut.skipped);
            self.hard[windows] = cut.hard;
            count += (cut.firsts & !cut.skipped).count_ones() as usize;
            windows += 1;
        }
        let mut later = u16::MAX;
        for window in (0..WINDOWS).rev() {
            self.later_hard[window] = later;
            let first = window * WINDOW + self.hard[window].trailing_zeros() as usize;
            later = select_unpredictable(self.hard[window] != 0, first as u16, later);
        }
        let last_known = (length - usize::from(partial)).min(windows * WINDOW - 1);
        self.settled = self.piece_start(last_known);
    }

    #[inline(always)]
    pub fn is_first(&self, at: usize) -> bool {
        self.firsts[at / WINDOW % WINDOWS] >> (at % WINDOW) & 1 != 0
    }

    /// Where the piece that holds the byte `at` starts.
    #[inline(always)]
    fn piece_start(&self, mut at: usize) -> usize {
        loop {
            let before = self.firsts[at / WINDOW % WINDOWS] << (63 - at % WINDOW);
            if before != 0 {
                return at - before.leading_zeros() as usize;
            }
            // The block's first byte starts a piece, so this never passes it.
            at -= at % WINDOW + 1;
        }
    }

    /// The start of the first hard piece from `at` on, which starts a piece. Past the block, if none.
    #[inline(always)]
    pub fn next_hard(&self, at: usize) -> usize {
        let window = at / WINDOW % WINDOWS;
        let ahead = self.hard[window] >> 1 >> (at % WINDOW);
        let here = at + ahead.trailing_zeros() as usize;
        let later = (self.later_hard[window] as usize).wrapping_sub(1);
        let byte = select_unpredictable(ahead != 0, here, later);
        if byte >= BLOCK || self.is_first(byte) {
            return byte;
        }
        self.piece_start(byte)
    }
}
