//! The few things that the scanner asks of vector instructions, and the choice among them.
//!
//! Each implementation loads only from arrays that it is handed by reference, so none can read outside
//! the input.

#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
mod x86;
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
use x86 as native;

#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little",
    not(feature = "forbid_unsafe")
))]
mod neon;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little",
    not(feature = "forbid_unsafe")
))]
use neon as native;

#[cfg(any(
    feature = "forbid_unsafe",
    not(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(
            target_arch = "aarch64",
            target_feature = "neon",
            target_endian = "little"
        ),
    ))
))]
mod native {
    pub use super::Portable as Baseline;
    pub use super::Portable as Best;
    pub use super::Portable as Middle;
}

mod portable;

pub use native::{Baseline, Best, Middle};
pub use portable::Portable;

use super::batch::{self, Job};
use super::listing::{Listing, WindowTokens};
use super::pieces::{Bitmaps, Pieces, Window};
use super::sets::Run;
use super::walk::walk;
use super::{Match, Text};
use crate::grammar::Grammar;

/// A set of vector instructions. Holding a value proves that the CPU has them.
pub trait Vector: Copy {
    /// Which of a window's first 64 bytes are in each of the sets.
    fn classify(self, window: &Window, pieces: &Pieces) -> Bitmaps;

    /// The first position from `at` on whose byte is not in `run`, or the end.
    fn run_end(self, run: &Run, bytes: &[u8], at: usize) -> usize;

    /// Each bit of the result is the exclusive or of `bits` up to and including that place.
    #[inline(always)]
    fn prefix_xor(self, mut bits: u64) -> u64 {
        for distance in [1, 2, 4, 8, 16, 32] {
            bits ^= bits << distance;
        }
        bits
    }

    /// [`Listing::add`].
    #[inline(always)]
    fn list(self, listing: &mut Listing<'_>, tokens: WindowTokens<'_>, pieces: &Pieces) {
        listing.add(tokens, pieces);
    }
}

/// [`Vector::run_end`], for a search whose `exit` finds the first byte of a block that ends the run.
#[inline(always)]
fn run_end_by_blocks<const N: usize>(
    run: &Run,
    bytes: &[u8],
    mut at: usize,
    exit: impl Fn(&[u8; N]) -> Option<usize>,
) -> usize {
    while let Some(block) = bytes[at..].first_chunk() {
        crate::testing::count_reads(N);
        if let Some(index) = exit(block) {
            return at + index;
        }
        at += N;
    }
    run.end_by_bytes(bytes, at)
}

/// The search for the end of a run, where no proof of the CPU's features is at hand.
pub trait Runs {
    fn run_end_anywhere(run: &Run, bytes: &[u8], at: usize) -> usize;
}

/// A way to scan.
pub trait ScanPath {
    type Runs: Runs;

    /// [`batch::fill`].
    fn fill<G: Grammar>(job: Job<'_, G>) -> usize;

    /// [`walk`].
    fn walk<G: Grammar>(text: Text<'_>, start: usize, mode: usize) -> Option<Match>;
}

// `Default` marks the instructions that every CPU of the target has.
impl<V: Vector + Default> Runs for V {
    #[inline(always)]
    fn run_end_anywhere(run: &Run, bytes: &[u8], at: usize) -> usize {
        V::default().run_end(run, bytes, at)
    }
}

impl<V: Vector + Default> ScanPath for V {
    type Runs = V;

    #[inline(never)]
    fn fill<G: Grammar>(job: Job<'_, G>) -> usize {
        batch::fill(V::default(), job)
    }

    #[inline(always)]
    fn walk<G: Grammar>(text: Text<'_>, start: usize, mode: usize) -> Option<Match> {
        walk::<G, V>(V::default(), text, start, mode)
    }
}

/// No fast path at all: what the others are tested against.
pub struct PlainWalk;

impl Runs for PlainWalk {
    fn run_end_anywhere(_: &Run, _: &[u8], at: usize) -> usize {
        at
    }
}

impl ScanPath for PlainWalk {
    type Runs = PlainWalk;

    fn fill<G: Grammar>(job: Job<'_, G>) -> usize {
        job.origin
    }

    fn walk<G: Grammar>(_: Text<'_>, _: usize, _: usize) -> Option<Match> {
        None
    }
}
