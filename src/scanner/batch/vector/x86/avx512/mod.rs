//! AVX-512 with VBMI2, which can look up all of ASCII at once, and gather the bytes that a bitmap picks.

#![allow(unsafe_code)]

#[cfg(feature = "testing")]
pub mod emulated;
mod operations;

use core::arch::x86_64 as intrinsics;

use super::avx2::Avx2;
use super::features::has_features;
use crate::scanner::batch::batcher::{Job, Progress};
use crate::scanner::batch::fill::fill;
use crate::tables::Automaton;

/// Proof that the CPU has these instructions, and those of AVX2.
#[derive(Clone, Copy)]
pub(super) struct Avx512(());

impl Avx512 {
    #[inline]
    pub fn detect() -> Option<Self> {
        let has_all = has_features!("avx512f", "avx512bw", "avx512vbmi", "avx512vbmi2");
        has_all.then(Avx2::detect)?.map(|_| Avx512(()))
    }

    #[inline(always)]
    pub fn fill<G: Automaton>(self, job: Job<'_>) -> Progress {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        #[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512vbmi2")]
        #[inline(never)]
        fn with_avx512<G: Automaton>(vector: Avx512, job: Job<'_>) -> Progress {
            fill::<G, _>(vector, job)
        }
        // SAFETY: `self` proves the features.
        unsafe { with_avx512::<G>(self, job) }
    }
}
