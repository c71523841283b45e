//! Random grammars and inputs, and a naive lexer that says what their tokens must be.
//!
//! The tests here draw them from seeds, and the fuzz targets in `fuzz/` from a fuzzer's bytes.

pub mod dice;
pub mod generate;
pub mod grammar;
pub mod groups;
pub mod inputs;
pub mod oracle;
pub mod scanner;
