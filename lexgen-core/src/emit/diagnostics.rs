//! Diagnostics become items that make the compiler show them.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use crate::attributes::{Dialect, Grammar};
use crate::diagnostic::{Diagnostic, Severity};

/// `Logos` gives no warning, so that a crate that denies warnings can still move over.
pub(crate) fn diagnostics(diagnostics: &[Diagnostic], grammar: &Grammar) -> TokenStream {
    let shown = diagnostics
        .iter()
        .filter_map(|it| match (it.severity, grammar.dialect) {
            (Severity::Error, _) => {
                Some(syn::Error::new(it.span, &it.message).into_compile_error())
            }
            (Severity::Warning, Dialect::Lexer) => Some(warning(it)),
            (Severity::Warning, Dialect::Logos) => None,
        });
    shown.collect()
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
