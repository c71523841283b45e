//! The words for a bad regex: the cause, the place in the pattern, and what to write instead.

use std::ops::Range;

use regex_syntax::{ast, hir};

use super::PatternError;
use super::look_around::{self, Extent};

/// The most characters shown before, inside and after the place at fault.
const CONTEXT: usize = 36;

pub(super) fn syntax_error(error: &ast::Error, regex: &str, extent: Extent) -> PatternError {
    let place = error.span().start.offset..error.span().end.offset;
    let rest = regex.get(place.start..).unwrap_or("");
    let advice = match error.kind() {
        ast::ErrorKind::UnsupportedBackreference if rest.starts_with(r"\0") => {
            return at(regex, place, "octal escapes are not supported", OCTAL);
        }
        ast::ErrorKind::UnsupportedBackreference => BACK_REFERENCE,
        ast::ErrorKind::EscapeUnrecognized if rest.starts_with(r"\k") => BACK_REFERENCE,
        ast::ErrorKind::UnsupportedLookAround => {
            let advice = look_around::advice(regex, place.start, extent);
            return at(regex, place, &error.kind().to_string(), &advice);
        }
        ast::ErrorKind::NestLimitExceeded(limit) => {
            let cause = format!("the pattern is nested more than {limit} deep");
            let advice = "simplify it, or raise the limit with the option `max_nesting = N`";
            return at(regex, place, &cause, advice);
        }
        ast::ErrorKind::RepetitionCountDecimalEmpty if rest.starts_with(',') => {
            "write the least count too, as in `{0,3}`"
        }
        ast::ErrorKind::RepetitionCountUnclosed | ast::ErrorKind::RepetitionCountDecimalEmpty => {
            r"to match `{` itself, write `\{`"
        }
        ast::ErrorKind::RepetitionMissing
        | ast::ErrorKind::GroupUnclosed
        | ast::ErrorKind::GroupUnopened
        | ast::ErrorKind::ClassUnclosed => {
            "to match the character itself, put a backslash before it"
        }
        _ => "",
    };
    at(regex, place, &error.kind().to_string(), advice)
}

const OCTAL: &str = r"write the character in hexadecimal, such as `\x00`";
const BACK_REFERENCE: &str = "no finite automaton can repeat what it has read: write out each case, \
    as in `'[^']*'|\"[^\"]*\"`, or match the opener and find the end in a callback with \
    `lex.remainder()` and `lex.bump(n)`";

pub(super) fn translation_error(error: &hir::Error, regex: &str) -> PatternError {
    let advice = match error.kind() {
        hir::ErrorKind::UnicodeNotAllowed => {
            "Unicode is off in a byte string and after `(?-u)`; `(?u:...)` turns it on"
        }
        _ => "",
    };
    let place = error.span().start.offset..error.span().end.offset;
    at(regex, place, &error.kind().to_string(), advice)
}

/// An error that shows `regex` with carets under `place`. `advice` may be empty.
pub(super) fn at(regex: &str, place: Range<usize>, cause: &str, advice: &str) -> PatternError {
    let part = |range: Range<usize>| printable(regex.get(range).unwrap_or(""));
    let before = last_characters(&part(0..place.start));
    let inside = first_characters(&part(place.clone()));
    let after = first_characters(&part(place.end..regex.len()));
    let indent = " ".repeat(before.chars().count());
    let carets = "^".repeat(inside.chars().count().max(1));
    let mut message =
        format!("invalid regex: {cause}\n    {before}{inside}{after}\n    {indent}{carets}");
    if !advice.is_empty() {
        message = format!("{message}\nhelp: {advice}");
    }
    PatternError::Invalid(message)
}

/// `text` on one line, with nothing in it that a terminal would obey.
pub(super) fn printable(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        match character {
            '\\' | '"' | '\'' => shown.push(character),
            _ => shown.extend(character.escape_debug()),
        }
    }
    shown
}

fn first_characters(text: &str) -> String {
    match text.char_indices().nth(CONTEXT) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

fn last_characters(text: &str) -> String {
    match text.char_indices().nth_back(CONTEXT) {
        Some((start, _)) if start > 0 => format!("…{}", &text[start..]),
        _ => text.to_owned(),
    }
}
