//! AVX2.

#![allow(unsafe_code)]

use core::arch::x86_64::*;

use super::Sse2;
use crate::grammar::Grammar;
use crate::scanner::blocks::{self, Bitmaps, Window, for_each_set};
use crate::scanner::pieces::Pieces;
use crate::scanner::queue::Job;
use crate::scanner::sets::{ByteSet, Run};
use crate::scanner::vector::{Classifier, Vector, run_end_by_blocks};

/// Proof that the CPU has AVX2, and the bit instructions that came with it.
#[derive(Clone, Copy)]
pub(super) struct Avx2(pub(super) ());

impl Avx2 {
    #[inline]
    pub fn detect() -> Option<Self> {
        has_features!("avx2", "bmi1", "bmi2", "lzcnt", "popcnt", "pclmulqdq").then_some(Avx2(()))
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m256i {
        // SAFETY: `self` proves AVX2, the slice has the 32 bytes, and the load needs no alignment.
        unsafe { _mm256_loadu_si256(bytes[..32].as_ptr().cast()) }
    }

    #[inline(always)]
    fn equal(self, bytes: __m256i, others: &[u8]) -> u32 {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes, self.load(others))) as u32 }
    }

    /// Which bytes are in `set`: the low nibble looks up a row of bits, and the high one picks a bit.
    #[cfg_attr(not(debug_assertions), inline(always))]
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
    type Baseline = Sse2;

    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt,pclmulqdq")]
        #[inline(never)]
        fn with_avx2<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `self` proves the features.
        unsafe { with_avx2(work) }
    }

    #[inline(always)]
    fn keys_equal(self, a: [u64; 2], b: [u64; 2], compared: [u64; 2]) -> bool {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let [a, b, compared] =
                [a, b, compared].map(|key| _mm_set_epi64x(key[1] as i64, key[0] as i64));
            _mm_testz_si128(_mm_xor_si128(a, b), compared) != 0
        }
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

    #[inline(always)]
    fn fill<G: Grammar>(self, job: &mut Job<'_, G>) -> usize {
        blocks::fill(self, job)
    }
}

impl Classifier for Avx2 {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn classify(self, window: &Window, pieces: &Pieces) -> Bitmaps {
        let mut bitmaps = Bitmaps::default();
        let (low, high) = (self.load(window), self.load(&window[32..]));
        let join = |low: u32, high: u32| u64::from(low) | u64::from(high) << 32;
        for_each_set!(pieces, set => {
            let bytes = &pieces.sets[set];
            bitmaps.sets[set] = join(self.members(low, bytes), self.members(high, bytes));
        });
        bitmaps.doubled = join(
            self.equal(low, &window[1..]),
            self.equal(high, &window[33..]),
        );
        bitmaps
    }

    #[inline(always)]
    fn prefix_xor(self, bits: u64) -> u64 {
        // SAFETY: `self` proves PCLMULQDQ.
        unsafe {
            let product =
                _mm_clmulepi64_si128(_mm_cvtsi64_si128(bits as i64), _mm_set1_epi8(-1), 0);
            _mm_cvtsi128_si64(product) as u64
        }
    }
}
