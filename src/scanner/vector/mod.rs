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
mod shuffles;

pub use native::{Baseline, Best, Middle};
pub use portable::Portable;

use super::lanes::{self, Block, Request, Track};
use super::queue::MatchWriter;
use super::sets::Run;
use super::transducer::Transducer;

/// A set of vector instructions. Holding a value proves that the CPU has them.
pub trait Vector: Copy {
    /// The instructions for code that is seldom run, and so is built only once.
    type Baseline: Vector + Default;

    /// Whether any fast path is taken.
    const FAST: bool = true;

    /// Runs `work`, which must be `#[inline(always)]`, in a function of its own that may use these
    /// instructions.
    #[inline(never)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    /// The first position from `at` on whose byte is not in `run`, or the end.
    fn run_end(self, run: &Run, bytes: &[u8], at: usize) -> usize;

    /// [`lanes::squeeze`], with these instructions.
    #[inline(always)]
    fn squeeze(self, request: Request<'_>, block: &mut Block<'_>) -> usize {
        lanes::translate(request, block)
    }

    /// [`lanes::list`], with these instructions.
    #[inline(always)]
    fn list(
        self,
        transducer: &Transducer,
        track: Track<'_>,
        matches: &mut MatchWriter<'_>,
    ) -> usize {
        lanes::list(Portable, transducer, track, matches)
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

/// The path of the ordinary iterator. Unoptimised, vector instructions are function calls, which are
/// slow to run and to compile.
#[cfg(all(debug_assertions, not(feature = "testing")))]
pub type Ordinary = Portable;
#[cfg(not(all(debug_assertions, not(feature = "testing"))))]
pub type Ordinary = Best;

/// No fast path at all: what the others are tested against.
#[derive(Clone, Copy, Default)]
pub struct PlainWalk;

impl Vector for PlainWalk {
    type Baseline = PlainWalk;

    const FAST: bool = false;

    fn run_end(self, _: &Run, _: &[u8], at: usize) -> usize {
        at
    }
}
