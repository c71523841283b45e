//! The tokens that a generated grammar must give. Each rule is one fancy-regex, look-around included.

use std::cmp::Reverse;

use fancy_regex::{Regex, RegexBuilder, RegexInput};
use lexgen::{ErrorKind, Span};

use super::grammar::{Grammar, Rule};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Item {
    Rule(usize),
    Newline,
    Indent,
    Dedent,
    Error(ErrorKind),
}

pub struct Reference<'g> {
    grammar: &'g Grammar,
    /// By rule.
    regexes: Vec<Regex>,
}

impl<'g> Reference<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let regexes = grammar.rules.iter().map(regex).collect();
        Reference { grammar, regexes }
    }

    pub fn lex(&self, text: &str) -> Vec<(Item, Span)> {
        let (mut items, mut modes, mut start) = (Vec::new(), vec![0], 0);
        while start < text.len() {
            let (item, end) = match text.as_bytes()[start] {
                b' ' if self.grammar.has_indentation => {
                    start += 1;
                    continue;
                }
                b'\n' if self.grammar.has_indentation => (Item::Newline, start + 1),
                _ => self.longest_match(text, start, &mut modes),
            };
            items.push((item, start..end));
            start = end;
        }
        match self.grammar.has_indentation {
            true => with_indentation(items, text.len()),
            false => items,
        }
    }

    fn longest_match(&self, text: &str, start: usize, modes: &mut Vec<usize>) -> (Item, usize) {
        let rules = &self.grammar.rules;
        let mut matches = Vec::new();
        for (index, (rule, regex)) in rules.iter().zip(&self.regexes).enumerate() {
            let input = RegexInput::new(text).from_pos(start).anchored(true);
            if rule
                .mode
                .is_none_or(|(mode, _)| modes.last() == Some(&mode))
                && let Some(found) = regex.find_input(input).unwrap()
            {
                let end = match rule.closer {
                    Some(closer) => nested_end(text, found.end(), &rule.pattern, closer),
                    None => Some(found.end()),
                };
                matches.push((end.unwrap_or(text.len()), end.is_some(), Reverse(index)));
            }
        }
        let (end, is_closed, Reverse(index)) = matches.into_iter().max().unwrap();
        match rules[index].mode {
            _ if !is_closed => return (Item::Error(ErrorKind::Unclosed), end),
            Some((_, true)) => modes.push(1),
            Some(_) if modes.len() == 1 => return (Item::Error(ErrorKind::NoModeToPop), end),
            Some(_) => _ = modes.pop(),
            None => {}
        }
        (Item::Rule(index), end)
    }
}

fn regex(rule: &Rule) -> Regex {
    let mut regex = format!(
        "(?{}:{}",
        if rule.ignores_case { "i" } else { "" },
        rule.pattern
    );
    for (kind, lookahead) in [('=', &rule.followed_by), ('!', &rule.not_followed_by)] {
        regex.extend(
            lookahead
                .iter()
                .map(|pattern| format!("(?{kind}{pattern})")),
        );
    }
    // A rule takes its longest match, unless it is lazy. fancy-regex finds the longest only when it
    // backtracks, so it gets a look-around that always holds.
    let mut builder = RegexBuilder::new(&(regex + r")(?!\x00)"));
    builder.leftmost_longest(!rule.is_lazy).build().unwrap()
}

fn nested_end(text: &str, mut at: usize, opener: &str, closer: &str) -> Option<usize> {
    let mut depth = 1;
    while depth > 0 {
        let rest = &text[at..];
        (at, depth) = match (rest.starts_with(opener), rest.starts_with(closer)) {
            (true, _) => (at + opener.len(), depth + 1),
            (_, true) => (at + closer.len(), depth - 1),
            _ => (at + rest.chars().next()?.len_utf8(), depth),
        };
    }
    Some(at)
}

/// Drops the line breaks of blank lines, and adds indents and dedents. Lines are indented by spaces.
fn with_indentation(items: Vec<(Item, Span)>, end: usize) -> Vec<(Item, Span)> {
    let (mut output, mut columns, mut blank_since) = (Vec::new(), vec![0], Some(0));
    for (item, span) in items {
        if item == Item::Newline {
            if blank_since.replace(span.end).is_none() {
                output.push((item, span));
            }
            continue;
        }
        if let Some(line_start) = blank_since.take() {
            let (column, blanks) = (span.start - line_start, line_start..span.start);
            let deeper = columns.iter().filter(|&&open| open > column).count();
            columns.truncate(columns.len() - deeper);
            let is_new = columns.last() != Some(&column);
            if is_new {
                columns.push(column);
                let stray = Item::Error(ErrorKind::UnknownDedent);
                output.push((if deeper == 0 { Item::Indent } else { stray }, blanks));
            }
            // The block that a stray column falls in stays open.
            for _ in usize::from(is_new)..deeper {
                output.push((Item::Dedent, span.start..span.start));
            }
        }
        output.push((item, span));
    }
    output.extend(blank_since.is_none().then_some((Item::Newline, end..end)));
    output.extend(columns[1..].iter().map(|_| (Item::Dedent, end..end)));
    output
}
