//! The text of a literal or a regex becomes regex-syntax's `Hir`.
//!
//! Afterwards subpatterns are expanded and case is folded. An error is a message that shows the
//! place in the pattern. Nothing here knows of Rust syntax.

mod ascii_case;
mod case;
mod invalid_utf8;
mod look_around;
mod message;
mod priority;
mod subpatterns;

use std::fmt::Write;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{Hir, translate::TranslatorBuilder};

use crate::numbering::Numbering;
use crate::spec::Limits;
use look_around::Extent;

pub(crate) use invalid_utf8::admit_invalid_utf8;
pub(crate) use priority::default_priority;

/// The value of a string or byte-string literal.
pub(crate) enum Text {
    Str(String),
    Bytes(Vec<u8>),
}

impl Text {
    pub fn as_bytes(&self) -> &[u8] {
        match self {
            Text::Str(text) => text.as_bytes(),
            Text::Bytes(bytes) => bytes,
        }
    }

    /// Whether classes and case folding are Unicode's, rather than ASCII's.
    pub fn is_unicode(&self) -> bool {
        matches!(self, Text::Str(_))
    }

    /// The text, with a byte string's bytes past ASCII as `\xNN`, which is also how a regex
    /// spells them.
    pub fn to_escaped_string(&self) -> String {
        let bytes = match self {
            Text::Str(text) => return text.clone(),
            Text::Bytes(bytes) => bytes,
        };
        let mut text = String::new();
        for &byte in bytes {
            if byte.is_ascii() {
                text.push(char::from(byte));
            } else {
                let _ = write!(text, "\\x{byte:02X}");
            }
        }
        text
    }
}

/// Which letters match their other case too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum IgnoreCase {
    #[default]
    None,
    Ascii,
    /// As logos 0.15 reads `ascii_case`: in a `str` pattern, a negated class is folded last.
    AsciiAsLogos,
    All,
}

/// Why a pattern has no `Hir`.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum PatternError {
    Invalid(String),
    /// It uses a subpattern whose own error is already reported.
    BrokenSubpattern,
}

/// Parses the patterns of one grammar.
pub(crate) struct PatternParser {
    limits: Limits,
    subpattern_names: Numbering<String>,
    /// The expanded text of each, or `None` if it has an error.
    subpatterns: Vec<Option<String>>,
    folder: case::Folder,
}

impl PatternParser {
    pub fn new(limits: Limits) -> Self {
        PatternParser {
            limits,
            subpattern_names: Numbering::default(),
            subpatterns: Vec::new(),
            folder: case::Folder::default(),
        }
    }

    /// The pattern that matches `text` itself.
    pub fn literal(&mut self, text: &Text, ignore_case: IgnoreCase) -> Hir {
        match (ignore_case, text) {
            (IgnoreCase::None, _) => Hir::literal(text.as_bytes()),
            (IgnoreCase::All, Text::Str(text)) => self.folder.fold_unicode(text),
            _ => case::fold_ascii_literal(text.as_bytes()),
        }
    }

    /// The pattern that `text` spells as a regex.
    pub fn regex(&self, text: &Text, ignore_case: IgnoreCase) -> Result<Hir, PatternError> {
        let regex = self.expand(&text.to_escaped_string())?;
        let mut ast = self.parse(&regex, &regex, Extent::Token)?;
        let ignore_case = match (ignore_case, text) {
            (IgnoreCase::AsciiAsLogos, Text::Bytes(_)) => IgnoreCase::All,
            _ => ignore_case,
        };
        if ignore_case == IgnoreCase::Ascii {
            ascii_case::fold(&mut ast);
        }
        let fold = ignore_case == IgnoreCase::All;
        let hir = translate(&regex, &ast, text.is_unicode(), fold)?;
        Ok(match ignore_case {
            IgnoreCase::AsciiAsLogos => case::fold_ascii(hir),
            _ => hir,
        })
    }

    /// The same for the pattern of a lookahead, whose mistakes need other advice.
    pub fn lookahead(&self, text: &Text, ignore_case: IgnoreCase) -> Result<Hir, PatternError> {
        self.parse_written(&text.to_escaped_string(), Extent::Part)?;
        self.regex(text, ignore_case)
    }

    /// Parses `regex`. An error points into `shown`, which has the same layout.
    fn parse(&self, regex: &str, shown: &str, extent: Extent) -> Result<Ast, PatternError> {
        ast::parse::ParserBuilder::new()
            .nest_limit(u32::try_from(self.limits.max_nesting).unwrap_or(u32::MAX))
            .build()
            .parse(regex)
            .map_err(|error| message::syntax_error(&error, shown, extent))
    }
}

fn translate(regex: &str, ast: &Ast, unicode: bool, fold: bool) -> Result<Hir, PatternError> {
    // Whether a pattern may match invalid UTF-8 depends on the input type, which is settled later.
    TranslatorBuilder::new()
        .utf8(false)
        .unicode(unicode)
        .case_insensitive(fold)
        .build()
        .translate(regex, ast)
        .map_err(|error| message::translation_error(&error, regex))
}

#[cfg(test)]
mod tests;
