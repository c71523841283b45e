//! The paths of a build that has no vector instructions.

pub use super::{Portable as Baseline, Portable as Best, Portable as Middle};
