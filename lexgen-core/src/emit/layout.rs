//! Tells the runtime which variants stand for indentation and for the end of the input.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{any_value, fieldless};
use crate::attributes::{Grammar, VariantId};
use crate::line_breaks::continuations;
use crate::tables::RuleNumbers;

pub(super) fn scan_marker(grammar: &Grammar) -> Option<TokenStream> {
    let runtime = &grammar.runtime;
    let mut markers = Vec::new();
    if let Some(end) = grammar.eof {
        markers.push((quote!(End), end));
    }
    if let Some(indentation) = &grammar.indentation {
        markers.push((quote!(Newline), indentation.newline));
        markers.push((quote!(Indent), indentation.indent));
        markers.push((quote!(Dedent), indentation.dedent));
        markers.extend(indentation.blank.map(|blank| (quote!(Blank), blank)));
    }
    let arms = markers.iter().map(|(marker, variant)| {
        let token = fieldless(grammar, &grammar.variants[*variant]);
        quote!(#runtime::format1::Marker::#marker => ::core::option::Option::Some(#token),)
    });
    (!markers.is_empty()).then(|| {
        quote! {
            #[inline]
            fn scan_marker(__marker: #runtime::format1::Marker) -> ::core::option::Option<Self> {
                match __marker { #(#arms)* _ => ::core::option::Option::None }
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
    let openers: Vec<_> = indentation.brackets.iter().map(|pair| pair.0).collect();
    let closers: Vec<_> = indentation.brackets.iter().map(|pair| pair.1).collect();
    let arms = [
        arm(quote!(Newline), vec![indentation.newline]),
        arm(quote!(Open), openers),
        arm(quote!(Close), closers),
        arm(quote!(Trivia), indentation.trivia.clone()),
    ];
    Some(quote! {
        #[inline]
        fn scan_role(&self) -> #runtime::format1::Role {
            match self { #(#arms)* _ => #runtime::format1::Role::Other }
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
