//! The enum's parameters, with the options `lifetime` and `type`, become the header of an impl.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{GenericParam, Generics, Lifetime, WherePredicate};

use super::lifetimes::{Borrows, Resolver};
use super::options::{Options, SourceLifetime};
use super::tokens::{mentions, substitute};
use crate::diagnostic::Report;
use crate::suggest::{borrowed, unknown};

/// The parts of `impl<parameters> Lex<'source> for Enum<arguments> where predicates`.
pub struct ImplHeader {
    /// The lifetime of the input.
    pub source: Lifetime,
    /// The impl's parameters with their bounds, `source` among them.
    pub parameters: Vec<TokenStream>,
    /// What the enum is applied to.
    pub arguments: Vec<TokenStream>,
    /// The where clause.
    pub predicates: Vec<TokenStream>,
    /// The enum's own lifetimes.
    declared: Vec<Lifetime>,
}

impl ImplHeader {
    /// `slice_types` are the types of the fields that hold matched text.
    pub(super) fn new(
        generics: &Generics,
        options: &Options,
        slice_types: &TokenStream,
        report: &mut Report,
    ) -> Self {
        let mut declared = Vec::new();
        for parameter in generics.lifetimes() {
            declared.push(parameter.lifetime.clone());
        }
        let source = source_lifetime(&declared, options, slice_types, report);
        let mut header = ImplHeader {
            parameters: Vec::new(),
            arguments: Vec::new(),
            predicates: Vec::new(),
            source: source.unwrap_or_else(|| fresh_lifetime(generics)),
            declared,
        };
        if !header.declared.contains(&header.source) {
            header.parameters.push(header.source.to_token_stream());
        }
        let concrete = header.concrete_types(generics, options, report);
        for parameter in &generics.params {
            header.add_parameter(parameter, &concrete);
        }
        header.add_predicates(generics, &concrete);
        let source = &header.source;
        for lifetime in &header.declared {
            if lifetime != source && mentions(slice_types, &lifetime.ident) {
                header.predicates.push(quote!(#source: #lifetime));
            }
        }
        header
    }

    /// A type from an attribute, as the impls must spell it.
    pub(super) fn resolve(&self, written: &TokenStream) -> TokenStream {
        self.resolver(Borrows::AsWritten).resolve_type(written)
    }

    /// A callback, as the impls must spell it.
    pub(super) fn resolve_callback(&self, written: &TokenStream) -> TokenStream {
        self.resolver(Borrows::AsWritten)
            .resolve_expression(written)
    }

    fn resolver(&self, borrows: Borrows) -> Resolver<'_> {
        Resolver::new(&self.source, &self.declared, borrows)
    }

    fn concrete_types(
        &self,
        generics: &Generics,
        options: &Options,
        report: &mut Report,
    ) -> Vec<(Ident, TokenStream)> {
        let mut names = Vec::new();
        for parameter in generics.type_params() {
            names.push(parameter.ident.to_string());
        }
        let borrows = match options.lifetime {
            Some(_) => Borrows::Elided,
            None => Borrows::Undeclared,
        };
        let mut concrete: Vec<(Ident, TokenStream)> = Vec::new();
        for (name, written) in &options.types {
            if !names.contains(&name.to_string()) {
                report.error(
                    name.span(),
                    unknown("type parameter", &name.to_string(), &borrowed(&names)),
                );
            } else if given(&concrete, name).is_some() {
                report.error(name.span(), format!("`type {name}` is given twice"));
            } else {
                concrete.push((name.clone(), self.resolver(borrows).resolve_type(written)));
            }
        }
        concrete
    }

    /// An impl declares a parameter with its bounds, but with no default.
    fn add_parameter(&mut self, parameter: &GenericParam, concrete: &[(Ident, TokenStream)]) {
        let (argument, declaration) = match parameter {
            GenericParam::Lifetime(it) => {
                let (name, colon, bounds) = (&it.lifetime, &it.colon_token, &it.bounds);
                (quote!(#name), quote!(#name #colon #bounds))
            }
            GenericParam::Type(it) => {
                let (name, colon, bounds) = (&it.ident, &it.colon_token, &it.bounds);
                if let Some(given) = given(concrete, name) {
                    return self.arguments.push(given.clone());
                }
                (quote!(#name), quote!(#name #colon #bounds))
            }
            GenericParam::Const(it) => {
                let (name, of_type) = (&it.ident, &it.ty);
                (quote!(#name), quote!(const #name: #of_type))
            }
        };
        self.parameters.push(substitute(declaration, concrete));
        self.arguments.push(argument);
    }

    /// Leaves out what speaks of concrete types alone: the compiler checks that by itself.
    fn add_predicates(&mut self, generics: &Generics, concrete: &[(Ident, TokenStream)]) {
        let Some(clause) = &generics.where_clause else {
            return;
        };
        for predicate in &clause.predicates {
            let tokens = predicate.to_token_stream();
            let is_open = |name| given(concrete, name).is_none() && mentions(&tokens, name);
            let mut is_generic = matches!(predicate, WherePredicate::Lifetime(_));
            for parameter in &generics.params {
                is_generic |= match parameter {
                    GenericParam::Type(it) => is_open(&it.ident),
                    GenericParam::Const(it) => is_open(&it.ident),
                    GenericParam::Lifetime(_) => false,
                };
            }
            if concrete.is_empty() || is_generic {
                self.predicates.push(substitute(tokens, concrete));
            }
        }
    }
}

/// The type that the option `type` gives to a parameter.
fn given<'a>(concrete: &'a [(Ident, TokenStream)], parameter: &Ident) -> Option<&'a TokenStream> {
    let (_, given) = concrete.iter().find(|(name, _)| name == parameter)?;
    Some(given)
}

/// Which of the enum's lifetimes is the input's, if any is.
fn source_lifetime(
    declared: &[Lifetime],
    options: &Options,
    slice_types: &TokenStream,
    report: &mut Report,
) -> Option<Lifetime> {
    match &options.lifetime {
        Some(SourceLifetime::Fresh) => return None,
        Some(SourceLifetime::Named(named)) if declared.contains(named) => {
            return Some(named.clone());
        }
        Some(SourceLifetime::Named(named)) => {
            let mut names = Vec::new();
            for lifetime in declared {
                names.push(lifetime.to_string());
            }
            report.error(
                named.ident.span(),
                unknown("lifetime", &named.to_string(), &borrowed(&names)),
            );
        }
        None => {}
    }
    let called_s = declared.iter().find(|it| it.ident == "s");
    let of_a_slice = declared.iter().find(|it| mentions(slice_types, &it.ident));
    called_s.or(of_a_slice).or(declared.first()).cloned()
}

/// A name that the enum's parameters and their bounds do not use.
fn fresh_lifetime(generics: &Generics) -> Lifetime {
    let clause = &generics.where_clause;
    let used = quote!(#generics #clause);
    let mut lifetime = Lifetime::new("'s", Span::call_site());
    while mentions(&used, &lifetime.ident) {
        lifetime = Lifetime::new(&format!("{lifetime}_"), Span::call_site());
    }
    lifetime
}
