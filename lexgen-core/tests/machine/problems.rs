//! The errors and warnings about what a grammar's rules match.

use lexgen_core::machine::{Severity, build};
use lexgen_core::spec::{Action, Rule, Spec};

use crate::{followed_by, machine, nested, not_followed_by, only_problem, rule, spec};

fn ties(first: Rule, second: Rule) -> bool {
    let (_, problems) = build(&spec([first, second]));
    problems
        .iter()
        .any(|problem| problem.message.contains("both match"))
}

fn skip(pattern: &str) -> Rule {
    Rule {
        action: Action::Skip,
        ..rule("skip", pattern, 2)
    }
}

fn line_break() -> Rule {
    Rule {
        implicit: true,
        ..rule("Newline", r"\r\n|\n|\r", 2)
    }
}

#[test]
fn a_tie_names_both_rules_a_shortest_text_and_the_priority_to_add() {
    let problem = only_problem(&spec([
        rule("Hex", "[0-9a-f]{2,}", 4),
        rule("Word", "[f-z]{2,}", 4),
    ]));
    assert_eq!((problem.rule, problem.severity), (Some(1), Severity::Error));
    assert_eq!(
        problem.message,
        "`Hex` (r\"[0-9a-f]{2,}\") and `Word` (r\"[f-z]{2,}\") both match \"ff\", and both have priority 4\n\
         help: add `priority = 5` to the one that should win"
    );
}

#[test]
fn a_tie_is_reported_once_however_many_texts_show_it() {
    let rules = [
        rule("A", "[a-z]+", 2),
        rule("B", "[a-z]+", 2),
        rule("C", "xx|y+0", 1),
    ];
    assert!(
        only_problem(&spec(rules))
            .message
            .contains("both match \"a\"")
    );
}

#[test]
fn a_tie_beneath_a_winner_is_none() {
    machine(&spec([
        rule("A", "[ax]", 2),
        rule("B", "[bx]", 2),
        rule("X", "x", 3),
    ]));
}

#[test]
fn a_tie_beneath_a_winner_that_may_fail_is_one() {
    let rules = [
        rule("A", "[ax]", 2),
        rule("B", "[bx]", 2),
        rule("X", "x$", 3),
    ];
    assert!(
        only_problem(&spec(rules))
            .message
            .contains("both match \"x\"")
    );
}

#[test]
fn rules_tie_only_if_their_conditions_can_hold_at_once() {
    let word = || rule("Word", "[a-z]+", 2);
    let is = |pattern| followed_by(word(), pattern);
    let is_not = |pattern| not_followed_by(word(), pattern);
    assert!(!ties(is(r"\s*\("), is_not(r"\s*\(")));
    assert!(!ties(is(" *:"), is(" *=")));
    assert!(!ties(is("::"), is_not(":")));
    assert!(!ties(is(r"\b"), is("[0-9é]")));
    assert!(!ties(is("é"), rule("Last", r"[a-z]+\b", 2)));
    assert!(!ties(rule("A", r"a\b", 2), rule("B", r"a\B", 2)));
    assert!(!ties(rule("A", r"\ba", 2), rule("B", r"\Ba", 2)));
    assert!(ties(is(":"), is_not("::")));
    assert!(ties(is(":"), is(":=")));
    assert!(ties(is("€"), rule("Last", r"[a-z]+\b", 2)));
    assert!(ties(is_not("a"), is_not("(?s)[^a]")));
    assert!(ties(is(":"), word()));
}

#[test]
fn rules_of_different_modes_do_not_tie() {
    let rules = [
        rule("A", "a", 2),
        Rule {
            modes: vec![1],
            ..rule("B", "a", 2)
        },
    ];
    machine(&Spec {
        modes: vec!["Text".into(), "Code".into()],
        ..spec(rules)
    });
}

#[test]
fn a_nested_rule_ties_only_with_another() {
    assert!(ties(nested("A", "(", ")", 2), nested("B", "(", "]", 2)));
    assert!(!ties(nested("A", "(", ")", 2), rule("B", "[()]", 2)));
}

#[test]
fn a_nested_rule_is_hidden_only_by_one_with_the_same_delimiters() {
    machine(&spec([nested("A", "(", ")", 3), nested("B", "(", "]", 2)]));
    let problem = only_problem(&spec([nested("A", "(", ")", 3), nested("B", "(", ")", 2)]));
    assert_eq!(
        (problem.rule, problem.severity),
        (Some(1), Severity::Warning)
    );
}

