//! Lexing text that arrives in pieces.
//!
//! [`ChunkLexer`] is fed chunks, and `Stream` feeds one from a reader. Both give the tokens and spans
//! that the whole text gives, and keep only the token under way in memory.

mod chunks;
mod error;
mod modes;
#[cfg(feature = "std")]
mod reader;
mod storage;
mod token;

pub use chunks::ChunkLexer;
pub use error::StreamError;
#[cfg(feature = "std")]
pub use reader::Stream;
pub use token::StreamToken;
