//! The search of a build that has no vector instructions.

pub use super::portable::Portable as Native;
