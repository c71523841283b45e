//! The last stage: a grammar and its tables become Rust items, in the runtime's format 1.
//!
//! Every path is absolute, and every local starts with two underscores, because a user's constant
//! of the same name would turn its binding into a pattern. No item of ours is in scope in a callback.

mod actions;
mod closers;
mod commentary;
mod diagnostics;
mod groups;
mod impls;
mod layout;
mod modes;
mod tables;
mod transducer;

use proc_macro2::{Span, TokenStream};
use quote::quote;

use crate::attributes::{Grammar, Shape, Variant};

pub(crate) use diagnostics::{diagnostics, error};
pub(crate) use tables::tables;

/// The parts of the impls that come from the automaton.
pub(crate) struct TableSource {
    /// The sizes `DOOMED`, `LOOKAHEADS` and `NOTES` of `Room`.
    pub memo_size: [usize; 3],
    /// Whether the lexer should have a queue.
    pub wants_batches: bool,
    /// The function `scan_tables`.
    pub scan_tables: TokenStream,
    /// An expression of type `&UnderWay`, if the grammar asks for it.
    pub under_way: Option<TokenStream>,
}

/// All that the derive defines. Without tables it is a stub, against which uses of a broken grammar
/// still type-check.
pub(crate) fn items(grammar: &Grammar, tables: Option<&TableSource>) -> TokenStream {
    let mut items = impls::grammar_impl(grammar, tables);
    items.extend(impls::lex_impl(grammar, tables));
    items.extend(impls::inherent_impl(grammar));
    items.extend(modes::items(grammar));
    items
}

/// `impl<..> #implemented Enum<..> where ..`
fn impl_header(grammar: &Grammar, implemented: Option<TokenStream>) -> TokenStream {
    let header = &grammar.header;
    let (parameters, arguments, predicates) =
        (&header.parameters, &header.arguments, &header.predicates);
    let ident = generated(&grammar.ident);
    let implemented = implemented.map(|path| quote!(#path for));
    let arguments = (!arguments.is_empty()).then(|| quote!(<#(#arguments),*>));
    let predicates = (!predicates.is_empty()).then(|| quote!(where #(#predicates),*));
    quote!(impl<#(#parameters),*> #implemented #ident #arguments #predicates)
}

/// A span at which errors are shown, but which lints know to be generated code.
fn generated_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// A user's identifier, for use in generated code: a deprecated one then gives no warning.
fn generated(ident: &proc_macro2::Ident) -> proc_macro2::Ident {
    let mut ident = ident.clone();
    ident.set_span(generated_at(ident.span()));
    ident
}

/// The value of a variant that has no field.
fn fieldless(grammar: &Grammar, variant: &Variant) -> TokenStream {
    let ident = generated(&variant.ident);
    match variant.shape {
        Shape::Unit => quote!(Self::#ident),
        // With braces, `Self::Error` could also be the associated type.
        _ => {
            let name = generated(&grammar.ident);
            quote!(#name::#ident {})
        }
    }
}

/// The pattern for every value of a variant.
fn any_value(variant: &Variant) -> TokenStream {
    let ident = generated(&variant.ident);
    match variant.shape {
        Shape::Unit => quote!(Self::#ident),
        _ => quote!(Self::#ident { .. }),
    }
}
