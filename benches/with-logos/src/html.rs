//! HTML as two lexers that morph into each other. `with-lexgen` has the same rules as two modes.

use crate::lexers::{ERROR, Grammar};
use logos::Logos;
use std::ops::Range;

#[rustfmt::skip]
#[derive(Logos, Clone, Copy, PartialEq)]
pub enum Token {
    #[regex("[^<&]+")] Text,
    #[regex("&#?[A-Za-z0-9]+;")] Entity,
    #[regex("<!--([^-]|-[^-])*-->")] Comment,
    #[regex("<![A-Za-z][^>]*>")] Doctype,
    #[regex("<[A-Za-z][A-Za-z0-9-]*")] StartTag,
    #[regex("</[A-Za-z][A-Za-z0-9-]*")] EndTag,
}

#[rustfmt::skip]
#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
enum InTag {
    #[regex("[A-Za-z0-9_:.-]+")] Name = Token::EndTag as isize + 1,
    #[token("=")] Eq,
    #[regex(r#""[^"]*"|'[^']*'"#)] Value,
    #[regex("/?>")] Close,
}

impl<'s> Grammar<'s> for Token {
    #[inline(always)]
    fn scan(text: &'s str, mut consume: impl FnMut(u64, Range<usize>)) {
        let mut content = Token::lexer(text);
        while let Some(token) = content.next() {
            consume(token.map_or(ERROR, |token| token as u64), content.span());
            if let Ok(Token::StartTag | Token::EndTag) = token {
                let mut tag = content.morph::<InTag>();
                while let Some(token) = tag.next() {
                    consume(token.map_or(ERROR, |token| token as u64), tag.span());
                    if token == Ok(InTag::Close) {
                        break;
                    }
                }
                content = tag.morph();
            }
        }
    }
}
