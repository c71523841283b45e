//! What a lexer keeps of a token that it has peeked at.

use crate::driver::{Context, Grammar};
use crate::scanner::{Memo, Span};

/// A token that has been lexed but not yet given.
pub struct Peeked<T: Grammar, E> {
    pub token: Option<Result<T, E>>,
    pub span: Span,
    /// The modes and indentation as they stand at the current token.
    pub context_before: Context<T::ScanRoom>,
    pub memo_before: Memo<T::ScanRoom>,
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
