//! What the scanner reads, and what it finds.

use super::reads::count_reads;

/// A range of byte offsets in the source.
pub type Span = core::ops::Range<usize>;

/// The UTF-8 byte-order mark.
pub const BOM: &[u8] = b"\xEF\xBB\xBF";

/// The text in memory. Inside the scanner, offsets index `bytes`; outside, the whole text.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    pub bytes: &'a [u8],
    /// Where `bytes` starts in the whole text.
    pub offset: usize,
    /// Whether more may follow.
    pub partial: bool,
}

impl<'a> Text<'a> {
    /// The bytes at a span of the whole text.
    #[inline]
    pub fn get(self, span: Span) -> &'a [u8] {
        &self.bytes[span.start - self.offset..span.end - self.offset]
    }

    /// `at`, or in a `str` the end of the character that it is inside.
    #[inline]
    pub(super) fn next_boundary(self, utf8: bool, mut at: usize) -> usize {
        while utf8 && self.byte(at).is_some_and(is_continuation) {
            at += 1;
        }
        at
    }

    /// The byte at `at`, unless the text ends there.
    #[inline(always)]
    pub(super) fn byte(self, at: usize) -> Option<u8> {
        count_reads(1);
        if at < self.bytes.len() {
            Some(self.bytes[at])
        } else {
            None
        }
    }
}

/// A rule's number, and where its text ends.
#[derive(Clone, Copy)]
pub struct Match {
    pub rule: u16,
    pub end: usize,
}

#[inline(always)]
pub fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}
