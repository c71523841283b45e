//! SSE2, which every x86-64 CPU has. It cannot look bytes up in a table, so it compares them with a run's
//! four widest ranges, and looks up only the bytes outside those.

#![allow(unsafe_code)]

use core::arch::x86_64::*;

use super::pair::BytePair;
use super::search::{RunSearch, run_end_by_bytes};
use crate::scanner::reads::count_reads;
use crate::tables::Run;

pub use Sse2 as Native;

pub struct Sse2;

#[inline(always)]
fn load(bytes: &[u8; 16]) -> __m128i {
    // SAFETY: the array has the 16 bytes, and the load needs no alignment.
    unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }
}

/// A bit for each byte that is in none of the run's widest ranges.
#[inline(always)]
fn outside(run: &Run, bytes: &[u8; 16]) -> u32 {
    // SAFETY: this module is built only for targets with SSE2.
    unsafe {
        let inside = |index: usize| {
            let [shift, limit] = &run.widest.shifts_and_limits[index];
            _mm_cmpgt_epi8(_mm_add_epi8(load(bytes), load(shift)), load(limit))
        };
        let first = _mm_or_si128(inside(0), inside(1));
        let second = _mm_or_si128(inside(2), inside(3));
        _mm_movemask_epi8(_mm_or_si128(first, second)) as u32 ^ 0xFFFF
    }
}

impl RunSearch for Sse2 {
    #[inline(always)]
    fn run_end(run: &Run, bytes: &[u8], at: usize) -> usize {
        let Some(last) = bytes.len().checked_sub(16) else {
            return run_end_by_bytes(run, bytes, at);
        };
        let (start, mut at) = (at, at);
        let end = 'search: loop {
            // Near the end of the text, the block starts before `at`.
            let from = at.min(last);
            let block = bytes[from..].first_chunk().unwrap();
            let mut found = outside(run, block) >> (at - from);
            while found != 0 {
                let end = at + found.trailing_zeros() as usize;
                if run.widest.are_all || !run.stays[bytes[end] as usize] {
                    break 'search end;
                }
                found &= found - 1;
            }
            if from == last {
                break bytes.len().max(start);
            }
            at += 16;
        };
        count_reads(end - start + usize::from(end < bytes.len()));
        end
    }

    #[inline(always)]
    fn find_pair(pair: BytePair, bytes: &[u8], at: usize) -> usize {
        pair.find_by_blocks(bytes, at, |blocks: [&[u8; 16]; 2]| {
            // SAFETY: this module is built only for targets with SSE2.
            let found = unsafe {
                let fits = |which: usize| {
                    let ignored = _mm_set1_epi8(pair.ignored[which] as i8);
                    let block = _mm_or_si128(load(blocks[which]), ignored);
                    _mm_cmpeq_epi8(block, _mm_set1_epi8(pair.wanted[which] as i8))
                };
                _mm_movemask_epi8(_mm_and_si128(fits(0), fits(1)))
            };
            (found != 0).then(|| found.trailing_zeros() as usize)
        })
    }
}
