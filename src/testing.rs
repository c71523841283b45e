//! For this project's own tests and benchmarks. Nothing here is stable.
//!
//! To run tables that were built at run time, implement [`Grammar`](crate::format1::Grammar) and
//! [`Lex`] by hand, with a `scan_tables` that gives the tables of the moment.

use crate::scanner::{self, Best, PlainWalk};
use crate::{Lex, Lexer, driver};

/// A way to scan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Path {
    /// One table look-up for each byte, with no transducer and no runs.
    Plain,
    /// The same with runs: what the ordinary iterator takes in a debug build.
    Walk,
    /// The transducer, with no vector instructions.
    Portable,
    /// The vector instructions that every CPU of the target has: SSE2 or NEON.
    Baseline,
    /// The best without AVX-512: AVX2 where the CPU has it.
    Middle,
    /// What the ordinary iterator takes in a release build.
    Best,
}

impl Path {
    /// Every path.
    pub const ALL: [Path; 6] = [
        Path::Plain,
        Path::Walk,
        Path::Portable,
        Path::Baseline,
        Path::Middle,
        Path::Best,
    ];

    /// What `lexer.next()` gives, found by this path.
    #[inline(always)]
    pub fn next<'s, T>(self, lexer: &mut Lexer<'s, T>) -> Option<Result<T, T::Error>>
    where
        T: Lex<'s, Source: AsRef<[u8]>>,
    {
        lexer.next_by(|lexer| match self {
            Path::Plain => driver::next::<_, PlainWalk>(lexer),
            Path::Walk => driver::next::<_, scanner::Walk>(lexer),
            Path::Portable => driver::next::<_, scanner::Portable>(lexer),
            Path::Baseline => driver::next::<_, scanner::Baseline>(lexer),
            Path::Middle => driver::next::<_, scanner::Middle>(lexer),
            Path::Best => driver::next::<_, Best>(lexer),
        })
    }
}

#[cfg(feature = "testing")]
std::thread_local! {
    static READS: core::cell::Cell<u64> = const { core::cell::Cell::new(0) };
}

/// How many bytes scanners on this thread have examined, counting a byte each time.
#[cfg(feature = "testing")]
pub fn bytes_examined() -> u64 {
    READS.get()
}

#[inline(always)]
pub(crate) fn count_reads(_bytes: usize) {
    #[cfg(feature = "testing")]
    READS.set(READS.get() + _bytes as u64);
}
