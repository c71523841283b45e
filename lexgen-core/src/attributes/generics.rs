//! The enum's parameters, with the options `lifetime` and `type`, become the header of an impl.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Generics, Lifetime, WherePredicate};

use super::options::{Options, SourceLifetime};
use super::tokens::{fill_elided_lifetimes, mentions, rename_lifetimes, rewrite};
use crate::diagnostic::Report;
use crate::suggest::unknown;

/// The parts of `impl<parameters> Lex<'source> for Enum<arguments> where predicates`.
#[derive(Clone)]
pub struct ImplHeader {
    /// The lifetime of the input.
    pub source: Lifetime,
    /// The impl's parameters with their bounds, `source` among them.
    pub parameters: Vec<TokenStream>,
    /// What the enum is applied to.
    pub arguments: Vec<TokenStream>,
    /// The where clause.
    pub predicates: Vec<TokenStream>,
    /// Whether the user's `'s` stands for `source`, which has another name.
    renames_s: bool,
}

impl ImplHeader {
    /// `slice_types` are the types of the fields that hold matched text.
    pub(super) fn new(
        generics: &Generics,
        options: &Options,
        slice_types: &TokenStream,
        report: &mut Report,
    ) -> Self {
        let declared: Vec<&Lifetime> = generics.lifetimes().map(|it| &it.lifetime).collect();
        let source = source_lifetime(&declared, options, slice_types, report);
        let mut header = ImplHeader {
            renames_s: source.ident != "s" && declared.iter().all(|it| it.ident != "s"),
            parameters: Vec::new(),
            arguments: Vec::new(),
            predicates: Vec::new(),
            source,
        };
        if declared.iter().all(|it| it.ident != header.source.ident) {
            header.parameters.push(header.source.to_token_stream());
        }
        let concrete = header.concrete_types(generics, options, report);
        for parameter in &generics.params {
            header.add_parameter(parameter, &concrete);
        }
        header.add_predicates(generics, &concrete);
        let source = &header.source;
        for &lifetime in &declared {
            if lifetime.ident != source.ident && mentions(slice_types, &lifetime.ident) {
                header.predicates.push(quote!(#source: #lifetime));
            }
        }
        header
    }

    /// `tokens` from an attribute, with `'s` standing for the input's lifetime.
    pub(super) fn resolve(&self, tokens: &TokenStream) -> TokenStream {
        if self.renames_s && mentions(tokens, &Ident::new("s", Span::call_site())) {
            rename_lifetimes(tokens, &self.source, |name, _| name == "s")
        } else {
            tokens.clone()
        }
    }

    fn concrete_types(
        &self,
        generics: &Generics,
        options: &Options,
        report: &mut Report,
    ) -> Vec<(Ident, TokenStream)> {
        let names: Vec<String> = (generics.type_params().map(|it| it.ident.to_string())).collect();
        let mut concrete: Vec<(Ident, TokenStream)> = Vec::new();
        for (name, written) in &options.types {
            if !names.contains(&name.to_string()) {
                report.error(
                    name.span(),
                    unknown("type parameter", &name.to_string(), &names),
                );
            } else if concrete.iter().any(|(other, _)| other == name) {
                report.error(name.span(), format!("`type {name}` is given twice"));
            } else {
                // As in logos, without the option `lifetime` a borrow is a borrow of the input.
                let renamed = rename_lifetimes(written, &self.source, |lifetime, neighbours| {
                    let is_declared = generics
                        .lifetimes()
                        .any(|it| it.lifetime.ident == *lifetime);
                    let is_bound = neighbours.follows("+'");
                    lifetime == "_" || (options.lifetime.is_none() && !is_declared && !is_bound)
                });
                let filled = fill_elided_lifetimes(&self.resolve(&renamed), &self.source);
                concrete.push((name.clone(), filled));
            }
        }
        concrete
    }

    fn add_parameter(&mut self, parameter: &GenericParam, concrete: &[(Ident, TokenStream)]) {
        let (declaration, argument) = match parameter {
            GenericParam::Lifetime(it) => (it.to_token_stream(), it.lifetime.to_token_stream()),
            GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                (quote!(const #ident: #ty), quote!(#ident))
            }
            GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
                if let Some((_, given)) = concrete.iter().find(|(name, _)| name == ident) {
                    self.arguments.push(given.clone());
                    return;
                }
                let colon = (!bounds.is_empty()).then(|| quote!(:));
                (quote!(#ident #colon #bounds), quote!(#ident))
            }
        };
        self.parameters.push(substitute(&declaration, concrete));
        self.arguments.push(argument);
    }

    /// Leaves out what speaks of concrete types alone: the compiler checks that by itself.
    fn add_predicates(&mut self, generics: &Generics, concrete: &[(Ident, TokenStream)]) {
        let types = generics.type_params().map(|it| &it.ident);
        let generic: Vec<&Ident> = (types.chain(generics.const_params().map(|it| &it.ident)))
            .filter(|name| concrete.iter().all(|(given, _)| given != *name))
            .collect();
        for predicate in generics.where_clause.iter().flat_map(|it| &it.predicates) {
            let tokens = predicate.to_token_stream();
            if concrete.is_empty()
                || matches!(predicate, WherePredicate::Lifetime(_))
                || generic.iter().any(|name| mentions(&tokens, name))
            {
                self.predicates.push(substitute(&tokens, concrete));
            }
        }
    }
}

fn substitute(tokens: &TokenStream, concrete: &[(Ident, TokenStream)]) -> TokenStream {
    rewrite(tokens, &|token, neighbours| match token {
        TokenTree::Ident(ident) if !neighbours.follows("::") && !neighbours.follows("'") => {
            let (_, given) = concrete.iter().find(|(name, _)| name == ident)?;
            Some(given.clone())
        }
        _ => None,
    })
}

fn source_lifetime(
    declared: &[&Lifetime],
    options: &Options,
    slice_types: &TokenStream,
    report: &mut Report,
) -> Lifetime {
    match &options.lifetime {
        Some(SourceLifetime::Fresh) => return fresh_lifetime(declared),
        Some(SourceLifetime::Named(named)) if declared.iter().any(|it| it.ident == named.ident) => {
            return named.clone();
        }
        Some(SourceLifetime::Named(named)) => {
            let names: Vec<String> = declared.iter().map(ToString::to_string).collect();
            report.error(
                named.ident.span(),
                unknown("lifetime", &named.to_string(), &names),
            );
        }
        None => {}
    }
    let called_s = declared.iter().find(|it| it.ident == "s");
    let of_a_slice = declared.iter().find(|it| mentions(slice_types, &it.ident));
    match called_s.or(of_a_slice).or(declared.first()) {
        Some(&lifetime) => lifetime.clone(),
        None => fresh_lifetime(declared),
    }
}

fn fresh_lifetime(declared: &[&Lifetime]) -> Lifetime {
    let mut name = String::from("'s");
    while declared.iter().any(|it| it.ident == name[1..]) {
        name.push('_');
    }
    Lifetime::new(&name, Span::call_site())
}
