//! A calculator: chumsky parses a slice of tokens, and keeps their spans in its errors.
//!
//! ```sh
//! cargo run -p example-chumsky -- "2 * (3 + 4)"
//! ```

#[path = "../../common/mod.rs"]
mod common;
#[path = "../../common/nesting.rs"]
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
#[path = "../../common/calculator_tests.rs"]
mod tests;
