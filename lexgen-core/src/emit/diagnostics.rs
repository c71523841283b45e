//! Diagnostics become items that make the compiler show them.

use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};

use crate::attributes::{Dialect, Grammar};
use crate::diagnostic::{Diagnostic, Severity};

/// `Logos` gives no warning, so that a crate that denies warnings can still move over.
pub(crate) fn diagnostics(diagnostics: &[Diagnostic], grammar: &Grammar) -> TokenStream {
    let mut items = TokenStream::new();
    for diagnostic in diagnostics {
        match (diagnostic.severity, grammar.dialect) {
            (Severity::Error, _) => items.extend(error(diagnostic)),
            (Severity::Warning, Dialect::Lexer) => items.extend(warning(diagnostic)),
            (Severity::Warning, Dialect::Logos) => {}
        }
    }
    items
}

pub(crate) fn error(error: &Diagnostic) -> TokenStream {
    let mut message = Literal::string(&error.message);
    message.set_span(error.span);
    quote_spanned!(error.span=> ::core::compile_error! { #message })
}

/// On stable Rust a macro can warn only by using something deprecated.
fn warning(warning: &Diagnostic) -> TokenStream {
    let message = &warning.message;
    let usage = quote_spanned!(warning.span=> GRAMMAR_WARNING);
    quote! {
        const _: () = {
            #[deprecated = #message]
            const GRAMMAR_WARNING: () = ();
            #usage
        };
    }
}
