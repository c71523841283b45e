//! The tokens of an enum in; its attributes, generics, variants and fields out.
//!
//! The compiler has parsed an item before a derive sees it, so this only finds where each part
//! ends. Types and bounds stay tokens. A parser of all Rust would take longer to build than the
//! rest of the derive does.

mod cursor;
pub(super) mod literal;
mod names;
pub(super) mod types;

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};

use crate::diagnostic::Diagnostic;
use cursor::Cursor;

pub use names::Lifetime;
pub(crate) use names::{is_keyword, unraw};

/// The item that a derive is on.
pub struct Item {
    pub(super) attributes: Vec<Attribute>,
    pub(super) visibility: TokenStream,
    /// `enum`, `struct` or `union`.
    pub(super) keyword: Ident,
    pub(super) ident: Ident,
    pub(super) generics: Generics,
    /// Empty, unless the item is an enum.
    pub(super) variants: Vec<Variant>,
}

/// An attribute whose name is one word. The others are no concern of ours, and are left out.
pub(super) struct Attribute {
    pub name: String,
    /// The span of the name.
    pub span: Span,
    pub form: Form,
}

/// What follows an attribute's name.
pub(super) enum Form {
    /// `#[name]`
    Bare,
    /// `#[name(tokens)]`
    List(TokenStream),
    /// `#[name = value]`
    Value,
}

pub(super) struct Generics {
    pub parameters: Vec<Parameter>,
    /// The where clause, cut at its commas.
    pub predicates: Vec<Predicate>,
}

pub(super) struct Parameter {
    pub kind: ParameterKind,
    /// Its name. That of a lifetime has no apostrophe.
    pub ident: Ident,
    /// As an impl declares it: with its bounds or its type, but with no default.
    pub declaration: TokenStream,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ParameterKind {
    Lifetime,
    Type,
    Const,
}

pub(super) struct Predicate {
    pub tokens: TokenStream,
    /// Whether it bounds a lifetime, as `'a: 'b` does.
    pub is_of_lifetime: bool,
}

pub(super) struct Variant {
    pub attributes: Vec<Attribute>,
    pub ident: Ident,
    /// What is around the fields. A unit variant has nothing.
    pub delimiter: Option<Delimiter>,
    pub fields: Vec<Field>,
}

pub(super) struct Field {
    pub attributes: Vec<Attribute>,
    /// Its type, after `name:` if it has a name.
    pub tokens: TokenStream,
}

impl Item {
    /// Splits an enum, a struct or a union into its parts.
    pub fn read(tokens: TokenStream) -> Result<Item, Diagnostic> {
        let mut cursor = Cursor::new(tokens);
        let attributes = attributes(&mut cursor);
        let visibility = visibility(&mut cursor);
        let (keyword, ident) = (cursor.ident()?, cursor.ident()?);
        let parameters = parameters(&mut cursor)?;
        let variants = match cursor.take_last() {
            Some(TokenTree::Group(body)) if keyword == "enum" => variants(body.stream())?,
            _ if keyword == "struct" || keyword == "union" => Vec::new(),
            _ => return Err(Diagnostic::error(keyword.span(), "expected an enum")),
        };
        // The fields of a tuple struct come before its where clause.
        cursor.group(Delimiter::Parenthesis);
        let predicates = predicates(&mut cursor);
        Ok(Item {
            attributes,
            visibility,
            keyword,
            ident,
            generics: Generics {
                parameters,
                predicates,
            },
            variants,
        })
    }
}

impl std::str::FromStr for Item {
    type Err = Diagnostic;

