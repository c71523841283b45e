//! A calculator: `Lexer::triples` is the iterator that a LALRPOP parser takes.
//!
//! ```sh
//! cargo run -p example-lalrpop -- "2 * (3 + 4)"
//! ```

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
