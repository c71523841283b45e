//! The spans of a chunk's tokens, counted from the chunk's start: four bytes each, unless the chunk
//! covers 64 KiB or more.

use alloc::vec::Vec;
use core::ops::Range;

use crate::scanner::Span;

/// Ascending spans that end before 4 GiB.
#[derive(Clone, Default)]
pub struct Spans {
    /// The low halves of each start and end.
    low: Vec<[u16; 2]>,
    /// The high halves, or nothing while they are all zero.
    high: Vec<[u16; 2]>,
}

impl Spans {
    pub fn with_capacity(capacity: usize) -> Self {
        Spans {
            low: Vec::with_capacity(capacity),
            high: Vec::new(),
        }
    }

    #[inline]
    pub fn get(&self, index: usize) -> Span {
        let (low, high) = (self.low[index], self.high.get(index).unwrap_or(&[0; 2]));
        let whole = |side: usize| (u32::from(high[side]) << 16 | u32::from(low[side])) as usize;
        whole(0)..whole(1)
    }

    /// Where the first `count` spans end.
    #[inline]
    pub fn end_of_first(&self, count: usize) -> usize {
        count.checked_sub(1).map_or(0, |last| self.get(last).end)
    }

    /// How many spans end at or before `offset`.
    pub fn count_ending_by(&self, offset: usize) -> usize {
        let ends_by = |&index: &usize| self.get(index).end <= offset;
        (0..self.low.len()).take_while(ends_by).count()
    }

    #[inline(always)]
    pub fn push(&mut self, span: Span) {
        if !is_narrow(span.end) {
            self.push_high(span.clone());
        }
        self.low.push([span.start as u16, span.end as u16]);
    }

    #[cold]
    fn push_high(&mut self, span: Span) {
        self.high.resize(self.low.len(), [0; 2]);
        self.high
            .push([span.start, span.end].map(|offset| (offset as u32 >> 16) as u16));
    }

    /// Adds some of `other`'s spans, moved so that what was before them is now what is here.
    pub fn extend_from(&mut self, other: &Spans, range: Range<usize>) {
        let (from, to) = (
            other.end_of_first(range.start),
            self.end_of_first(self.low.len()),
        );
        if is_narrow(other.end_of_first(range.end) - from + to) {
            let shift = to.wrapping_sub(from) as u16;
            let moved =
                |span: &[u16; 2]| [span[0].wrapping_add(shift), span[1].wrapping_add(shift)];
            self.low.extend(other.low[range].iter().map(moved));
        } else {
            for span in range.map(|index| other.get(index)) {
                self.push(span.start - from + to..span.end - from + to);
            }
        }
    }

    pub fn truncate(&mut self, count: usize) {
        let narrow = is_narrow(self.end_of_first(count));
        self.low.truncate(count);
        self.high.truncate(if narrow { 0 } else { count });
    }

    pub fn shrink_to_fit(&mut self) {
        self.low.shrink_to_fit();
        self.high.shrink_to_fit();
    }
}

#[inline(always)]
fn is_narrow(offset: usize) -> bool {
    u16::try_from(offset).is_ok()
}
