//! The root of the crates that `tests/derive/lints.rs` hands to clippy.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, unreachable_pub)]
#![deny(rust_2018_idioms, unused, unused_qualifications, unused_lifetimes, unused_results)]
#![deny(trivial_casts, trivial_numeric_casts)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]

pub mod hygiene;
