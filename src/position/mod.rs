//! From byte offsets to lines and columns, and back.
//!
//! [`LineIndex`] borrows a text that stays as it is, and counts from 1 for messages. [`OwnedLineIndex`]
//! follows edits, and counts from 0 for editors.

// Every function here is `#[inline]`, so that only the crates that use one spend time compiling it.

mod borrowed;
mod fenwick;
mod owned;
mod size;

pub use borrowed::{LineIndex, Position};
pub use owned::{Encoding, LineColumn, OwnedLineIndex};
