//! The part of the `lexgen` command that this project's tests and fuzzers share. Nothing here is stable.

#![forbid(unsafe_code)]

#[doc(hidden)]
pub mod loader;
