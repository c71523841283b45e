//! The enum of a lexer's modes, and the impl that ties it to the tokens.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};

use super::{generated, impl_header};
use crate::attributes::Grammar;

pub(super) fn items(grammar: &Grammar) -> TokenStream {
    if grammar.modes.is_empty() {
        return TokenStream::new();
    }
    let Grammar {
        runtime,
        visibility,
        ..
    } = grammar;
    let name = format_ident!("{}Mode", grammar.ident, span = Span::call_site());
    let mut modes = Vec::new();
    for mode in &grammar.modes {
        modes.push(generated(mode));
    }
    let summary = format!(" The modes in which `{}` is lexed.", grammar.ident);
    let descriptions = (0..modes.len()).map(|mode| match mode {
        0 => " The initial mode.",
        _ => " A mode that a rule or a callback may enter.",
    });
    let header = impl_header(grammar, Some(quote!(#runtime::Modal)));
    quote! {
        #[doc = #summary]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug,
            ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash,
        )]
        #visibility enum #name { #(#[doc = #descriptions] #modes,)* }

        #[automatically_derived]
        #header {
            type Mode = #name;
            const MODES: &'static [#name] = &[#(#name::#modes),*];
            #[inline]
            fn mode_number(__mode: #name) -> ::core::primitive::u8 {
                __mode as ::core::primitive::u8
            }
        }
    }
}
