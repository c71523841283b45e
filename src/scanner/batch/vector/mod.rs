//! The vector instructions of each kind of CPU, and the choice among them.
//!
//! Each implementation loads only from arrays that it is handed by reference, so none can read outside
//! the input.

#[cfg(target_arch = "aarch64")]
mod neon;
mod shuffles;
#[cfg(target_arch = "x86_64")]
mod x86;

#[cfg(target_arch = "aarch64")]
pub use neon::{Baseline, Best, EmulatedAvx512, UpToAvx2};
#[cfg(target_arch = "x86_64")]
pub use x86::{Baseline, Best, EmulatedAvx512, UpToAvx2};

pub const BUILD_HAS_BATCHES: bool = true;
