//! Keeps the meaning of the fragments that `macro_rules!` puts into a callback or a constant.
//!
//! A fragment arrives in an invisible group. The compiler ignores such a group once a derive has
//! copied it, so `$e * 10` with `2 + 1` would become `2 + 1 * 10`. Parentheses prevent that.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};

use super::tokens::{is_punct, to_stream};

/// The first words of fragments that are no operand: statements, items and visibilities.
const DECLARATIONS: [&str; 14] = [
    "const",
    "enum",
    "extern",
    "fn",
    "impl",
    "let",
    "macro_rules",
    "mod",
    "pub",
    "static",
    "struct",
    "trait",
    "type",
    "use",
];

/// Joins `tokens`, with parentheses around each fragment that a neighbour could take apart.
///
/// The fragments inside a group are not copied, so they need none.
pub(super) fn keep_precedence(tokens: &[TokenTree]) -> TokenStream {
    let mut kept = tokens.to_vec();
    for (index, token) in tokens.iter().enumerate() {
        if let TokenTree::Group(fragment) = token
            && fragment.delimiter() == Delimiter::None
            && needs_parentheses(&tokens[..index], fragment.stream(), &tokens[index + 1..])
        {
            let mut group = Group::new(Delimiter::Parenthesis, fragment.stream());
            // Lints pass over generated code.
            group.set_span(Span::call_site().located_at(fragment.span()));
            kept[index] = group.into();
        }
    }
    to_stream(&kept)
}

fn needs_parentheses(before: &[TokenTree], fragment: TokenStream, after: &[TokenTree]) -> bool {
    match &Vec::from_iter(fragment.clone())[..] {
        [TokenTree::Group(inner)] if inner.delimiter() == Delimiter::None => {
            needs_parentheses(before, inner.stream(), after)
        }
        [] | [_] => false,
        // A range pattern and a const argument take `-1`, but not `(-1)`.
        [minus, TokenTree::Literal(_)] if is_punct(minus, '-') => {
            matches!(after, [dot, TokenTree::Ident(_), ..] if is_punct(dot, '.'))
        }
        [mark, ..] if is_punct(mark, '\'') || is_punct(mark, '#') => false,
        [TokenTree::Ident(word), ..] if DECLARATIONS.iter().any(|it| word == it) => false,
        _ if syn::parse2::<syn::Path>(fragment).is_ok() => false,
        _ if after.first().is_some_and(|next| is_punct(next, ':')) => false,
        _ => ends_with_operator(before) || starts_with_operator(after),
    }
}

fn ends_with_operator(tokens: &[TokenTree]) -> bool {
    match tokens.last() {
        Some(TokenTree::Punct(mark)) => !matches!(mark.as_char(), ',' | ';' | ':'),
        Some(TokenTree::Ident(word)) => word == "mut",
        _ => false,
    }
}

fn starts_with_operator(tokens: &[TokenTree]) -> bool {
    match tokens.first() {
        // `=` alone follows a pattern or a type.
        Some(TokenTree::Punct(mark)) if mark.as_char() == '=' => mark.spacing() == Spacing::Joint,
        Some(TokenTree::Punct(mark)) => !matches!(mark.as_char(), ',' | ';'),
        Some(TokenTree::Ident(word)) => word == "as",
        Some(TokenTree::Group(group)) => {
            matches!(
                group.delimiter(),
                Delimiter::Parenthesis | Delimiter::Bracket
            )
        }
        _ => false,
    }
}
