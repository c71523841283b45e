//! A calculator: `Lexer::triples` is the iterator that a LALRPOP parser takes.
//!
//! ```sh
//! cargo run -p example-lalrpop -- "2 * (3 + 4)"
//! ```

#[path = "../../common/mod.rs"]
mod common;

use lalrpop_util::{ParseError, lalrpop_mod};
use lexgen::{Lexer, Span};

lalrpop_mod!(calculator);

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

fn evaluate(text: &str) -> Result<f64, (String, Span)> {
    let parsed = calculator::SumParser::new().parse(Token::lexer(text).triples());
    parsed.map_err(|error| match error {
        ParseError::User {
            error: (error, span),
        } => (error.to_string(), span),
        ParseError::UnrecognizedToken {
            token: (start, token, end),
            ..
        }
        | ParseError::ExtraToken {
            token: (start, token, end),
        } => (format!("unexpected `{}`", token.name()), start..end),
        ParseError::UnrecognizedEof { location, .. } | ParseError::InvalidToken { location } => {
            ("unexpected end of input".into(), location..location)
        }
    })
}

fn main() -> std::process::ExitCode {
    common::main(|text, output| common::print_value(text, evaluate(text), output))
}

#[cfg(test)]
#[path = "../../common/calculator_tests.rs"]
mod tests;
