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

use super::listing::{Listing, WindowTokens};
use super::pieces::{Bitmaps, Pieces, Window};
use super::sets::Run;

/// A set of vector instructions. Holding a value proves that the CPU has them.
pub trait Vector: Copy {
    /// The instructions for code that is seldom run, and so is built only once.
    type Baseline: Vector + Default;

    /// Whether a vector holds the bitmaps of several windows, so that a few too many cost nothing.
    const WIDE: bool = false;

    /// Whether text is lexed in batches.
    const BATCHES: bool = true;

    /// Whether a walk that does not look back is tried first.
    const WALKS: bool = true;

    /// Runs `work`, which must be `#[inline(always)]`, in a function of its own that may use these
    /// instructions.
    #[inline(never)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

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

    /// Whether two keys are equal in the bits that are `compared`.
    #[inline(always)]
    fn keys_equal(self, a: [u64; 2], b: [u64; 2], compared: [u64; 2]) -> bool {
        // Otherwise the compiler compares the halves apart, and branches.
        core::hint::black_box((a[0] ^ b[0]) & compared[0] | (a[1] ^ b[1]) & compared[1]) == 0
    }

    /// [`Listing::add`].
    #[cfg_attr(not(debug_assertions), inline(always))]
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

/// Work that can be done with any instructions.
pub trait Task {
    type Output;

    /// It must be `#[inline(always)]`.
    fn run<V: Vector>(self, vector: V) -> Self::Output;
}

/// A way to choose instructions.
pub trait ScanPath {
    fn run<T: Task>(task: T) -> T::Output;
}

// `Default` marks the instructions that every CPU of the target has.
impl<V: Vector + Default> ScanPath for V {
    #[inline(always)]
    fn run<T: Task>(task: T) -> T::Output {
        run_with(V::default(), task)
    }
}

#[inline(always)]
fn run_with<V: Vector, T: Task>(vector: V, task: T) -> T::Output {
    vector.enter(
        #[inline(always)]
        || task.run(vector),
    )
}

/// A token at a time, and a byte at a time. Unless `WALKS`, there is no fast path at all, which is what
/// the others are tested against.
#[derive(Clone, Copy, Default)]
pub struct Unbatched<const WALKS: bool>;

pub type PlainWalk = Unbatched<false>;

/// The path of the ordinary iterator. Unoptimised, batches are slower than walks, and slow to compile.
#[cfg(all(debug_assertions, not(feature = "count_reads")))]
pub type Ordinary = Unbatched<true>;
#[cfg(not(all(debug_assertions, not(feature = "count_reads"))))]
pub type Ordinary = Best;

impl<const WALKS: bool> Vector for Unbatched<WALKS> {
    type Baseline = Self;

    const BATCHES: bool = false;
    const WALKS: bool = WALKS;

    fn classify(self, window: &Window, pieces: &Pieces) -> Bitmaps {
        Portable.classify(window, pieces)
    }

    #[inline(always)]
    fn run_end(self, run: &Run, bytes: &[u8], at: usize) -> usize {
        if WALKS {
            run.end_by_bytes(bytes, at)
        } else {
            at
        }
    }
}
