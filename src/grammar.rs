//! The traits that the derive implements.

use core::fmt::Debug;

use crate::callback::Outcome;
use crate::memory::Capacity;
use crate::scanner::Tables;
use crate::{ErrorKind, Lexer, Source, Span};

/// An enum of tokens that can be lexed from a source that lives for `'s`. Derive it with
/// `#[derive(Lexer)]`.
pub trait Lex<'s>: Grammar {
    /// State of your own, which callbacks reach as `lex.extras`. Set by `#[lexer(extras = ..)]`.
    type Extras;

    /// What is lexed: `str`, or `[u8]` with `#[lexer(utf8 = false)]`.
    type Source: Source + ?Sized + 's;

    /// What unmatched text gives. Set by `#[lexer(error = ..)]`.
    type Error: Default + Clone + PartialEq + Debug + 's;

    /// Reads one token. Call [`Iterator::next`] on the lexer instead.
    fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>>;

    /// Starts to lex `source`.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// Starts to lex `source`, with these extras.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Lexer<'s, Self> {
        Lexer::with_extras(source, extras)
    }

    /// The token of a rule that has no callback, `push` or `pop`. These rules stand apart
    /// so that their `match` compiles to a look-up, rather than to a jump that would be mispredicted.
    #[doc(hidden)]
    #[inline]
    fn scan_plain(_rule: u16, _source: &'s Self::Source, _span: Span) -> Option<Self> {
        None
    }

    /// What any other rule gives.
    #[doc(hidden)]
    #[inline]
    fn scan_act(_rule: u16, _lexer: &mut Lexer<'s, Self>) -> Outcome<Self, Self::Error> {
        Outcome::Skip
    }

    /// The error for the lexer's current span.
    #[doc(hidden)]
    #[inline]
    fn scan_error(_lexer: &mut Lexer<'s, Self>, _kind: ErrorKind) -> Self::Error {
        Self::Error::default()
    }
}

/// The part of a lexer that does not depend on its source's lifetime.
///
/// The items' names begin with `scan` because they are in scope wherever `T: Lex` is.
#[diagnostic::on_unimplemented(
    note = "derive the lexer, or beside a hand-written impl add `impl format1::Grammar for {Self} {{ type ScanRoom = format1::Room<0, 0, 0, 0>; }}`"
)]
pub trait Grammar: Sized {
    /// How much the lexer must be able to remember.
    type ScanRoom: Capacity;

    /// The automaton.
    #[inline]
    fn scan_tables() -> &'static Tables {
        &Tables::EMPTY
    }

    /// The token that stands for something other than text, if the grammar has it.
    #[inline]
    fn scan_marker(_marker: Marker) -> Option<Self> {
        None
    }

    /// What this token means for indentation.
    #[inline]
    fn scan_role(&self) -> Role {
        Role::Other
    }
}

/// A token that the runtime makes, rather than a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Marker {
    /// Ends a last line that has no line break.
    Newline,
    /// Opens a block.
    Indent,
    /// Closes a block.
    Dedent,
    /// `#[eof]`.
    End,
}

/// What a token means for indentation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// Ends a line.
    Newline,
    /// An opening bracket.
    Open,
    /// A closing bracket.
    Close,
    /// Leaves its line blank, as a comment does.
    Trivia,
    /// Anything else.
    Other,
}
