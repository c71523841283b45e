//! The vector operations in ordinary integers, for any CPU and for `forbid_unsafe`.

use super::{Vector, run_end_by_blocks};
use crate::scanner::block::WINDOW;
use crate::scanner::pieces::{Bitmaps, Pieces, Window, for_each_set};
use crate::scanner::sets::Run;
use crate::scanner::words::load;

const ONES: u64 = 0x0101_0101_0101_0101;
const HIGH_BITS: u64 = ONES << 7;

#[derive(Clone, Copy, Default)]
pub struct Portable;

impl Vector for Portable {
    type Baseline = Portable;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn classify(self, window: &Window, pieces: &Pieces) -> Bitmaps {
        let mut bitmaps = Bitmaps::default();
        for at in (0..WINDOW).step_by(8) {
            let eight = window[at..at + 8].iter().rev();
            let planes = pieces.set_bits.each_ref().map(|bits| {
                transpose(
                    eight
                        .clone()
                        .fold(0, |all, &byte| all << 8 | u64::from(bits[byte as usize])),
                )
            });
            for_each_set!(pieces, set => bitmaps.sets[set] |= (planes[set / 8] >> (set % 8 * 8) & 0xFF) << at);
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

/// Swaps bit `i` of byte `j` with bit `j` of byte `i`.
#[inline(always)]
fn transpose(mut bits: u64) -> u64 {
    let swaps = [
        (7, 0x00AA_00AA_00AA_00AA),
        (14, 0x0000_CCCC_0000_CCCC),
        (28, 0xF0F0_F0F0),
    ];
    for (distance, mask) in swaps {
        let differing = (bits ^ bits >> distance) & mask;
        bits ^= differing | differing << distance;
    }
    bits
}
