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
//!     type ScanRoom = Room<DOOMED, LOOKAHEADS, MODE_DEPTH or 0, (STRICT_)INDENT_DEPTH or 0, NOTES, BATCHES>;
//!     fn scan_tables() -> &'static Tables { .. }
//!     fn scan_marker(marker: Marker) -> Option<Self> { .. }       // `#[eof]`, indentation
//!     fn scan_role(&self) -> Role { .. }                          // indentation
//!     fn scan_indentation() -> IndentOptions { .. }               // indentation
//!     fn scan_holds_span(&self) -> bool { .. }                    // named fields
//! }
//! impl<'s> Lex<'s> for Token<'s> {
//!     type Extras = (); type Source = str; type Error = ();
//!     fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, ()>> { next(lexer) }
//!     // Rules with no callback, `push` or `pop`.
//!     fn scan_plain(rule: u16, source: &'s str, span: Span) -> Option<Self> {
//!         Some(match rule {
//!             2 => Self::Web,
//!             3 => Self::Word(Source::slice(source, span)?),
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
//!             8 => fields::<Self, REGISTERS>(lexer, &GROUPS, |parts| {
//!                 Some(Token::Pair { key: parts.required(0)?, value: parts.optional(1)? })
//!             }),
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

pub use core::primitive::{u8, u16};

pub use crate::callback::{call, error_outcome, outcome, skip_outcome, unit_outcome};
pub use crate::driver::{
    Capacities as Room, Grammar, INDENT_DEPTH, IndentOptions, MODE_DEPTH, Marker, Outcome, Role,
    STRICT_INDENT_DEPTH,
};
pub use crate::error::{DefaultError, ErrorMaker, UnderWay};
pub use crate::fields::{FieldProbe, body, delimited_fields, fields, group_spans};
pub use crate::lexer::{Next, next};
pub use crate::tables::{
    Candidate, CloserPart, Column, Delimited, Fallback, Groups, Hash, Loop, ModeChange, Nested,
    Pieces, Run, Start, Steps, Tables, Tail, Transducer, Word, classes,
};
