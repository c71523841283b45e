//! Tokens in, syn's tree of an enum or a type out.
//!
//! syn is built without its feature `full`, which would slow every user's first build. It then
//! reads all of a type but some constants, such as the length in `[u8; if A { 1 } else { 2 }]`.
//! So each constant is replaced by a name while syn parses, and is put back as it was written.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, DeriveInput, Expr, Path, Type};

use super::fragments::keep_precedence;
use super::tokens::{is_const_argument, is_punct, with_stream};
use crate::diagnostic::Diagnostic;

/// The item that a derive is on.
pub struct Item(pub(crate) DeriveInput);

impl Item {
    /// Parses an enum, a struct or a union.
    pub fn read(tokens: TokenStream) -> Result<Item, Diagnostic> {
        let mut constants = Constants::default();
        let mut input = syn::parse2(constants.set_aside(tokens))?;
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

/// The start of a name that stands for a constant. Its index follows.
const PLACEHOLDER: &str = "__lexgen_constant_";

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
        TokenStream::from_iter(replaced)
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
        with_stream(group, self.set_aside(TokenStream::from_iter(inside)))
    }

    fn placeholder(&mut self, constant: TokenStream, span: Span) -> TokenTree {
        let name = format!("{PLACEHOLDER}{}", self.0.len());
        self.0.push(constant);
        Ident::new(&name, span).into()
    }

    fn named(&self, path: &Path) -> Option<TokenStream> {
        let name = path.get_ident()?.to_string();
        let index: usize = name.strip_prefix(PLACEHOLDER)?.parse().ok()?;
        self.0.get(index).cloned()
    }
}

/// Puts the constants back.
impl VisitMut for Constants {
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        match expression {
            Expr::Path(name) => {
                if let Some(constant) = self.named(&name.path) {
                    *expression = Expr::Verbatim(constant);
                }
            }
            Expr::Group(fragment) => self.visit_expr_mut(&mut fragment.expr),
            // Any other is a discriminant or an attribute's value, which nothing reads.
            _ => {}
        }
    }

    /// As a generic argument, a name is taken for a type.
    fn visit_type_mut(&mut self, written: &mut Type) {
        if let Type::Path(name) = written
            && let Some(constant) = self.named(&name.path)
        {
            *written = Type::Verbatim(constant);
        }
        visit_mut::visit_type_mut(self, written);
    }
}
