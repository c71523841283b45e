//! The words for each problem of a grammar: what is wrong, why, and what to write.

use std::fmt::Write;

use crate::automata::TooLarge;
use crate::spec::{RuleId, Spec};
use crate::thompson::{Combined, Fault, Origin, Role};

/// The most characters of a pattern or an example that a message shows.
const SHOWN: usize = 100;

/// A mistake in a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    /// The rule to point at, unless the whole grammar is at fault.
    pub rule: Option<RuleId>,
    /// Whether it stops the build.
    pub severity: Severity,
    /// What is wrong and, on further lines, what to do.
    pub message: String,
}

/// Whether a problem stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// It does.
    Error,
    /// The lexer works, but hardly as its author meant.
    Warning,
}

fn error(rule: RuleId, message: String) -> Problem {
    Problem {
        rule: Some(rule),
        severity: Severity::Error,
        message,
    }
}

fn warning(rule: RuleId, message: String) -> Problem {
    Problem {
        rule: Some(rule),
        severity: Severity::Warning,
        message,
    }
}

pub(super) fn of_faults(spec: &Spec, faults: &[(Origin, Fault)]) -> Vec<Problem> {
    let mut problems = Vec::new();
    for &(origin, fault) in faults {
        problems.push(of_fault(spec, origin, fault));
    }
    problems
}

fn of_fault(spec: &Spec, origin: Origin, fault: Fault) -> Problem {
    let rule = describe(spec, origin.rule);
    let pattern = match origin.role {
        Role::Token => rule,
        Role::FollowedBy => format!("the `followed_by` pattern of {rule}"),
        Role::NotFollowedBy => format!("the `not_followed_by` pattern of {rule}"),
    };
    let limit = spec.limits.max_states;
    let raise = spec.limits.advice_on_states();
    let message = match fault {
        Fault::MatchesEmpty => format!(
            "{pattern} can match the empty string, and an empty token would never move the lexer on\n\
             help: make it take at least one character, for example with `+` in place of `*`"
        ),
        Fault::InvalidUtf8 => format!(
            "{pattern} can match bytes that are not UTF-8, but the input is a `str`\n\
             help: match whole characters, or lex `[u8]` with `#[lexer(utf8 = false)]`"
        ),
        Fault::BoundaryAmongBytes => format!(
            "{pattern} has a Unicode word boundary, which lies between characters, but also matches \
             single bytes above 0x7F\n\
             help: use the ASCII boundary `(?-u:\\b)`, or match whole characters"
        ),
        Fault::BoundaryInLazyLookahead => format!(
            "{pattern} would need a Unicode word boundary in an input of bytes\n\
             help: use the ASCII boundary `(?-u:\\b)`"
        ),
        Fault::TooLong => format!(
            "{pattern} is past the limit of {limit} states once its repetitions are written out\n\
             help: repeat with `+` or `*` and check the length in a callback, or {raise}"
        ),
        Fault::TooManySubsets => format!(
            "{pattern} makes the automaton grow past the limit of {limit} states\n\
             note: a repetition followed by text that it could also match, as in `[01]*1[01]{{30}}`, \
             needs a state for every way of dividing the text between them\n\
             help: match less exactly and check the rest in a callback, or {raise}"
        ),
        Fault::LargestOfTooMany => format!(
            "the rules together are past the limit of {limit} states, and {pattern} is the largest\n\
             help: shorten the largest rules, or {raise}"
        ),
    };
    error(origin.rule, message)
}

pub(super) fn too_large(spec: &Spec, combined: &Combined, too_large: &TooLarge) -> Problem {
    let culprit = too_large
        .culprits
        .iter()
        .find_map(|&state| combined.origin(state));
    if let Some(origin) = culprit.or_else(|| combined.largest()) {
        return of_fault(spec, origin, Fault::TooManySubsets);
    }
    let limit = spec.limits.max_states;
    let message = format!(
        "the grammar is past the limit of {limit} states\nhelp: {}",
        spec.limits.advice_on_states()
    );
    Problem {
        rule: None,
        severity: Severity::Error,
        message,
    }
}

