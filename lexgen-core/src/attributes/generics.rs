//! The enum's parameters, with the options `lifetime` and `type`, become the header of an impl.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::options::{Options, SourceLifetime};
use super::syntax::{Generics, Lifetime, Parameter, ParameterKind};
use super::tokens::{fill_elided_lifetimes, mentions, rename_lifetimes, rewrite};
use crate::collections::map_each;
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
        let source = source_lifetime(generics, options, slice_types, report);
        let mut header = ImplHeader {
            renames_s: source.ident != "s" && !declares(generics, "s"),
            parameters: Vec::new(),
            arguments: Vec::new(),
            predicates: Vec::new(),
            source,
        };
        if !declares(generics, &header.source.ident.to_string()) {
            header.parameters.push(header.source.to_token_stream());
        }
        let concrete = header.concrete_types(generics, options, report);
        for parameter in &generics.parameters {
            header.add_parameter(parameter, &concrete);
        }
        header.add_predicates(generics, &concrete);
        let source = &header.source;
        for lifetime in &lifetimes(generics) {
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
        let mut names = Vec::new();
        for parameter in &generics.parameters {
            if parameter.kind == ParameterKind::Type {
                names.push(parameter.ident.to_string());
            }
        }
        let mut concrete: Vec<(Ident, TokenStream)> = Vec::new();
        for (name, written) in &options.types {
            if !names.contains(&name.to_string()) {
                report.error(
                    name.span(),
                    unknown("type parameter", &name.to_string(), &names),
                );
            } else if given(&concrete, name).is_some() {
                report.error(name.span(), format!("`type {name}` is given twice"));
            } else {
                // As in logos, without the option `lifetime` a borrow is a borrow of the input.
                let renamed = rename_lifetimes(written, &self.source, |lifetime, neighbours| {
                    let is_declared = declares(generics, &lifetime.to_string());
                    let is_bound = neighbours.follows("+'");
                    lifetime == "_" || (options.lifetime.is_none() && !is_declared && !is_bound)
                });
                let filled = fill_elided_lifetimes(&self.resolve(&renamed), &self.source);
                concrete.push((name.clone(), filled));
            }
        }
        concrete
    }

    fn add_parameter(&mut self, parameter: &Parameter, concrete: &[(Ident, TokenStream)]) {
        let ident = parameter.ident.clone();
        let argument = match (parameter.kind, given(concrete, &ident)) {
            (ParameterKind::Type, Some(given)) => return self.arguments.push(given.clone()),
            (ParameterKind::Lifetime, _) => Lifetime { ident }.to_token_stream(),
            _ => ident.to_token_stream(),
        };
        self.parameters
            .push(substitute(&parameter.declaration, concrete));
        self.arguments.push(argument);
    }

    /// Leaves out what speaks of concrete types alone: the compiler checks that by itself.
    fn add_predicates(&mut self, generics: &Generics, concrete: &[(Ident, TokenStream)]) {
        for predicate in &generics.predicates {
            let is_generic = generics.parameters.iter().any(|it| {
                it.kind != ParameterKind::Lifetime
                    && given(concrete, &it.ident).is_none()
                    && mentions(&predicate.tokens, &it.ident)
            });
            if concrete.is_empty() || predicate.is_of_lifetime || is_generic {
                self.predicates
                    .push(substitute(&predicate.tokens, concrete));
            }
        }
    }
}

fn lifetimes(generics: &Generics) -> Vec<Lifetime> {
    let mut lifetimes = Vec::new();
    for parameter in &generics.parameters {
        if parameter.kind == ParameterKind::Lifetime {
            let ident = parameter.ident.clone();
            lifetimes.push(Lifetime { ident });
        }
    }
    lifetimes
}

/// Whether the enum has the lifetime `'name`.
fn declares(generics: &Generics, name: &str) -> bool {
    lifetimes(generics).iter().any(|it| it.ident == name)
}

/// The type that the option `type` gives to a parameter.
fn given<'a>(concrete: &'a [(Ident, TokenStream)], parameter: &Ident) -> Option<&'a TokenStream> {
    let (_, given) = concrete.iter().find(|(name, _)| name == parameter)?;
    Some(given)
}

fn substitute(tokens: &TokenStream, concrete: &[(Ident, TokenStream)]) -> TokenStream {
    rewrite(tokens, &|token, neighbours| match token {
        TokenTree::Ident(ident) if !neighbours.follows("::") && !neighbours.follows("'") => {
            given(concrete, ident).cloned()
        }
        _ => None,
    })
}

fn source_lifetime(
    generics: &Generics,
    options: &Options,
    slice_types: &TokenStream,
    report: &mut Report,
) -> Lifetime {
    let declared = lifetimes(generics);
    match &options.lifetime {
        Some(SourceLifetime::Fresh) => return fresh_lifetime(generics),
        Some(SourceLifetime::Named(named)) if declares(generics, &named.ident.to_string()) => {
            return named.clone();
        }
        Some(SourceLifetime::Named(named)) => {
            let names = map_each(&declared, ToString::to_string);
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
        Some(lifetime) => lifetime.clone(),
        None => fresh_lifetime(generics),
    }
}

fn fresh_lifetime(generics: &Generics) -> Lifetime {
    let mut name = String::from("s");
    while declares(generics, &name) {
        name.push('_');
    }
    let ident = Ident::new(&name, Span::call_site());
    Lifetime { ident }
}
