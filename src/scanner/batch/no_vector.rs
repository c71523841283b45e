//! Stands in for `vector` in a build that makes no batches.

pub use super::batcher::{
    NoBatches as Baseline, NoBatches as Best, NoBatches as EmulatedAvx512, NoBatches as UpToAvx2,
};

pub const BUILD_HAS_BATCHES: bool = false;
