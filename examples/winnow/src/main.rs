//! A calculator: winnow parses a `TokenSlice`, and the spans beside it place its errors.
//!
//! ```sh
//! cargo run -p example-winnow -- "2 * (3 + 4)"
//! ```

#[path = "../../common/mod.rs"]
mod common;
#[path = "../../common/nesting.rs"]
mod nesting;

use lexgen::{Lexer, Span};
use winnow::combinator::{alt, cut_err, delimited, preceded, repeat};
use winnow::error::ContextError;
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::any;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+", skip_bom, names, error = lexgen::Error)]
pub enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse().ok())]
    Number(f64),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

type Tokens<'t> = TokenSlice<'t, Token>;

/// winnow's own `literal` needs `Eq`, which a token that holds an `f64` lacks.
fn just<'t>(expected: Token) -> impl ModalParser<Tokens<'t>, &'t Token, ContextError> {
    any.verify(move |token: &Token| *token == expected)
}

fn sum(input: &mut Tokens<'_>) -> ModalResult<f64> {
    let first = product(input)?;
    let term = alt((
        preceded(just(Token::Plus), cut_err(product)),
        preceded(just(Token::Minus), cut_err(product)).map(|value| -value),
    ));
    repeat(0.., term)
        .fold(|| first, |sum, term| sum + term)
        .parse_next(input)
}

fn product(input: &mut Tokens<'_>) -> ModalResult<f64> {
    let first = factor(input)?;
    let operator = alt((
        just(Token::Star).value(true),
        just(Token::Slash).value(false),
    ));
    let apply = |left, (times, right)| if times { left * right } else { left / right };
    repeat(0.., (operator, cut_err(factor)))
        .fold(|| first, apply)
        .parse_next(input)
}

fn factor(input: &mut Tokens<'_>) -> ModalResult<f64> {
    let sign = repeat(0.., just(Token::Minus)).fold(|| 1.0, |sign: f64, _| -sign);
    let number = any.verify_map(|token: &Token| match *token {
        Token::Number(value) => Some(value),
        _ => None,
    });
    let bracketed = delimited(just(Token::Open), cut_err(sum), cut_err(just(Token::Close)));
    (sign, alt((number, bracketed)))
        .map(|(sign, value)| sign * value)
        .parse_next(input)
}

fn evaluate(text: &str) -> Result<f64, (String, Span)> {
    let (tokens, spans): (Vec<_>, Vec<_>) = nesting::shallow_tokens(text)?.into_iter().unzip();
    sum.parse(Tokens::new(&tokens))
        .map_err(|error| match tokens.get(error.offset()) {
            Some(token) => (
                format!("unexpected `{}`", token.name()),
                spans[error.offset()].clone(),
            ),
            None => ("unexpected end of input".into(), text.len()..text.len()),
        })
}

fn main() -> std::process::ExitCode {
    common::main(|text, output| common::print_value(text, evaluate(text), output))
}

#[cfg(test)]
#[path = "../../common/calculator_tests.rs"]
mod tests;
