//! The derives of lexgen: a thin shell over `lexgen-core`.

#![forbid(unsafe_code)]

use lexgen_core::attributes::Dialect;
use proc_macro::TokenStream;

/// Makes a lexer of an enum of tokens: implements `Lex`, and adds the functions `lexer` and
/// `lexer_with_extras`.
///
/// | Attribute | Meaning |
/// |---|---|
/// | `#[token("text")]` | the variant matches this text |
/// | `#[regex("pattern")]` | the variant matches this regex |
/// | `#[nested("/*", "*/")]` | the variant matches balanced delimiters, and all between them |
/// | `#[delimited("opener", "closer")]` | the variant matches a regex, and all up to a closer that may repeat its groups |
/// | `#[fallback]` | the variant takes the text that no rule matches |
/// | `#[eof]` | the variant is given once, at the end of the input |
/// | `#[lexer(...)]` | on the enum: `skip`, `extras`, `error`, `modes`, `indentation` and more |
///
/// After its pattern a rule may have a callback, and options such as `priority = 3`, `ignore(case)`,
/// `followed_by = "regex"` and `push = Mode`. `docs/attributes.md` describes them all.
#[proc_macro_derive(
    Lexer,
    attributes(lexer, token, regex, nested, delimited, fallback, eof)
)]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    lexgen_core::derive(input.into(), Dialect::Lexer).into()
}

/// The derive of the logos crate, for a crate that depends on lexgen under the name `logos`.
///
/// It differs from `#[derive(Lexer)]` in that it reads `#[logos(...)]`, refers to `::logos`, adds no
/// functions to the enum and gives no warnings. It claims the attribute names that logos claims, and
/// no others, so `#[nested]`, `#[delimited]`, `#[fallback]` and `#[eof]` are not among them.
#[proc_macro_derive(Logos, attributes(logos, token, regex, extras, error, end))]
pub fn derive_logos(input: TokenStream) -> TokenStream {
    lexgen_core::derive(input.into(), Dialect::Logos).into()
}
