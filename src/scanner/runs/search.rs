//! What all searches for the end of a run share.

use super::pair::BytePair;
use crate::scanner::reads::count_reads;
use crate::tables::Run;

/// A search for the end of a run.
pub trait RunSearch {
    /// The first offset from `at` on whose byte is not in `run`, or the end.
    fn run_end(run: &Run, bytes: &[u8], at: usize) -> usize;

    /// The first offset from `at` on at which `pair` fits, or at which its second byte is past the end.
    fn find_pair(pair: BytePair, bytes: &[u8], at: usize) -> usize;
}

/// Leaves every byte to the table: what the others are tested against.
pub struct NoSearch;

impl RunSearch for NoSearch {
    fn run_end(_: &Run, _: &[u8], at: usize) -> usize {
        at
    }

    fn find_pair(_: BytePair, _: &[u8], at: usize) -> usize {
        at
    }
}

/// [`RunSearch::run_end`], for a search whose `exit` finds the first byte of a block that ends the run.
#[inline(always)]
pub(super) fn run_end_by_blocks<const N: usize>(
    run: &Run,
    bytes: &[u8],
    mut at: usize,
    exit: impl Fn(&[u8; N]) -> Option<usize>,
) -> usize {
    // Most runs end in the first block. Apart from the loop, it needs no registers set up.
    if let Some(block) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
        if let Some(index) = exit(block) {
            count_reads(index + 1);
            return at + index;
        }
        count_reads(N);
        at += N;
    }
    while let Some(block) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
        if let Some(index) = exit(block) {
            // As a search by bytes would count, so that paths can be compared.
            count_reads(index + 1);
            return at + index;
        }
        count_reads(N);
        at += N;
    }
    run_end_by_bytes(run, bytes, at)
}

/// [`RunSearch::run_end`], a byte at a time.
#[inline(always)]
pub(super) fn run_end_by_bytes(run: &Run, bytes: &[u8], mut at: usize) -> usize {
    while at < bytes.len() && run.stays[bytes[at] as usize] {
        count_reads(1);
        at += 1;
    }
    at
}