    fn from_str(source: &str) -> Result<Item, Diagnostic> {
        match source.parse() {
            Ok(tokens) => Item::read(tokens),
            Err(_) => Err(Diagnostic::error(Span::call_site(), "expected Rust tokens")),
        }
    }
}

fn attributes(cursor: &mut Cursor) -> Vec<Attribute> {
    let mut attributes = Vec::new();
    loop {
        cursor.open_fragment();
        if !cursor.eat("#") {
            return attributes;
        }
        if let Some(attribute) = cursor.group(Delimiter::Bracket).and_then(attribute) {
            attributes.push(attribute);
        }
    }
}

/// `cursor` is inside the brackets.
fn attribute(mut cursor: Cursor) -> Option<Attribute> {
    let name = cursor.ident().ok()?;
    let form = match cursor.take() {
        None => Form::Bare,
        Some(TokenTree::Group(list)) => Form::List(list.stream()),
        Some(TokenTree::Punct(mark)) if mark.as_char() == '=' => Form::Value,
        Some(_) => return None,
    };
    Some(Attribute {
        name: name.to_string(),
        span: name.span(),
        form,
    })
}

fn visibility(cursor: &mut Cursor) -> TokenStream {
    let mut tokens = TokenStream::new();
    if cursor.is_at_word("pub") {
        tokens.extend(cursor.take());
        if let Some(TokenTree::Group(group)) = cursor.peek(0)
            && group.delimiter() == Delimiter::Parenthesis
        {
            tokens.extend(cursor.take());
        }
    }
    tokens
}

fn parameters(cursor: &mut Cursor) -> Result<Vec<Parameter>, Diagnostic> {
    let mut parameters = Vec::new();
    if !cursor.eat("<") {
        return Ok(parameters);
    }
    while !cursor.eat(">") {
        attributes(cursor);
        let declaration = cursor.take_until(",=>");
        let mut start = Cursor::new(declaration.clone());
        let kind = if start.eat("'") {
            ParameterKind::Lifetime
        } else if start.eat_word("const") {
            ParameterKind::Const
        } else {
            ParameterKind::Type
        };
        parameters.push(Parameter {
            kind,
            ident: start.ident()?,
            declaration,
        });
        let _default = cursor.take_until(",>");
        cursor.eat(",");
    }
    Ok(parameters)
}

fn predicates(cursor: &mut Cursor) -> Vec<Predicate> {
    let mut predicates = Vec::new();
    cursor.eat_word("where");
    while !cursor.is_empty() {
        let tokens = cursor.take_until(",");
        predicates.push(Predicate {
            is_of_lifetime: Cursor::new(tokens.clone()).lifetime().is_some(),
            tokens,
        });
        cursor.eat(",");
    }
    predicates
}

fn variants(body: TokenStream) -> Result<Vec<Variant>, Diagnostic> {
    let (mut cursor, mut variants) = (Cursor::new(body), Vec::new());
    while !cursor.is_empty() {
        let attributes = attributes(&mut cursor);
        visibility(&mut cursor);
        let ident = cursor.ident()?;
        let (delimiter, fields) = match cursor.peek(0) {
            Some(TokenTree::Group(group)) => (Some(group.delimiter()), fields(group.stream())),
            _ => (None, Vec::new()),
        };
        skip_past_comma(&mut cursor);
        variants.push(Variant {
            attributes,
            ident,
            delimiter,
            fields,
        });
    }
    Ok(variants)
}

fn fields(list: TokenStream) -> Vec<Field> {
    let (mut cursor, mut fields) = (Cursor::new(list), Vec::new());
    while !cursor.is_empty() {
        fields.push(Field {
            attributes: attributes(&mut cursor),
            tokens: cursor.take_until(","),
        });
        cursor.eat(",");
    }
    fields
}

/// Skips the rest of a variant, which may be a discriminant. In an expression, a `<` after an
/// operand compares or shifts. Any other opens generics, whose commas end nothing.
fn skip_past_comma(cursor: &mut Cursor) {
    let mut after_operand = false;
    while !cursor.is_empty() && !cursor.eat(",") {
        after_operand = if cursor.eat_word("as") {
            types::skip_type(cursor);
            true
        } else if !after_operand && cursor.eat("<") {
            cursor.take_until(">");
            cursor.eat(">")
        } else if cursor.eat("<<") || cursor.eat_word("if") || cursor.eat_word("match") {
            false
        } else {
            !matches!(cursor.take(), Some(TokenTree::Punct(_)))
        };
    }
}

#[cfg(test)]
mod tests;
