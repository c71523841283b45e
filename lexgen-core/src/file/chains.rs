//! Refuses an enum that would take a parser too deep, before one is run on it.
//!
//! A parser recurses along a chain of tokens such as `&&&T` or `A<B, A<B, C>>`. Its depth is at most
//! the number of tokens since the start of the type or expression, leaving out finished list items.

use proc_macro2::{Spacing, TokenStream, TokenTree};

use crate::diagnostic::Diagnostic;

const MAX_CHAIN: usize = 150;

/// A `<` that has had no `>` yet.
struct Opener {
    /// The length of the chain up to and with it, to which a comma goes back.
    length: usize,
    /// Whether it is the second of `<<`.
    is_second: bool,
}

/// `outer` is the length of the chain that leads to `tokens`.
pub(super) fn check(tokens: TokenStream, outer: usize) -> Result<(), Diagnostic> {
    let mut openers: Vec<Opener> = Vec::new();
    let (mut length, mut joined) = (outer, None);
    for tree in tokens {
        length += 1;
        if length > MAX_CHAIN {
            let message =
                format!("this type or expression is a chain of more than {MAX_CHAIN} tokens");
            return Err(Diagnostic::error(tree.span(), message));
        }
        let before = joined.take();
        let punct = match tree {
            TokenTree::Punct(punct) => punct,
            TokenTree::Group(group) => {
                check(group.stream(), length)?;
                continue;
            }
            _ => continue,
        };
        match (before, punct.as_char()) {
            // These occur in no generics, so every open `<` was a comparison.
            (_, ';') | (Some('='), '>') => {
                openers.clear();
                length = outer;
            }
            (Some('-'), '>') => {}
            (_, '>') | (Some('<'), '=') => drop(openers.pop()),
            (_, '<') => openers.push(Opener {
                length,
                is_second: before == Some('<'),
            }),
            // In `A<<B as C>::D, E>` the second `<` closes before a comma. So this was a shift.
            (_, ',') => {
                while openers.last().is_some_and(|it| it.is_second) {
                    openers.truncate(openers.len().saturating_sub(2));
                }
            }
            _ => {}
        }
        if matches!(punct.as_char(), ',' | '#') {
            length = openers.last().map_or(outer, |it| it.length);
        }
        joined = (punct.spacing() == Spacing::Joint).then(|| punct.as_char());
    }
    Ok(())
}
