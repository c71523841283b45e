//! AVX-512 with VBMI2, which can look up all of ASCII at once, and gather the bytes that a bitmap picks.

#![allow(unsafe_code)]

use core::arch::x86_64::*;

use super::{Avx2, Sse2};
use crate::grammar::Grammar;
use crate::scanner::blocks::{self, Bitmaps, Listing, WINDOW, Window, WindowTokens, for_each_set};
use crate::scanner::pieces::Pieces;
use crate::scanner::queue::{Column, Job, QUEUE};
use crate::scanner::sets::Run;
use crate::scanner::vector::{Classifier, Vector, run_end_by_blocks};

/// The 16-bit numbers in a vector.
const LANES: usize = 32;

const PLACES: [u8; WINDOW] = {
    let (mut places, mut place) = ([0; WINDOW], 0);
    while place < WINDOW {
        places[place] = place as u8;
        place += 1;
    }
    places
};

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

    /// Up to 64 of `bytes`, and zeros after them.
    #[inline(always)]
    fn load_part(self, bytes: &[u8]) -> __m512i {
        // SAFETY: `self` proves AVX-512 and BMI2. Only the bytes that the mask picks are read, and those
        // are in the slice.
        unsafe {
            let present = _bzhi_u64(!0, bytes.len().min(WINDOW) as u32);
            _mm512_maskz_loadu_epi8(present, bytes.as_ptr().cast())
        }
    }

    /// Looks up each byte in a table in which all that are not ASCII have one value.
    #[inline(always)]
    fn look_up(self, table: &[u8; 256], bytes: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe {
            let ascii = _mm512_permutex2var_epi8(self.load(table), bytes, self.load(&table[64..]));
            _mm512_mask_set1_epi8(ascii, _mm512_movepi8_mask(bytes), table[0xC2] as i8)
        }
    }

    /// Which bytes are in `set`, given their [`Pieces::set_bits`].
    #[inline(always)]
    fn members(self, set_bits: __m512i, set: usize) -> u64 {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_test_epi8_mask(set_bits, _mm512_set1_epi8(1 << (set % 8))) }
    }

    /// The first 32 of the bytes that `picked` has a bit for, widened.
    #[inline(always)]
    fn pick(self, picked: u64, bytes: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe {
            _mm512_cvtepu8_epi16(_mm512_castsi512_si256(_mm512_mask_compress_epi8(
                bytes, picked, bytes,
            )))
        }
    }

    /// Writes 32 numbers from `column[index]` on.
    #[inline(always)]
    fn store(self, column: &mut Column, index: usize, numbers: __m512i) {
        let slots = &mut column[index % QUEUE..][..LANES];
        // SAFETY: `self` proves AVX-512, the slice has the 64 bytes, and the store needs no alignment.
        unsafe { _mm512_storeu_si512(slots.as_mut_ptr().cast(), numbers) }
    }

    /// The rules of 32 first bytes.
    #[inline(always)]
    fn rules(self, firsts: __m512i, pieces: &Pieces) -> __m512i {
        // SAFETY: `self` proves AVX-512, and each slice has the 64 bytes that are loaded from it.
        unsafe {
            let part = |at: usize| pieces.rule[at..][..LANES].as_ptr().cast();
            let low = _mm512_permutex2var_epi16(
                _mm512_loadu_si512(part(0)),
                firsts,
                _mm512_loadu_si512(part(32)),
            );
            let high = _mm512_permutex2var_epi16(
                _mm512_loadu_si512(part(64)),
                firsts,
                _mm512_loadu_si512(part(96)),
            );
            let ascii = _mm512_mask_blend_epi16(
                _mm512_test_epi16_mask(firsts, _mm512_set1_epi16(64)),
                low,
                high,
            );
            let others = _mm512_test_epi16_mask(firsts, _mm512_set1_epi16(128));
            _mm512_mask_set1_epi16(ascii, others, pieces.rule[0xC2] as i16)
        }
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
    fn keys_equal(self, a: [u64; 2], b: [u64; 2], compared: [u64; 2]) -> bool {
        self.0.keys_equal(a, b, compared)
    }

    #[inline(always)]
    fn run_end(self, run: &Run, bytes: &[u8], at: usize) -> usize {
        run_end_by_blocks(
            run,
            bytes,
            at,
            #[inline(always)]
            |block: &[u8; 64]| {
                let block = self.load(block);
                // SAFETY: `self` proves AVX-512.
                let stays = unsafe {
                    let high = _mm512_and_si512(_mm512_srli_epi16(block, 4), _mm512_set1_epi8(7));
                    let bits = _mm512_set1_epi64(0x8040_2010_0804_0201_u64 as i64);
                    let rows = _mm512_broadcast_i32x4(Sse2::load(&run.set.nibbles));
                    let ascii = _mm512_test_epi8_mask(
                        _mm512_shuffle_epi8(rows, block),
                        _mm512_shuffle_epi8(bits, high),
                    );
                    ascii | _mm512_movepi8_mask(block) & u64::from(run.set.non_ascii).wrapping_neg()
                };
                (stays != !0).then(|| stays.trailing_ones() as usize)
            },
        )
    }

    #[inline(always)]
    fn fill<G: Grammar>(self, job: &mut Job<'_, G>) -> usize {
        blocks::fill(self, job)
    }
}

