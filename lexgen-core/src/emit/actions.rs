//! The `match` from a rule to its token, and the calls of callbacks.

use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::impls::or_unit;
use super::{fieldless, generated, generated_at, groups};
use crate::attributes::{Callback, Grammar, Origin, Shape};
use crate::spec::{Action, ModeChange, Rule};
use crate::tables::{RuleNumbers, SKIP};

/// The rules that have no callback, and cannot fail as a push or a pop can.
pub(super) fn scan_plain(grammar: &Grammar, wants_batches: bool) -> TokenStream {
    let Grammar {
        runtime, source, ..
    } = grammar;
    let lifetime = &grammar.header.source;
    let slice = quote!(#runtime::Source::slice(__source, __span)?);
    // Where the kind of token is hard to predict, the text is taken for every rule. The `match` then compiles
    // to a look-up, but only if the compiler cannot see where the text came from. On C with identifiers as
    // slices, that makes the iterator 1.3 times as fast.
    let is_slice = |rule: &Rule| is_plain(rule) && rule.action == Action::Slice;
    let text = (wants_batches && grammar.spec.rules.iter().any(is_slice))
        .then(|| quote!(let __text = ::core::hint::black_box(#slice);));
    let arms = arms(grammar, &|rule, origin| {
        let token = is_plain(rule)
            .then(|| token(grammar, origin, |span| quote_spanned!(span=> __text)))??;
        Some(match is_slice(rule) && text.is_none() {
            true => quote!({ let __text = #slice; #token }),
            false => token,
        })
    });
    if arms.is_empty() {
        return arms;
    }
    quote! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn scan_plain(
            __rule: ::core::primitive::u16,
            __source: &#lifetime #source,
            __span: #runtime::Span,
        ) -> ::core::option::Option<Self> {
            #text
            let __token = match __rule {
                #arms
                _ => return ::core::option::Option::None,
            };
            ::core::option::Option::Some(__token)
        }
    }
}

/// The other rules, apart from skips that do nothing.
pub(super) fn scan_act(grammar: &Grammar) -> TokenStream {
    let runtime = &grammar.runtime;
    let lifetime = &grammar.header.source;
    let arms = arms(grammar, &|rule, origin| match &origin.callback {
        // One that only skips is never run, but without its arm the variant would be dead code.
        Some(callback) => Some(outcome(grammar, origin, callback)),
        None if is_plain(rule) => None,
        None if rule.action == Action::Fields => {
            let variant = &grammar.variants[origin.variant?];
            Some(groups::outcome(
                grammar,
                rule,
                variant,
                origin.groups.as_ref()?,
            ))
        }
        None => {
            let token = token(
                grammar,
                origin,
                |span| quote_spanned!(span=> __lexer.slice()),
            )?;
            Some(quote!(#runtime::format1::Outcome::Emit(#token)))
        }
    });
    if arms.is_empty() {
        return arms;
    }
    let error = or_unit(&grammar.error);
    quote! {
        #[inline]
        fn scan_act(
            __rule: ::core::primitive::u16,
            __lexer: &mut #runtime::Lexer<#lifetime, Self>,
        ) -> #runtime::format1::Outcome<Self, #error> {
            match __rule {
                #arms
                _ => #runtime::format1::Outcome::Skip,
            }
        }
    }
}

pub(super) fn scan_error(grammar: &Grammar, under_way: Option<&TokenStream>) -> TokenStream {
    let runtime = &grammar.runtime;
    let lifetime = &grammar.header.source;
    let error = or_unit(&grammar.error);
    let body = match (&grammar.error_callback, under_way) {
        (Some(callback), _) => {
            let returned = call(grammar, callback);
            quote!(#runtime::format1::error_outcome(#returned))
        }
        (None, Some(under_way)) if grammar.error_from.is_some() => {
            converted_error(grammar, under_way)
        }
        (None, Some(under_way)) => quote! {
            use #runtime::format1::DefaultError as _;
            #runtime::format1::ErrorMaker::<#error>::NEW.make(__lexer, __kind, #under_way)
        },
        (None, None) => return TokenStream::new(),
    };
    quote! {
        #[inline]
        fn scan_error(
            __lexer: &mut #runtime::Lexer<#lifetime, Self>,
            __kind: #runtime::ErrorKind,
        ) -> #error {
            #body
        }
    }
}

/// A `lexgen::Error`, converted into the type of `error_from`. A missing `From` is reported on that.
fn converted_error(grammar: &Grammar, under_way: &TokenStream) -> TokenStream {
    let runtime = &grammar.runtime;
    let span = grammar
        .error_from
        .map_or_else(Span::call_site, generated_at);
    let converted = quote_spanned!(span=> ::core::convert::From::from(__error));
    quote! {
        let __error = #runtime::format1::ErrorMaker::<#runtime::Error>::NEW.make(__lexer, __kind, #under_way);
        #converted
    }
}

fn is_plain(rule: &Rule) -> bool {
    matches!(rule.action, Action::Unit | Action::Slice)
        && matches!(rule.mode_change, None | Some(ModeChange::Switch(_)))
}

/// An arm for each rule to which `value` gives one.
fn arms(grammar: &Grammar, value: &dyn Fn(&Rule, &Origin) -> Option<TokenStream>) -> TokenStream {
    let mut arms = TokenStream::new();
    let numbers = RuleNumbers::of_rules(&grammar.spec);
    for (id, rule) in grammar.spec.rules.iter().enumerate() {
        if let Some(value) = value(rule, &grammar.origins[id]) {
            // All plain skips share a number. The runtime never asks for it.
            let guard = (numbers[id] == SKIP).then(|| quote!(if false));
            let number = Literal::u16_unsuffixed(numbers[id]);
            arms.extend(quote!(#number #guard => #value,));
        }
    }
    arms
}

/// The token of a rule with no callback, unless it is a skip. `text` spells the matched text.
fn token(grammar: &Grammar, origin: &Origin, text: fn(Span) -> TokenStream) -> Option<TokenStream> {
    let variant = &grammar.variants[origin.variant?];
    if variant.shape.is_fieldless() {
        return Some(fieldless(grammar, variant));
    }
    let span = generated_at(origin.span);
    let (mut ident, text) = (variant.ident.clone(), text(span));
    ident.set_span(span);
    Some(quote_spanned!(span=> Self::#ident(#text)))
}

fn outcome(grammar: &Grammar, origin: &Origin, callback: &Callback) -> TokenStream {
    let runtime = &grammar.runtime;
    let returned = call(grammar, callback);
    let Some(variant) = origin.variant.map(|id| &grammar.variants[id]) else {
        return quote!(#runtime::format1::skip_outcome(#returned));
    };
    if let Shape::Value(_) = variant.shape {
        let ident = generated(&variant.ident);
        quote!(#runtime::format1::outcome(Self::#ident, #returned))
    } else {
        let token = fieldless(grammar, variant);
        quote!(#runtime::format1::unit_outcome::<Self>(|()| #token, #returned))
    }
}

/// The call of a callback. It spans the callback, so that a wrong return type is reported there.
fn call(grammar: &Grammar, callback: &Callback) -> TokenStream {
    let (first, last) = (
        generated_at(callback.spans.0),
        generated_at(callback.spans.1),
    );
    let tokens = hide_parentheses(&callback.tokens);
    let lexer = Ident::new("__lexer", last);
    let (function, arguments) = if callback.is_closure {
        let runtime = grammar.runtime.clone().into_iter().map(|mut token| {
            token.set_span(token.span().located_at(first));
            token
        });
        (
            quote_spanned!(first=> #(#runtime)*::format1::call),
            quote!(#lexer, #tokens),
        )
    } else {
        (tokens, quote!(#lexer))
    };
    let mut arguments = Group::new(Delimiter::Parenthesis, arguments);
    arguments.set_span(last);
    quote!(#function #arguments)
}

/// logos strips the parentheses in `|lex| (body)`, so its users get no warning that they are unused.
fn hide_parentheses(callback: &TokenStream) -> TokenStream {
    let mut tokens = Vec::from_iter(callback.clone());
    if let [_, _, TokenTree::Punct(bar), TokenTree::Group(body)] = &mut tokens[..]
        && bar.as_char() == '|'
        && body.delimiter() == Delimiter::Parenthesis
    {
        body.set_span(generated_at(body.span()));
    }
    tokens.iter().cloned().collect()
}
