//! The impls of `Grammar` and `Lex`, and the enum's own methods.

use proc_macro2::TokenStream;
use quote::quote;

use super::tables::number;
use super::{TableSource, actions, any_value, groups, impl_header, layout};
use crate::attributes::{Dialect, Grammar};

pub(super) fn grammar_impl(grammar: &Grammar, tables: Option<&TableSource>) -> TokenStream {
    let runtime = &grammar.runtime;
    let header = impl_header(grammar, Some(quote!(#runtime::format1::Grammar)));
    let memo_size = tables.map_or([0; 3], |it| it.memo_size);
    let (doomed, lookaheads, notes) = (
        number(memo_size[0]),
        number(memo_size[1]),
        number(memo_size[2]),
    );
    let rest = match tables.is_none_or(|it| it.wants_batches) {
        true => (memo_size[2] > 0).then(|| quote!(, #notes)),
        false => Some(quote!(, #notes, false)),
    };
    let depth = |is_used: bool, depth| match is_used {
        true => quote!({ #runtime::format1::#depth }),
        false => quote!(0),
    };
    let modes = depth(!grammar.modes.is_empty(), quote!(MODE_DEPTH));
    let levels = match &grammar.indentation {
        Some(indentation) if indentation.strict_tabs => depth(true, quote!(STRICT_INDENT_DEPTH)),
        indentation => depth(indentation.is_some(), quote!(INDENT_DEPTH)),
    };
    let scan_indentation = layout::scan_indentation(grammar);
    let scan_holds_span = groups::scan_holds_span(grammar);
    let scan_tables = tables.map(|it| &it.scan_tables);
    let (scan_marker, scan_role) = (layout::scan_marker(grammar), layout::scan_role(grammar));
    quote! {
        #[automatically_derived]
        #header {
            type ScanRoom = #runtime::format1::Room<#doomed, #lookaheads, #modes, #levels #rest>;
            #scan_tables
            #scan_marker
            #scan_role
            #scan_indentation
            #scan_holds_span
        }
    }
}

pub(super) fn lex_impl(grammar: &Grammar, tables: Option<&TableSource>) -> TokenStream {
    let Grammar {
        runtime, source, ..
    } = grammar;
    let lifetime = &grammar.header.source;
    let header = impl_header(grammar, Some(quote!(#runtime::Lex<#lifetime>)));
    let (extras, error) = (or_unit(&grammar.extras), or_unit(&grammar.error));
    let mut actions = TokenStream::new();
    if grammar.types_are_known {
        let under_way = tables.and_then(|it| it.under_way.as_ref());
        let wants_batches = tables.is_some_and(|it| it.wants_batches);
        actions.extend(actions::scan_plain(grammar, wants_batches));
        actions.extend(actions::scan_act(grammar));
        actions.extend(actions::scan_error(grammar, under_way));
    }
    quote! {
        #[automatically_derived]
        #header {
            type Extras = #extras;
            type Source = #source;
            type Error = #error;
            #[inline(always)]
            fn lex(
                __lex: &mut #runtime::Lexer<#lifetime, Self>,
            ) -> #runtime::format1::Next<Self, #error> {
                #runtime::format1::next(__lex)
            }
            #actions
        }
    }
}

pub(super) fn or_unit(given: &Option<TokenStream>) -> TokenStream {
    given.clone().unwrap_or_else(|| quote!(()))
}

pub(super) fn inherent_impl(grammar: &Grammar) -> TokenStream {
    let constructors = (grammar.dialect == Dialect::Lexer).then(|| constructors(grammar));
    let name = grammar.names.then(|| name_method(grammar));
    if constructors.is_none() && name.is_none() {
        return TokenStream::new();
    }
    let header = impl_header(grammar, None);
    quote!(#header { #constructors #name })
}

fn constructors(grammar: &Grammar) -> TokenStream {
    let Grammar {
        runtime,
        source,
        visibility,
        ..
    } = grammar;
    let lifetime = &grammar.header.source;
    let lexer = quote!(#runtime::Lexer<#lifetime, Self>);
    let extras = or_unit(&grammar.extras);
    // A bound with no parameter of its own would be an error, not a condition, where it is false.
    let has_default = grammar.extras.as_ref().map(|_| {
        quote!(where for<'__any> <Self as #runtime::Lex<#lifetime>>::Extras: ::core::default::Default)
    });
    quote! {
        /// Starts to lex a source.
        #[inline]
        #visibility fn lexer(__source: &#lifetime #source) -> #lexer #has_default {
            #runtime::Lexer::new(__source)
        }
        /// Starts to lex a source, with these extras.
        #[inline]
        #visibility fn lexer_with_extras(__source: &#lifetime #source, __extras: #extras) -> #lexer {
            #runtime::Lexer::with_extras(__source, __extras)
        }
    }
}

fn name_method(grammar: &Grammar) -> TokenStream {
    let visibility = &grammar.visibility;
    let patterns = grammar.variants.iter().map(any_value);
    let names = grammar.variants.iter().map(|it| &it.display_name);
    quote! {
        /// What a message calls this kind of token.
        #[must_use]
        #visibility const fn name(&self) -> &'static ::core::primitive::str {
            match *self { #(#patterns => #names,)* }
        }
    }
}
