//! What a stream needs of an enum of tokens, and how it runs a callback that expects a `Lexer`.

use super::storage::Storable;
use crate::driver::{Cursor, ErrorKind, Grammar, Outcome};
use crate::lexer::{Lex, Lexer};
use crate::scanner::Span;

/// An enum of tokens that a stream can give, or a [`TokenList`](crate::TokenList) hold: any whose tokens, errors and extras own their data, since
/// the text does not stay in memory.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be lexed from a stream, or kept in a `TokenList`",
    note = "neither keeps its text, so tokens must own their data: hold a `String` rather than a `&str`, or get the text by its span"
)]
pub trait StreamToken: Grammar {
    /// The enum's [`Lex::Source`].
    type StreamSource: Storable + ?Sized;
    /// The enum's [`Lex::Extras`].
    type StreamExtras;
    /// The enum's [`Lex::Error`].
    type StreamError;

    #[doc(hidden)]
    fn stream_plain(rule: u16, source: &Self::StreamSource, span: Span) -> Option<Self>;
    #[doc(hidden)]
    fn stream_act(rule: u16, parts: LexerParts<'_, Self>) -> Outcome<Self, Self::StreamError>;
    #[doc(hidden)]
    fn stream_error(kind: ErrorKind, parts: LexerParts<'_, Self>) -> Self::StreamError;
}

impl<T, S, X, E> StreamToken for T
where
    T: for<'s> Lex<'s, Source = S, Extras = X, Error = E>,
    S: Storable + ?Sized,
{
    type StreamSource = S;
    type StreamExtras = X;
    type StreamError = E;

    #[inline(always)]
    fn stream_plain(rule: u16, source: &S, span: Span) -> Option<T> {
        T::scan_plain(rule, source, span)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn stream_act(rule: u16, parts: LexerParts<'_, T>) -> Outcome<T, E> {
        parts.with_lexer(|lexer| T::scan_act(rule, lexer))
    }

    #[inline]
    fn stream_error(kind: ErrorKind, parts: LexerParts<'_, T>) -> E {
        parts.with_lexer(|lexer| T::scan_error(lexer, kind))
    }
}

/// The parts of a stream from which a lexer is made for one callback.
pub struct LexerParts<'a, T: StreamToken> {
    pub(super) source: &'a T::StreamSource,
    pub(super) offset: usize,
    pub(super) partial: bool,
    pub(super) cursor: &'a mut Cursor<T::ScanRoom>,
    pub(super) extras: &'a mut Option<T::StreamExtras>,
}

pub(super) const EXTRAS_LOST: &str = "the extras were lost when a callback panicked";

impl<'a, T> LexerParts<'a, T>
where
    T: StreamToken + Lex<'a, Source = T::StreamSource, Extras = T::StreamExtras>,
{
    /// Runs `callback` on a lexer at the current token, and takes over what it changed. The queue is
    /// not lent: copying it would cost more than most callbacks.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with_lexer<R>(self, callback: impl FnOnce(&mut Lexer<'a, T>) -> R) -> R {
        let mut cursor = Cursor::after(self.cursor.scanner.span());
        cursor.context.modes = self.cursor.context.modes;
        cursor.scanner.memo.note = self.cursor.scanner.memo.note;
        let extras = self.extras.take().expect(EXTRAS_LOST);
        let mut lexer = Lexer::resume(self.source, self.offset, self.partial, cursor, extras);
        let result = callback(&mut lexer);
        lexer.forget_ahead();
        let changed = &lexer.cursor;
        if changed.scanner.end != self.cursor.scanner.end
            || changed.context.mode() != self.cursor.context.mode()
        {
            self.cursor.scanner.forget_ahead();
            self.cursor.scanner.extend_to(changed.scanner.end);
        }
        self.cursor.scanner.start = changed.scanner.start;
        self.cursor.context.modes = changed.context.modes;
        *self.extras = Some(lexer.extras);
        result
    }
}
