//! AVX2.

#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::mem::transmute;

use super::Sse2;
use crate::scanner::lanes::{self, Marks, Picker};
use crate::scanner::queue::MatchWriter;
use crate::scanner::sets::{ByteSet, Run};
use crate::scanner::transducer::Transducer;
use crate::scanner::vector::{Vector, run_end_by_blocks};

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
    fn list(
        self,
        transducer: &Transducer,
        marks: Marks<'_>,
        matches: &mut MatchWriter<'_>,
    ) -> usize {
        lanes::list(self, transducer, marks, matches)
    }
}

static SHUFFLES: [[u8; 16]; 256] = {
    let (mut shuffles, mut mask) = ([[0; 16]; 256], 0);
    while mask < 256 {
        let (mut bits, mut at) = (mask as u8, 0);
        while bits != 0 {
            shuffles[mask][at] = 2 * bits.trailing_zeros() as u8;
            shuffles[mask][at + 1] = shuffles[mask][at] + 1;
            (bits, at) = (bits & (bits - 1), at + 2);
        }
        mask += 1;
    }
    shuffles
};

impl Picker<8> for Avx2 {
    #[inline(always)]
    fn within(self, numbers: &[u16; 8], from: u16, to: u16) -> u32 {
        // SAFETY: `self` proves AVX2, and both types are 16 bytes of any value.
        unsafe {
            let numbers: __m128i = transmute(*numbers);
            let below = |limit: u16| _mm_cmpgt_epi16(_mm_set1_epi16(limit as i16), numbers);
            let within = match from {
                0 => below(to),
                _ => _mm_andnot_si128(below(from), below(to)),
            };
            _mm_movemask_epi8(_mm_packs_epi16(within, _mm_setzero_si128())) as u32
        }
    }

    #[inline(always)]
    fn pick(self, numbers: &[u16; 8], mask: u32) -> [u16; 8] {
        // SAFETY: `self` proves AVX2, and both types are 16 bytes of any value.
        unsafe {
            let shuffle = Sse2::load(&SHUFFLES[mask as usize % 256]);
            transmute(_mm_shuffle_epi8(transmute(*numbers), shuffle))
        }
    }
}
