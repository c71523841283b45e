//! Replaces each `(?&name)` in a regex by the text of that subpattern, in a group.
//!
//! To learn which references stand where a group may, the regex is first parsed with `(?:name)`
//! in their place. That has the same length, so errors point into the text as it was written.

use std::convert::Infallible;
use std::ops::Range;

use regex_syntax::ast::{self, Ast};

use super::{Extent, PatternError, PatternParser, Text, message, translate};
use crate::suggest::{borrowed, suggestion};

const OPENER: &str = "(?&";

/// A pattern may grow by one byte for this many of `max_states`. Text is dearer than states: two
/// bytes can name a class of hundreds of ranges.
const STATES_PER_BYTE: usize = 4;

impl PatternParser {
    /// Defines a subpattern, which may use those defined before it.
    pub fn define(&mut self, name: &str, text: &Text) -> Result<(), PatternError> {
        if self.subpattern_names.find(name).is_some() {
            let message = format!("the subpattern `{name}` is defined twice");
            return Err(PatternError::Invalid(message));
        }
        let (group, result) = match self.subpattern_group(text) {
            Ok(group) => (Some(group), Ok(())),
            Err(error) => (None, Err(error)),
        };
        self.add(name, group);
        result
    }

    /// Records a subpattern whose definition could not be read, so that its uses stay quiet.
    pub fn define_broken(&mut self, name: &str) {
        self.add(name, None);
    }

    /// The first definition of a name stands.
    fn add(&mut self, name: &str, group: Option<String>) {
        if self.subpattern_names.insert(name.to_owned()) {
            self.subpatterns.push(group);
        }
    }

    fn subpattern_group(&self, text: &Text) -> Result<String, PatternError> {
        let regex = text.to_escaped_string();
        let ast = self.parse_written(&regex, Extent::Part)?;
        translate(&regex, &ast, text.is_unicode(), false)?;
        let flag = if text.is_unicode() { "u" } else { "-u" };
        Ok(format!("(?{flag}:{})", self.expand(&regex)?))
    }

    /// Parses a regex whose references are not yet expanded.
    pub(super) fn parse_written(&self, regex: &str, extent: Extent) -> Result<Ast, PatternError> {
        self.parse(&with_placeholders(regex), regex, extent)
    }

    pub(super) fn expand(&self, regex: &str) -> Result<String, PatternError> {
        if !regex.contains(OPENER) {
            return Ok(regex.to_owned());
        }
        let ast = self.parse_written(regex, Extent::Token)?;
        let Ok(layout) = ast::visit(&ast, Layout::default());
        let mut expanded = String::new();
        let mut copied = 0;
        for place in &references(regex) {
            if layout.is_in_class(place.start) {
                return Err(inside_class(regex, place.clone()));
            }
            // Any other reference that is no group is escaped, or in a comment.
            if layout.group_starts.binary_search(&place.start).is_ok() {
                expanded.push_str(&regex[copied..place.start]);
                expanded.push_str(self.look_up(regex, place.clone())?);
                copied = place.end;
                self.check_growth(expanded.len().saturating_sub(copied))?;
            }
        }
        Ok(expanded + &regex[copied..])
    }

    fn look_up(&self, regex: &str, place: Range<usize>) -> Result<&str, PatternError> {
        let name = &regex[place.start + OPENER.len()..place.end - 1];
        if let Some(number) = self.subpattern_names.find(name) {
            return self.subpatterns[number]
                .as_deref()
                .ok_or(PatternError::BrokenSubpattern);
        }
        let advice =
            suggestion(name, &borrowed(self.subpattern_names.keys())).unwrap_or_else(|| {
                format!("define it before this, with `subpattern {name} = \"...\"`")
            });
        let cause = format!("unknown subpattern `{name}`");
        Err(message::at(regex, place, &cause, &advice))
    }

    fn check_growth(&self, growth: usize) -> Result<(), PatternError> {
        let limit = self.limits.max_states / STATES_PER_BYTE;
        if growth <= limit {
            return Ok(());
        }
        Err(PatternError::Invalid(format!(
            "subpatterns add more than {limit} bytes to this pattern, a quarter of `max_states`\n\
             help: simplify it, or {}",
            self.limits.advice_on_states()
        )))
    }
}

fn inside_class(regex: &str, place: Range<usize>) -> PatternError {
    let cause = "a subpattern cannot be used inside a class";
    let advice = "a subpattern is a group, and a class holds only characters: write the \
                  characters here, or use `(?:(?&name)|[...])` for either of the two";
    message::at(regex, place, cause, advice)
}

/// The places of everything that reads `(?&name)`.
fn references(regex: &str) -> Vec<Range<usize>> {
    let mut places = Vec::new();
    for (start, _) in regex.match_indices(OPENER) {
        let rest = &regex[start + OPENER.len()..];
        if let Some(length @ 1..) = rest.find(|c: char| !c.is_alphanumeric() && c != '_')
            && rest[length..].starts_with(')')
        {
            places.push(start..start + OPENER.len() + length + 1);
        }
    }
    places
}

fn with_placeholders(regex: &str) -> String {
    let mut text = regex.to_owned();
    for place in &references(regex) {
        text.replace_range(place.start..place.start + OPENER.len(), "(?:");
    }
    text
}

/// Where a regex has its groups and outermost classes, from left to right.
#[derive(Default)]
struct Layout {
    group_starts: Vec<usize>,
    classes: Vec<Range<usize>>,
}

impl Layout {
    fn is_in_class(&self, offset: usize) -> bool {
        let next = self.classes.partition_point(|class| class.end <= offset);
        (self.classes.get(next)).is_some_and(|class| class.contains(&offset))
    }
}

impl ast::Visitor for Layout {
    type Output = Self;
    type Err = Infallible;

    fn finish(self) -> Result<Self, Infallible> {
        Ok(self)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        let span = ast.span();
        match ast {
            Ast::Group(_) => self.group_starts.push(span.start.offset),
            Ast::ClassBracketed(_) => self.classes.push(span.start.offset..span.end.offset),
            _ => {}
        }
        Ok(())
    }
}
