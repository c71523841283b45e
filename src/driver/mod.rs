//! The driver: from the scanner's matches to tokens.
//!
//! It runs callbacks, makes errors, changes the mode, adds indents and dedents, and marks the end of the
//! input. It is written once, for any [`TextOwner`]: a lexer that borrows its text, or a stream.

mod capacity;
mod context;
mod cursor;
mod grammar;
mod indentation;
mod matches;
mod modes;
mod outcome;
mod owner;
mod slot;
mod tokens;

#[cfg(feature = "alloc")]
pub use capacity::indents;
pub use capacity::{Capacities, Capacity};
pub use context::Context;
pub use cursor::Cursor;
pub use grammar::{Grammar, Marker, Role};
#[cfg(feature = "alloc")]
pub use indentation::state::{Indentation, SavedIndentation};
pub use indentation::{INDENT_DEPTH, IndentOptions, STRICT_INDENT_DEPTH};
pub use modes::MODE_DEPTH;
#[cfg(feature = "alloc")]
pub use modes::ModeState;
pub use outcome::{ErrorKind, Outcome};
#[cfg(feature = "alloc")]
pub use owner::Item;
pub use owner::TextOwner;
pub use tokens::next;
