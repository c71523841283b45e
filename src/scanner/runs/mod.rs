//! Searches for the end of a run: a stretch of bytes on which a state of the DFA loops. The same
//! instructions search for a pair of bytes, with which a closer starts and ends.
//!
//! Each search loads only from arrays that it is handed by reference, so none can read outside the input.

// Unoptimised, each vector instruction is several calls. So a debug build uses none.
#[cfg_attr(
    not(any(
        feature = "forbid_unsafe",
        all(debug_assertions, not(feature = "testing"))
    )),
    cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), path = "sse2.rs"),
    cfg_attr(
        all(
            target_arch = "aarch64",
            target_feature = "neon",
            target_endian = "little"
        ),
        path = "neon.rs"
    )
)]
pub mod native;
mod pair;
mod portable;
mod search;

pub use native::Native;
pub use pair::BytePair;
pub use portable::Portable;
pub use search::{NoSearch, RunSearch};
