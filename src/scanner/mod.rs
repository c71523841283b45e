//! The scanner: from bytes to matches, each a rule's number and a span.
//!
//! It is written once, and specialised by a grammar's constant [`Tables`]. There are two ways to find a
//! match:
//!
//! 1. The [`transducer`] reads ahead and fills a [`queue`] with matches, nearly all of them certain: in
//!    several [`lanes`] with [`vector`] instructions, or for a short text in one ([`serial`]).
//! 2. [`longest`] follows the DFA for all the rest: falling back to a shorter match, errors, lookahead,
//!    nesting, and the end of a partial text. With [`doomed`] and [`lookahead`] it keeps the time linear.
//!
//! The transducer's moves are checked when its table is made, and every other look-up when it is done.
//! So tables that safe code has forged can give wrong tokens or a panic, but nothing worse.

#![cfg_attr(
    any(
        feature = "forbid_unsafe",
        all(debug_assertions, not(feature = "testing")),
        not(any(
            all(target_arch = "x86_64", target_feature = "sse2"),
            all(target_arch = "aarch64", target_feature = "neon"),
        ))
    ),
    allow(unused, reason = "the portable path shuffles no bytes")
)]

mod chunk;
mod cursor;
mod doomed;
mod lanes;
mod longest;
mod lookahead;
mod nested;
mod pace;
mod queue;
mod rows;
mod serial;
mod sets;
mod side;
mod steps;
mod tables;
mod tails;
mod transducer;
mod vector;
mod walk;
#[cfg(feature = "alloc")]
mod watch;

pub use chunk::Chunk;
pub use cursor::Cursor;
pub use doomed::Doomed;
pub use lookahead::{Fate, Fates};
pub use nested::Nested;
pub use sets::{Run, classes};
pub use steps::Steps;
pub use tables::{Candidate, Column, Tables, UNCLOSED, UNMATCHED};
pub use tails::Tail;
pub use transducer::Transducer;
pub use vector::{Baseline, Best, Middle, Ordinary, PlainWalk, Portable, ScanPath, Walk};
pub use walk::last_state;
#[cfg(feature = "alloc")]
pub use watch::Watch;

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
