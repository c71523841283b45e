//! Finds the real inputs that the benchmark and the comparison tests share.

pub mod downloads;
pub mod files;
pub mod inputs;
pub mod published;
pub mod tools;
