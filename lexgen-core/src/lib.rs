//! The compiler behind lexgen: rules, then automata, then tables, then Rust source.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

pub mod automata;
#[doc(hidden)]
pub mod machine;
#[doc(hidden)]
pub mod spec;
mod thompson;
