//! Identifiers, keywords and lifetimes.

use std::fmt;

use proc_macro2::{Ident, Punct, Spacing, TokenStream};
use quote::{ToTokens, TokenStreamExt};

/// The words that are no identifier, unless they are written as `r#word`.
const KEYWORDS: [&str; 52] = [
    "Self", "_", "abstract", "as", "async", "await", "become", "box", "break", "const", "continue",
    "crate", "do", "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "if", "impl",
    "in", "let", "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref",
    "return", "self", "static", "struct", "super", "trait", "true", "try", "type", "typeof",
    "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

pub(crate) fn is_keyword(ident: &Ident) -> bool {
    KEYWORDS.contains(&ident.to_string().as_str())
}

/// The name that `ident` spells, without `r#`.
pub(crate) fn unraw(ident: &Ident) -> String {
    let written = ident.to_string();
    match written.strip_prefix("r#") {
        Some(name) => name.to_owned(),
        None => written,
    }
}

/// A lifetime, such as `'s`.
#[derive(Clone)]
pub struct Lifetime {
    /// What follows the apostrophe.
    pub ident: Ident,
}

impl Lifetime {
    /// The lifetime that is all of `tokens`.
    pub(crate) fn read(tokens: TokenStream) -> Option<Lifetime> {
        let mut cursor = super::Cursor::new(tokens);
        cursor.lifetime().filter(|_| cursor.is_empty())
    }
}

impl ToTokens for Lifetime {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let mut apostrophe = Punct::new('\'', Spacing::Joint);
        apostrophe.set_span(self.ident.span());
        tokens.append(apostrophe);
        self.ident.to_tokens(tokens);
    }
}

impl fmt::Display for Lifetime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "'{}", self.ident)
    }
}
