//! The first stage: an enum with its attributes becomes a [`Grammar`].
//!
//! Every mistake is reported, and reading goes on. The grammar then holds what was sound, so that
//! later stages can report their own findings in the same build.

mod arguments;
mod callback;
mod closer;
mod fallback;
mod fields;
mod fragments;
mod generics;
mod grammar;
mod indentation;
mod item;
mod lifetimes;
mod lower;
mod modes;
mod options;
mod rule;
mod source;
mod tokens;
mod variants;

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::{Data, DeriveInput};

use crate::diagnostic::{Diagnostic, Report};
use crate::spec::{Action, MAX_RULES, Spec};
use lower::Lowering;
use modes::Modes;
use options::Options;
use rule::WrittenRule;

pub use callback::Callback;
pub use fields::{Field, RuleGroups};
pub use generics::ImplHeader;
pub use grammar::{Dialect, Grammar, Origin};
pub use indentation::Indentation;
pub use item::Item;
pub(crate) use item::unraw;
pub use variants::{Shape, Variant, VariantId};

/// Reads the grammar on `input`. It is complete only if no diagnostic is an error.
pub fn read(Item(input): &Item, dialect: Dialect) -> (Grammar, Vec<Diagnostic>) {
    let mut report = Report::default();
    let options = Options::read(&input.attrs, dialect, &mut report);
    let modes = Modes::read(options.modes.as_deref(), dialect, &mut report);
    let mut body = Body::new(&options, dialect, &modes, &mut report);
    match &input.data {
        Data::Enum(data) => {
            for variant in &data.variants {
                body.add_variant(variant, dialect, &modes, &mut report);
            }
        }
        Data::Struct(data) => refuse("struct", data.struct_token.span, dialect, &mut report),
        Data::Union(data) => refuse("union", data.union_token.span, dialect, &mut report),
    }
    body.add_indentation(&options, &modes, &mut report);
    body.limit_rules(&mut report);
    let incomplete = std::mem::take(&mut body.incomplete);
    let states_encoding = options.utf8.is_some();
    let mut grammar = assemble(input, dialect, options, modes, body, &mut report);
    fields::connect(&mut grammar, &incomplete, &mut report);
    if !states_encoding {
        source::match_bytes_as_older_logos(&mut grammar);
    }
    closer::check(&mut grammar, &mut report);
    fallback::check(&grammar, &mut report);
    if !report.has_errors() {
        report.0.append(&mut modes::useless_modes(&grammar));
    }
    (grammar, report.0)
}

fn refuse(found: &str, span: Span, dialect: Dialect, report: &mut Report) {
    let message = format!(
        "`{dialect:?}` is derived for an enum, with a variant for each kind of token, and not for a {found}"
    );
    report.error(span, message);
}

/// The rules and variants read so far.
struct Body {
    options_are_sound: bool,
    lowering: Lowering,
    variants: Vec<Variant>,
    /// The variants that have lost a rule to an error.
    incomplete: Vec<VariantId>,
    eof: Option<VariantId>,
    indentation: Option<Indentation>,
}

impl Body {
    /// Starts with the skips.
    fn new(options: &Options, dialect: Dialect, modes: &Modes, report: &mut Report) -> Self {
        let options_are_sound = !report.has_errors();
        let mut lowering = Lowering::new(options, dialect, report);
        for (kind, span, arguments) in &options.skips {
            if let Some(skip) = WrittenRule::read(*kind, *span, arguments, modes, report) {
                lowering.add(skip, None, report);
            }
        }
        Body {
            options_are_sound,
            lowering,
            variants: Vec::new(),
            incomplete: Vec::new(),
            eof: None,
            indentation: None,
        }
    }

    fn add_variant(
        &mut self,
        written: &syn::Variant,
        dialect: Dialect,
        modes: &Modes,
        report: &mut Report,
    ) {
        let (id, reported) = (self.variants.len(), report.0.len());
        let (variant, attributes) = variants::read(written, dialect, modes, report);
        let all_rules = self.lowering.rules.len() + attributes.rules.len();
        for rule in attributes.rules {
            self.lowering.add(rule, Some((id, &variant)), report);
        }
        if report.0[reported..].iter().any(Diagnostic::is_error)
            || self.lowering.rules.len() < all_rules
        {
            self.incomplete.push(id);
        }
        self.variants.push(variant);
        for &span in &attributes.eofs {
            report.keep(self.set_eof(id, span));
        }
    }

