//! SSE2, which every x86-64 CPU has. It cannot look bytes up in a table, so it only searches for the end
//! of a run that few bytes end, such as a comment.

#![allow(unsafe_code)]

use core::arch::x86_64::*;

use super::pair::BytePair;
use super::search::{RunSearch, run_end_by_blocks, run_end_by_bytes};
use crate::tables::Run;

pub use Sse2 as Native;

pub struct Sse2;

impl Sse2 {
    #[inline(always)]
    fn load(bytes: &[u8]) -> __m128i {
        // SAFETY: the slice has the 16 bytes, and the load needs no alignment.
        unsafe { _mm_loadu_si128(bytes[..16].as_ptr().cast()) }
    }

    #[inline(always)]
    fn equal_to_any(bytes: __m128i, wanted: [u8; 4]) -> u32 {
        // SAFETY: this module is built only for targets with SSE2.
        unsafe {
            let [a, b, c, d] = wanted.map(|byte| _mm_cmpeq_epi8(bytes, _mm_set1_epi8(byte as i8)));
            _mm_movemask_epi8(_mm_or_si128(_mm_or_si128(a, b), _mm_or_si128(c, d))) as u32
        }
    }
}

impl RunSearch for Sse2 {
    #[inline(always)]
    fn run_end(run: &Run, bytes: &[u8], at: usize) -> usize {
        let Some(exits) = run.exits else {
            return run_end_by_bytes(run, bytes, at);
        };
        run_end_by_blocks(run, bytes, at, |block: &[u8; 16]| {
            let found = Sse2::equal_to_any(Sse2::load(block), exits);
            (found != 0).then(|| found.trailing_zeros() as usize)
        })
    }

    #[inline(always)]
    fn find_pair(pair: BytePair, bytes: &[u8], at: usize) -> usize {
        pair.find_by_blocks(bytes, at, |blocks: [&[u8; 16]; 2]| {
            // SAFETY: this module is built only for targets with SSE2.
            let found = unsafe {
                let fits = |which: usize| {
                    let ignored = _mm_set1_epi8(pair.ignored[which] as i8);
                    let block = _mm_or_si128(Sse2::load(blocks[which]), ignored);
                    _mm_cmpeq_epi8(block, _mm_set1_epi8(pair.wanted[which] as i8))
                };
                _mm_movemask_epi8(_mm_and_si128(fits(0), fits(1)))
            };
            (found != 0).then(|| found.trailing_zeros() as usize)
        })
    }
}
