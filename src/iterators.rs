//! Adapters that give each token with its span.

use core::ops::{Deref, DerefMut};

use crate::lexer::{Lex, Lexer};
use crate::scanner::Span;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Pairs each token with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter { lexer: self }
    }

    /// Gives each token as `(start, token, end)`, the form that LALRPOP reads.
    #[inline]
    pub fn triples(self) -> Triples<'s, T> {
        Triples { lexer: self }
    }
}

/// Tokens with their spans, from [`Lexer::spanned`]. It dereferences to the lexer.
pub struct SpannedIter<'s, T: Lex<'s>> {
    lexer: Lexer<'s, T>,
}

impl<'s, T: Lex<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.lexer.next()?;
        Some((token, self.lexer.span()))
    }
}

impl<'s, T: Lex<'s, Extras: Clone> + Clone> Clone for SpannedIter<'s, T> {
    fn clone(&self) -> Self {
        self.lexer.clone().spanned()
    }
}

impl<'s, T: Lex<'s>> Deref for SpannedIter<'s, T> {
    type Target = Lexer<'s, T>;

    #[inline]
    fn deref(&self) -> &Lexer<'s, T> {
        &self.lexer
    }
}

impl<'s, T: Lex<'s>> DerefMut for SpannedIter<'s, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Lexer<'s, T> {
        &mut self.lexer
    }
}

/// Tokens as `(start, token, end)` and errors with their spans, from [`Lexer::triples`].
pub struct Triples<'s, T: Lex<'s>> {
    lexer: Lexer<'s, T>,
}

impl<'s, T: Lex<'s>> Iterator for Triples<'s, T> {
    type Item = Result<(usize, T, usize), (T::Error, Span)>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.lexer.next()?;
        let span = self.lexer.span();
        Some(match token {
            Ok(token) => Ok((span.start, token, span.end)),
            Err(error) => Err((error, span)),
        })
    }
}
