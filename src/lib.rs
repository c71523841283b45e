//! A lexer generator: put `#[derive(Lexer)]` on an enum of tokens, and get a vectorised DFA scanner
//! that runs in linear time and constant stack, and does not allocate.
//!
//! ```
//! use lexgen::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"[ \t\r\n]+")]
//! enum Token<'s> {
//!     #[token("web")]
//!     Web,
//!     #[regex(r"[0-9]+\.[0-9]*", |lex| lex.slice().parse().ok())]
//!     Decimal(f64),
//!     #[regex("[a-z]+")]
//!     Word(&'s str),
//! }
//!
//! let mut tokens = Token::lexer("web 5.6 webs ?").spanned();
//! assert_eq!(tokens.next(), Some((Ok(Token::Web), 0..3)));
//! assert_eq!(tokens.next(), Some((Ok(Token::Decimal(5.6)), 4..7)));
//! assert_eq!(tokens.next(), Some((Ok(Token::Word("webs")), 8..12)));
//! assert_eq!(tokens.next(), Some((Err(()), 13..14)));
//! assert_eq!(tokens.next(), None);
//! ```
//!
//! The longest match wins, and priority settles matches of equal length. Text that no rule matches
//! gives an `Err`, and lexing goes on.
//!
//! # Cargo features
//!
//! | Feature | Gives |
//! |---|---|
//! | `export_derive` (default) | the derives; without it no proc macro is built |
//! | `std` (default) | `Stream`, and AVX2 or AVX-512 chosen at run time |
//! | `alloc` | `LineIndex`, `OwnedLineIndex`, `TokenBuffer`, `TokenList`, `State` and `ChunkLexer` |
//! | `forbid_unsafe` | the portable scanner alone, with no unsafe code |

#![no_std]
#![warn(missing_docs)]
#![deny(unsafe_code)]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]
#![cfg_attr(
    not(all(
        not(feature = "forbid_unsafe"),
        any(not(debug_assertions), feature = "testing"),
        any(
            all(target_arch = "x86_64", target_feature = "sse2"),
            all(
                target_arch = "aarch64",
                target_feature = "neon",
                target_endian = "little"
            ),
        )
    )),
    allow(unused, reason = "this build makes no batches")
)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg(feature = "alloc")]
mod buffer;
mod callback;
mod driver;
#[cfg(feature = "alloc")]
mod editor;
mod error;
mod fields;
mod iterators;
mod lexer;
mod modes;
mod morph;
mod peek;
mod peeked;
#[cfg(feature = "alloc")]
mod position;
mod scanner;
pub mod source;
#[cfg(feature = "alloc")]
mod stream;
mod tables;

#[doc(hidden)]
pub mod format1;
#[doc(hidden)]
pub mod testing;

#[cfg(feature = "export_derive")]
pub use lexgen_macro::{Lexer, Logos};

#[cfg(feature = "alloc")]
pub use buffer::TokenBuffer;
pub use callback::{Filter, FilterResult, Skip, skip};
pub use driver::ErrorKind;
#[cfg(feature = "alloc")]
pub use editor::{State, TokenChange, TokenList};
pub use error::Error;
pub use iterators::{SpannedIter, Triples};
pub use lexer::{Lex, Lex as Logos, Lexer};
pub use modes::Modal;
pub use peek::Checkpoint;
#[cfg(feature = "alloc")]
pub use position::{Encoding, LineColumn, LineIndex, OwnedLineIndex, Position};
pub use scanner::Span;
pub use source::Source;
#[cfg(feature = "std")]
pub use stream::Stream;
#[cfg(feature = "alloc")]
pub use stream::{ChunkLexer, StreamError, StreamToken};
