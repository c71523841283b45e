//! Looking one token ahead, and going back.

use core::fmt;

use crate::grammar::Grammar;
use crate::memory::Memory;
use crate::{Lex, Lexer, Span};

/// A token that has been lexed but not yet given.
pub struct Peeked<T: Grammar, E> {
    token: Option<Result<T, E>>,
    span: Span,
    /// The queue is hidden meanwhile, so that the usual case of `next` need not look for a peeked token.
    pub hidden: usize,
    /// The modes and indentation as they stand at the current token.
    pub memory_before: Memory<T::ScanRoom>,
}

impl<T: Grammar + Clone, E: Clone> Clone for Peeked<T, E> {
    fn clone(&self) -> Self {
        Peeked {
            token: self.token.clone(),
            span: self.span.clone(),
            ..*self
        }
    }
}

/// A place to come back to, from [`Lexer::checkpoint`].
pub struct Checkpoint<'s, T: Lex<'s>>(Lexer<'s, T>);

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The token that `next` will give. [`span`](Self::span) and [`slice`](Self::slice) stay on the
    /// current token.
    ///
    /// The token's callback runs now, and not again, so its changes to `extras` show at once. `bump`,
    /// `morph` or a change of mode drops the peeked token, because the text may then lex differently.
    /// So does the end of a callback that peeked. A dropped token is lexed again, callback and all.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        if self.peeked.is_none() {
            let (current, memory_before) = (self.span(), self.cursor.memory);
            let token = self.next();
            self.peeked = Some(Peeked {
                token,
                span: self.span(),
                hidden: self.cursor.hide_queue(),
                memory_before,
            });
            self.cursor.set_span(current);
        }
        self.peeked.as_ref()?.token.as_ref()
    }

    #[inline]
    pub(crate) fn take_peeked(&mut self) -> Option<Result<T, T::Error>> {
        let peeked = self.peeked.take()?;
        self.cursor.set_span(peeked.span);
        self.cursor.reveal_queue(peeked.hidden);
        peeked.token
    }

    /// Remembers this place: the current and the peeked token, the modes, the indentation and the
    /// extras.
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint<'s, T>
    where
        T: Clone,
        T::Extras: Clone,
    {
        Checkpoint(self.clone())
    }

    /// Returns to a checkpoint. Clone the checkpoint to return to it more than once.
    #[inline]
    pub fn rewind(&mut self, checkpoint: Checkpoint<'s, T>) {
        *self = checkpoint.0;
    }
}

impl<'s, T: Lex<'s, Extras: Clone> + Clone> Clone for Checkpoint<'s, T> {
    fn clone(&self) -> Self {
        self.0.checkpoint()
    }
}

impl<'s, T: Lex<'s>> fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Checkpoint").field(&self.0.span()).finish()
    }
}
