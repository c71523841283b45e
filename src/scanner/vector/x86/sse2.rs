//! SSE2, which every x86-64 CPU has.

#![allow(unsafe_code)]

use core::arch::x86_64::*;

use crate::scanner::sets::{ByteSet, Run};
use crate::scanner::vector::{Vector, run_end_by_blocks};

#[derive(Clone, Copy, Default)]
pub struct Sse2;

impl Sse2 {
    #[inline(always)]
    pub(super) fn load(bytes: &[u8]) -> __m128i {
        // SAFETY: the slice has the 16 bytes, and the load needs no alignment.
        unsafe { _mm_loadu_si128(bytes[..16].as_ptr().cast()) }
    }

    #[inline(always)]
    fn equal_to_any(bytes: __m128i, wanted: [u8; 4]) -> u64 {
        // SAFETY: this module is built only for targets with SSE2.
        unsafe {
            let [a, b, c, d] = wanted.map(|byte| _mm_cmpeq_epi8(bytes, _mm_set1_epi8(byte as i8)));
            _mm_movemask_epi8(_mm_or_si128(_mm_or_si128(a, b), _mm_or_si128(c, d))) as u64
        }
    }

    /// Which bytes are in `set`. SSE2 has no table look-up, so each range is compared.
    #[inline(always)]
    fn members(bytes: __m128i, set: &ByteSet) -> u64 {
        // SAFETY: this module is built only for targets with SSE2.
        unsafe {
            let mut found = _mm_setzero_si128();
            for &[first, last] in set.ranges {
                let above = _mm_sub_epi8(bytes, _mm_set1_epi8(first as i8));
                let within = _mm_min_epu8(above, _mm_set1_epi8((last - first) as i8));
                found = _mm_or_si128(found, _mm_cmpeq_epi8(above, within));
            }
            _mm_movemask_epi8(found) as u64
        }
    }
}

impl Vector for Sse2 {
    type Baseline = Sse2;

    #[inline(always)]
    fn run_end(self, run: &Run, bytes: &[u8], at: usize) -> usize {
        run_end_by_blocks(run, bytes, at, |block: &[u8; 16]| {
            let exits = match run.exits {
                Some(exits) => Sse2::equal_to_any(Sse2::load(block), exits),
                None => Sse2::members(Sse2::load(block), &run.set) ^ 0xFFFF,
            };
            (exits != 0).then(|| exits.trailing_zeros() as usize)
        })
    }
}
