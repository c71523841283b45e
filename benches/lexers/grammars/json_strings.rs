//! JSON whose strings have a lexer of their own, entered by `morph` or started in a callback.

use crate::lexers::{Coded, Grammar, Job, coded_by_discriminant};
use logos::{Lexer, Logos};
use std::ops::Range;

pub fn job<'s>(job: &str) -> Option<Job<'s>> {
    match job {
        "morph" => Some(Job::iterate::<Morphing>()),
        "callback" => Some(Job::iterate::<WholeStrings>()),
        _ => None,
    }
}

/// JSON's tokens, where `Quote` is the rule that an opening quote matches.
macro_rules! tokens_outside_strings {
    ($name:ident, #[$quote:meta]) => {
#[rustfmt::skip]
        #[derive(Logos, Clone, Copy, Debug, PartialEq)]
        #[logos(skip r"[ \t\r\n]+")]
        enum $name {
            #[token("true")] True,
            #[token("false")] False,
            #[token("null")] Null,
            #[token("{")] OpenBrace,
            #[token("}")] CloseBrace,
            #[token("[")] OpenBracket,
            #[token("]")] CloseBracket,
            #[token(":")] Colon,
            #[token(",")] Comma,
            #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number,
            #[$quote] Quote,
        }
        coded_by_discriminant!($name);
    };
}

tokens_outside_strings!(OpeningQuotes, #[token("\"")]);
tokens_outside_strings!(WholeStrings, #[token("\"", rest_of_string)]);

#[rustfmt::skip]
#[derive(Logos, Clone, Copy, Debug, PartialEq)]
enum InString {
    #[regex(r#"[^"\\\x00-\x1F]+"#)] Text = OpeningQuotes::Quote as isize + 1,
    #[regex(r#"\\(["\\/bfnrt]|u[0-9a-fA-F]{4})"#)] Escape,
    #[token("\"")] Quote,
}
coded_by_discriminant!(InString);

/// Takes a string's parts with a new lexer, and moves the outer one past them.
fn rest_of_string(outer: &mut Lexer<'_, WholeStrings>) -> Result<(), ()> {
    let mut inner = InString::lexer(outer.remainder());
    while inner.next().ok_or(())?? != InString::Quote {}
    outer.bump(inner.span().end);
    Ok(())
}

/// Morphs into `InString` at each opening quote, and back at the closing one.
struct Morphing;

impl<'s> Grammar<'s> for Morphing {
    #[inline(always)]
    fn scan(text: &'s str, mut consume: impl FnMut(u64, Range<usize>)) {
        let mut outer = OpeningQuotes::lexer(text);
        while let Some(token) = outer.next() {
            consume(token.code(), outer.span());
            if token == Ok(OpeningQuotes::Quote) {
                let mut inner = outer.morph::<InString>();
                while let Some(token) = inner.next() {
                    consume(token.code(), inner.span());
                    if token == Ok(InString::Quote) {
                        break;
                    }
                }
                outer = inner.morph();
            }
        }
    }
}
