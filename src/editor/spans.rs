//! The spans of a chunk's tokens, counted from the chunk's start: four bytes each, unless the chunk
//! covers 64 KiB or more.

use alloc::vec::Vec;
use core::ops::Range;

use crate::scanner::Span;

/// Ascending spans that end before 4 GiB, as the start and the end of each in turn.
#[derive(Clone, Default)]
pub struct Spans {
    /// The low half of each offset.
    low: Vec<u16>,
    /// The high halves, or nothing while they are all zero.
    high: Vec<u16>,
}

impl Spans {
    /// The spans of a chunk that starts at `base`.
    #[inline]
    pub fn new(spans: &[[u32; 2]], base: u32) -> Self {
        let mut new = Spans::default();
        new.extend(spans.as_flattened().iter().map(|offset| offset - base));
        new
    }

    #[inline]
    pub fn get(&self, index: usize) -> Span {
        self.offset(2 * index) as usize..self.offset(2 * index + 1) as usize
    }

    #[inline]
    fn offset(&self, index: usize) -> u32 {
        let high = self.high.get(index).copied().unwrap_or(0);
        u32::from(high) << 16 | u32::from(self.low[index])
    }

    /// Where the first `count` spans end.
    #[inline]
    pub fn end_of_first(&self, count: usize) -> usize {
        count.checked_sub(1).map_or(0, |last| self.get(last).end)
    }

    /// How many spans end at or before `offset`.
    #[inline]
    pub fn count_ending_by(&self, offset: usize) -> usize {
        let offsets = match self.high.is_empty() {
            true => self.low.partition_point(|&it| usize::from(it) <= offset),
            false => {
                ((0..self.low.len()).take_while(|&it| self.offset(it) as usize <= offset)).count()
            }
        };
        offsets / 2
    }

    /// Adds some of `other`'s spans, each as far from the one before it as it is there.
    #[inline]
    pub fn extend_from(&mut self, other: &Spans, spans: Range<usize>) {
        let from = other.end_of_first(spans.start) as u32;
        let to = self.end_of_first(self.low.len() / 2) as u32;
        let (offsets, moved) = (2 * spans.start..2 * spans.end, |it: u32| it - from + to);
        match other.high.is_empty() {
            true => self.extend(other.low[offsets].iter().map(|&it| moved(it.into()))),
            false => self.extend(offsets.map(|index| moved(other.offset(index)))),
        }
    }

    fn extend(
        &mut self,
        offsets: impl DoubleEndedIterator<Item = u32> + ExactSizeIterator + Clone,
    ) {
        if offsets.clone().next_back() > Some(u16::MAX.into()) {
            self.high.resize(self.low.len(), 0);
            (self.high).extend(offsets.clone().map(|offset| (offset >> 16) as u16));
        }
        self.low.reserve_exact(offsets.len());
        self.low.extend(offsets.map(|offset| offset as u16));
    }

    #[inline]
    pub fn truncate(&mut self, count: usize) {
        let is_narrow = u16::try_from(self.end_of_first(count)).is_ok();
        self.low.truncate(2 * count);
        self.high.truncate(if is_narrow { 0 } else { 2 * count });
    }

    #[inline]
    pub fn shrink_to_fit(&mut self) {
        self.low.shrink_to_fit();
        self.high.shrink_to_fit();
    }
}
