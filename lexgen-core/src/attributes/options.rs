//! Reads the enum's own `#[lexer(...)]` or `#[logos(...)]` attributes.
//!
//! Each option is checked for its form. Names and patterns are resolved later, when all are known.

use proc_macro2::{Ident, Span, TokenStream};
use syn::{Attribute, Lifetime};

use super::arguments::{self, Argument, Quoted};
use super::item::attribute_name;
use super::rule::{self, RuleKind};
use super::tokens::mentions;
use super::{Callback, Dialect};
use crate::diagnostic::{Diagnostic, Report};
use crate::spec::Limits;
use crate::suggest::unknown;

pub(super) const OPTIONS: &[&str] = &[
    "skip",
    "skip_nested",
    "skip_delimited",
    "skip_bom",
    "subpattern",
    "extras",
    "error",
    "error_from",
    "utf8",
    "source",
    "lifetime",
    "type",
    "modes",
    "indentation",
    "names",
    "max_states",
    "max_nesting",
    "crate",
    "export_dir",
];

/// The most that `max_nesting` may be: regex-syntax copies and compares patterns by recursion.
const MOST_NESTING: usize = 1_000;

/// The value of the option `lifetime`.
pub(super) enum SourceLifetime {
    /// `none`: the input's lifetime is none of the enum's.
    Fresh,
    Named(Lifetime),
}

#[derive(Default)]
pub(super) struct Options {
    /// The arguments of each skip.
    pub skips: Vec<(RuleKind, Span, Vec<Argument>)>,
    pub skip_bom: bool,
    /// A pattern is missing when it could not be read.
    pub subpatterns: Vec<(Ident, Option<Quoted>)>,
    pub extras: Option<TokenStream>,
    pub error: Option<TokenStream>,
    /// Whether `error` was given as `error_from`, and the span of that type.
    pub error_from: Option<Span>,
    pub error_callback: Option<Callback>,
    pub utf8: Option<bool>,
    pub source: Option<Argument>,
    pub lifetime: Option<SourceLifetime>,
    pub types: Vec<(Ident, TokenStream)>,
    /// Empty when the option is there, but could not be read.
    pub modes: Option<Vec<Argument>>,
    pub indentation: Option<Argument>,
    pub names: bool,
    pub allows_warnings: bool,
    pub runtime: Option<TokenStream>,
    pub export_dir: Option<(String, Span)>,
    max_states: Option<usize>,
    max_nesting: Option<usize>,
}

impl Options {
    pub fn read(attributes: &[Attribute], dialect: Dialect, report: &mut Report) -> Self {
        let mut options = Options::default();
        let name = dialect.attribute();
        for attribute in attributes {
            let Some((found, span)) = attribute_name(attribute) else {
                continue;
            };
            if found == name {
                let list = arguments::of_attribute(attribute, &format!("#[{name}(option, ...)]"));
                for option in &report.keep(list).unwrap_or_default() {
                    report.keep(options.read_option(option));
                }
            } else if found == "allow" {
                let lints = arguments::of_attribute(attribute, "").unwrap_or_default();
                for lint in &lints {
                    options.allows_warnings |=
                        matches!(lint.name().as_deref(), Some("deprecated" | "warnings"));
                }
            } else if let Some(misplaced) = dialect.variant_attribute(attribute) {
                let message = format!("`#[{misplaced}]` belongs on a variant, not on the enum");
                report.error(span, message);
            }
        }
        options
    }

    /// Whether the type of the option `source` has this word in it.
    pub fn source_mentions(&self, word: &str) -> bool {
        let word = Ident::new(word, Span::call_site());
        (self.source.as_ref()).is_some_and(|source| mentions(&source.to_stream(), &word))
    }

    pub fn limits(&self) -> Limits {
        let default = Limits::default();
        Limits {
            max_states: self.max_states.unwrap_or(default.max_states),
            max_nesting: self.max_nesting.unwrap_or(default.max_nesting),
        }
    }

