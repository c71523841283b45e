//! What editors need: a lexer's state as a small value, and a list of tokens that follows edits.
//!
//! | File | Job |
//! |---|---|
//! | `state`, `list` | the public types |
//! | `edit` | decides where lexing starts again after an edit, and where it stops |
//! | `recorder`, `numbering` | lexes into chunks, noting each token's reach and the state after it |
//! | `gauged` | runs the driver so that the scanner reports how far it reads |
//! | `snapshot`, `packed` | the modes and indentation, as a few bytes |
//! | `storage`, `entries`, `chunk`, `spans`, `states`, `tree` | tokens in chunks, under a tree of sums |
//!
//! A token's *reach* is the end of all the text that was read to lex it. The end of the text counts as
//! one more byte, since adding text there may change the token.

mod chunk;
mod edit;
mod entries;
mod gauged;
mod list;
mod numbering;
mod packed;
mod recorder;
mod snapshot;
mod spans;
mod state;
mod states;
mod storage;
mod tree;

pub use list::{TokenChange, TokenList};
pub use state::State;
