//! A calculator: chumsky parses a slice of tokens, and keeps their spans in its errors.
//!
//! ```sh
//! cargo run -p example-chumsky -- "2 * (3 + 4)"
//! ```

mod common;
#[path = "common/nesting.rs"]
mod nesting;

use chumsky::input::ValueInput;
use chumsky::prelude::*;
use lexgen::{Lexer, Span};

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

fn sum<'t, I>() -> impl Parser<'t, I, f64, extra::Err<Rich<'t, Token, Span>>>
where
    I: ValueInput<'t, Token = Token, Span = Span>,
{
    recursive(|sum| {
        let number = select! { Token::Number(value) => value };
        let atom = number.or(sum.delimited_by(just(Token::Open), just(Token::Close)));
        let factor = just(Token::Minus)
            .repeated()
            .foldr(atom, |_, value: f64| -value);
        let more_factors = one_of([Token::Star, Token::Slash]).then(factor.clone());
        let product = factor.foldl(more_factors.repeated(), apply);
        let more_products = one_of([Token::Plus, Token::Minus]).then(product.clone());
        product.foldl(more_products.repeated(), apply)
    })
}

fn apply(left: f64, (operator, right): (Token, f64)) -> f64 {
    match operator {
        Token::Plus => left + right,
        Token::Minus => left - right,
        Token::Star => left * right,
        _ => left / right,
    }
}

fn evaluate(text: &str) -> Result<f64, (String, Span)> {
    let tokens = nesting::shallow_tokens(text)?;
    let input = tokens
        .as_slice()
        .map(text.len()..text.len(), |(token, span)| (token, span));
    sum()
        .parse(input)
        .into_result()
        .map_err(|errors| match errors[0].found() {
            Some(token) => (
                format!("unexpected `{}`", token.name()),
                errors[0].span().clone(),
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
