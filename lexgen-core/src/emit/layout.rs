//! Tells the runtime which variants stand for indentation and for the end of the input.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{any_value, fieldless};
use crate::attributes::{Grammar, VariantId};
use crate::line_breaks::continuations;
use crate::tables::RuleNumbers;

pub(super) fn scan_marker(grammar: &Grammar) -> Option<TokenStream> {
    let runtime = &grammar.runtime;
    let mut arms = TokenStream::new();
    let mut add = |marker: TokenStream, variant: Option<VariantId>| {
        if let Some(variant) = variant {
            let token = fieldless(grammar, &grammar.variants[variant]);
            arms.extend(
                quote!(#runtime::format1::Marker::#marker => ::core::option::Option::Some(#token),),
            );
        }
    };
    add(quote!(End), grammar.eof);
    if let Some(indentation) = &grammar.indentation {
        add(quote!(Newline), Some(indentation.newline));
        add(quote!(Indent), Some(indentation.indent));
        add(quote!(Dedent), Some(indentation.dedent));
        add(quote!(Blank), indentation.blank);
    }
    (!arms.is_empty()).then(|| {
        quote! {
            #[inline]
            fn scan_marker(__marker: #runtime::format1::Marker) -> ::core::option::Option<Self> {
                match __marker { #arms _ => ::core::option::Option::None }
            }
        }
    })
}

pub(super) fn scan_role(grammar: &Grammar) -> Option<TokenStream> {
    let runtime = &grammar.runtime;
    let indentation = grammar.indentation.as_ref()?;
    let arm = |role: TokenStream, mut variants: Vec<VariantId>| {
        variants.sort();
        variants.dedup();
        let patterns = variants.iter().map(|&id| any_value(&grammar.variants[id]));
        (!variants.is_empty()).then(|| quote!(#(#patterns)|* => #runtime::format1::Role::#role,))
    };
    let (mut openers, mut closers) = (Vec::new(), Vec::new());
    for &(opener, closer) in &indentation.brackets {
        openers.push(opener);
        closers.push(closer);
    }
    let newline = arm(quote!(Newline), vec![indentation.newline]);
    let (open, close) = (arm(quote!(Open), openers), arm(quote!(Close), closers));
    let trivia = arm(quote!(Trivia), indentation.trivia.clone());
    Some(quote! {
        #[inline]
        fn scan_role(&self) -> #runtime::format1::Role {
            match self { #newline #open #close #trivia _ => #runtime::format1::Role::Other }
        }
    })
}

pub(super) fn scan_indentation(grammar: &Grammar) -> Option<TokenStream> {
    let runtime = &grammar.runtime;
    let indentation = grammar.indentation.as_ref()?;
    let (tab_width, strict_tabs) = (indentation.tab_width, indentation.strict_tabs);
    let numbers = RuleNumbers::of_rules(&grammar.spec);
    let continuations = continuations(grammar).map(|rule| Literal::u16_unsuffixed(numbers[rule]));
    Some(quote! {
        #[inline]
        fn scan_indentation() -> #runtime::format1::IndentOptions {
            #runtime::format1::IndentOptions::new(#tab_width, #strict_tabs, &[#(#continuations),*])
        }
    })
}