impl Classifier for Avx512 {
    // Whole vectors are written, since reading one that was written in parts would stall.
    #[inline(always)]
    fn copy(self, bytes: &[u8], zeros: &mut [u8]) {
        let (windows, last) = zeros.as_chunks_mut::<WINDOW>();
        let (head, tail) = bytes.split_at(bytes.len().min(windows.len() * WINDOW));
        for (window, part) in windows.iter_mut().zip(head.chunks(WINDOW)) {
            // SAFETY: `self` proves AVX-512, and the array has the 64 bytes.
            unsafe { _mm512_storeu_si512(window.as_mut_ptr().cast(), self.load_part(part)) };
        }
        last.iter_mut().zip(tail).for_each(|(to, from)| *to = *from);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn classify(self, window: &Window, pieces: &Pieces) -> Bitmaps {
        let bytes = self.load(window);
        let set_bits = [
            self.look_up(&pieces.set_bits[0], bytes),
            self.look_up(&pieces.set_bits[1], bytes),
            self.look_up(&pieces.set_bits[2], bytes),
        ];
        let mut bitmaps = Bitmaps::default();
        for_each_set!(pieces, set => bitmaps.sets[set] = self.members(set_bits[set / 8], set));
        // SAFETY: `self` proves AVX-512.
        bitmaps.doubled = unsafe { _mm512_cmpeq_epi8_mask(bytes, self.load(&window[1..])) };
        bitmaps
    }

    #[inline(always)]
    fn prefix_xor(self, bits: u64) -> u64 {
        self.0.prefix_xor(bits)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn list(self, listing: &mut Listing<'_>, tokens: WindowTokens<'_>, pieces: &Pieces) {
        let WindowTokens {
            bytes,
            offset,
            starts,
            ends,
            suspects,
        } = tokens;
        if starts.count_ones() as usize >= LANES {
            return listing.add(tokens, pieces);
        }
        let (bytes, places) = (self.load(bytes), self.load(&PLACES));
        let (queue, index) = (&mut *listing.queue, listing.start_count);
        // SAFETY: `self` proves AVX-512 and BMI2, and the slice has the 64 bytes that are stored.
        unsafe {
            let offset = _mm512_set1_epi16(offset as i16);
            self.store(
                &mut queue.starts,
                index,
                _mm512_add_epi16(self.pick(starts, places), offset),
            );
            self.store(
                &mut queue.ends,
                listing.end_count,
                _mm512_add_epi16(self.pick(ends, places), offset),
            );
            self.store(
                &mut queue.rules,
                index,
                self.rules(self.pick(starts, bytes), pieces),
            );
            if pieces.words.is_some() {
                let suspects = _pext_u64(suspects, starts);
                let indices = _mm512_add_epi8(places, _mm512_set1_epi8(index as i8));
                let slots = &mut listing.suspects[listing.suspect_count % QUEUE..][..WINDOW];
                _mm512_storeu_si512(
                    slots.as_mut_ptr().cast(),
                    _mm512_mask_compress_epi8(indices, suspects, indices),
                );
                listing.suspect_count += suspects.count_ones() as usize;
            }
        }
        listing.start_count += starts.count_ones() as usize;
        listing.end_count += ends.count_ones() as usize;
    }
}
