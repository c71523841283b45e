//! A rule as written becomes a `spec::Rule`: its patterns are parsed and its defaults filled in.
//!
//! A rule with an error is left out, so that it causes no ties that its author never wrote.

use regex_syntax::hir::Hir;

use super::arguments::Quoted;
use super::closer;
use super::item::unraw;
use super::options::Options;
use super::rule::{RuleKind, WrittenRule};
use super::{Dialect, Origin, Shape, Variant, VariantId};
use crate::diagnostic::{Diagnostic, Report};
use crate::pattern::{IgnoreCase, PatternError, PatternParser, default_priority};
use crate::spec::{Action, Closer, Nested, Rule};

/// Whether a type is surely no slice of the input, unless a user's type has taken the name.
pub(super) fn is_owned_type(name: &str) -> bool {
    const NAMES: [&str; 17] = [
        "String", "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8",
        "u16", "u32", "u64", "u128", "usize",
    ];
    NAMES.contains(&name)
}

pub(super) struct Lowering {
    parser: PatternParser,
    has_indentation: bool,
    dialect: Dialect,
    /// Whether the options say that the input is bytes.
    reads_bytes: bool,
    pub rules: Vec<Rule>,
    pub origins: Vec<Origin>,
    /// Whether any pattern can match invalid UTF-8.
    pub has_binary_patterns: bool,
    /// Whether any pattern is a byte string.
    pub has_byte_strings: bool,
}

impl Lowering {
    pub fn new(options: &Options, dialect: Dialect, report: &mut Report) -> Self {
        let mut parser = PatternParser::new(options.limits());
        for (name, pattern) in &options.subpatterns {
            let name = unraw(name);
            match pattern {
                Some(pattern) => drop(keep(parser.define(&name, &pattern.text), pattern, report)),
                None => parser.define_broken(&name),
            }
        }
        Lowering {
            parser,
            has_indentation: options.indentation.is_some(),
            dialect,
            reads_bytes: options.utf8 == Some(false) || options.source_mentions("u8"),
            rules: Vec::new(),
            origins: Vec::new(),
            has_binary_patterns: false,
            has_byte_strings: false,
        }
    }

    /// Adds a rule of `variant`, or else a skip.
    pub fn add(
        &mut self,
        mut written: WrittenRule,
        variant: Option<(VariantId, &Variant)>,
        report: &mut Report,
    ) {
        if !self.has_indentation {
            report.keep(written.options.read_joins_lines_as_callback());
        }
        if self.dialect == Dialect::Logos && written.options.ignore_case == IgnoreCase::Ascii {
            written.options.ignore_case = IgnoreCase::AsciiAsLogos;
        }
        if let Some(rule) = self.lower(&written, variant.map(|(_, variant)| variant), report) {
            self.rules.push(rule);
            self.origins.push(Origin {
                span: written.pattern.span,
                variant: variant.map(|(id, _)| id),
                callback: written.options.callback,
                groups: None,
                joins_lines: written.options.joins_lines.is_some(),
            });
        }
    }

    fn lower(
        &mut self,
        written: &WrittenRule,
        variant: Option<&Variant>,
        report: &mut Report,
    ) -> Option<Rule> {
        let options = &written.options;
        let pattern = match written.kind {
            RuleKind::Regex | RuleKind::Delimited => {
                self.regex(&written.pattern, options.ignore_case, report)
            }
            RuleKind::Fallback => Some(Hir::fail()),
            _ => Some(self.literal(&written.pattern, options.ignore_case)),
        };
        let followed_by = self.lookahead(options.followed_by.as_ref(), written, report);
        let not_followed_by = self.lookahead(options.not_followed_by.as_ref(), written, report);
        let nested = report.keep(nested(written));
        if written.is_broken {
            return None;
        }
        let action = report.keep(action(written, variant, self.reads_bytes))?;
        let pattern = pattern?;
        let closer = report.keep(closer(written, &pattern))?;
        Some(Rule {
            name: variant.map_or_else(|| "skip".to_owned(), |it| unraw(&it.ident)),
            written: written.pattern.written.clone(),
            priority: options.priority.unwrap_or_else(|| match written.kind {
                RuleKind::Regex | RuleKind::Delimited => {
                    default_priority(&pattern, options.ignore_case)
                }
                _ => 2 * written.pattern.text.as_bytes().len(),
            }),
            pattern,
            action,
            modes: options.modes.clone().unwrap_or_else(|| vec![0]),
            mode_change: options.mode_change,
            followed_by: followed_by?,
            not_followed_by: not_followed_by?,
            nested: nested?,
            closer,
            is_fallback: written.kind == RuleKind::Fallback,
            implicit: false,
        })
    }

    fn literal(&mut self, quoted: &Quoted, ignore_case: IgnoreCase) -> Hir {
        let pattern = self.parser.literal(&quoted.text, ignore_case);
        self.note_encoding(quoted, &pattern);
        pattern
    }

