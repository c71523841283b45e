//! Looking one token ahead, and going back.

use core::fmt;

use crate::driver::Context;
use crate::lexer::{Lex, Lexer};
use crate::peeked::Peeked;
use crate::scanner::Bookmark;

/// A place to come back to, from [`Lexer::checkpoint`].
pub struct Checkpoint<'s, T: Lex<'s>> {
    source: &'s T::Source,
    offset: usize,
    partial: bool,
    bookmark: Bookmark<T::ScanRoom>,
    context: Context<T::ScanRoom>,
    held: Option<Result<T, T::Error>>,
    peeked: Option<Peeked<T, T::Error>>,
    extras: T::Extras,
}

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
        Checkpoint {
            source: self.source,
            offset: self.offset,
            partial: self.partial,
            bookmark: self.cursor.scanner.mark(),
            context: self.cursor.context,
            held: self.held.clone(),
            peeked: self.peeked.clone(),
            extras: self.extras.clone(),
        }
    }

    /// Returns to a checkpoint. Clone the checkpoint to return to it more than once.
    ///
    /// This also restores the source: after a checkpoint from a lexer of another text, this lexer reads
    /// that text.
    #[inline]
    pub fn rewind(&mut self, checkpoint: Checkpoint<'s, T>) {
        let Checkpoint {
            source,
            offset,
            partial,
            bookmark,
            context,
            ..
        } = checkpoint;
        let is_same_text =
            core::ptr::eq(self.source, source) && (self.offset, self.partial) == (offset, partial);
        self.cursor
            .scanner
            .go_to::<T>(bookmark, context.mode(), is_same_text);
        (self.source, self.offset, self.partial) = (source, offset, partial);
        self.cursor.context = context;
        (self.held, self.peeked, self.extras) =
            (checkpoint.held, checkpoint.peeked, checkpoint.extras);
    }
}

impl<'s, T: Lex<'s, Extras: Clone> + Clone> Clone for Checkpoint<'s, T> {
    fn clone(&self) -> Self {
        Checkpoint {
            bookmark: self.bookmark.clone(),
            held: self.held.clone(),
            peeked: self.peeked.clone(),
            extras: self.extras.clone(),
            ..*self
        }
    }
}

impl<'s, T: Lex<'s>> fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Checkpoint")
            .field(&self.bookmark.span())
            .finish()
    }
}
