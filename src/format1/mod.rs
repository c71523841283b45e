//! All that generated source names, beside the public items: format 1.
//!
//! Users keep generated source, so whatever is here stays, with its meaning. A table that format 1
//! did not have is a new field of [`Tables`], which old source fills from [`Tables::EMPTY`]. A change
//! that cannot be made so goes into a new module beside this one.
//!
//! The derive writes, leaving out whatever has a default and is not used:
//!
//! ```text
//! impl Grammar for Token<'_> {
//!     type ScanRoom = Room<DOOMED, FATES, MODE_DEPTH or 0, INDENT_DEPTH or 0>;
//!     fn scan_tables() -> &'static Tables { .. }
//!     fn scan_marker(marker: Marker) -> Option<Self> { .. }       // `#[eof]`, indentation
//!     fn scan_role(&self) -> Role { .. }                          // indentation
//! }
//! impl<'s> Lex<'s> for Token<'s> {
//!     type Extras = (); type Source = str; type Error = ();
//!     fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, ()>> { next(lexer) }
//!     // Rules with no callback, `push` or `pop`.
//!     fn scan_plain(rule: u16, source: &'s str, span: Span) -> Option<Self> {
//!         let text = Source::slice(source, span)?;
//!         Some(match rule {
//!             2 => Self::Web,
//!             3 => Self::Word(text),
//!             _ => return None,
//!         })
//!     }
//!     // The other rules.
//!     fn scan_act(rule: u16, lexer: &mut Lexer<'s, Self>) -> Outcome<Self, ()> {
//!         match rule {
//!             4 => outcome(Self::Decimal, call(lexer, |lex| lex.slice().parse().ok())),
//!             5 => unit_outcome::<Self>(|()| Self::Open, named_callback(lexer)),
//!             6 => skip_outcome(count_line(lexer)),
//!             7 => Outcome::Emit(Self::Quote),
//!             _ => Outcome::Skip,
//!         }
//!     }
//!     // With an error callback, `error_outcome(callback(lexer))`. With an error type alone:
//!     fn scan_error(lexer: &mut Lexer<'s, Self>, kind: ErrorKind) -> MyError {
//!         use DefaultError as _;
//!         ErrorMaker::<MyError>::NEW.make(lexer, kind, &UNDER_WAY)
//!     }
//! }
//! impl Modal for Token<'_> { type Mode = TokenMode; const MODES: .. = &[..]; fn mode_number(..) }
//! ```

mod retired;

pub use core::primitive::{u8, u16};

pub use retired::{Hash, Pieces, Word};

pub use crate::callback::{Outcome, call, error_outcome, outcome, skip_outcome, unit_outcome};
pub use crate::error::{DefaultError, ErrorMaker, UnderWay};
pub use crate::grammar::{Grammar, Marker, Role};
pub use crate::indentation::INDENT_DEPTH;
pub use crate::memory::Room;
pub use crate::modes::{MODE_DEPTH, ModeChange};
pub use crate::scanner::{
    Candidate, Column, Nested, Run, Steps, Tables, Tail, Transducer, classes,
};

use crate::{Lex, Lexer, driver, scanner};

/// What [`Lex::lex`] gives.
pub type Next<T, E> = Option<Result<T, E>>;

/// The body of a derived [`Lex::lex`].
#[inline]
pub fn next<'s, T>(lexer: &mut Lexer<'s, T>) -> Option<Result<T, T::Error>>
where
    T: Lex<'s>,
    T::Source: AsRef<[u8]>,
{
    driver::next::<_, scanner::Ordinary>(lexer)
}