    fn read_option(&mut self, option: &Argument) -> Result<(), Diagnostic> {
        let Some(name) = option.name() else {
            return Err(option.error("expected an option, such as `skip \" +\"`"));
        };
        match name.as_str() {
            "skip" => self.read_skip(option),
            "skip_nested" => {
                let list = option.list("skip_nested(\"/*\", \"*/\")")?;
                self.skips.push((RuleKind::Nested, option.span(), list));
                Ok(())
            }
            "skip_delimited" => {
                let list = option.list("skip_delimited(\"<!--\", \"-->\")")?;
                self.skips.push((RuleKind::Delimited, option.span(), list));
                Ok(())
            }
            "skip_bom" => option.flag().map(|()| self.skip_bom = true),
            "names" => option.flag().map(|()| self.names = true),
            "subpattern" => self.read_subpattern(option),
            "extras" => option.set(&mut self.extras, option.value("extras = Type")?.a_type()?),
            "error" if self.error_from.is_some() => Err(two_error_types(option)),
            "error" => self.read_error(option),
            "error_from" => self.read_error_from(option),
            "utf8" => option.set(&mut self.utf8, option.value("utf8 = false")?.boolean()?),
            "source" => {
                let source = option.value("source = [u8]")?.without_parentheses();
                source.a_type()?;
                option.set(&mut self.source, source)
            }
            "lifetime" => option.set(&mut self.lifetime, source_lifetime(option)?),
            "type" => {
                let (parameter, concrete) = option.definition("type T = Type")?;
                self.types.push((parameter, concrete.a_type()?));
                Ok(())
            }
            "modes" => match option.list("modes(First, Second)") {
                Ok(modes) => option.set(&mut self.modes, modes),
                Err(error) => option.set(&mut self.modes, Vec::new()).and(Err(error)),
            },
            "indentation" => option.set(&mut self.indentation, option.clone()),
            "max_states" => option.set(&mut self.max_states, limit(option, Limits::MOST_STATES)?),
            "max_nesting" => option.set(&mut self.max_nesting, limit(option, MOST_NESTING)?),
            "crate" => {
                let path = option.value("crate = path::to::lexgen")?;
                self.runtime = Some(path.path()?);
                Ok(())
            }
            "export_dir" => {
                let path = option.value("export_dir = \"path\"")?;
                option.set(&mut self.export_dir, (path.string()?, path.span()))
            }
            _ if rule::OPTIONS.contains(&name.as_str()) => Err(option.error(format!(
                "`{name}` is an option of one rule; a skip takes it as `skip(\"...\", {name} ...)`"
            ))),
            _ => Err(option.error(unknown("option", &name, OPTIONS))),
        }
    }

    fn read_skip(&mut self, option: &Argument) -> Result<(), Diagnostic> {
        let list = option.list("skip \"regex\"` or `skip(\"regex\", ...)");
        let list = match (list, option.rest()) {
            (Ok(list), _) => list,
            (_, Some(pattern)) if pattern.is_literal() => vec![pattern],
            (Err(error), _) => return Err(error),
        };
        self.skips.push((RuleKind::Regex, option.span(), list));
        Ok(())
    }

    fn read_subpattern(&mut self, option: &Argument) -> Result<(), Diagnostic> {
        let (name, pattern) = option.definition("subpattern name = \"regex\"")?;
        let (pattern, result) = match pattern.quoted() {
            Ok(pattern) => (Some(pattern), Ok(())),
            Err(error) => (None, Err(error)),
        };
        self.subpatterns.push((name, pattern));
        result
    }

    fn read_error_from(&mut self, option: &Argument) -> Result<(), Diagnostic> {
        let value = option.value("error_from = Type")?;
        if self.error.is_some() && self.error_from.is_none() {
            return Err(two_error_types(option));
        }
        option.set(&mut self.error, value.a_type()?)?;
        self.error_from = Some(value.span());
        Ok(())
    }

    fn read_error(&mut self, option: &Argument) -> Result<(), Diagnostic> {
        const USAGE: &str = "error = Type` or `error(Type, callback)";
        let list = (option.value(USAGE).map(|it| vec![it])).or_else(|_| option.list(USAGE))?;
        option.set(&mut self.error, list[0].a_type()?)?;
        let callback = match &list[1..] {
            [] => return Ok(()),
            [named] if named.value(USAGE).is_ok() => match named.name().as_deref() {
                Some("callback") => named.value(USAGE)?,
                name => {
                    return Err(named.error(unknown("option", name.unwrap_or(""), &["callback"])));
                }
            },
            [callback] => callback.clone(),
            [_, extra, ..] => return Err(extra.expected(USAGE)),
        };
        self.error_callback = Some(Callback::read(callback)?);
        Ok(())
    }
}

fn two_error_types(option: &Argument) -> Diagnostic {
    option.error(
        "`error` and `error_from` each set the error type\n\
         help: keep `error_from = Type` alone, if the type is `From<lexgen::Error>`",
    )
}

fn source_lifetime(option: &Argument) -> Result<SourceLifetime, Diagnostic> {
    const USAGE: &str = "lifetime = 'a` or `lifetime = none";
    let value = option.value(USAGE)?;
    if value.ident(USAGE).is_ok_and(|word| word == "none") {
        return Ok(SourceLifetime::Fresh);
    }
    let lifetime = syn::parse2(value.to_stream()).map_err(|_| value.expected(USAGE))?;
    Ok(SourceLifetime::Named(lifetime))
}

fn limit(option: &Argument, most: usize) -> Result<usize, Diagnostic> {
    let name = option.name().unwrap_or_default();
    let value = option.value(&format!("{name} = N"))?;
    match value.number()? {
        limit @ 1.. if limit <= most => Ok(limit),
        _ => Err(value.error(format!("`{name}` must be from 1 to {most}"))),
    }
}
