//! Builds the scanners of re2c and flex. Their rules are translated from the enum that the derives
//! read, so that all four lex the same grammar.

use anyhow::{Context, Result, bail};
use lexgen_bench::tools::{self, Metadata};
use regex_syntax::hir::{Class, Hir, HirKind};
use std::path::{Path, PathBuf};
use std::process::Command;
use syn::parse::ParseStream;

/// A generator's command, which writes C to the file named after `-o`, and its template.
pub struct Generator {
    pub name: &'static str,
    flags: &'static [&'static str],
    template: &'static str,
}

pub const GENERATORS: [Generator; 2] = [
    Generator {
        name: crate::contest::RE2C,
        flags: &["--bit-vectors"],
        template: include_str!("../c/scanner.re"),
    },
    Generator {
        name: crate::contest::FLEX,
        flags: &["-Cf", "-8"],
        template: include_str!("../c/scanner.l"),
    },
];

impl Generator {
    pub fn build(&self, grammar: &str) -> Result<PathBuf> {
        let here = Path::new(env!("CARGO_MANIFEST_DIR"));
        let source =
            std::fs::read_to_string(here.join(format!("../lexers/grammars/{grammar}.rs")))?;
        let program = Metadata::get()?
            .scratch("programs")?
            .join(format!("{}-{grammar}", self.name));
        let (rules_file, c_file) = (program.with_extension("rules"), program.with_extension("c"));
        std::fs::write(
            &rules_file,
            self.template.replace("@RULES@", &rules(&source)?),
        )?;
        tools::output(
            Command::new(self.name)
                .args(self.flags)
                .arg("-o")
                .args([&c_file, &rules_file]),
        )?;
        tools::output(
            Command::new("cc")
                .args(["-O2", "-I"])
                .arg(here.join("c"))
                .arg("-o")
                .args([&program, &c_file]),
        )?;
        Ok(program)
    }
}

/// One line for each rule of the file's enum. Ties go to the earlier line, so keywords come first.
fn rules(source: &str) -> Result<String> {
    let item = syn::parse_file(source)?
        .items
        .into_iter()
        .find_map(|item| match item {
            syn::Item::Enum(item) => Some(item),
            _ => None,
        });
    let item = item.context("the grammar's file has no enum")?;
    let mut lines = String::new();
    for attribute in item
        .attrs
        .iter()
        .filter(|attribute| attribute.path().is_ident("logos"))
    {
        lines += &format!("{} {{ SKIP; }}\n", pattern(attribute)?);
    }
    for (code, variant) in item.variants.iter().enumerate() {
        for attribute in &variant.attrs {
            lines += &format!("{} {{ TOKEN({code}); }}\n", pattern(attribute)?);
        }
    }
    Ok(lines)
}

fn pattern(attribute: &syn::Attribute) -> Result<String> {
    let mut text = attribute.parse_args_with(first_literal)?;
    if attribute.path().is_ident("token") {
        text = regex_syntax::escape(&text);
    }
    translate(
        &regex_syntax::ParserBuilder::new()
            .unicode(false)
            .utf8(false)
            .build()
            .parse(&text)?,
    )
}

/// The pattern in `"a"`, `skip "a"` or `skip("a", allow_greedy = true)`.
fn first_literal(input: ParseStream<'_>) -> syn::Result<String> {
    input.parse::<Option<syn::Ident>>()?;
    if input.peek(syn::token::Paren) {
        let inner;
        syn::parenthesized!(inner in input);
        return first_literal(&inner);
    }
    let literal: syn::LitStr = input.parse()?;
    if input.parse::<Option<syn::Token![,]>>()?.is_some() {
        input.parse::<syn::MetaNameValue>()?;
    }
    Ok(literal.value())
}

/// Writes a pattern in the syntax that re2c and flex share. NUL, their sentinel, is in no class.
fn translate(hir: &Hir) -> Result<String> {
    let each = |parts: &[Hir]| parts.iter().map(translate).collect::<Result<Vec<_>>>();
    let range = |start: u32, end: u32| format!("\\x{:02x}-\\x{end:02x}", start.max(1));
    Ok(match hir.kind() {
        HirKind::Literal(literal) => literal
            .0
            .iter()
            .map(|byte| format!("[\\x{byte:02x}]"))
            .collect(),
        HirKind::Class(Class::Bytes(class)) => {
            let ranges = class
                .iter()
                .map(|bytes| range(bytes.start().into(), bytes.end().into()));
            format!("[{}]", ranges.collect::<String>())
        }
        HirKind::Class(Class::Unicode(class)) if class.is_ascii() => {
            let ranges = class
                .iter()
                .map(|chars| range(chars.start().into(), chars.end().into()));
            format!("[{}]", ranges.collect::<String>())
        }
        HirKind::Repetition(repetition) => {
            let operator = match (repetition.min, repetition.max) {
                (0, None) => "*".into(),
                (1, None) => "+".into(),
                (0, Some(1)) => "?".into(),
                (min, None) => format!("{{{min},}}"),
                (min, Some(max)) => format!("{{{min},{max}}}"),
            };
            format!("({}){operator}", translate(&repetition.sub)?)
        }
        HirKind::Capture(capture) => translate(&capture.sub)?,
        HirKind::Concat(parts) => each(parts)?.concat(),
        HirKind::Alternation(parts) => format!("({})", each(parts)?.join("|")),
        _ => bail!("`{hir}` cannot be written for re2c and flex"),
    })
}
