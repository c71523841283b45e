//! NEON, which every 64-bit ARM CPU has. It can look bytes up in a table, so it searches any run.

#![allow(unsafe_code)]

use core::arch::aarch64::*;

use super::pair::BytePair;
use super::search::{RunSearch, run_end_by_blocks};
use crate::tables::Run;

pub use Neon as Native;

/// The bit of each byte in a group of eight.
pub const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];

pub struct Neon;

#[inline(always)]
pub fn load(bytes: &[u8]) -> uint8x16_t {
    // SAFETY: the slice has the 16 bytes, and the load needs no alignment.
    unsafe { vld1q_u8(bytes[..16].as_ptr()) }
}

/// The low nibble looks up a row of bits, and the high one picks a bit. An index past the table gives an
/// empty row, so bytes that are not ASCII keep their high bit.
#[inline(always)]
pub fn in_table(bytes: uint8x16_t, nibbles: &[u8; 16]) -> uint8x16_t {
    // SAFETY: this module is built only for targets with NEON.
    unsafe {
        let row = vqtbl1q_u8(load(nibbles), vandq_u8(bytes, vdupq_n_u8(0x8F)));
        vtstq_u8(row, vqtbl1q_u8(load(&BITS), vshrq_n_u8::<4>(bytes)))
    }
}

impl RunSearch for Neon {
    #[inline(always)]
    fn run_end(run: &Run, bytes: &[u8], at: usize) -> usize {
        run_end_by_blocks(run, bytes, at, |block: &[u8; 16]| {
            // SAFETY: this module is built only for targets with NEON.
            let nibbles = unsafe {
                let bytes = load(block);
                let others = vtstq_u8(bytes, vdupq_n_u8(u8::from(run.set.non_ascii) << 7));
                let stays = vorrq_u8(in_table(bytes, &run.set.nibbles), others);
                let narrowed = vshrn_n_u16::<4>(vreinterpretq_u16_u8(stays));
                vget_lane_u64::<0>(vreinterpret_u64_u8(narrowed))
            };
            (nibbles != !0).then(|| nibbles.trailing_ones() as usize / 4)
        })
    }

    #[inline(always)]
    fn find_pair(pair: BytePair, bytes: &[u8], at: usize) -> usize {
        pair.find_by_blocks(bytes, at, |blocks: [&[u8; 16]; 2]| {
            // SAFETY: this module is built only for targets with NEON.
            let nibbles = unsafe {
                let fits = |which: usize| {
                    let block = vorrq_u8(load(blocks[which]), vdupq_n_u8(pair.ignored[which]));
                    vceqq_u8(block, vdupq_n_u8(pair.wanted[which]))
                };
                let narrowed = vshrn_n_u16::<4>(vreinterpretq_u16_u8(vandq_u8(fits(0), fits(1))));
                vget_lane_u64::<0>(vreinterpret_u64_u8(narrowed))
            };
            (nibbles != 0).then(|| nibbles.trailing_zeros() as usize / 4)
        })
    }
}
