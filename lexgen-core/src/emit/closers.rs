//! The tables of delimited rules and of fallbacks, as items of `scan_tables`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::commentary::Commentary;
use super::groups;
use super::tables::{Writer, number};
use crate::spec::CloserPart;
use crate::tables::{Delimited, Fallback};

impl Writer<'_> {
    pub(super) fn delimited(&mut self, rules: &[Delimited], runtime: &TokenStream) {
        if rules.is_empty() {
            return;
        }
        let (doc, count) = (Commentary::DELIMITED, number(rules.len()));
        let rules = rules.iter().map(|Delimited { closer, rank }| {
            let parts = closer.parts.iter().map(|part| match part {
                CloserPart::Text(text) => {
                    let text = Literal::byte_string(text);
                    quote!(CloserPart::Text(#text))
                }
                CloserPart::Group(index) => {
                    let index = number(*index);
                    quote!(CloserPart::Group(#index))
                }
            });
            let groups = groups::table(&closer.table, runtime);
            let (ignore_case, rank) = (closer.ignore_case, number(*rank));
            quote!(Delimited { closer: &[#(#parts),*], groups: #groups, ignore_case: #ignore_case, rank: #rank })
        });
        self.items
            .extend(quote!(#doc static DELIMITED: [Delimited; #count] = [#(#rules),*];));
        self.fields.extend(quote!(delimited: &DELIMITED,));
        self.types.extend_from_slice(&["CloserPart", "Delimited"]);
    }

    pub(super) fn fallbacks(&mut self, by_mode: &[Option<Fallback>]) {
        if by_mode.is_empty() {
            return;
        }
        let (doc, count) = (Commentary::FALLBACKS, number(by_mode.len()));
        let option = quote!(::core::option::Option);
        let fallbacks = by_mode.iter().map(|fallback| {
            let Some(Fallback { rule, between }) = fallback else {
                return quote!(#option::None);
            };
            let (rule, between) = (number(*rule), Literal::byte_string(between));
            quote!(#option::Some(Fallback { rule: #rule, between: Run::new(#between) }))
        });
        self.items.extend(
            quote!(#doc static FALLBACKS: [#option<Fallback>; #count] = [#(#fallbacks),*];),
        );
        self.fields.extend(quote!(fallbacks: &FALLBACKS,));
        self.types.extend_from_slice(&["Fallback", "Run"]);
    }
}
