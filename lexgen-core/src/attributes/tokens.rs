//! Searches and rewrites of token trees, for what syn does not parse.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

pub(super) fn is_punct(token: &TokenTree, character: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == character)
}

pub(super) fn to_stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}

pub(super) fn is_block(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

/// Whether `tokens[index]` is the block in `Type<{ N + 1 }>`, or in `<const N: u8 = { 1 }>`.
pub(super) fn is_const_argument(tokens: &[TokenTree], index: usize) -> bool {
    let is_one_of = |token: Option<&TokenTree>, marks: &str| matches!(token, Some(TokenTree::Punct(mark)) if marks.contains(mark.as_char()));
    is_block(&tokens[index])
        && is_one_of(tokens[..index].last(), "<,=")
        && is_one_of(tokens.get(index + 1), ">,")
}

/// Whether `name` occurs anywhere in `tokens`, as an identifier or a lifetime.
pub(super) fn mentions(tokens: &TokenStream, name: &Ident) -> bool {
    Vec::from_iter(tokens.clone())
        .iter()
        .any(|token| match token {
            TokenTree::Ident(ident) => ident == name,
            TokenTree::Group(group) => mentions(&group.stream(), name),
            _ => false,
        })
}

/// `group`, with other tokens inside.
pub(super) fn with_stream(group: &Group, inside: TokenStream) -> TokenTree {
    let mut copy = Group::new(group.delimiter(), inside);
    copy.set_span(group.span());
    copy.into()
}

/// Replaces each type parameter that `types` has a type for.
pub(super) fn substitute(tokens: TokenStream, types: &[(Ident, TokenStream)]) -> TokenStream {
    let tokens = Vec::from_iter(tokens);
    let mut replaced = Vec::with_capacity(tokens.len());
    for (index, token) in tokens.iter().enumerate() {
        let is_other_name = match &tokens[..index] {
            [.., first, second] if is_punct(first, ':') && is_punct(second, ':') => true,
            before => before.last().is_some_and(|mark| is_punct(mark, '\'')),
        };
        match token {
            TokenTree::Ident(ident) if !is_other_name => {
                match types.iter().find(|(name, _)| name == ident) {
                    Some((_, given)) => replaced.extend(given.clone()),
                    None => replaced.push(token.clone()),
                }
            }
            TokenTree::Group(group) => {
                replaced.push(with_stream(group, substitute(group.stream(), types)));
            }
            _ => replaced.push(token.clone()),
        }
    }
    to_stream(&replaced)
}
