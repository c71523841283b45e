//! Two bytes at a fixed distance: a quick test of where a longer text may start.

use crate::scanner::reads::count_reads;

/// The bit in which the two cases of an ASCII letter differ.
const CASE_BIT: u8 = 0x20;

/// A byte fits if it equals `wanted` once the bits of `ignored` are set in it.
#[derive(Clone, Copy)]
pub struct BytePair {
    pub(super) wanted: [u8; 2],
    pub(super) ignored: [u8; 2],
    distance: usize,
}

impl BytePair {
    /// With `ignore_case`, the letters in `wanted` must be in lower case.
    #[inline]
    pub fn new(wanted: [u8; 2], distance: usize, ignore_case: bool) -> Self {
        let ignored = |byte: u8| CASE_BIT * u8::from(ignore_case && byte.is_ascii_lowercase());
        BytePair {
            wanted,
            ignored: wanted.map(ignored),
            distance,
        }
    }

    /// `RunSearch::find_pair`, for a search whose `first_fit` takes a block and the one `distance` later.
    #[inline(always)]
    pub(super) fn find_by_blocks<const N: usize>(
        self,
        bytes: &[u8],
        mut at: usize,
        first_fit: impl Fn([&[u8; N]; 2]) -> Option<usize>,
    ) -> usize {
        let block = |at: usize| bytes.get(at..)?.first_chunk();
        while let (Some(near), Some(far)) = (block(at), block(at + self.distance)) {
            if let Some(index) = first_fit([near, far]) {
                count_reads(index + 1);
                return at + index;
            }
            count_reads(N);
            at += N;
        }
        let fits = |which: usize, at: usize| bytes[at] | self.ignored[which] == self.wanted[which];
        while at + self.distance < bytes.len() && !(fits(0, at) && fits(1, at + self.distance)) {
            count_reads(1);
            at += 1;
        }
        at
    }
}
