//! AVX-512 with VBMI2, which can look up all of ASCII at once, and gather the bytes that a bitmap picks.

#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::mem::transmute;

use super::{Avx2, Sse2};
use crate::scanner::lanes::{self, Block, Marks, Picker, Squeezer};
use crate::scanner::queue::MatchWriter;
use crate::scanner::sets::{ByteSet, Run};
use crate::scanner::transducer::Transducer;
use crate::scanner::vector::{Vector, run_end_by_blocks};

/// Proof that the CPU has these instructions, and those of AVX2.
#[derive(Clone, Copy)]
pub(super) struct Avx512(Avx2);

impl Avx512 {
    #[inline]
    pub fn detect() -> Option<Self> {
        let has_all = has_features!(
            "avx2",
            "bmi1",
            "bmi2",
            "lzcnt",
            "popcnt",
            "pclmulqdq",
            "avx512f",
            "avx512bw",
            "avx512vbmi",
            "avx512vbmi2"
        );
        has_all.then_some(Avx512(Avx2(())))
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m512i {
        // SAFETY: `self` proves AVX-512, the slice has the 64 bytes, and the load needs no alignment.
        unsafe { _mm512_loadu_si512(bytes[..64].as_ptr().cast()) }
    }
}

impl Vector for Avx512 {
    type Baseline = Sse2;

    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt,pclmulqdq")]
        #[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512vbmi2")]
        #[inline(never)]
        fn with_avx512<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `self` proves the features.
        unsafe { with_avx512(work) }
    }

    #[inline(always)]
    fn run_end(self, run: &Run, bytes: &[u8], at: usize) -> usize {
        run_end_by_blocks(
            run,
            bytes,
            at,
            #[inline(always)]
            |block: &[u8; 64]| {
                let stays = self.members(self.load(block), &run.set);
                (stays != !0).then(|| stays.trailing_ones() as usize)
            },
        )
    }

    #[inline(always)]
    fn squeeze(
        self,
        rules: (&Transducer, bool),
        text: &[u8],
        length: usize,
        into: &mut Block<'_>,
    ) -> usize {
        lanes::squeeze(self, rules, text, length, into)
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

impl Picker<32> for Avx512 {
    #[inline(always)]
    fn within(self, numbers: &[u16; 32], from: u16, to: u16) -> u32 {
        // SAFETY: `self` proves AVX-512, and both types are 64 bytes of any value.
        unsafe {
            let past = _mm512_sub_epi16(transmute(*numbers), _mm512_set1_epi16(from as i16));
            _mm512_cmplt_epu16_mask(past, _mm512_set1_epi16(to.wrapping_sub(from) as i16))
        }
    }

    #[inline(always)]
    fn pick(self, numbers: &[u16; 32], mask: u32) -> [u16; 32] {
        // SAFETY: `self` proves AVX-512, and both types are 64 bytes of any value.
        unsafe {
            let numbers = transmute(*numbers);
            transmute(_mm512_mask_compress_epi16(numbers, mask, numbers))
        }
    }
}

const PLACES: [u16; 32] = {
    let (mut places, mut place) = ([0; 32], 0);
    while place < 32 {
        places[place] = place as u16;
        place += 1;
    }
    places
};

impl Squeezer for Avx512 {
    type Window = __m512i;

    #[inline(always)]
    fn window(self, bytes: &[u8; 64]) -> __m512i {
        self.load(bytes)
    }

    #[inline(always)]
    fn last_window(self, bytes: &[u8]) -> __m512i {
        // SAFETY: `self` proves AVX-512 and BMI2. Only the bytes that the mask picks are read, and those
        // are in the slice.
        unsafe {
            let present = _bzhi_u64(!0, bytes.len().min(64) as u32);
            _mm512_maskz_loadu_epi8(present, bytes.as_ptr().cast())
        }
    }

    #[inline(always)]
    fn below(self, window: __m512i, limit: i8) -> u64 {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_cmplt_epi8_mask(window, _mm512_set1_epi8(limit)) }
    }

    #[inline(always)]
    fn look_up(self, window: __m512i, table: &[u8; 256]) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_permutex2var_epi8(self.load(table), window, self.load(&table[64..])) }
    }

    #[inline(always)]
    fn prefetch(self, address: *const u8) {
        unsafe { _mm_prefetch::<_MM_HINT_T1>(address.cast()) }
    }

    #[inline(always)]
    fn members(self, window: __m512i, set: &ByteSet) -> u64 {
        // SAFETY: `self` proves AVX-512.
        unsafe {
            if let [[first, last]] = *set.ranges {
                let past = _mm512_sub_epi8(window, _mm512_set1_epi8(first as i8));
                return _mm512_cmple_epu8_mask(past, _mm512_set1_epi8((last - first) as i8));
            }
            let high = _mm512_and_si512(_mm512_srli_epi16(window, 4), _mm512_set1_epi8(7));
            let bits = _mm512_set1_epi64(0x8040_2010_0804_0201_u64 as i64);
            let rows = _mm512_broadcast_i32x4(Sse2::load(&set.nibbles));
            let ascii = _mm512_test_epi8_mask(
                _mm512_shuffle_epi8(rows, window),
                _mm512_shuffle_epi8(bits, high),
            );
            ascii | _mm512_movepi8_mask(window) & u64::from(set.non_ascii).wrapping_neg()
        }
    }

    #[inline(always)]
    fn replace(self, window: __m512i, mask: u64, byte: u8) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_mask_set1_epi8(window, mask, byte as i8) }
    }

    #[inline(always)]
    fn keep(self, window: __m512i, mask: u64, offset: usize, into: &mut Block<'_>) {
        // SAFETY: `self` proves AVX-512, and the types are 64 bytes of any value.
        let (symbols, places): ([u8; 64], [[u16; 32]; 2]) = unsafe {
            let low = _mm512_add_epi16(transmute(PLACES), _mm512_set1_epi16(offset as i16));
            let high = _mm512_add_epi16(low, _mm512_set1_epi16(32));
            (
                transmute(_mm512_mask_compress_epi8(window, mask, window)),
                transmute([low, high]),
            )
        };
        into.symbols.add(&[symbols], mask.count_ones() as usize);
        for (half, mask) in [(&places[0], mask as u32), (&places[1], (mask >> 32) as u32)] {
            into.places
                .add(&[self.pick(half, mask)], mask.count_ones() as usize);
        }
    }
}
