//! A calculator: winnow parses a `TokenSlice`, and the spans beside it place its errors.
//!
//! ```sh
//! cargo run -p example-winnow -- "2 * (3 + 4)"
//! ```

mod common;
#[path = "common/nesting.rs"]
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
mod tests {
    use super::*;

    #[test]
    fn operators_bind_as_in_arithmetic() {
        assert_eq!(evaluate("1 + 2 * 3 - 8 / 4 / 2"), Ok(6.0));
        assert_eq!(evaluate("\u{FEFF}-(1 + 2)\r\n* 0.5"), Ok(-1.5));
    }

    #[test]
    fn syntax_errors_have_their_place_in_the_text() {
        assert_eq!(
            evaluate("2 * (3 + )"),
            Err(("unexpected `)`".into(), 9..10))
        );
        assert_eq!(evaluate("2  34"), Err(("unexpected `Number`".into(), 3..5)));
        assert_eq!(
            evaluate("(2"),
            Err(("unexpected end of input".into(), 2..2))
        );
    }

    #[test]
    fn unmatched_input_is_reported() {
        assert_eq!(
            evaluate("1 % 2"),
            Err(("unexpected `%` at bytes 2..3".into(), 2..3))
        );
    }

    #[test]
    fn deep_nesting_does_not_overflow_the_stack() {
        assert!(evaluate(&"(".repeat(100_000)).is_err());
        assert_eq!(evaluate(&("-".repeat(100_000) + "1")), Ok(1.0));
    }
}
