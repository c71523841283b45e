//! What a batch asks of vector instructions, in AVX-512's intrinsics.
//!
//! The parent module gives the intrinsics, and the type that proves they can run.

use core::mem::transmute;

use super::Avx512;
use super::intrinsics::*;
use crate::scanner::batch::instructions::{Block, Edge, Edges, Numbers, Picker, Squeezer};
use crate::scanner::batch::rows::Writer;
use crate::scanner::batch::vector::x86::avx2::{BITS, load_half};

impl Avx512 {
    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m512i {
        // SAFETY: `self` proves AVX-512, the slice has the 64 bytes, and the load needs no alignment.
        unsafe { _mm512_loadu_si512(bytes[..64].as_ptr().cast()) }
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
        // SAFETY: the target has SSE, and a prefetch reads nothing.
        unsafe { _mm_prefetch::<_MM_HINT_T1>(address.cast()) }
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
