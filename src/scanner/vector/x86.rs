//! SSE2, which every x86-64 CPU has, and AVX2, which is chosen at run time.

#![allow(unsafe_code)]

use core::arch::x86_64::*;

use super::{ScanPath, Vector, run_end_by_blocks};
use crate::grammar::Grammar;
use crate::scanner::batch::{self, Job};
use crate::scanner::pieces::{Bitmaps, Pieces, SET_COUNT, Window};
use crate::scanner::sets::{ByteSet, Run};
use crate::scanner::{Match, Text};

pub use Sse2 as Baseline;

/// AVX2 where the CPU has it, and otherwise SSE2.
pub struct Best;

impl ScanPath for Best {
    type Runs = Sse2;

    #[inline(always)]
    fn fill<G: Grammar>(job: Job<'_, G>) -> usize {
        match Avx2::detect() {
            // SAFETY: holding an `Avx2` proves that the CPU has the features.
            Some(avx2) => unsafe { fill_with_avx2(avx2, job) },
            None => Sse2::fill(job),
        }
    }

    #[inline(always)]
    fn walk<G: Grammar>(text: Text<'_>, start: usize, mode: usize) -> Option<Match> {
        Sse2::walk::<G>(text, start, mode)
    }
}

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
fn fill_with_avx2<G: Grammar>(avx2: Avx2, job: Job<'_, G>) -> usize {
    batch::fill(avx2, job)
}

#[derive(Clone, Copy, Default)]
pub struct Sse2;

impl Sse2 {
    #[inline(always)]
    fn load(bytes: &[u8]) -> __m128i {
        // SAFETY: the slice has the 16 bytes, and the load needs no alignment.
        unsafe { _mm_loadu_si128(bytes[..16].as_ptr().cast()) }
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
    #[inline(always)]
    fn add(self, numbers: &[u16; 8], base: u16, step: u16) -> [u16; 8] {
        // SAFETY: the target has SSE2, and both types are 16 bytes of which any value is valid.
        unsafe {
            let offset = _mm_add_epi16(_mm_set1_epi16(base as i16), _mm_set1_epi16(step as i16));
            let numbers = _mm_loadu_si128(numbers.as_ptr().cast());
            core::mem::transmute::<__m128i, [u16; 8]>(_mm_add_epi16(numbers, offset))
        }
    }

    #[inline(always)]
    fn classify(self, window: &Window, pieces: &Pieces) -> Bitmaps {
        let mut bitmaps = Bitmaps::default();
        for at in [0, 16, 32, 48] {
            let bytes = Sse2::load(&window[at..]);
            for set in 0..SET_COUNT {
                bitmaps.sets[set] |= Sse2::members(bytes, &pieces.sets[set]) << at;
            }
            let after = Sse2::load(&window[at + 1..]);
            // SAFETY: this module is built only for targets with SSE2.
            let same = unsafe { _mm_movemask_epi8(_mm_cmpeq_epi8(bytes, after)) };
            bitmaps.doubled |= (same as u64) << at;
        }
        bitmaps
    }

    #[inline(always)]
    fn run_end(self, run: &Run, bytes: &[u8], at: usize) -> usize {
        run_end_by_blocks(run, bytes, at, |block: &[u8; 16]| {
            let exits = Sse2::members(Sse2::load(block), &run.set) ^ 0xFFFF;
            (exits != 0).then(|| exits.trailing_zeros() as usize)
        })
    }
}

/// Proof that the CPU has AVX2, and the bit instructions that came with it.
#[derive(Clone, Copy)]
struct Avx2(());

impl Avx2 {
    #[inline]
    fn detect() -> Option<Self> {
        macro_rules! has_all {
            ($($feature:tt),*) => {{
                #[cfg(feature = "std")]
                let all = $(std::is_x86_feature_detected!($feature))&&*;
                #[cfg(not(feature = "std"))]
                let all = cfg!(all($(target_feature = $feature),*));
                all
            }};
        }
        has_all!("avx2", "bmi1", "bmi2", "lzcnt", "popcnt").then_some(Avx2(()))
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m256i {
        // SAFETY: `self` proves AVX2, the slice has the 32 bytes, and the load needs no alignment.
        unsafe { _mm256_loadu_si256(bytes[..32].as_ptr().cast()) }
    }

    /// Which bytes are in `set`: the low nibble looks up a row of bits, and the high one picks a bit.
    #[inline(always)]
    fn members(self, bytes: __m256i, set: &ByteSet) -> u32 {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let high = _mm256_and_si256(_mm256_srli_epi16(bytes, 4), _mm256_set1_epi8(7));
            let bits = _mm256_set1_epi64x(0x8040_2010_0804_0201_u64 as i64);
            let bit = _mm256_shuffle_epi8(bits, high);
            // The shuffle gives an empty row for a byte that is not ASCII.
            let rows = _mm256_broadcastsi128_si256(Sse2::load(&set.nibbles));
            let row = _mm256_shuffle_epi8(rows, bytes);
            let ascii = _mm256_cmpeq_epi8(_mm256_and_si256(row, bit), bit);
            let others = _mm256_movemask_epi8(bytes) & -i32::from(set.non_ascii);
            (_mm256_movemask_epi8(ascii) | others) as u32
        }
    }
}

impl Vector for Avx2 {
    #[inline(always)]
    fn add(self, numbers: &[u16; 8], base: u16, step: u16) -> [u16; 8] {
        Sse2.add(numbers, base, step)
    }

    #[inline(always)]
    fn classify(self, window: &Window, pieces: &Pieces) -> Bitmaps {
        let mut bitmaps = Bitmaps::default();
        for at in [0, 32] {
            let bytes = self.load(&window[at..]);
            for set in 0..SET_COUNT {
                if !pieces.sets[set].is_empty() {
                    bitmaps.sets[set] |= u64::from(self.members(bytes, &pieces.sets[set])) << at;
                }
            }
            let after = self.load(&window[at + 1..]);
            // SAFETY: `self` proves AVX2.
            let same = unsafe { _mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes, after)) };
            bitmaps.doubled |= u64::from(same as u32) << at;
        }
        bitmaps
    }

    #[inline(always)]
    fn run_end(self, run: &Run, bytes: &[u8], at: usize) -> usize {
        run_end_by_blocks(
            run,
            bytes,
            at,
            #[inline(always)]
            |block: &[u8; 32]| {
                let exits = !self.members(self.load(block), &run.set);
                (exits != 0).then(|| exits.trailing_zeros() as usize)
            },
        )
    }
}
