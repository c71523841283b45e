//! AVX2. A window is two vectors.

#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::mem::transmute;

use super::features::has_features;
use crate::scanner::batch::batcher::{Job, Progress};
use crate::scanner::batch::fill::fill;
use crate::scanner::batch::instructions::{Block, Edge, Edges, Numbers, Picker, Squeezer};
use crate::scanner::batch::rows::Writer;
use crate::scanner::batch::vector::shuffles;
use crate::scanner::unrolled::unrolled;
use crate::tables::Automaton;

/// The bit of each byte in a group of eight.
pub(super) const BITS: i64 = 0x8040_2010_0804_0201_u64 as i64;

/// Swaps the middle quarters of a vector, since packing and unpacking work within each half.
const IN_ORDER: i32 = 0b11_01_10_00;

#[inline(always)]
pub(super) fn load_half(bytes: &[u8]) -> __m128i {
    // SAFETY: the target has SSE2, the slice has the 16 bytes, and the load needs no alignment.
    unsafe { _mm_loadu_si128(bytes[..16].as_ptr().cast()) }
}

/// Proof that the CPU has AVX2, and the bit instructions that came with it.
#[derive(Clone, Copy)]
pub(super) struct Avx2(());

impl Avx2 {
    #[inline]
    pub fn detect() -> Option<Self> {
        has_features!("avx2", "bmi1", "bmi2", "lzcnt", "popcnt").then_some(Avx2(()))
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m256i {
        // SAFETY: `self` proves AVX2, the slice has the 32 bytes, and the load needs no alignment.
        unsafe { _mm256_loadu_si256(bytes[..32].as_ptr().cast()) }
    }

    /// A table of 16 bytes, in both halves.
    #[inline(always)]
    fn table(self, bytes: &[u8]) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_broadcastsi128_si256(load_half(bytes)) }
    }

    /// The high bit of each byte.
    #[inline(always)]
    fn mask(self, [low, high]: [__m256i; 2]) -> u64 {
        // SAFETY: `self` proves AVX2.
        let (low, high) = unsafe { (_mm256_movemask_epi8(low), _mm256_movemask_epi8(high)) };
        u64::from(low as u32) | u64::from(high as u32) << 32
    }

    #[inline(always)]
    fn half_in_range(self, bytes: __m256i, first: u8, last: u8) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe {
            if first == last {
                return _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(first as i8));
            }
            // This moves the range to the least of the signed numbers.
            let moved = _mm256_add_epi8(bytes, _mm256_set1_epi8((0x80 - first) as i8));
            _mm256_cmpgt_epi8(_mm256_set1_epi8((last - first + 0x81) as i8), moved)
        }
    }

    /// The low nibble looks up a row of bits, and the high one picks a bit. The shuffle gives an empty row
    /// for a byte that is not ASCII.
    #[inline(always)]
    fn half_in_table(self, bytes: __m256i, nibbles: &[u8; 16]) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let high = _mm256_and_si256(_mm256_srli_epi16(bytes, 4), _mm256_set1_epi8(7));
            let bit = _mm256_shuffle_epi8(_mm256_set1_epi64x(BITS), high);
            let row = _mm256_shuffle_epi8(self.table(nibbles), bytes);
            _mm256_cmpeq_epi8(_mm256_and_si256(row, bit), bit)
        }
    }

    /// Each row of 16 entries is looked up as its difference from the row before. A shuffle gives zero for
    /// a byte below its row, so the differences up to a byte's own row add up to its entry.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look_up_half(self, bytes: __m256i, table: &[u8; 256], codes: &[u8; 16]) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let code = _mm256_xor_si256(bytes, _mm256_set1_epi8(i8::MIN));
            let mut found = _mm256_shuffle_epi8(self.table(codes), code);
            unrolled!(row in [0, 1, 2, 3, 4, 5, 6, 7] {
                let mut entries = self.table(&table[16 * row..]);
                if row > 0 {
                    entries = _mm256_xor_si256(entries, self.table(&table[16 * row - 16..]));
                }
                let index = _mm256_subs_epi8(bytes, _mm256_set1_epi8(16 * row as i8));
                found = _mm256_xor_si256(found, _mm256_shuffle_epi8(entries, index));
            });
            found
        }
    }

    /// `first` is the index in `mask` of the byte that has this vector's first bits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn replace_half(self, bytes: __m256i, mask: u64, first: i64, byte: u8) -> __m256i {
        const ONES: i64 = 0x0101_0101_0101_0101;
        // SAFETY: `self` proves AVX2.
        unsafe {
            let from = _mm256_set_epi64x(
                ONES * (first + 3),
                ONES * (first + 2),
                ONES * (first + 1),
                ONES * first,
            );
            let (mask, bits) = (_mm256_set1_epi64x(mask as i64), _mm256_set1_epi64x(BITS));
            let bit = _mm256_and_si256(_mm256_shuffle_epi8(mask, from), bits);
            _mm256_blendv_epi8(
                bytes,
                _mm256_set1_epi8(byte as i8),
                _mm256_cmpeq_epi8(bit, bits),
            )
        }
    }

    #[inline(always)]
    pub fn fill<G: Automaton>(self, job: Job<'_>) -> Progress {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        #[inline(never)]
        fn with_avx2<G: Automaton>(vector: Avx2, job: Job<'_>) -> Progress {
            fill::<G, _>(vector, job)
        }
        // SAFETY: `self` proves the features.
        unsafe { with_avx2::<G>(self, job) }
    }
}

