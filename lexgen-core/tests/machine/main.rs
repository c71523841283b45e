//! From a `Spec` to a `Machine`: what it accepts, what it reports, and what it refuses.
//!
//! The property tests, which need the regex crate, are in `tests/conformance` at the workspace's root.

mod accepts;
mod limits;
mod line_breaks;
mod problems;

use lexgen_core::machine::{self, Machine, Problem};
use lexgen_core::spec::{Action, Limits, Rule, Spec};
use regex_syntax::ParserBuilder;
use regex_syntax::hir::Hir;

fn parse(pattern: &str) -> Hir {
    let mut parser = ParserBuilder::new()
        .utf8(false)
        .nest_limit(u32::MAX)
        .build();
    parser.parse(pattern).unwrap()
}

fn rule(name: &str, pattern: &str, priority: usize) -> Rule {
    Rule {
        name: name.to_owned(),
        written: format!("r\"{pattern}\""),
        pattern: parse(pattern),
        priority,
        action: Action::Unit,
        modes: vec![0],
        mode_change: None,
        followed_by: None,
        not_followed_by: None,
        nested: None,
        closer: None,
        is_fallback: false,
        implicit: false,
    }
}

fn followed_by(rule: Rule, pattern: &str) -> Rule {
    Rule {
        followed_by: Some(parse(pattern)),
        ..rule
    }
}

fn not_followed_by(rule: Rule, pattern: &str) -> Rule {
    Rule {
        not_followed_by: Some(parse(pattern)),
        ..rule
    }
}

fn nested(name: &str, open: &str, close: &str, priority: usize) -> Rule {
    let delimiters = lexgen_core::spec::Nested {
        open: open.into(),
        close: close.into(),
    };
    Rule {
        nested: Some(delimiters),
        ..rule(name, &regex_syntax::escape(open), priority)
    }
}

fn spec(rules: impl IntoIterator<Item = Rule>) -> Spec {
    Spec {
        rules: rules.into_iter().collect(),
        modes: Vec::new(),
        utf8: true,
        skip_bom: false,
        has_indentation: false,
        ignores_empty_matches: false,
        limits: Limits::default(),
    }
}

/// The machine of a grammar that has no problem at all.
#[track_caller]
fn machine(spec: &Spec) -> Machine {
    let (machine, problems) = machine::build(spec);
    assert_eq!(problems, []);
    machine.unwrap()
}

#[track_caller]
fn only_problem(spec: &Spec) -> Problem {
    let (machine, mut problems) = machine::build(spec);
    assert_eq!(problems.len(), 1, "{problems:#?}");
    assert_eq!(
        machine.is_some(),
        problems[0].severity == machine::Severity::Warning
    );
    problems.remove(0)
}
