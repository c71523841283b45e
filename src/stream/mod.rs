//! Lexing text that arrives in pieces.
//!
//! [`ChunkLexer`] is fed chunks, and `Stream` feeds one from a reader. Both give the tokens and spans
//! that the whole text gives, and keep only the token under way in memory.

mod chunks;
mod error;
#[cfg(feature = "std")]
mod reader;
mod storage;

pub use chunks::ChunkLexer;
pub use error::StreamError;
#[cfg(feature = "std")]
pub use reader::Stream;

use crate::callback::Outcome;
use crate::grammar::Grammar;
use crate::scanner::Cursor;
use crate::{ErrorKind, Lex, Lexer, Span};
use storage::Storable;

/// An enum of tokens that a stream can give: any whose tokens, errors and extras own their data, since
/// the text does not stay in memory.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be lexed from a stream",
    note = "a stream does not keep its text, so tokens must own their data: hold a `String` rather than a `&str`, or call `slice()` on the stream"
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
    fn stream_act(rule: u16, scene: Scene<'_, Self>) -> Outcome<Self, Self::StreamError>;
    #[doc(hidden)]
    fn stream_error(kind: ErrorKind, scene: Scene<'_, Self>) -> Self::StreamError;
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
    fn stream_act(rule: u16, scene: Scene<'_, T>) -> Outcome<T, E> {
        scene.with_lexer(|lexer| T::scan_act(rule, lexer))
    }

    #[inline]
    fn stream_error(kind: ErrorKind, scene: Scene<'_, T>) -> E {
        scene.with_lexer(|lexer| T::scan_error(lexer, kind))
    }
}

/// The parts of a stream from which a lexer is made for one callback.
pub struct Scene<'a, T: StreamToken> {
    source: &'a T::StreamSource,
    offset: usize,
    partial: bool,
    cursor: &'a mut Cursor<T::ScanRoom>,
    extras: &'a mut Option<T::StreamExtras>,
}

const EXTRAS_LOST: &str = "the extras were lost when a callback panicked";

impl<'a, T> Scene<'a, T>
where
    T: StreamToken + Lex<'a, Source = T::StreamSource, Extras = T::StreamExtras>,
{
    /// Runs `callback` on a lexer at the current token, and takes over what it changed. The queue is
    /// not lent: copying it would cost more than most callbacks.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with_lexer<R>(self, callback: impl FnOnce(&mut Lexer<'a, T>) -> R) -> R {
        let mut cursor = Cursor::after(self.cursor.span());
        cursor.memory.mode = self.cursor.memory.mode;
        cursor.memory.outer_modes = self.cursor.memory.outer_modes;
        let extras = self.extras.take().expect(EXTRAS_LOST);
        let mut lexer = Lexer::resume(self.source, self.offset, self.partial, cursor, extras);
        let result = callback(&mut lexer);
        lexer.forget_ahead();
        let changed = &lexer.cursor;
        if changed.end != self.cursor.end || changed.memory.mode() != self.cursor.memory.mode() {
            self.cursor.forget_ahead();
            self.cursor.extend_to(changed.end);
        }
        self.cursor.start = changed.start;
        self.cursor.memory.mode = changed.memory.mode;
        self.cursor.memory.outer_modes = changed.memory.outer_modes;
        *self.extras = Some(lexer.extras);
        result
    }
}
