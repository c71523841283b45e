//! Searches and rewrites of the token trees that stand for types and callbacks.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;

use super::arguments::is_punct;
use super::syntax::Lifetime;

/// Whether `name` occurs anywhere in `tokens`, as an identifier or a lifetime.
pub(super) fn mentions(tokens: &TokenStream, name: &Ident) -> bool {
    tokens.clone().into_iter().any(|token| match token {
        TokenTree::Ident(ident) => ident == *name,
        TokenTree::Group(group) => mentions(&group.stream(), name),
        _ => false,
    })
}

/// What stands on either side of a token, in its group.
pub(super) struct Neighbours<'a> {
    before: &'a [TokenTree],
    after: Option<&'a TokenTree>,
}

impl Neighbours<'_> {
    /// Whether the tokens before are these punctuation marks.
    pub fn follows(&self, marks: &str) -> bool {
        let mut before = self.before.iter().rev();
        (marks.chars().rev()).all(|mark| before.next().is_some_and(|token| is_punct(token, mark)))
    }
}

/// Replaces each token, at any depth, for which `replace` gives something.
pub(super) fn rewrite(
    tokens: &TokenStream,
    replace: &dyn Fn(&TokenTree, &Neighbours) -> Option<TokenStream>,
) -> TokenStream {
    let tokens: Vec<TokenTree> = tokens.clone().into_iter().collect();
    let mut rewritten = Vec::with_capacity(tokens.len());
    for (index, token) in tokens.iter().enumerate() {
        let neighbours = Neighbours {
            before: &tokens[..index],
            after: tokens.get(index + 1),
        };
        match (replace(token, &neighbours), token) {
            (Some(replacement), _) => rewritten.extend(replacement),
            (None, TokenTree::Group(group)) => {
                let mut copy = Group::new(group.delimiter(), rewrite(&group.stream(), replace));
                copy.set_span(group.span());
                rewritten.push(copy.into());
            }
            (None, _) => rewritten.push(token.clone()),
        }
    }
    rewritten.into_iter().collect()
}

/// Renames to `new` each lifetime that `is_renamed` picks.
pub(super) fn rename_lifetimes(
    tokens: &TokenStream,
    new: &Lifetime,
    is_renamed: impl Fn(&Ident, &Neighbours) -> bool,
) -> TokenStream {
    rewrite(tokens, &|token, neighbours| match token {
        TokenTree::Ident(name) if neighbours.follows("'") && is_renamed(name, neighbours) => {
            let mut renamed = new.ident.clone();
            renamed.set_span(name.span());
            Some(renamed.into_token_stream())
        }
        _ => None,
    })
}

/// Gives `lifetime` to each reference in a type that has none.
pub(super) fn fill_elided_lifetimes(tokens: &TokenStream, lifetime: &Lifetime) -> TokenStream {
    rewrite(tokens, &|token, neighbours| {
        let is_named = neighbours.after.is_some_and(|next| is_punct(next, '\''));
        (is_punct(token, '&') && !is_named).then(|| quote::quote!(&#lifetime))
    })
}
