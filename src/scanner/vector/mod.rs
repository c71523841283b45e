//! The few things that the scanner asks of vector instructions, and the choice among them.
//!
//! Each implementation loads only from arrays that it is handed by reference, so none can read outside
//! the input.

// A debug build does not run the vector paths, so it need not compile them.
#[cfg_attr(
    not(any(
        feature = "forbid_unsafe",
        all(debug_assertions, not(feature = "testing"))
    )),
    cfg_attr(
        all(target_arch = "x86_64", target_feature = "sse2"),
        path = "x86/mod.rs"
    ),
    cfg_attr(
        all(
            target_arch = "aarch64",
            target_feature = "neon",
            target_endian = "little"
        ),
        path = "neon.rs"
    )
)]
mod native;
mod portable;
pub(super) mod shuffles;

pub use native::{Baseline, Best, Middle};
pub use portable::Portable;

use super::lanes::{self, Block, Picker, Request, Squeezer, Track};
use super::queue::{Job, MatchWriter, Progress};
use super::sets::Run;
use super::transducer::Transducer;
use crate::grammar::Grammar;

/// A way to scan.
pub trait ScanPath {
    /// What every CPU of the target has, for the code that is built only once.
    type Search: RunSearch;

    /// Whether the transducer is used.
    const RUNS_AHEAD: bool = true;

    /// Fills the queue with a large batch.
    #[inline(always)]
    fn fill_in_lanes<G: Grammar>(job: Job<'_>) -> Progress {
        Portable.fill::<G>(job)
    }
}

/// A search for the end of a run.
pub trait RunSearch {
    /// The first position from `at` on whose byte is not in `run`, or the end.
    fn run_end(run: &Run, bytes: &[u8], at: usize) -> usize;
}

/// The instructions for a large batch. Holding a value proves that the CPU has them.
pub trait Vector: Passes {
    /// [`lanes::fill`], in a function of its own that may use these instructions.
    #[inline(never)]
    fn fill<G: Grammar>(self, job: Job<'_>) -> Progress {
        lanes::fill::<G, Self>(self, job)
    }
}

/// The first and last passes over a block.
pub trait Passes: Copy {
    /// Turns text into symbols, and says how many bytes that took.
    fn symbols(self, request: Request<'_>, block: &mut Block<'_>) -> usize;

    /// Turns states into matches, and gives the start of the next token.
    fn list(
        self,
        transducer: &Transducer,
        track: Track<'_>,
        matches: &mut MatchWriter<'_>,
    ) -> usize;
}

impl<V: Squeezer + Picker> Passes for V {
    #[inline(always)]
    fn symbols(self, request: Request<'_>, block: &mut Block<'_>) -> usize {
        lanes::squeeze(self, request, block)
    }

    #[inline(always)]
    fn list(
        self,
        transducer: &Transducer,
        track: Track<'_>,
        matches: &mut MatchWriter<'_>,
    ) -> usize {
        lanes::list(self, transducer, track, matches)
    }
}

/// [`RunSearch::run_end`], for a search whose `exit` finds the first byte of a block that ends the run.
#[inline(always)]
fn run_end_by_blocks<const N: usize>(
    run: &Run,
    bytes: &[u8],
    mut at: usize,
    exit: impl Fn(&[u8; N]) -> Option<usize>,
) -> usize {
    while let Some(block) = bytes[at..].first_chunk() {
        if let Some(index) = exit(block) {
            // As a search by bytes would count, so that paths can be compared.
            crate::testing::count_reads(index + 1);
            return at + index;
        }
        crate::testing::count_reads(N);
        at += N;
    }
    run.end_by_bytes(bytes, at)
}

/// The path of the ordinary iterator. Unoptimised, a batch is slower than a walk, to run and to compile.
#[cfg(all(debug_assertions, not(feature = "testing")))]
pub type Ordinary = Walk;
#[cfg(not(all(debug_assertions, not(feature = "testing"))))]
pub type Ordinary = Best;

/// A token at a time, with searches for the ends of runs.
pub struct Walk;

impl ScanPath for Walk {
    type Search = Portable;

    const RUNS_AHEAD: bool = false;
}

/// No fast path at all: what the others are tested against.
pub struct PlainWalk;

impl ScanPath for PlainWalk {
    type Search = Self;

    const RUNS_AHEAD: bool = false;
}

impl RunSearch for PlainWalk {
    fn run_end(_: &Run, _: &[u8], at: usize) -> usize {
        at
    }
}
