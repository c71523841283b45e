//! The AVX-512 path for tests on any x86-64 CPU: the same source, built again on scalar intrinsics.

#[path = "scalar_intrinsics.rs"]
mod intrinsics;
#[path = "operations.rs"]
#[allow(clippy::duplicate_mod, reason = "here `super` has other intrinsics")]
#[allow(unused_unsafe, reason = "most of those are safe")]
mod operations;

use crate::scanner::batch::batcher::{Batcher, Job, Progress};
use crate::scanner::batch::fill::fill;
use crate::tables::Automaton;

use EmulatedAvx512 as Avx512;

/// It proves nothing, since the scalar intrinsics need no more than the target has.
#[derive(Clone, Copy)]
pub struct EmulatedAvx512;

impl Batcher for EmulatedAvx512 {
    fn is_available() -> bool {
        true
    }

    fn fill<G: Automaton>(job: Job<'_>) -> Progress {
        fill::<G, _>(EmulatedAvx512, job)
    }
}
