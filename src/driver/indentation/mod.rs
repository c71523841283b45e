//! Python's rules for indentation.

pub(super) mod layer;
pub(super) mod state;

pub use state::INDENT_DEPTH;
