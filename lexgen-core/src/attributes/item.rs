//! Tokens in, syn's tree of an enum or a type out.
//!
//! syn is built without its feature `full`, which would slow every user's first build. It then
//! reads all of a type but some constants, such as the length in `[u8; if A { 1 } else { 2 }]`.
//! So each constant is replaced by a literal while syn parses, and is put back as it was written.

use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, DeriveInput, Expr, ExprLit, GenericArgument, Lit, Type};

use super::fragments::keep_precedence;
use super::tokens::{is_block, is_const_argument, is_punct, to_stream, with_stream};
use crate::diagnostic::Diagnostic;

/// The item that a derive is on.
pub struct Item(pub(crate) DeriveInput);

impl Item {
    /// Parses an enum, a struct or a union.
    pub fn read(tokens: TokenStream) -> Result<Item, Diagnostic> {
        let mut constants = Constants::default();
        let mut input = syn::parse2(constants.set_aside(without_discriminants(tokens)))?;
        constants.visit_derive_input_mut(&mut input);
        Ok(Item(input))
    }
}

impl std::str::FromStr for Item {
    type Err = Diagnostic;

    fn from_str(source: &str) -> Result<Item, Diagnostic> {
        Item::read(source.parse().map_err(syn::Error::from)?)
    }
}

pub(super) fn parse_type(tokens: TokenStream) -> syn::Result<Type> {
    let mut constants = Constants::default();
    let mut parsed = syn::parse2(constants.set_aside(tokens))?;
    constants.visit_type_mut(&mut parsed);
    Ok(parsed)
}

/// The name and its span. An attribute whose name is a longer path is none of ours.
pub(super) fn attribute_name(attribute: &Attribute) -> Option<(String, Span)> {
    let name = attribute.path().get_ident()?;
    Some((name.to_string(), name.span()))
}

/// The name that `ident` spells, without `r#`.
pub(crate) fn unraw(ident: &Ident) -> String {
    ident.unraw().to_string()
}

/// Takes out the `= value` of an enum's variants, which nothing reads and an early syn 2 may refuse.
fn without_discriminants(item: TokenStream) -> TokenStream {
    let mut tokens = Vec::from_iter(item);
    if let Some(last) = tokens.last_mut()
        && let TokenTree::Group(body) = last
    {
        let inside = match body.delimiter() {
            // The whole item is a fragment of a macro.
            Delimiter::None => without_discriminants(body.stream()),
            _ => variants_without_discriminants(&Vec::from_iter(body.stream())),
        };
        *last = with_stream(body, inside);
    }
    to_stream(&tokens)
}

/// From the first discriminant whose end is in doubt, the rest is left to syn.
fn variants_without_discriminants(mut rest: &[TokenTree]) -> TokenStream {
    let mut kept = Vec::new();
    while let Some(equals) = rest.iter().position(|it| is_punct(it, '='))
        && let Some(length) = discriminant_length(&rest[equals..])
    {
        kept.extend_from_slice(&rest[..equals]);
        rest = &rest[equals + length..];
    }
    kept.extend_from_slice(rest);
    to_stream(&kept)
}

/// The number of tokens in the `= value` that `tokens` start with, where its end is plain to see.
fn discriminant_length(tokens: &[TokenTree]) -> Option<usize> {
    let find = |from: usize, is_it: fn(&TokenTree) -> bool| {
        (from..tokens.len()).find(|&index| is_it(&tokens[index]))
    };
    let after_condition = match tokens {
        [_, TokenTree::Ident(word), ..] if word == "if" || word == "match" => find(0, is_block)?,
        _ => 0,
    };
    let end = find(after_condition, |it| is_punct(it, ',')).unwrap_or(tokens.len());
    // Unless that comma is between generic arguments, a `<` before it compares, shifts or is closed.
    let has_angle = tokens[after_condition..end]
        .iter()
        .any(|it| is_punct(it, '<'));
    let parses = || syn::parse2::<Expr>(to_stream(&tokens[1..end])).is_ok();
    (!has_angle || parses()).then_some(end)
}

/// The start of a string that stands for a constant. Its index follows.
const PLACEHOLDER: &str = "lexgen constant ";

/// The array lengths and `{ const arguments }` that were set aside.
#[derive(Default)]
struct Constants(Vec<TokenStream>);

impl Constants {
    fn set_aside(&mut self, tokens: TokenStream) -> TokenStream {
        let tokens = Vec::from_iter(tokens);
        let mut replaced = Vec::with_capacity(tokens.len());
        for (index, token) in tokens.iter().enumerate() {
            // An attribute's arguments, or a macro's, are not parsed.
            let is_opaque = matches!(&tokens[..index], [.., mark] if is_punct(mark, '#'))
                || matches!(&tokens[..index], [.., TokenTree::Ident(_), mark] if is_punct(mark, '!'));
            replaced.push(match token {
                _ if is_const_argument(&tokens, index) => {
                    self.placeholder(token.clone().into(), token.span())
                }
                TokenTree::Group(group) if !is_opaque => self.set_aside_within(group),
                _ => token.clone(),
            });
        }
        to_stream(&replaced)
    }

    fn set_aside_within(&mut self, group: &Group) -> TokenTree {
        let mut inside = Vec::from_iter(group.stream());
        if group.delimiter() == Delimiter::Bracket
            && let Some(semicolon) = inside.iter().position(|it| is_punct(it, ';'))
            && semicolon + 1 < inside.len()
        {
            let length = inside.split_off(semicolon + 1);
            inside.push(self.placeholder(keep_precedence(&length), length[0].span()));
        }
        with_stream(group, self.set_aside(to_stream(&inside)))
    }

    fn placeholder(&mut self, constant: TokenStream, span: Span) -> TokenTree {
        let mut literal = Literal::string(&format!("{PLACEHOLDER}{}", self.0.len()));
        literal.set_span(span);
        self.0.push(constant);
        literal.into()
    }
}

/// Puts the constants back.
impl VisitMut for Constants {
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        if let Expr::Lit(ExprLit {
            lit: Lit::Str(text),
            ..
        }) = expression
            && let Some(index) = text.value().strip_prefix(PLACEHOLDER)
            && let Some(constant) = index.parse().ok().and_then(|it: usize| self.0.get(it))
        {
            *expression = Expr::Verbatim(constant.clone());
        }
    }

    /// syn would print a second pair of braces around a verbatim constant, but not around a type.
    fn visit_generic_argument_mut(&mut self, argument: &mut GenericArgument) {
        visit_mut::visit_generic_argument_mut(self, argument);
        if let GenericArgument::Const(Expr::Verbatim(block)) = argument {
            *argument = GenericArgument::Type(Type::Verbatim(block.clone()));
        }
    }
}
