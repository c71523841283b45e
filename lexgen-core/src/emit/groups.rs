//! The arm of `scan_act` that fills a variant's named fields, with the table that finds its groups.

use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};

use super::tables::{list, number};
use super::{generated, generated_at};
use crate::attributes::{Grammar, RuleGroups, Variant};
use crate::groups::{GroupTable, Presence};
use crate::spec::{Action, Rule};
use crate::tables::{pack_classes, pack_sets};

/// The `Outcome` of a rule of `variant`.
pub(super) fn outcome(
    grammar: &Grammar,
    rule: &Rule,
    variant: &Variant,
    groups: &RuleGroups,
) -> TokenStream {
    let runtime = &grammar.runtime;
    let fields = variant.shape.named_fields().iter().enumerate();
    let fields = fields.map(|(group, field)| {
        let (is_body, presence) = (groups.body == Some(group), groups.presence[group]);
        let (ident, group) = (generated(&field.ident), number(group));
        // A type that no group can fill is then reported on its field.
        let span = generated_at(field.type_span);
        match presence {
            _ if is_body => quote_spanned!(span=> #ident: __parts.body()?),
            Presence::Always => quote_spanned!(span=> #ident: __parts.required(#group)?),
            Presence::Sometimes => quote_spanned!(span=> #ident: __parts.optional(#group)?),
        }
    });
    // With braces, `Self::Error` could also be the associated type.
    let (name, variant) = (generated(&grammar.ident), generated(&variant.ident));
    let (table, registers) = (
        table(&groups.table, runtime),
        number(groups.table.registers),
    );
    let fill = match rule.closer {
        Some(_) => quote!(delimited_fields),
        None => quote!(fields),
    };
    quote! {
        #runtime::format1::#fill::<Self, #registers>(__lexer, #table, |__parts| {
            ::core::option::Option::Some(#name::#variant { #(#fields),* })
        })
    }
}

/// The method that tells which tokens have a `Span` in a named field.
pub(super) fn scan_holds_span(grammar: &Grammar) -> Option<TokenStream> {
    let (runtime, name) = (&grammar.runtime, generated(&grammar.ident));
    let fills_fields = |rule: &Rule| rule.action == Action::Fields;
    let mut probes = Vec::new();
    for variant in &grammar.variants {
        for field in variant.shape.named_fields() {
            let (ident, field) = (generated(&variant.ident), generated(&field.ident));
            probes.push(quote! {
                ::core::matches!(self, #name::#ident { #field: __field, .. }
                    if #runtime::format1::FieldProbe(__field).is_span())
            });
        }
    }
    grammar.spec.rules.iter().any(fills_fields).then(|| {
        quote! {
            #[inline]
            fn scan_holds_span(&self) -> ::core::primitive::bool { #(#probes)||* }
        }
    })
}

/// A constant expression of type `&'static Groups`.
pub(super) fn table(table: &GroupTable, runtime: &TokenStream) -> TokenStream {
    let bounds = table.bounds.iter().map(|ends| {
        let ends = ends.iter().map(|&(register, offset)| {
            let (register, offset) = (number(register), Literal::isize_unsuffixed(offset));
            quote!((#register, #offset))
        });
        quote!([#(#ends),*])
    });
    let automaton = (!table.starts.is_empty()).then(|| automaton(table, runtime));
    quote! {{
        const GROUPS: #runtime::format1::Groups = #runtime::format1::Groups {
            bounds: &[#(#bounds),*],
            #automaton
            ..#runtime::format1::Groups::EMPTY
        };
        &GROUPS
    }}
}

fn automaton(table: &GroupTable, runtime: &TokenStream) -> TokenStream {
    let starts = list(&table.starts);
    let byte_columns = Literal::byte_string(&pack_classes(&table.byte_columns));
    let end_columns = list(&table.end_columns);
    let width = number(table.width);
    let transitions = table.transitions.iter().map(|pair| list(pair));
    let copies = table.copies.iter().map(|pair| list(pair));
    let shortcuts = table.shortcuts.iter().map(|pair| list(pair));
    let mut fields = quote! {
        starts: &#starts,
        byte_columns: &#runtime::format1::classes(#byte_columns),
        end_columns: &#end_columns,
        width: #width,
        transitions: &[#(#transitions),*],
        copies: &[#(#copies),*],
        shortcuts: &[#(#shortcuts),*],
    };
    if !table.runs.is_empty() {
        let sets = Literal::byte_string(&pack_sets(&table.runs));
        let count = number(table.runs.len());
        fields.extend(quote!(runs: &#runtime::format1::Run::all::<#count>(#sets),));
    }
    if !table.character_columns.is_empty() {
        let ranges = table.character_columns.iter().map(|&(first, column)| {
            let (first, column) = (number(first), number(column));
            quote!((#first, #column))
        });
        fields.extend(quote!(character_columns: &[#(#ranges),*],));
    }
    fields
}
