//! Ways in which parsers use a lexer, other than draining it. Each gives the plain iterator's tokens.

use super::Coded;
use super::{Derived, Grammar, Job};
use logos::Lexer;
use std::marker::PhantomData;
use std::ops::Range;

pub(crate) fn job<'s, T: Derived<'s>>(job: &str) -> Option<Job<'s>> {
    match job {
        "clone" => Some(Job::iterate::<PeekByClone<T>>()),
        "rewind" => Some(Job::iterate::<PeekByRewind<T>>()),
        "restart" => Some(Job::iterate::<LexerForEachToken<T>>()),
        _ => None,
    }
}

/// Looks at each token through a clone of the lexer, then takes it.
struct PeekByClone<T>(PhantomData<T>);

impl<'s, T: Derived<'s>> Grammar<'s> for PeekByClone<T> {
    #[inline(always)]
    fn scan(text: &'s str, mut consume: impl FnMut(u64, Range<usize>)) {
        let mut lexer = Lexer::<T>::new(text);
        while let Some(peeked) = lexer.clone().next() {
            let code = lexer.next().map_or(0, |token| token.code());
            assert_eq!(code, peeked.code());
            consume(code, lexer.span());
        }
    }
}

/// Takes each token, goes back, and takes it again.
struct PeekByRewind<T>(PhantomData<T>);

impl<'s, T: Derived<'s>> Grammar<'s> for PeekByRewind<T> {
    #[inline(always)]
    fn scan(text: &'s str, mut consume: impl FnMut(u64, Range<usize>)) {
        let mut lexer = Lexer::<T>::new(text);
        while let Some(peeked) = crate::next_and_rewind(&mut lexer) {
            let code = lexer.next().map_or(0, |token| token.code());
            assert_eq!(code, peeked.code());
            consume(code, lexer.span());
        }
    }
}

/// Keeps only the rest of the text between tokens, as a combinator parser does.
struct LexerForEachToken<T>(PhantomData<T>);

impl<'s, T: Derived<'s>> Grammar<'s> for LexerForEachToken<T> {
    #[inline(always)]
    fn scan(text: &'s str, mut consume: impl FnMut(u64, Range<usize>)) {
        let mut offset = 0;
        while let Some((token, span)) = Lexer::<T>::new(&text[offset..]).spanned().next() {
            consume(token.code(), offset + span.start..offset + span.end);
            offset += span.end;
        }
    }
}
