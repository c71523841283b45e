//! A callback, as the tokens that its author wrote.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};

use super::arguments::{Argument, split};
use super::tokens::{is_punct, mentions, to_stream};
use crate::diagnostic::Diagnostic;

/// A function to call on a match.
pub struct Callback {
    /// The expression.
    pub tokens: TokenStream,
    /// Whether it is a closure, whose parameter takes its type from where it is used.
    pub is_closure: bool,
    /// The spans of its first and last token.
    pub spans: (Span, Span),
}

impl Callback {
    pub(super) fn read(argument: Argument) -> Result<Self, Diagnostic> {
        let argument = argument.without_parentheses();
        let tokens = argument.tokens();
        let after_move = match tokens {
            [TokenTree::Ident(word), rest @ ..] if word == "move" => rest,
            _ => tokens,
        };
        let is_closure = after_move.first().is_some_and(|first| is_punct(first, '|'));
        if is_closure && !has_one_parameter_and_a_body(&after_move[1..]) {
            return Err(argument.error(
                "a callback takes one parameter, the lexer, and has a body: `|lex| lex.slice().len()`",
            ));
        }
        if argument.is_literal() {
            return Err(argument.error(
                "expected a callback, which is a closure or a function's path; \
                 another pattern needs an attribute of its own",
            ));
        }
        Ok(Callback {
            tokens: argument.to_stream(),
            is_closure,
            spans: (argument.span(), tokens[tokens.len() - 1].span()),
        })
    }

    /// Whether this is the runtime's own way to say "skip", which then need not be called.
    pub(super) fn only_skips(&self) -> bool {
        const LONGEST: usize = "|_|::lexgen::Skip".len();
        if Vec::from_iter(self.tokens.clone()).len() > LONGEST {
            return false;
        }
        let text = self.tokens.to_string().replace(' ', "");
        let (path, item) = match text.strip_prefix("|_|") {
            Some(body) => (body, "::Skip"),
            None => (&*text, "::skip"),
        };
        let library = path.trim_start_matches("::").strip_suffix(item);
        matches!(library, Some("logos" | "lexgen"))
    }

    /// Whether the callback might enter `mode`, as far as its tokens tell.
    pub(super) fn may_enter(&self, mode: &Ident) -> bool {
        if self.is_closure {
            mentions(&self.tokens, mode)
        } else {
            !self.only_skips()
        }
    }
}

/// `tokens` is a closure after its first `|`.
fn has_one_parameter_and_a_body(tokens: &[TokenTree]) -> bool {
    let Some(end) = tokens.iter().position(|token| is_punct(token, '|')) else {
        return false;
    };
    end + 1 < tokens.len() && split(to_stream(&tokens[..end])).len() == 1
}
