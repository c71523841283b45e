//! Lexing a whole text at once.

use alloc::vec::Vec;

use crate::{Lex, Lexer, Span};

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
        }
    }
}
