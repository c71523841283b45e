//! Reads each variant: its fields, its rules, and the name that messages call it by.

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::{Attribute, Fields, Meta};

use super::Dialect;
use super::arguments::{self, Argument};
use super::fields::Field;
use super::item::{attribute_name, unraw};
use super::modes::Modes;
use super::options::OPTIONS;
use super::rule::{RuleKind, WrittenRule};
use crate::diagnostic::{Diagnostic, Report};
use crate::suggest::unknown;

/// The index of a variant in [`Grammar::variants`](super::Grammar::variants).
pub type VariantId = usize;

/// One variant of the enum.
pub struct Variant {
    /// Its identifier.
    pub ident: Ident,
    /// What it holds.
    pub shape: Shape,
    /// What `token.name()` gives.
    pub display_name: String,
}

/// What a variant holds.
pub enum Shape {
    /// `Variant`
    Unit,
    /// `Variant()` or `Variant {}`
    Empty,
    /// `Variant(Type)`, with that type.
    Value(TokenStream),
    /// `Variant { name: Type, .. }`
    Named(Vec<Field>),
    /// Several unnamed fields. No rule can make such a variant.
    Other,
}

impl Shape {
    fn of(variant: &syn::Variant) -> Self {
        match &variant.fields {
            Fields::Unit => Shape::Unit,
            fields if fields.is_empty() => Shape::Empty,
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {
                Shape::Value(fields.unnamed[0].ty.to_token_stream())
            }
            Fields::Unnamed(_) => Shape::Other,
            fields => {
                let mut named = Vec::new();
                for field in fields {
                    if let Some(field) = Field::of(field) {
                        named.push(field);
                    }
                }
                Shape::Named(named)
            }
        }
    }

    /// The variant's fields, if they have names.
    pub fn named_fields(&self) -> &[Field] {
        match self {
            Shape::Named(fields) => fields,
            _ => &[],
        }
    }

    /// Whether the variant can be made from nothing.
    pub fn is_fieldless(&self) -> bool {
        matches!(self, Shape::Unit | Shape::Empty)
    }
}

/// What the attributes on one variant say.
#[derive(Default)]
pub(super) struct VariantAttributes {
    pub rules: Vec<WrittenRule>,
    /// The span of each `#[eof]`.
    pub eofs: Vec<Span>,
    name: Option<(String, Span)>,
}

pub(super) fn read(
    variant: &syn::Variant,
    dialect: Dialect,
    modes: &Modes,
    report: &mut Report,
) -> (Variant, VariantAttributes) {
    let mut found = VariantAttributes::default();
    for attribute in &variant.attrs {
        let result = found.read(attribute, dialect, modes, report);
        report.keep(result);
    }
    // logos passes over these, so a crate that works with it may have them.
    for field in &variant.fields {
        for attribute in &field.attrs {
            if dialect == Dialect::Lexer
                && dialect.variant_attribute(attribute).is_some()
                && let Some((name, span)) = attribute_name(attribute)
            {
                let message = format!("`#[{name}]` belongs on the variant, not on its field");
                report.error(span, message);
            }
        }
    }
    let variant = Variant {
        ident: variant.ident.clone(),
        shape: Shape::of(variant),
        display_name: found.display_name(&variant.ident, report),
    };
    (variant, found)
}

impl VariantAttributes {
    fn read(
        &mut self,
        attribute: &Attribute,
        dialect: Dialect,
        modes: &Modes,
        report: &mut Report,
    ) -> Result<(), Diagnostic> {
        let Some((name, span)) = attribute_name(attribute) else {
            return Ok(());
        };
        let is_bare = matches!(attribute.meta, Meta::Path(_));
        let (kind, usage) = match dialect.variant_attribute(attribute) {
            Some("token") => (RuleKind::Token, "#[token(\"text\")]"),
            Some("regex") => (RuleKind::Regex, "#[regex(\"pattern\")]"),
            Some("nested") => (RuleKind::Nested, "#[nested(\"/*\", \"*/\")]"),
            Some("delimited") => (RuleKind::Delimited, "#[delimited(\"<!--\", \"-->\")]"),
            Some("fallback") => (
                RuleKind::Fallback,
                "#[fallback]` or `#[fallback(mode = Text)]",
            ),
            Some(_) if is_bare => {
                self.eofs.push(span);
                return Ok(());
            }
            Some(_) => return Err(Diagnostic::error(span, "`#[eof]` takes no arguments")),
            None if dialect == Dialect::Lexer && name == "lexer" => {
                let list = arguments::of_attribute(attribute, "#[lexer(name = \"text\")]")?;
                for option in &list {
                    self.read_option(option)?;
                }
                return Ok(());
            }
            None if dialect == Dialect::Logos && is_bare && name == "error" => {
                let message = "remove `#[error]`: unmatched input is an `Err`, and not a variant";
                return Err(Diagnostic::error(span, message));
            }
            None => return Ok(()),
        };
        let list = match kind {
            RuleKind::Fallback if is_bare => Vec::new(),
            _ => arguments::of_attribute(attribute, usage)?,
        };
        if let Some(rule) = WrittenRule::read(kind, span, &list, modes, report) {
            self.rules.push(rule);
        }
        Ok(())
    }

    fn read_option(&mut self, option: &Argument) -> Result<(), Diagnostic> {
        const USAGE: &str = "name = \"text\"";
        match option.name().as_deref() {
            Some("name") => option.set(
                &mut self.name,
                (option.value(USAGE)?.string()?, option.span()),
            ),
            Some(name) if OPTIONS.contains(&name) => {
                Err(option.error(format!("`{name}` belongs on the enum, not on a variant")))
            }
            Some(name) => Err(option.error(unknown("option", name, &["name"]))),
            None => Err(option.expected(USAGE)),
        }
    }

    /// The name given, else the first literal of a variant with only literals, else its identifier.
    fn display_name(&self, ident: &Ident, report: &mut Report) -> String {
        let mut given = self.name.as_ref();
        for rule in &self.rules {
            match (given, &rule.options.name) {
                (None, name) => given = name.as_ref(),
                (Some((name, _)), Some((other, span))) if other != name => {
                    report.error(*span, format!("`{ident}` already has the name {name:?}"));
                }
                _ => {}
            }
        }
        if let Some((name, _)) = given {
            return name.clone();
        }
        match self.rules.first() {
            Some(first) if self.rules.iter().all(|rule| rule.kind == RuleKind::Token) => {
                first.pattern.text.to_escaped_string()
            }
            _ => unraw(ident),
        }
    }
}
