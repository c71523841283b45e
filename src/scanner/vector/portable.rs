//! The vector operations in ordinary integers, for any CPU and for `forbid_unsafe`.

use super::{Vector, run_end_by_blocks};
use crate::scanner::pieces::{Bitmaps, Pieces, SET_COUNT, WINDOW, Window};
use crate::scanner::sets::Run;
use crate::scanner::words::load;

const ONES: u64 = 0x0101_0101_0101_0101;
const HIGH_BITS: u64 = ONES << 7;

#[derive(Clone, Copy, Default)]
pub struct Portable;

impl Vector for Portable {
    #[inline(always)]
    fn add(self, numbers: &[u16; 8], base: u16, step: u16) -> [u16; 8] {
        numbers.map(|number| number + (base + step))
    }

    #[inline(always)]
    fn classify(self, window: &Window, pieces: &Pieces) -> Bitmaps {
        let mut bitmaps = Bitmaps::default();
        for at in (0..WINDOW).step_by(8) {
            // Each byte of the sums is one set's bitmap for these eight bytes.
            let sums = [0, 1].map(|half| {
                let spread = |sum, &byte: &u8| 2 * sum + pieces.spread[byte as usize][half];
                window[at..at + 8].iter().rev().fold(0, spread)
            });
            for set in 0..SET_COUNT {
                if !pieces.sets[set].is_empty() {
                    bitmaps.sets[set] |= (sums[set / 8] >> (set % 8 * 8) & 0xFF) << at;
                }
            }
            if pieces.has_operators() {
                let same = zero_bytes(load(window, at) ^ load(window, at + 1));
                bitmaps.doubled |= (same.wrapping_mul(0x0002_0408_1020_4081) >> 56) << at;
            }
        }
        bitmaps
    }

    #[inline(always)]
    fn run_end(self, run: &Run, bytes: &[u8], at: usize) -> usize {
        let Some(exits) = run.exits else {
            return run.end_by_bytes(bytes, at);
        };
        run_end_by_blocks(run, bytes, at, |block: &[u8; 8]| {
            let block = u64::from_le_bytes(*block);
            // Exits are ASCII. A borrow can only mark a byte above one that is rightly marked.
            let marks = |exit: u8| (block ^ (ONES * u64::from(exit))).wrapping_sub(ONES);
            let marked = marks(exits[0]) | marks(exits[1]) | marks(exits[2]) | marks(exits[3]);
            let found = marked & !block & HIGH_BITS;
            (found != 0).then(|| found.trailing_zeros() as usize / 8)
        })
    }
}

/// The high bit of each byte that is zero.
#[inline(always)]
fn zero_bytes(bytes: u64) -> u64 {
    !(((bytes & !HIGH_BITS) + !HIGH_BITS) | bytes) & HIGH_BITS
}