#[test]
fn a_hidden_rule_is_warned_of_with_the_rule_that_hides_it() {
    let problem = only_problem(&spec([rule("If", "if|iff", 4), rule("Word", "[a-z]+", 9)]));
    assert_eq!(
        (problem.rule, problem.severity),
        (Some(0), Severity::Warning)
    );
    assert_eq!(
        problem.message,
        "`If` (r\"if|iff\") can never win: another rule takes every text that it matches\n\
         note: for example, \"if\" goes to `Word` (r\"[a-z]+\"), which has priority 9 against 4\n\
         help: add `priority = 10` to this rule, or remove it"
    );
}

#[test]
fn a_rule_can_be_hidden_by_two_conditions_together() {
    let rules = [
        followed_by(rule("A", "a", 2), "x"),
        not_followed_by(rule("B", "a", 2), "x"),
        rule("C", "a", 1),
    ];
    assert_eq!(only_problem(&spec(rules)).rule, Some(2));
}

#[test]
fn a_rule_that_matches_nothing_is_warned_of() {
    let contradiction = not_followed_by(followed_by(rule("A", "a", 2), "xy"), "x");
    for rule in [
        rule("A", r"a[^\s\S]", 2),
        rule("A", r"a\bb", 2),
        rule("A", "a^b", 2),
        contradiction,
    ] {
        assert!(
            only_problem(&spec([rule]))
                .message
                .contains("matches no text at all")
        );
    }
}

#[test]
fn a_rule_that_matches_the_empty_string_is_an_error() {
    for pattern in ["", "a*", "a*?", "a|", r"\b", "(a?b?){3}", r"[^\s\S]*"] {
        let problem = only_problem(&spec([rule("A", pattern, 2)]));
        assert!(
            problem.message.contains("can match the empty string"),
            "{pattern}"
        );
    }
}

#[test]
fn invalid_utf8_is_an_error_only_in_a_str() {
    let rules = [rule("High", r"(?-u:[\x80-\xff])", 2)];
    assert!(
        only_problem(&spec(rules.clone()))
            .message
            .contains("utf8 = false")
    );
    machine(&Spec {
        utf8: false,
        ..spec(rules)
    });
}

#[test]
fn a_unicode_word_boundary_among_raw_bytes_is_an_error() {
    let problem = only_problem(&Spec {
        utf8: false,
        ..spec([rule("A", r"(?-u:\xff)\b", 2)])
    });
    assert!(
        problem
            .message
            .contains(r"use the ASCII boundary `(?-u:\b)`")
    );
}

#[test]
fn all_problems_come_in_one_run_each_on_its_rule() {
    let (_, problems) = build(&spec([
        rule("Empty", "x*", 0),
        rule("A", "a", 2),
        rule("AlsoA", "[ab]", 2),
        rule("Long", "(y{1000}){1000}", 2),
        rule("Hidden", "b", 1),
        followed_by(rule("Bytes", "c", 2), r"(?-u:\xff)"),
    ]));
    let rules: Vec<_> = problems
        .iter()
        .map(|problem| problem.rule.unwrap())
        .collect();
    assert_eq!(rules, [0, 2, 3, 4, 5]);
    assert!(
        problems[4]
            .message
            .starts_with("the `followed_by` pattern of `Bytes`")
    );
}

#[test]
fn an_implicit_rule_loses_to_a_token_in_silence() {
    machine(&spec([line_break(), rule("End", r"\r\n|[\r\n]", 2)]));
}

#[test]
fn a_skip_may_not_take_the_line_break_of_indentation() {
    for pattern in [r"\s+", r"[ \t\n]+"] {
        let problem = only_problem(&spec([skip(pattern), line_break()]));
        assert_eq!((problem.rule, problem.severity), (Some(0), Severity::Error));
        assert!(
            problem.message.contains(r#"takes the line break "\n""#),
            "{pattern}"
        );
    }
    machine(&spec([skip(r"[ \t\r]+|\\\n"), line_break()]));
}

#[test]
fn messages_escape_control_characters_and_raw_bytes() {
    let rules = [rule("A", "\x1b(?-u:\\xff)", 2), rule("B", "\x1b(?-u:.)", 2)];
    let message = only_problem(&Spec {
        utf8: false,
        ..spec(rules)
    })
    .message;
    assert!(message.contains(r#"both match "\u{1b}\xFF""#), "{message}");
    assert!(!message.contains('\x1b'));
}
