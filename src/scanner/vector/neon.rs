//! NEON, which every 64-bit ARM CPU has.

#![allow(unsafe_code)]

use core::arch::aarch64::*;

use super::{Classifier, Vector, run_end_by_blocks};
use crate::grammar::Grammar;
use crate::scanner::blocks::{self, Bitmaps, Window, for_each_set};
use crate::scanner::pieces::Pieces;
use crate::scanner::queue::Job;
use crate::scanner::sets::{ByteSet, Run};

pub use Neon as Baseline;
pub use Neon as Best;
pub use Neon as Middle;

/// The bit of each byte in a group of eight.
const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];

#[derive(Clone, Copy, Default)]
pub struct Neon;

#[inline(always)]
fn load(bytes: &[u8]) -> uint8x16_t {
    // SAFETY: the slice has the 16 bytes, and the load needs no alignment.
    unsafe { vld1q_u8(bytes[..16].as_ptr()) }
}

/// All ones in the bytes that are in `set`: the low nibble looks up a row of bits, and the high one
/// picks a bit.
#[cfg_attr(not(debug_assertions), inline(always))]
fn members(bytes: uint8x16_t, set: &ByteSet) -> uint8x16_t {
    // SAFETY: this module is built only for targets with NEON.
    unsafe {
        // An index past the table gives an empty row, so bytes that are not ASCII keep their high bit.
        let row = vqtbl1q_u8(load(&set.nibbles), vandq_u8(bytes, vdupq_n_u8(0x8F)));
        let bit = vqtbl1q_u8(load(&BITS), vshrq_n_u8::<4>(bytes));
        let others = vtstq_u8(bytes, vdupq_n_u8(u8::from(set.non_ascii) << 7));
        vorrq_u8(vtstq_u8(row, bit), others)
    }
}

/// One bit for each byte of a window, from `test` on each quarter.
#[inline(always)]
fn bitmap(test: impl Fn(usize) -> uint8x16_t) -> u64 {
    // SAFETY: this module is built only for targets with NEON.
    unsafe {
        let bits = |at| vandq_u8(test(at), load(&BITS));
        let sums = vpaddq_u8(vpaddq_u8(bits(0), bits(16)), vpaddq_u8(bits(32), bits(48)));
        vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpaddq_u8(sums, sums)))
    }
}

impl Vector for Neon {
    type Baseline = Neon;

    #[inline(always)]
    fn run_end(self, run: &Run, bytes: &[u8], at: usize) -> usize {
        run_end_by_blocks(run, bytes, at, |block: &[u8; 16]| {
            let stays = members(load(block), &run.set);
            // SAFETY: this module is built only for targets with NEON.
            let nibbles = unsafe {
                let narrowed = vshrn_n_u16::<4>(vreinterpretq_u16_u8(stays));
                vget_lane_u64::<0>(vreinterpret_u64_u8(narrowed))
            };
            (nibbles != !0).then(|| nibbles.trailing_ones() as usize / 4)
        })
    }

    #[inline(always)]
    fn fill<G: Grammar>(self, job: &mut Job<'_, G>) -> usize {
        blocks::fill(self, job)
    }
}

impl Classifier for Neon {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn classify(self, window: &Window, pieces: &Pieces) -> Bitmaps {
        let mut bitmaps = Bitmaps::default();
        for_each_set!(pieces, set => {
            bitmaps.sets[set] = bitmap(|at| members(load(&window[at..]), &pieces.sets[set]));
        });
        // SAFETY: this module is built only for targets with NEON.
        let same = |at| unsafe { vceqq_u8(load(&window[at..]), load(&window[at + 1..])) };
        bitmaps.doubled = bitmap(same);
        bitmaps
    }

    #[inline(always)]
    fn prefix_xor(self, mut bits: u64) -> u64 {
        for distance in [1, 2, 4, 8, 16, 32] {
            bits ^= bits << distance;
        }
        bits
    }
}
