//! Lexing a whole text at once.

use alloc::vec::Vec;

use crate::driver::indents;
use crate::lexer::{Lex, Lexer};
use crate::scanner::Span;

/// The tokens of a whole text, from [`Lexer::fill`]. Fill it again to reuse its memory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TokenBuffer<T, E = ()> {
    kinds: Vec<Result<T, E>>,
    spans: Vec<Span>,
}

impl<T, E> TokenBuffer<T, E> {
    /// An empty buffer.
    pub const fn new() -> Self {
        TokenBuffer {
            kinds: Vec::new(),
            spans: Vec::new(),
        }
    }

    /// The tokens and errors, in order.
    pub fn kinds(&self) -> &[Result<T, E>] {
        &self.kinds
    }

    /// The span of each of [`kinds`](Self::kinds).
    pub fn spans(&self) -> &[Span] {
        &self.spans
    }

    /// The number of tokens and errors.
    pub fn len(&self) -> usize {
        self.kinds.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.kinds.is_empty()
    }
}

impl<T, E> Default for TokenBuffer<T, E> {
    fn default() -> Self {
        Self::new()
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Replaces the contents of `buffer` by all the remaining tokens. It gives what the iterator gives,
    /// and is quicker.
    pub fn fill(&mut self, buffer: &mut TokenBuffer<T, T::Error>) {
        buffer.kinds.clear();
        buffer.spans.clear();
        while let Some(token) = self.next() {
            buffer.kinds.push(token);
            buffer.spans.push(self.span());
            if const { !indents::<T::ScanRoom>() } {
                self.add_plain_tokens(buffer);
            }
        }
    }

    /// Adds the plain tokens at the front of the queue.
    #[inline(always)]
    fn add_plain_tokens(&mut self, buffer: &mut TokenBuffer<T, T::Error>) {
        let queued = self.cursor.scanner.queued::<T>();
        buffer.kinds.reserve(queued.size_hint().0);
        let count = self.push_plain_tokens(&mut buffer.kinds);
        buffer.spans.extend(queued.take(count).map(|it| it.span));
        self.cursor.take_plains::<T>(count);
    }

    /// Pushes the plain tokens at the front of the queue, and gives their number. It stops
    /// when the vector is full. They stay in the queue.
    #[inline(always)]
    pub(crate) fn push_plain_tokens(&self, all: &mut Vec<Result<T, T::Error>>) -> usize {
        // In a variable, the vector's length can stay in a register.
        let (before, mut kinds) = (all.len(), core::mem::take(all));
        for queued in self.cursor.scanner.queued::<T>() {
            match T::scan_plain(queued.rule, self.source, self.local(queued.span)) {
                Some(token) if kinds.len() < kinds.capacity() => kinds.push(Ok(token)),
                _ => break,
            }
        }
        *all = kinds;
        all.len() - before
    }
}
