//! AVX-512 with VBMI2, which can look up all of ASCII at once, and gather the bytes that a bitmap picks.

#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::mem::transmute;

use super::avx2::{Avx2, BITS, load_half};
use super::features::has_features;
use crate::scanner::batch::fill::{Job, Progress, fill};
use crate::scanner::batch::instructions::{Block, Edges, Numbers, Picker, Squeezer};
use crate::scanner::batch::queue::Edge;
use crate::scanner::batch::rows::Writer;
use crate::tables::Automaton;

/// Proof that the CPU has these instructions, and those of AVX2.
#[derive(Clone, Copy)]
pub(super) struct Avx512(Avx2);

impl Avx512 {
    #[inline]
    pub fn detect() -> Option<Self> {
        let has_all = has_features!("avx512f", "avx512bw", "avx512vbmi", "avx512vbmi2");
        has_all.then(Avx2::detect)?.map(Avx512)
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m512i {
        // SAFETY: `self` proves AVX-512, the slice has the 64 bytes, and the load needs no alignment.
        unsafe { _mm512_loadu_si512(bytes[..64].as_ptr().cast()) }
    }

    #[inline(always)]
    pub fn fill<G: Automaton>(self, job: Job<'_>) -> Progress {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        #[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512vbmi2")]
        #[inline(never)]
        fn with_avx512<G: Automaton>(vector: Avx512, job: Job<'_>) -> Progress {
            fill::<G, _>(vector, job)
        }
        // SAFETY: `self` proves the features.
        unsafe { with_avx512::<G>(self, job) }
    }
}

impl Picker for Avx512 {
    #[inline(always)]
    fn states_below(self, states: &Numbers, limit: u16) -> u32 {
        // SAFETY: `self` proves AVX-512, and both types are 64 bytes of any value.
        unsafe {
            let states = transmute::<Numbers, __m512i>(*states);
            _mm512_cmplt_epi16_mask(states, _mm512_set1_epi16(limit as i16))
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pick_edges<const N: usize>(
        self,
        states: &Numbers,
        offsets: &Numbers,
        mask: u32,
        rows: &mut Writer<'_, Edge, 1, N>,
    ) {
        // SAFETY: `self` proves AVX-512, and each pair of types has the same size and takes any value.
        let edges = unsafe {
            let [states, offsets] =
                transmute::<[Numbers; 2], [[__m256i; 2]; 2]>([*states, *offsets]);
            let mut edges = [_mm512_setzero_si512(); 2];
            for part in 0..2 {
                let offsets = _mm512_slli_epi32(_mm512_cvtepu16_epi32(offsets[part]), 16);
                edges[part] = _mm512_or_si512(_mm512_cvtepu16_epi32(states[part]), offsets);
            }
            transmute::<[__m512i; 2], Edges>(edges)
        };
        self.pick([&edges], mask, rows);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pick<const C: usize, const N: usize>(
        self,
        columns: [&Edges; C],
        mask: u32,
        rows: &mut Writer<'_, Edge, C, N>,
    ) {
        rows.add_parts::<16, 2>(
            #[inline(always)]
            |part| {
                let (mask, mut picked) = ((mask >> (16 * part)) as u16, [[0; 16]; C]);
                for (picked, column) in picked.iter_mut().zip(columns) {
                    // SAFETY: `self` proves AVX-512, and both types are 64 bytes of any value.
                    *picked = unsafe {
                        let edges = transmute::<[Edge; 16], __m512i>(column.as_chunks().0[part]);
                        transmute::<__m512i, [Edge; 16]>(_mm512_mask_compress_epi32(
                            edges, mask, edges,
                        ))
                    };
                }
                (picked, mask.count_ones() as usize)
            },
        );
    }
}

const OFFSETS: [u16; 32] = {
    let (mut offsets, mut offset) = ([0; 32], 0);
    while offset < 32 {
        offsets[offset] = offset as u16;
        offset += 1;
    }
    offsets
};

impl Squeezer for Avx512 {
    type Window = __m512i;

    #[inline(always)]
    fn window(self, bytes: &[u8; 64]) -> __m512i {
        self.load(bytes)
    }

    #[inline(always)]
    fn bytes(self, window: __m512i) -> [u8; 64] {
        // SAFETY: both types are 64 bytes of any value.
        unsafe { transmute(window) }
    }

    #[inline(always)]
    fn below(self, window: __m512i, limit: i8) -> u64 {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_cmplt_epi8_mask(window, _mm512_set1_epi8(limit)) }
    }

    #[inline(always)]
    fn look_up(self, window: __m512i, table: &[u8; 256], codes: &[u8; 16]) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe {
            let ascii = _mm512_permutex2var_epi8(self.load(table), window, self.load(&table[64..]));
            let codes = _mm512_broadcast_i32x4(load_half(codes));
            _mm512_mask_permutexvar_epi8(ascii, _mm512_movepi8_mask(window), window, codes)
        }
    }

    #[inline(always)]
    fn prefetch(self, address: *const u8) {
        self.0.prefetch(address);
    }

    #[inline(always)]
    fn in_range(self, window: __m512i, first: u8, last: u8) -> u64 {
        // SAFETY: `self` proves AVX-512.
        unsafe {
            let past = _mm512_sub_epi8(window, _mm512_set1_epi8(first as i8));
            _mm512_cmple_epu8_mask(past, _mm512_set1_epi8((last - first) as i8))
        }
    }

    #[inline(always)]
    fn in_table(self, window: __m512i, nibbles: &[u8; 16]) -> u64 {
        // SAFETY: `self` proves AVX-512.
        unsafe {
            let high = _mm512_and_si512(_mm512_srli_epi16(window, 4), _mm512_set1_epi8(7));
            let rows = _mm512_broadcast_i32x4(load_half(nibbles));
            _mm512_test_epi8_mask(
                _mm512_shuffle_epi8(rows, window),
                _mm512_shuffle_epi8(_mm512_set1_epi64(BITS), high),
            )
        }
    }

    #[inline(always)]
    fn replace(self, window: __m512i, mask: u64, byte: u8) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_mask_set1_epi8(window, mask, byte as i8) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn keep(self, window: __m512i, mask: u64, offset: usize, block: &mut Block<'_>) {
        // SAFETY: `self` proves AVX-512, and all these types are 64 bytes of any value.
        unsafe {
            let symbols =
                transmute::<__m512i, [u8; 64]>(_mm512_mask_compress_epi8(window, mask, window));
            block.symbols.add(&[symbols], mask.count_ones() as usize);
            block.offsets.add_parts::<32, 2>(
                #[inline(always)]
                |part| {
                    let (first, mask) = (
                        _mm512_set1_epi16((offset + 32 * part) as i16),
                        (mask >> (32 * part)) as u32,
                    );
                    let offsets = _mm512_add_epi16(transmute::<Numbers, __m512i>(OFFSETS), first);
                    let offsets = _mm512_mask_compress_epi16(offsets, mask, offsets);
                    (
                        [transmute::<__m512i, Numbers>(offsets)],
                        mask.count_ones() as usize,
                    )
                },
            );
        }
    }
}