/// Turns an error into a warning, for a grammar that is sound if lazy rules give up early.
pub(super) fn only_first_lazy_match(problem: &mut Problem) {
    if problem.severity == Severity::Error {
        problem.severity = Severity::Warning;
        problem.message.insert_str(
            0,
            "in this grammar a lazy rule tests its lookahead only after its first match\n\
             note: if it went on to later matches, ",
        );
    }
}

pub(super) fn tie(spec: &Spec, earlier: RuleId, later: RuleId, text: &[u8]) -> Problem {
    let priority = spec.rules[later].priority;
    let message = format!(
        "{} and {} both match {}, and both have priority {priority}\n\
         help: add `priority = {}` to the one that should win",
        describe(spec, earlier),
        describe(spec, later),
        quote(text),
        priority.saturating_add(1),
    );
    error(later, message)
}

pub(super) fn hidden(spec: &Spec, rule: RuleId, winner: RuleId, text: &[u8]) -> Problem {
    let (own, other) = (spec.rules[rule].priority, spec.rules[winner].priority);
    let (reason, help) = if spec.rules[winner].nested.is_some() && spec.rules[rule].nested.is_none()
    {
        (
            "goes on to its closing delimiter".to_owned(),
            "remove one of them".to_owned(),
        )
    } else {
        let help = format!(
            "add `priority = {}` to this rule, or remove it",
            other.saturating_add(1)
        );
        (format!("has priority {other} against {own}"), help)
    };
    let message = format!(
        "{} can never win: another rule takes every text that it matches\n\
         note: for example, {} goes to {}, which {reason}\n\
         help: {help}",
        describe(spec, rule),
        quote(text),
        describe(spec, winner),
    );
    warning(rule, message)
}

pub(super) fn outranked(spec: &Spec, rule: RuleId, by: RuleId) -> Problem {
    let (own, other) = (spec.rules[rule].priority, spec.rules[by].priority);
    let message = format!(
        "{} can never win: every text that it matches starts with the opener of a delimited rule\n\
         note: one is {}, which has priority {other} against {own}\n\
         help: add `priority = {}` to this rule, or remove it",
        describe(spec, rule),
        describe(spec, by),
        other.saturating_add(1),
    );
    warning(rule, message)
}

pub(super) fn matches_nothing(spec: &Spec, rule: RuleId) -> Problem {
    let message = format!(
        "{} can never win: it matches no text at all\n\
         help: look for an empty class, or for an anchor or a lookahead that cannot hold where it stands",
        describe(spec, rule),
    );
    warning(rule, message)
}

pub(super) fn skips_line_break(spec: &Spec, skip: RuleId, text: &[u8]) -> Problem {
    let message = format!(
        "{} takes the line break {}, so `indentation` would never see a line end\n\
         help: skip only the space within a line, as in `skip r\"[ \\t]+\"`",
        describe(spec, skip),
        quote(text),
    );
    error(skip, message)
}

/// A rule's name and its pattern, since a variant may have several rules.
pub(crate) fn describe(spec: &Spec, rule: RuleId) -> String {
    let rule = &spec.rules[rule];
    let mut written = String::new();
    for character in rule.written.chars().take(SHOWN) {
        match character {
            '\\' | '"' | '\'' => written.push(character),
            _ => written.extend(character.escape_debug()),
        }
    }
    let cut = if rule.written.chars().nth(SHOWN).is_some() {
        "..."
    } else {
        ""
    };
    format!("`{}` ({written}{cut})", rule.name)
}

/// An example text, written as a Rust string.
fn quote(text: &[u8]) -> String {
    let mut shown = String::new();
    for chunk in text.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '\'' => shown.push(character),
                _ => shown.extend(character.escape_debug()),
            }
        }
        for byte in chunk.invalid() {
            let _ = write!(shown, "\\x{byte:02X}");
        }
    }
    match shown.char_indices().nth(SHOWN) {
        Some((end, _)) => format!("\"{}...\" ({} bytes)", &shown[..end], text.len()),
        None => format!("\"{shown}\""),
    }
}