    fn regex(
        &mut self,
        quoted: &Quoted,
        ignore_case: IgnoreCase,
        report: &mut Report,
    ) -> Option<Hir> {
        let pattern = keep(self.parser.regex(&quoted.text, ignore_case), quoted, report)?;
        self.note_encoding(quoted, &pattern);
        Some(pattern)
    }

    /// The outer `None` is an error; the inner one, a rule without this lookahead.
    fn lookahead(
        &mut self,
        quoted: Option<&Quoted>,
        rule: &WrittenRule,
        report: &mut Report,
    ) -> Option<Option<Hir>> {
        let Some(quoted) = quoted else {
            return Some(None);
        };
        let parsed = self
            .parser
            .lookahead(&quoted.text, rule.options.ignore_case);
        let pattern = keep(parsed, quoted, report)?;
        self.note_encoding(quoted, &pattern);
        Some(Some(pattern))
    }

    fn note_encoding(&mut self, quoted: &Quoted, pattern: &Hir) {
        self.has_byte_strings |= !quoted.text.is_unicode();
        self.has_binary_patterns |= !pattern.properties().is_utf8();
    }
}

fn keep<T>(result: Result<T, PatternError>, quoted: &Quoted, report: &mut Report) -> Option<T> {
    match result {
        Ok(value) => return Some(value),
        Err(PatternError::Invalid(message)) => report.error(quoted.span, message),
        Err(PatternError::BrokenSubpattern) => {}
    }
    None
}

fn nested(written: &WrittenRule) -> Result<Option<Nested>, Diagnostic> {
    let (RuleKind::Nested, opener, Some(closer)) =
        (written.kind, &written.pattern, &written.closer)
    else {
        return Ok(None);
    };
    if let Some(empty) = [opener, closer]
        .iter()
        .find(|it| it.text.as_bytes().is_empty())
    {
        return Err(Diagnostic::error(empty.span, "a delimiter cannot be empty"));
    }
    let (open, close) = (
        opener.text.as_bytes().to_vec(),
        closer.text.as_bytes().to_vec(),
    );
    if open == close {
        let message = "equal delimiters cannot nest; match the text between them with `delimited`";
        return Err(Diagnostic::error(closer.span, message));
    }
    Ok(Some(Nested { open, close }))
}

fn closer(written: &WrittenRule, opener: &Hir) -> Result<Option<Closer>, Diagnostic> {
    let (RuleKind::Delimited, Some(quoted)) = (written.kind, &written.closer) else {
        return Ok(None);
    };
    let parsed = closer::parse(quoted.text.as_bytes(), opener, written.options.ignore_case);
    (parsed.map(Some)).map_err(|message| Diagnostic::error(quoted.span, message))
}

fn action(
    written: &WrittenRule,
    variant: Option<&Variant>,
    reads_bytes: bool,
) -> Result<Action, Diagnostic> {
    let error = |message| Err(Diagnostic::error(written.pattern.span, message));
    let callback = written.options.callback.as_ref();
    let Some(Variant { ident, shape, .. }) = variant else {
        return match (&written.options.name, callback) {
            (Some((_, span)), _) => Err(Diagnostic::error(*span, "a skip makes no token to name")),
            (_, Some(callback)) if !callback.only_skips() => Ok(Action::Callback),
            _ => Ok(Action::Skip),
        };
    };
    match (shape, callback) {
        (Shape::Other, _) => error(format!(
            "a rule fills one unnamed field at most, so it cannot make `{ident}`\n\
             help: name the fields after groups of the pattern, as in `{ident} {{ a: A, b: B }}` for `(?<a>...)(?<b>...)`; \
             or hold a tuple, as in `{ident}((A, B))`, and return it from a callback"
        )),
        (Shape::Named(_), None) => Ok(Action::Fields),
        (Shape::Named(_), Some(callback)) => Err(Diagnostic::error(
            callback.spans.0,
            format!(
                "named fields are filled from the groups of the pattern, so a rule of `{ident}` takes no callback\n\
                 help: give the field a type that implements `FromStr`; or hold one value, as in `{ident}(Type)`, and return it from the callback"
            ),
        )),
        (Shape::Value(field), None) if is_owned_type(&field.to_string()) => {
            let conversion = match field.to_string().as_str() {
                _ if reads_bytes => "str::from_utf8(lex.slice()).ok()?.parse().ok()",
                "String" => "lex.slice().to_owned()",
                _ => "lex.slice().parse().ok()",
            };
            error(format!(
                "`{ident}` holds a `{field}`, so its rule needs a callback to make one\n\
                 help: add one after the pattern, such as `|lex| {conversion}`"
            ))
        }
        (Shape::Value(_), None) => Ok(Action::Slice),
        (_, None) => Ok(Action::Unit),
        (_, Some(callback)) if callback.only_skips() => Ok(Action::Skip),
        (_, Some(_)) => Ok(Action::Callback),
    }
}
