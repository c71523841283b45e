//! Python's rules for indentation.
//!
//! `layer` stands between the matches and the tokens. `margin` measures the blanks that start a line,
//! `blocks` compares them with those of the open blocks, and `state` holds both between tokens.

pub(super) mod blocks;
mod guess;
pub(super) mod layer;
mod margin;
pub(super) mod options;
pub(super) mod state;
mod width;

pub use blocks::{INDENT_DEPTH, STRICT_INDENT_DEPTH};
pub use options::IndentOptions;
