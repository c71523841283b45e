//! A calculator with a hand-written Pratt parser, which shows errors in their source.
//!
//! ```sh
//! cargo run --example pratt -- "2 * (3 + 4) ^ 2"
//! cargo run --example pratt -- "2 * (3 + )"
//! ```

mod common;

use lexgen::{Lexer, Span};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+", skip_bom, names, error = lexgen::Error)]
enum Token {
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
    #[token("^")]
    Caret,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[eof]
    End,
}

/// How tightly a prefix minus holds its operand.
const NEGATION: u8 = 5;

/// The parser recurses, so it needs a limit that the lexer does not.
const MAX_DEPTH: usize = 200;

type Parsed<T> = Result<T, (String, Span)>;
type Operation = fn(f64, f64) -> f64;

/// How tightly an operator holds its left and its right operand, and what it does.
fn infix(token: Token) -> Option<(u8, u8, Operation)> {
    Some(match token {
        Token::Plus => (1, 2, |a, b| a + b),
        Token::Minus => (1, 2, |a, b| a - b),
        Token::Star => (3, 4, |a, b| a * b),
        Token::Slash => (3, 4, |a, b| a / b),
        Token::Caret => (7, 6, f64::powf),
        _ => return None,
    })
}

struct Parser<'s> {
    lexer: Lexer<'s, Token>,
}

impl Parser<'_> {
    fn advance(&mut self) -> Parsed<Token> {
        let token = self.lexer.next().unwrap_or(Ok(Token::End));
        token.map_err(|error| (error.to_string(), error.span()))
    }

    fn unexpected<T>(&self, found: Token, expected: &str) -> Parsed<T> {
        let message = format!("expected {expected}, found {}", describe(found));
        Err((message, self.lexer.span()))
    }

    /// An expression, and the token that must close it.
    fn enclosed(&mut self, closer: Token, depth: usize) -> Parsed<f64> {
        let value = self.expression(0, depth)?;
        match self.advance()? {
            found if found == closer => Ok(value),
            found => self.unexpected(found, &format!("an operator or {}", describe(closer))),
        }
    }

    fn expression(&mut self, least_power: u8, depth: usize) -> Parsed<f64> {
        if depth > MAX_DEPTH {
            return Err((
                format!("nested more than {MAX_DEPTH} deep"),
                self.lexer.span(),
            ));
        }
        let mut value = match self.advance()? {
            Token::Number(value) => value,
            Token::Minus => -self.expression(NEGATION, depth + 1)?,
            Token::Open => self.enclosed(Token::Close, depth + 1)?,
            found => return self.unexpected(found, "a number, `-` or `(`"),
        };
        while let Some(&Ok(token)) = self.lexer.peek()
            && let Some((left_power, right_power, operation)) = infix(token)
            && left_power >= least_power
        {
            self.advance()?;
            value = operation(value, self.expression(right_power, depth + 1)?);
        }
        Ok(value)
    }
}

fn describe(token: Token) -> String {
    match token {
        Token::Number(_) => "a number".into(),
        Token::End => "the end".into(),
        _ => format!("`{}`", token.name()),
    }
}

fn evaluate(text: &str) -> Parsed<f64> {
    let lexer = Token::lexer(text);
    Parser { lexer }.enclosed(Token::End, 0)
}

fn main() -> std::process::ExitCode {
    common::main(|text, output| common::print_value(text, evaluate(text), output))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn report(text: &str) -> String {
        let (message, span) = evaluate(text).unwrap_err();
        common::snippet(text, &lexgen::LineIndex::new(text), span, message)
    }

    #[test]
    fn operators_bind_as_in_arithmetic() {
        assert_eq!(evaluate("1 + 2 * 3 - 8 / 4 / 2"), Ok(6.0));
        assert_eq!(evaluate("-2 ^ 2 + 2 ^ 3 ^ 2"), Ok(508.0));
        assert_eq!(evaluate("\u{FEFF}(1 + 2)\r\n* 0.5"), Ok(1.5));
    }

    #[test]
    fn a_syntax_error_is_shown_in_its_line() {
        let expected = "error: line 2, column 6: expected a number, `-` or `(`, found `)`\n\
                        2 | (3 + )\n  |      ^";
        assert_eq!(report("2 *\n(3 + )"), expected);
    }

    #[test]
    fn a_missing_bracket_is_shown_at_the_end() {
        let expected = "error: line 1, column 3: expected an operator or `)`, found the end\n\
                        1 | (1\n  |   ^";
        assert_eq!(report("(1"), expected);
    }

    #[test]
    fn unmatched_input_is_reported() {
        assert!(report("1 % 2").starts_with("error: line 1, column 3: unexpected `%`"));
    }

    #[test]
    fn deep_nesting_is_refused() {
        assert!(report(&"(".repeat(100_000)).contains("nested more than 200 deep"));
    }
}
