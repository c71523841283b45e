//! The vector instructions of x86-64, of which the best that the CPU has are chosen at run time.

mod avx2;
mod avx512;
mod features;

use crate::scanner::batch::batcher::{Batcher, Job, Progress};
use crate::tables::Automaton;
use avx2::Avx2;
use avx512::Avx512;

pub use crate::scanner::batch::batcher::NoBatches as Baseline;
#[cfg(not(feature = "testing"))]
pub use crate::scanner::batch::batcher::NoBatches as EmulatedAvx512;
#[cfg(feature = "testing")]
pub use avx512::emulated::EmulatedAvx512;

/// The best instructions that the CPU has: with `AVX_512`, those too.
pub struct Detected<const AVX_512: bool>;

pub type UpToAvx2 = Detected<false>;
pub type Best = Detected<true>;

impl<const AVX_512: bool> Batcher for Detected<AVX_512> {
    #[inline(always)]
    fn is_available() -> bool {
        Avx2::detect().is_some()
    }

    #[inline(always)]
    fn fill<G: Automaton>(job: Job<'_>) -> Progress {
        if AVX_512 && let Some(avx512) = Avx512::detect() {
            return avx512.fill::<G>(job);
        }
        Avx2::detect().expect("AVX2 is available").fill::<G>(job)
    }
}
