//! The vector instructions of x86-64, of which the best that the CPU has are chosen at run time.

/// Whether the CPU has all the features, asked once. Without `std` there is no detection, and only
/// features enabled at compile time are used.
macro_rules! has_features {
    ($($feature:tt),*) => {{
        #[cfg(feature = "std")]
        let all = {
            use core::sync::atomic::{AtomicU8, Ordering::Relaxed};
            static ANSWER: AtomicU8 = AtomicU8::new(0);
            #[cold]
            fn ask() -> bool {
                let all = $(std::is_x86_feature_detected!($feature))&&*;
                ANSWER.store(1 + u8::from(all), Relaxed);
                all
            }
            match ANSWER.load(Relaxed) {
                0 => ask(),
                answer => answer == 2,
            }
        };
        #[cfg(not(feature = "std"))]
        let all = cfg!(all($(target_feature = $feature),*));
        all
    }};
}

mod avx2;
mod avx512;
mod sse2;

use super::{Portable, ScanPath, Vector};
use crate::grammar::Grammar;
use crate::scanner::queue::{Job, Progress};
use avx2::Avx2;
use avx512::Avx512;
use sse2::Sse2;

pub use sse2::Sse2 as Baseline;

/// The best instructions that the CPU has: with `AVX_512`, those too.
pub struct Detected<const AVX_512: bool>;

pub type Middle = Detected<false>;
pub type Best = Detected<true>;

impl<const AVX_512: bool> ScanPath for Detected<AVX_512> {
    type Search = Sse2;

    #[inline(always)]
    fn fill_in_lanes<G: Grammar>(job: Job<'_>) -> Progress {
        if AVX_512 && let Some(avx512) = Avx512::detect() {
            avx512.fill::<G>(job)
        } else if let Some(avx2) = Avx2::detect() {
            avx2.fill::<G>(job)
        } else {
            Portable.fill::<G>(job)
        }
    }
}
