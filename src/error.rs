//! An error type that says what went wrong: `#[lexer(error = lexgen::Error)]`.

use core::fmt;
use core::marker::PhantomData;

use crate::driver::{ErrorKind, INDENT_DEPTH, MODE_DEPTH, TextOwner};
use crate::lexer::{Lex, Lexer};
use crate::scanner::{Span, last_state};
use crate::tables::Column;

/// What went wrong, where, and which tokens were under way. Choose it with
/// `#[lexer(error = lexgen::Error)]`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Error {
    kind: ErrorKind,
    span: Span,
    found: Option<char>,
    under_way: &'static [&'static str],
}

impl Error {
    /// The cause.
    #[inline]
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The text that the error stands for.
    #[inline]
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// For unmatched text, the character that no rule could take, or `None` at the end of the input.
    /// For other errors, the first character of the span. A byte that is not UTF-8 shows as U+FFFD.
    #[inline]
    pub fn found(&self) -> Option<char> {
        self.found
    }

    /// The names of the tokens that the text had begun, in the order of their rules, and at most 16.
    /// Empty when no token starts with its first character.
    #[inline]
    pub fn under_way(&self) -> &'static [&'static str] {
        self.under_way
    }

    #[inline]
    fn write_under_way(&self, f: &mut fmt::Formatter<'_>, before: &str) -> fmt::Result {
        for (index, name) in self.under_way.iter().enumerate() {
            f.write_str(match index {
                0 => before,
                _ if index + 1 == self.under_way.len() => " or ",
                _ => ", ",
            })?;
            write_quoted(f, name.chars())?;
        }
        Ok(())
    }
}

fn write_quoted(f: &mut fmt::Formatter<'_>, text: impl IntoIterator<Item = char>) -> fmt::Result {
    f.write_str("`")?;
    for character in text {
        match character {
            '"' | '\'' | '\\' => write!(f, "{character}")?,
            _ => write!(f, "{}", character.escape_debug())?,
        }
    }
    f.write_str("`")
}

impl fmt::Display for Error {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            ErrorKind::Unmatched => {
                f.write_str("unexpected ")?;
                match self.found {
                    Some(found) => write_quoted(f, [found])?,
                    None => f.write_str("end of input")?,
                }
                self.write_under_way(f, " in ")?;
            }
            ErrorKind::Rejected | ErrorKind::Unclosed => {
                let rejected = self.kind == ErrorKind::Rejected;
                f.write_str(if rejected { "invalid " } else { "unclosed " })?;
                if self.under_way.is_empty() {
                    f.write_str("text")?;
                }
                self.write_under_way(f, "")?;
            }
            ErrorKind::ModesTooDeep => write!(f, "more than {MODE_DEPTH} nested modes")?,
            ErrorKind::NoModeToPop => {
                f.write_str("nothing is open")?;
                self.write_under_way(f, " for ")?;
                f.write_str(" to close")?;
            }
            ErrorKind::UnknownDedent => f.write_str("indentation matches no enclosing block")?,
            ErrorKind::IndentTooDeep => write!(f, "more than {INDENT_DEPTH} nested blocks")?,
            ErrorKind::InconsistentTabs => f.write_str("indentation mixes tabs and spaces")?,
        }
        write!(f, " at bytes {}..{}", self.span.start, self.span.end)
    }
}

impl core::error::Error for Error {}

/// The names of the tokens that are under way in each state.
pub struct UnderWay {
    /// For each state, an index into `lists`.
    pub by_state: Column,
    /// The distinct lists of names.
    pub lists: &'static [&'static [&'static str]],
}

/// Makes an error of type `E`. The derive cannot see what a type's name stands for, so method lookup
/// decides: the inherent `make` for [`Error`] comes before that of [`DefaultError`].
pub struct ErrorMaker<E>(PhantomData<E>);

impl<E> ErrorMaker<E> {
    /// The only value.
    pub const NEW: Self = ErrorMaker(PhantomData);
}

/// Makes any error type but [`Error`].
pub trait DefaultError<E: Default>: Sized {
    /// The type's default.
    #[inline]
    fn make<L>(self, _: &mut L, _: ErrorKind, _: &UnderWay) -> E {
        E::default()
    }
}

impl<E: Default> DefaultError<E> for ErrorMaker<E> {}

impl ErrorMaker<Error> {
    /// Describes the lexer's current span.
    #[cold]
    pub fn make<'s, T>(self, lexer: &mut Lexer<'s, T>, kind: ErrorKind, names: &UnderWay) -> Error
    where
        T: Lex<'s, Source: AsRef<[u8]>>,
    {
        let (span, local) = (lexer.span(), lexer.local_span());
        let (cursor, text) = lexer.parts();
        let to_accept = kind == ErrorKind::Unclosed;
        let (state, stop) = last_state::<T>(text, local.clone(), cursor.context.mode(), to_accept);
        let of_a_token = !matches!(
            kind,
            ErrorKind::UnknownDedent | ErrorKind::IndentTooDeep | ErrorKind::InconsistentTabs
        );
        let found_at = match kind {
            ErrorKind::Unmatched => stop,
            _ => local.start,
        };
        Error {
            kind,
            span,
            found: first_char(&text.bytes[found_at..]),
            under_way: match of_a_token && stop > local.start {
                true => names.lists[names.by_state.get(state)],
                false => &[],
            },
        }
    }
}

#[inline]
fn first_char(bytes: &[u8]) -> Option<char> {
    let chunk = bytes[..bytes.len().min(4)].utf8_chunks().next()?;
    let first = chunk.valid().chars().next();
    first.or(Some(char::REPLACEMENT_CHARACTER))
}
