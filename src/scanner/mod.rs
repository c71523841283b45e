//! The scanner: from bytes to matches, each a rule's number and a span.
//!
//! It is written once, and specialised by a grammar's constant [`Tables`]. There are three ways to find
//! a match, each falling back on the next:
//!
//! 1. Text is cut into [`pieces`], most of which are proved to be exactly one token: a block at a time
//!    with vector instructions ([`blocks`]), or else one by one ([`serial`]).
//! 2. [`walk`] follows the DFA until it stops, which is enough when it stops in an accepting state.
//! 3. [`longest`] does everything else: falling back to a shorter match, errors, lookahead, nesting,
//!    and the end of a partial text. With [`doomed`] and [`lookahead`] it keeps the total time linear.
//!
//! Every look-up in a table or in the text is checked, so tables that safe code has forged can give
//! wrong tokens or a panic, but nothing worse.

#[cfg_attr(
    any(
        feature = "forbid_unsafe",
        not(any(target_feature = "sse2", target_feature = "neon")),
        target_pointer_width = "32"
    ),
    allow(
        dead_code,
        unused_imports,
        reason = "only some CPUs' instructions cut blocks"
    )
)]
mod blocks;
mod chunk;
mod cursor;
mod doomed;
mod longest;
mod lookahead;
mod nested;
mod pace;
mod pieces;
mod queue;
mod serial;
mod sets;
mod side;
mod tables;
mod vector;
mod walk;
#[cfg(feature = "alloc")]
mod watch;
mod words;

pub use chunk::Chunk;
pub use cursor::Cursor;
pub use doomed::Doomed;
pub use lookahead::{Fate, Fates};
pub use nested::Nested;
pub use pieces::Pieces;
pub use sets::{Run, classes};
pub use tables::{Candidate, Column, Tables, UNCLOSED, UNMATCHED};
pub use vector::{Baseline, Best, Middle, Ordinary, PlainWalk, Portable, ScanPath};
pub use walk::last_state;
#[cfg(feature = "alloc")]
pub use watch::Watch;
pub use words::{Hash, Word};

/// The text in memory. Inside the scanner, positions index `bytes`; outside, the whole text.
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
    pub fn get(self, span: crate::Span) -> &'a [u8] {
        &self.bytes[span.start - self.offset..span.end - self.offset]
    }

    /// The byte at `at`, unless the text ends there.
    #[inline(always)]
    fn byte(self, at: usize) -> Option<u8> {
        crate::testing::count_reads(1);
        if at < self.bytes.len() {
            Some(self.bytes[at])
        } else {
            None
        }
    }

    /// The text before `end`, as if the rest had yet to arrive.
    #[inline(always)]
    fn until(self, end: usize) -> Self {
        Text {
            bytes: &self.bytes[..end.min(self.bytes.len())],
            partial: self.partial || end < self.bytes.len(),
            ..self
        }
    }
}

/// A rule's number, and where its text ends.
#[derive(Clone, Copy)]
pub struct Match {
    rule: u16,
    end: usize,
}

#[inline(always)]
fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}