impl Picker for Avx2 {
    #[inline(always)]
    fn states_below(self, states: &Numbers, limit: u16) -> u32 {
        // SAFETY: `self` proves AVX2, and both types are 64 bytes of any value.
        unsafe {
            let [low, high] = transmute::<Numbers, [__m256i; 2]>(*states);
            let limit = _mm256_set1_epi16(limit as i16);
            let below = _mm256_packs_epi16(
                _mm256_cmpgt_epi16(limit, low),
                _mm256_cmpgt_epi16(limit, high),
            );
            _mm256_movemask_epi8(_mm256_permute4x64_epi64::<IN_ORDER>(below)) as u32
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
        // SAFETY: `self` proves AVX2, and each pair of types has the same size and takes any value.
        let edges = unsafe {
            let [states, offsets] =
                transmute::<[Numbers; 2], [[__m256i; 2]; 2]>([*states, *offsets]);
            let mut edges = [[_mm256_setzero_si256(); 2]; 2];
            for half in 0..2 {
                let states = _mm256_permute4x64_epi64::<IN_ORDER>(states[half]);
                let offsets = _mm256_permute4x64_epi64::<IN_ORDER>(offsets[half]);
                edges[half] = [
                    _mm256_unpacklo_epi16(states, offsets),
                    _mm256_unpackhi_epi16(states, offsets),
                ];
            }
            transmute::<[[__m256i; 2]; 2], Edges>(edges)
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
        rows.add_parts::<8, 4>(
            #[inline(always)]
            |part| {
                let (mask, mut picked) = ((mask >> (8 * part)) as u8, [[0; 8]; C]);
                for (picked, column) in picked.iter_mut().zip(columns) {
                    // SAFETY: `self` proves AVX2, and both types are 32 bytes of any value.
                    *picked = unsafe {
                        let order = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(i64::from_le_bytes(
                            *shuffles::of_eight(mask),
                        )));
                        let edges = transmute::<[Edge; 8], __m256i>(column.as_chunks().0[part]);
                        transmute::<__m256i, [Edge; 8]>(_mm256_permutevar8x32_epi32(edges, order))
                    };
                }
                (picked, mask.count_ones() as usize)
            },
        );
    }
}

impl Squeezer for Avx2 {
    type Window = [__m256i; 2];

    #[inline(always)]
    fn window(self, bytes: &[u8; 64]) -> Self::Window {
        [self.load(bytes), self.load(&bytes[32..])]
    }

    #[inline(always)]
    fn bytes(self, window: Self::Window) -> [u8; 64] {
        // SAFETY: both types are 64 bytes of any value.
        unsafe { transmute(window) }
    }

    #[inline(always)]
    fn prefetch(self, address: *const u8) {
        // SAFETY: a prefetch reads nothing, and no address makes it fault.
        unsafe { _mm_prefetch::<_MM_HINT_T1>(address.cast()) }
    }

    #[inline(always)]
    fn in_range(self, [low, high]: Self::Window, first: u8, last: u8) -> u64 {
        self.mask([
            self.half_in_range(low, first, last),
            self.half_in_range(high, first, last),
        ])
    }

    #[inline(always)]
    fn in_table(self, [low, high]: Self::Window, nibbles: &[u8; 16]) -> u64 {
        self.mask([
            self.half_in_table(low, nibbles),
            self.half_in_table(high, nibbles),
        ])
    }

    #[inline(always)]
    fn below(self, [low, high]: Self::Window, limit: i8) -> u64 {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let limit = _mm256_set1_epi8(limit);
            self.mask([
                _mm256_cmpgt_epi8(limit, low),
                _mm256_cmpgt_epi8(limit, high),
            ])
        }
    }

    #[inline(always)]
    fn look_up(
        self,
        [low, high]: Self::Window,
        table: &[u8; 256],
        codes: &[u8; 16],
    ) -> Self::Window {
        [
            self.look_up_half(low, table, codes),
            self.look_up_half(high, table, codes),
        ]
    }

    #[inline(always)]
    fn replace(self, [low, high]: Self::Window, mask: u64, byte: u8) -> Self::Window {
        [
            self.replace_half(low, mask, 0, byte),
            self.replace_half(high, mask, 4, byte),
        ]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn keep(self, window: Self::Window, mask: u64, offset: usize, block: &mut Block<'_>) {
        let count = |part: usize| ((mask >> (16 * part)) as u16).count_ones() as usize;
        let mut shuffles = [load_half(&[0; 16]); 4];
        // SAFETY: `self` proves AVX2, and each pair of types has the same size and takes any value.
        unsafe {
            let quarters = transmute::<Self::Window, [__m128i; 4]>(window);
            block.symbols.add_parts::<16, 4>(
                #[inline(always)]
                |part| {
                    let (first, second) = shuffles::of_sixteen((mask >> (16 * part)) as u16);
                    shuffles[part] = _mm_or_si128(
                        _mm_cvtsi64_si128(i64::from_le_bytes(*first)),
                        load_half(second),
                    );
                    (
                        [transmute::<__m128i, [u8; 16]>(_mm_shuffle_epi8(
                            quarters[part],
                            shuffles[part],
                        ))],
                        count(part),
                    )
                },
            );
            block.offsets.add_parts::<16, 4>(
                #[inline(always)]
                |part| {
                    let in_window = _mm_add_epi8(shuffles[part], _mm_set1_epi8(16 * part as i8));
                    let offsets = _mm256_add_epi16(
                        _mm256_cvtepu8_epi16(in_window),
                        _mm256_set1_epi16(offset as i16),
                    );
                    ([transmute::<__m256i, [u16; 16]>(offsets)], count(part))
                },
            );
        }
    }
}
