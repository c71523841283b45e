//! Parser combinators recurse at each bracket, so their input's depth is checked beforehand.

use crate::Token;
use lexgen::Span;

const MAX_DEPTH: usize = 50;

/// The tokens with their spans, or the first error: unmatched text, or brackets nested too deeply.
pub fn shallow_tokens(text: &str) -> Result<Vec<(Token, Span)>, (String, Span)> {
    let (mut tokens, mut depth) = (Vec::new(), 0usize);
    for (token, span) in Token::lexer(text).spanned() {
        let token = token.map_err(|error| (error.to_string(), error.span()))?;
        match token {
            Token::Open if depth == MAX_DEPTH => {
                return Err((format!("nested more than {MAX_DEPTH} deep"), span));
            }
            Token::Open => depth += 1,
            Token::Close => depth = depth.saturating_sub(1),
            _ => {}
        }
        tokens.push((token, span));
    }
    Ok(tokens)
}
