//! For this project's own tests and benchmarks. Nothing here is stable.
//!
//! To run tables that were built at run time, implement [`Grammar`](crate::format1::Grammar) and
//! [`Lex`] by hand, with a `scan_tables` that gives the tables of the moment.

use crate::driver;
use crate::lexer::{Lex, Lexer};
use crate::scanner::{self, Best};

pub use crate::driver::Capacity;
#[cfg(feature = "testing")]
pub use crate::scanner::{bytes_examined, take_last_batcher};

/// A way to scan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Path {
    /// The full search alone, with one table look-up for each byte.
    Plain,
    /// The walk, with no batches.
    Walk,
    /// The walk, with no vector instructions: what the ordinary iterator takes in a debug build.
    Portable,
    /// The vector instructions that every CPU of the target has: SSE2 or NEON.
    Baseline,
    /// The best without AVX-512: AVX2 where the CPU has it.
    Avx2,
    /// The code for AVX-512, on scalar stand-ins. Without x86-64 and the feature `testing`, the walk.
    EmulatedAvx512,
    /// What the ordinary iterator takes in a release build.
    Best,
}

impl Path {
    /// Every path.
    pub const ALL: [Path; 7] = [
        Path::Plain,
        Path::Walk,
        Path::Portable,
        Path::Baseline,
        Path::Avx2,
        Path::EmulatedAvx512,
        Path::Best,
    ];

    /// What `lexer.next()` gives, found by this path.
    #[inline(always)]
    pub fn next<'s, T>(self, lexer: &mut Lexer<'s, T>) -> Option<Result<T, T::Error>>
    where
        T: Lex<'s, Source: AsRef<[u8]>>,
    {
        lexer.next_by(
            #[inline(always)]
            |lexer| match self {
                Path::Plain => driver::next::<_, scanner::Plain>(lexer),
                Path::Walk => driver::next::<_, scanner::Walk>(lexer),
                Path::Portable => driver::next::<_, scanner::Portable>(lexer),
                Path::Baseline => driver::next::<_, scanner::Baseline>(lexer),
                Path::Avx2 => driver::next::<_, scanner::Avx2>(lexer),
                Path::EmulatedAvx512 => driver::next::<_, scanner::EmulatedAvx512>(lexer),
                Path::Best => driver::next::<_, Best>(lexer),
            },
        )
    }
}
