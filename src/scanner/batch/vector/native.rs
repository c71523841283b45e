//! The choices of a build that has no vector instructions.

pub use crate::scanner::batch::fill::{
    NoBatches as Baseline, NoBatches as Best, NoBatches as EmulatedAvx512, NoBatches as UpToAvx2,
};
