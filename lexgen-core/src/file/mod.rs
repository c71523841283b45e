//! Grammars read from a Rust file, with no compiler at hand: for the command and for `build.rs`.
//!
//! A file goes in. Out come its derived enum, and messages with snippets of the source.

mod chains;
mod encoding;
mod search;
mod snippet;

use std::path::Path;

use proc_macro2::{Ident, TokenTree};
use syn::DeriveInput;

use crate::Analysis;
use crate::attributes::{Dialect, Item};
use crate::diagnostic::Diagnostic;

pub(crate) use encoding::clean_source;
pub use encoding::{decode, wide_encoding};
pub(crate) use search::{derives, dialect_of};
pub use snippet::{Message, Place};

/// The enum that was chosen from a file.
pub struct GrammarFile {
    source: Source,
    /// The enum, with all its attributes.
    pub input: DeriveInput,
    /// The derive on it.
    pub dialect: Dialect,
}

/// A text, and what messages call it.
struct Source {
    name: String,
    text: String,
}

impl Source {
    fn message(&self, diagnostic: &Diagnostic) -> Message {
        let span = diagnostic.span.byte_range();
        let is_inside = self.text.get(span.clone()).is_some();
        let span = if is_inside { span } else { 0..0 };
        let start = self.text[..span.start].rfind('\n').map_or(0, |at| at + 1);
        let line = self.text[start..].split('\n').next().unwrap_or_default();
        let place = Place::new(
            &self.name,
            diagnostic.span.start().line,
            line.as_bytes(),
            span.start - start..span.end - start,
        );
        Message::new(diagnostic.severity, &diagnostic.message).at(place)
    }
}

impl GrammarFile {
    /// Reads the file at `path`. `wanted` chooses among several enums.
    pub fn read(path: &Path, wanted: Option<&str>) -> Result<GrammarFile, Message> {
        let name = path.display().to_string();
        let bytes = std::fs::read(path)
            .map_err(|error| Message::error(format!("cannot read {name}: {error}")))?;
        GrammarFile::parse(&name, encoding::clean_source(&name, &bytes)?, wanted)
    }

    /// What messages call the file.
    pub fn name(&self) -> &str {
        &self.source.name
    }

    /// Like `read`, for a text with LF line ends, which messages call `name`.
    pub fn parse(name: &str, text: String, wanted: Option<&str>) -> Result<GrammarFile, Message> {
        let source = Source {
            name: name.to_owned(),
            text,
        };
        let found = search::derived_enums(&source.text).map_err(|error| source.message(&error))?;
        let chosen = search::choose(found, wanted, name).map_err(Message::error)?;
        let input = chosen.parse().map_err(|error| source.message(&error))?;
        Ok(GrammarFile {
            input,
            dialect: chosen.dialect,
            source,
        })
    }

    /// Compiles the enum as far as its automata. The diagnostics are in the order of the source.
    pub fn analyze(&self) -> Analysis {
        let mut analysis = crate::analyze(&Item(self.input.clone()), self.dialect);
        analysis.diagnostics.extend(self.unevaluated_conditions());
        for error in self.unclaimed_attributes() {
            analysis.diagnostics.push(error);
            analysis.stages = None;
        }
        analysis
            .diagnostics
            .sort_by_key(|it| it.span.byte_range().start);
        analysis
    }

    /// `diagnostic`, with its line of this file.
    pub fn message(&self, diagnostic: &Diagnostic) -> Message {
        self.source.message(diagnostic)
    }

    /// Whether the derive reads the attribute of this name.
    pub(crate) fn is_own_attribute(&self, name: &Ident) -> bool {
        let own: &[&str] = match self.dialect {
            Dialect::Lexer => &[
                "lexer",
                "token",
                "regex",
                "nested",
                "delimited",
                "fallback",
                "eof",
            ],
            Dialect::Logos => &["logos", "token", "regex"],
        };
        own.iter().any(|own| name == own)
    }

    /// The compiler refuses `#[logos(...)]` unless the enum derives `Logos`.
    fn unclaimed_attributes(&self) -> Vec<Diagnostic> {
        let lists = self
            .input
            .attrs
            .iter()
            .filter_map(|it| it.meta.require_list().ok());
        let mut derived = lists.filter_map(derives).flatten();
        if derived.any(|path| dialect_of(&path) == Some(Dialect::Logos)) {
            return Vec::new();
        }
        let mut attributes = Vec::from_iter(&self.input.attrs);
        if let syn::Data::Enum(data) = &self.input.data {
            for variant in &data.variants {
                attributes.extend(&variant.attrs);
                attributes.extend(variant.fields.iter().flat_map(|field| &field.attrs));
            }
        }
        let message = "`#[derive(Lexer)]` does not read `#[logos(...)]`\n\
                       help: write `#[lexer(...)]`, or derive `Logos`";
        let names = attributes.iter().filter_map(|it| it.path().get_ident());
        names
            .filter(|name| *name == "logos")
            .map(|name| Diagnostic::error(name.span(), message))
            .collect()
    }

    fn unevaluated_conditions(&self) -> Vec<Diagnostic> {
        let syn::Data::Enum(data) = &self.input.data else {
            return Vec::new();
        };
        let of_variants = data.variants.iter().flat_map(|variant| &variant.attrs);
        let attributes = self.input.attrs.iter().chain(of_variants);
        attributes.filter_map(|it| self.assumption(it)).collect()
    }

    /// The compiler settles `cfg` before a derive sees the enum. Nothing here can, so this warns of
    /// what is assumed instead, if `attribute` bears on the grammar.
    pub(crate) fn assumption(&self, attribute: &syn::Attribute) -> Option<Diagnostic> {
        let list = attribute.meta.require_list().ok()?;
        let name = list.path.get_ident()?;
        let is_own = |tree| matches!(tree, TokenTree::Ident(it) if self.is_own_attribute(&it));
        let outcome = if name == "cfg" {
            "this condition counts as true"
        } else if name == "cfg_attr" && list.tokens.clone().into_iter().any(is_own) {
            "this attribute is left out"
        } else {
            return None;
        };
        let message = format!("only the compiler evaluates `{name}`, so here {outcome}");
        Some(Diagnostic::warning(name.span(), message))
    }
}
