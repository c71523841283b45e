//! The vector instructions of each kind of CPU, and the choice among them.
//!
//! Each implementation loads only from arrays that it is handed by reference, so none can read outside
//! the input.

// Unoptimised, a batch is slower than the walk, to run and to compile. So a debug build makes none.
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
mod shuffles;

pub use native::{Baseline, Best, EmulatedAvx512, UpToAvx2};
