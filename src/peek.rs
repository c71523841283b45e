//! Looking one token ahead, and going back.

use core::fmt;

use crate::lexer::{Lex, Lexer};
use crate::peeked::Peeked;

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
            let current = self.span();
            let (context_before, memo_before) = (self.cursor.context, self.cursor.scanner.memo);
            let token = self.next();
            self.peeked = Some(Peeked {
                token,
                span: self.span(),
                hidden: self.cursor.scanner.hide_queue(),
                context_before,
                memo_before,
            });
            self.cursor.scanner.set_span(current);
        }
        self.peeked.as_ref()?.token.as_ref()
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
    ///
    /// This also restores the source: after a checkpoint from a lexer of another text, this lexer reads
    /// that text.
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
