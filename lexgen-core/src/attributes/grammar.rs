//! What the attributes say: the [`Spec`] for the automata, and the facts about Rust beside it.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::Attribute;

use super::{Callback, ImplHeader, Indentation, RuleGroups, Variant, VariantId};
use crate::diagnostic::Diagnostic;
use crate::machine::Problem;
use crate::spec::Spec;

/// Which derive is at work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// `#[derive(Lexer)]`, with `#[lexer(...)]`.
    Lexer,
    /// `#[derive(Logos)]`, with `#[logos(...)]`.
    Logos,
}

impl Dialect {
    /// The name of the attribute that holds the enum's options.
    pub fn attribute(self) -> &'static str {
        match self {
            Dialect::Lexer => "lexer",
            Dialect::Logos => "logos",
        }
    }

    /// The name of `attribute`, if it is one that this derive reads on a variant. `Logos` reads no
    /// more than logos does: in a crate that moves over, the other names may be another derive's.
    pub(super) fn variant_attribute(self, attribute: &Attribute) -> Option<&'static str> {
        let names: &[&str] = match self {
            Dialect::Lexer => &["token", "regex", "nested", "delimited", "fallback", "eof"],
            Dialect::Logos => &["token", "regex"],
        };

        names
            .iter()
            .find(|name| attribute.path().is_ident(name))
            .copied()
    }

    pub(super) fn runtime(self) -> TokenStream {
        match self {
            Dialect::Lexer => quote!(::lexgen),
            Dialect::Logos => quote!(::logos),
        }
    }
}

/// An enum of tokens, as its attributes describe it.
pub struct Grammar {
    /// The rules, as the automata need them.
    pub spec: Spec,
    /// Where each of `spec.rules` came from.
    pub origins: Vec<Origin>,
    /// The variants, in the order written.
    pub variants: Vec<Variant>,
    /// The option `indentation`. Its rule for line ends is the last of `spec.rules`.
    pub indentation: Option<Indentation>,
    /// The variant with `#[eof]`.
    pub eof: Option<VariantId>,
    /// The identifiers of `spec.modes`.
    pub modes: Vec<Ident>,
    /// The derive that read it.
    pub dialect: Dialect,
    /// The enum's name.
    pub ident: Ident,
    /// The enum's visibility.
    pub visibility: TokenStream,
    /// The generics of the impls.
    pub header: ImplHeader,
    /// The type of the input.
    pub source: TokenStream,
    /// The type of `lex.extras`, if one is given.
    pub extras: Option<TokenStream>,
    /// The type of errors, if one is given.
    pub error: Option<TokenStream>,
    /// With the option `error_from`, the span of its type.
    pub error_from: Option<Span>,
    /// Makes the error for unmatched input.
    pub error_callback: Option<Callback>,
    /// The path of the runtime crate.
    pub runtime: TokenStream,
    /// Whether tokens get the method `name`.
    pub names: bool,
    /// Whether the enum has `#[allow(deprecated)]`, the lint under which warnings are shown.
    pub allows_warnings: bool,
    /// Whether the types above are surely the ones meant, so that callbacks can be checked against
    /// them. Only an error makes it false.
    pub types_are_known: bool,
    /// Where to write pictures of the automaton, and the span of that path.
    pub export_dir: Option<(String, Span)>,
}

impl Grammar {
    /// Puts a problem of the automata on the attribute at fault, in the words of this derive.
    pub fn locate(&self, problem: &Problem) -> Diagnostic {
        let attribute = format!("`#[{}(", self.dialect.attribute());
        Diagnostic {
            span: problem
                .rule
                .map_or(self.ident.span(), |rule| self.origins[rule].span),
            severity: problem.severity,
            message: problem.message.replace("`#[lexer(", &attribute),
        }
    }
}

/// The Rust side of a rule.
pub struct Origin {
    /// The span of its pattern.
    pub span: Span,
    /// The variant that it is written on. A skip has none.
    pub variant: Option<VariantId>,
    /// Its callback. With `Action::Skip` there may be one, which does nothing but skip.
    pub callback: Option<Callback>,
    /// With `Action::Fields`, how it fills them, unless that has an error.
    pub groups: Option<RuleGroups>,
    /// Whether it has the option `joins_lines`.
    pub joins_lines: bool,
}