    fn set_eof(&mut self, id: VariantId, span: Span) -> Result<(), Diagnostic> {
        let message = match self.eof {
            Some(first) => format!(
                "`{}` is already the `#[eof]` variant",
                self.variants[first].ident
            ),
            None if self.variants[id].shape.is_fieldless() => {
                self.eof = Some(id);
                return Ok(());
            }
            None => "the `#[eof]` variant cannot have a field".to_owned(),
        };
        Err(Diagnostic::error(span, message))
    }

    fn add_indentation(&mut self, options: &Options, modes: &Modes, report: &mut Report) {
        if let Some(option) = &options.indentation
            && let Some(indentation) = Indentation::read(option, &self.variants, report)
        {
            let rule = indentation.newline_rule(&self.variants, modes.names.len().max(1));
            self.lowering.rules.push(rule);
            self.lowering.origins.push(Origin {
                span: option.span(),
                variant: Some(indentation.newline),
                callback: None,
                groups: None,
                joins_lines: false,
            });
            self.indentation = Some(indentation);
        }
    }

    fn limit_rules(&mut self, report: &mut Report) {
        if let Some(extra) = self.lowering.origins.get(MAX_RULES) {
            report.error(extra.span, format!("a lexer has at most {MAX_RULES} rules"));
            self.lowering.rules.clear();
            self.lowering.origins.clear();
        }
    }

    /// The types of the fields that hold matched text.
    fn slice_types(&self) -> TokenStream {
        let mut types = TokenStream::new();
        for (id, origin) in self.lowering.origins.iter().enumerate() {
            let shape = origin.variant.map(|variant| &self.variants[variant].shape);
            match (self.lowering.rules[id].action, shape) {
                (Action::Slice, Some(Shape::Value(field))) => types.extend(field.clone()),
                (Action::Fields, Some(Shape::Named(fields))) => {
                    for field in fields {
                        types.extend(field.type_tokens.clone());
                    }
                }
                _ => {}
            }
        }
        types
    }
}

fn assemble(
    input: &DeriveInput,
    dialect: Dialect,
    mut options: Options,
    modes: Modes,
    mut body: Body,
    report: &mut Report,
) -> Grammar {
    let reported = report.0.len();
    let header = ImplHeader::new(&input.generics, &options, &body.slice_types(), report);
    let (source, utf8) = source::settle(&options, &body.lowering, dialect, report);
    let resolve_callback = |callback: &mut Option<Callback>| {
        if let Some(callback) = callback {
            callback.tokens = header.resolve_callback(&callback.tokens);
        }
    };
    for origin in &mut body.lowering.origins {
        resolve_callback(&mut origin.callback);
    }
    resolve_callback(&mut options.error_callback);
    let resolve = |given: &Option<_>| given.as_ref().map(|it| header.resolve(it));
    let may_mean_bytes = utf8 && body.lowering.has_binary_patterns;
    let types_are_known = body.options_are_sound && report.0.len() == reported && !may_mean_bytes;
    Grammar {
        spec: Spec {
            rules: body.lowering.rules,
            modes: modes.names,
            utf8,
            skip_bom: options.skip_bom,
            has_indentation: body.indentation.is_some(),
            ignores_empty_matches: dialect == Dialect::Logos,
            limits: options.limits(),
        },
        origins: body.lowering.origins,
        variants: body.variants,
        indentation: body.indentation,
        eof: body.eof,
        modes: modes.idents,
        dialect,
        ident: input.ident.clone(),
        visibility: input.vis.to_token_stream(),
        source: header.resolve(&source),
        extras: resolve(&options.extras),
        error: resolve(&options.error),
        error_from: options.error_from,
        error_callback: options.error_callback,
        runtime: options.runtime.unwrap_or_else(|| dialect.runtime()),
        names: options.names,
        allows_warnings: options.allows_warnings,
        types_are_known,
        export_dir: options.export_dir,
        header,
    }
}

#[cfg(test)]
mod tests;
