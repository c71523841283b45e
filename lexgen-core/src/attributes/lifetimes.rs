//! A type or a callback as its author wrote it in, and out the same for use inside the impls.
//!
//! In an attribute, `'s` means the input's lifetime, whatever the impls call that. And a `for<'a>`
//! may not shadow a lifetime of the impls, so it gets another name if it would.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident};
use syn::parse::{ParseStream, Parser};
use syn::visit_mut::{self, VisitMut};
use syn::{BoundLifetimes, GenericParam, Lifetime, Macro, Type, TypeParamBound, TypeReference};

use super::fragments::keep_precedence;
use super::item::parse_type;
use super::tokens::{is_block, is_const_argument, is_punct, mentions, to_stream, with_stream};

/// Which lifetimes stand for the input's, apart from `'s`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Borrows {
    /// None.
    AsWritten,
    /// `'_`, and that of a reference which names none.
    Elided,
    /// Those, and all that the enum does not declare. logos reads `type S = &'static str` so.
    Undeclared,
}

pub(super) struct Resolver<'a> {
    source: &'a Lifetime,
    /// The enum's lifetimes.
    declared: &'a [Lifetime],
    borrows: Borrows,
    /// The names that the enclosing `for<...>` declare.
    bound: Vec<Ident>,
}

impl<'a> Resolver<'a> {
    pub fn new(source: &'a Lifetime, declared: &'a [Lifetime], borrows: Borrows) -> Self {
        Resolver {
            source,
            declared,
            borrows,
            bound: Vec::new(),
        }
    }

    /// Tokens that are no type are read as an expression.
    pub fn resolve_type(&mut self, tokens: &TokenStream) -> TokenStream {
        let Ok(mut parsed) = parse_type(tokens.clone()) else {
            return self.resolve_expression(tokens);
        };
        self.visit_type_mut(&mut parsed);
        parsed.into_token_stream()
    }

    /// Without its feature `full`, syn parses no closure. So this looks for the lifetimes.
    pub fn resolve_expression(&mut self, tokens: &TokenStream) -> TokenStream {
        let tokens = Vec::from_iter(tokens.clone());
        let mut resolved = Vec::with_capacity(tokens.len());
        let mut rest = &tokens[..];
        while !rest.is_empty() {
            rest = &rest[self.resolve_phrase(rest, &mut resolved)..];
        }
        keep_precedence(&resolved)
    }

    /// Resolves what `tokens` start with, and gives the number of tokens in that.
    fn resolve_phrase(&mut self, tokens: &[TokenTree], resolved: &mut Vec<TokenTree>) -> usize {
        if let Some(length) = item_length(tokens) {
            // An item sees no lifetime of the code around it.
            resolved.extend_from_slice(&tokens[..length]);
            return length;
        }
        if let Some((mut parsed, length)) = higher_ranked_type(tokens) {
            self.visit_type_mut(&mut parsed);
            resolved.extend(parsed.into_token_stream());
            return length;
        }
        match tokens {
            [apostrophe, TokenTree::Ident(name), ..] if is_punct(apostrophe, '\'') => {
                resolved.push(apostrophe.clone());
                resolved.push(self.resolve_name(name).into());
                return 2;
            }
            [TokenTree::Group(group), ..] if self.may_change(&group.stream()) => {
                resolved.push(with_stream(group, self.resolve_expression(&group.stream())));
            }
            _ => resolved.push(tokens[0].clone()),
        }
        1
    }

    fn may_change(&self, tokens: &TokenStream) -> bool {
        let has = |word| mentions(tokens, &Ident::new(word, Span::call_site()));
        self.borrows != Borrows::AsWritten
            || !self.bound.is_empty()
            || has("for")
            || self.source.ident != "s" && has("s")
    }

    fn resolve_name(&self, name: &Ident) -> Ident {
        let is_declared = self.declared.iter().any(|it| it.ident == *name);
        if self.bound.contains(name) {
            return match is_declared || *name == self.source.ident {
                true => format_ident!("__{}", name),
                false => name.clone(),
            };
        }
        let means_source = match self.borrows {
            _ if is_declared => false,
            Borrows::AsWritten => name == "s",
            Borrows::Elided => name == "s" || name == "_",
            Borrows::Undeclared => true,
        };
        let mut resolved = if means_source {
            &self.source.ident
        } else {
            name
        }
        .clone();
        resolved.set_span(name.span());
        resolved
    }
}

impl VisitMut for Resolver<'_> {
    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        lifetime.ident = self.resolve_name(&lifetime.ident);
    }

    fn visit_type_reference_mut(&mut self, reference: &mut TypeReference) {
        visit_mut::visit_type_reference_mut(self, reference);
        if self.borrows != Borrows::AsWritten {
            reference
                .lifetime
                .get_or_insert_with(|| self.source.clone());
        }
    }

    /// The names hold to the end of the type or the bound that this is part of.
    fn visit_bound_lifetimes_mut(&mut self, binder: &mut BoundLifetimes) {
        for parameter in &mut binder.lifetimes {
            if let GenericParam::Lifetime(parameter) = parameter {
                self.bound.push(parameter.lifetime.ident.clone());
                self.visit_lifetime_mut(&mut parameter.lifetime);
            }
        }
    }

    fn visit_type_mut(&mut self, written: &mut Type) {
        let outer = self.bound.len();
        visit_mut::visit_type_mut(self, written);
        self.bound.truncate(outer);
    }

    fn visit_type_param_bound_mut(&mut self, bound: &mut TypeParamBound) {
        // `dyn Trait + 'static` borrows nothing.
        if !matches!(bound, TypeParamBound::Lifetime(it) if it.ident == "static") {
            let outer = self.bound.len();
            visit_mut::visit_type_param_bound_mut(self, bound);
            self.bound.truncate(outer);
        }
    }

    fn visit_macro_mut(&mut self, call: &mut Macro) {
        if self.may_change(&call.tokens) {
            call.tokens = self.resolve_type(&call.tokens);
        }
    }

    /// A constant can name no lifetime from outside.
    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}
}

/// The number of tokens in the item that `tokens` start with, if it can declare lifetimes.
fn item_length(tokens: &[TokenTree]) -> Option<usize> {
    const NAMED: [&str; 7] = ["enum", "fn", "mod", "struct", "trait", "type", "union"];
    match tokens {
        [TokenTree::Ident(word), ..] if word == "impl" => {}
        [TokenTree::Ident(word), TokenTree::Ident(_), ..] if NAMED.iter().any(|it| word == it) => {}
        _ => return None,
    }
    let last = (0..tokens.len()).find(|&index| {
        is_punct(&tokens[index], ';')
            || is_block(&tokens[index]) && !is_const_argument(tokens, index)
    })?;
    Some(last + 1)
}

/// The type `for<'a> ...` that `tokens` start with, and the number of its tokens.
fn higher_ranked_type(tokens: &[TokenTree]) -> Option<(Type, usize)> {
    if !matches!(tokens, [TokenTree::Ident(word), next, ..] if word == "for" && is_punct(next, '<'))
    {
        return None;
    }
    let split = |input: ParseStream| Ok((input.parse::<Type>()?, input.parse::<TokenStream>()?));
    let (parsed, rest) = split.parse2(to_stream(tokens)).ok()?;
    Some((
        parsed,
        tokens.len().checked_sub(Vec::from_iter(rest).len())?,
    ))
}
