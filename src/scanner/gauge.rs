//! Lets a caller learn how far the full search reads, which can be far past the match that it gives.
//!
//! The walk and the batches report nothing: a match of theirs depends on one byte after it at most.

/// Is told what the full search has read. Offsets are in the text in memory.
pub trait Gauge: Copy {
    /// The match depends on the bytes before `end`. The end of the text counts as one more byte.
    fn read_to(self, end: usize);

    /// A scan has stopped early, because an earlier one had gone the same way and failed.
    fn met_earlier_scan(self);
}

/// An ordinary lexer's gauge, which takes no room and no time.
#[derive(Clone, Copy)]
pub struct NoGauge;

impl Gauge for NoGauge {
    #[inline(always)]
    fn read_to(self, _: usize) {}

    #[inline(always)]
    fn met_earlier_scan(self) {}
}
