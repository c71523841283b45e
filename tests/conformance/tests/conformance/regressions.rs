//! Grammars and texts on which the scanner and the oracle once disagreed.

use lexgen_conformance::grammar::{Grammar, Pattern, Rule};
use lexgen_conformance::oracle::{Kind, Oracle, Token};
use lexgen_conformance::scanner::Way;

/// The tokens, once every way of scanning and the oracle have agreed on them.
fn tokens(rules: Vec<Rule>, text: &str) -> Vec<Token> {
    let (compiled, text) = (Grammar::new(rules, 1, true).compile(), text.as_bytes());
    let scanner = compiled.scanner();
    let tokens = scanner.checked_tokens(text, &mut Oracle::new(&compiled.spec));
    scanner.assert_fast_paths_give(text, &tokens);
    scanner.assert_gives(text, Way::Pushed(&Vec::from_iter(0..text.len())), &tokens);
    tokens
}

fn ranked(priority: usize, rule: Rule) -> Rule {
    Rule {
        priority: Some(priority),
        ..rule
    }
}

#[test]
fn a_word_that_starts_with_an_opener_loses_to_the_longer_nested_token() {
    let rules = vec![
        Rule::regex("[a-z]+"),
        Rule::new(Pattern::Nested("begin", "end")),
    ];
    assert_eq!(tokens(rules, "beginx end"), [(Kind::Rule(1), 0..10)]);
}

#[test]
fn each_skip_meets_a_nested_token_of_its_length_with_its_own_priority() {
    let rules = vec![
        ranked(1, Rule::token("(a)").skipped(true)),
        ranked(9, Rule::token("(b)").skipped(true)),
        ranked(5, Rule::new(Pattern::Nested("(", ")"))),
    ];
    assert_eq!(tokens(rules, "(a)(b)"), [(Kind::Rule(2), 0..3)]);
}

#[test]
fn a_token_that_starts_with_a_space_does_not_take_the_skipped_spaces_before_it() {
    let rules = vec![
        Rule::token(" ").skipped(true),
        Rule::token(" ab"),
        Rule::token(";"),
    ];
    let found = tokens(rules, &";   ab".repeat(200));
    assert_eq!(
        found[398..],
        [(Kind::Rule(2), 1194..1195), (Kind::Rule(1), 1197..1200)]
    );
}

/// Numbers with a sign, a point and no leading zero, beside words that may hold digits.
fn numbers_and_words() -> Vec<Rule> {
    vec![
        Rule::regex(" +").skipped(true),
        Rule::regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?"),
        Rule::regex("[a-z][a-z0-9]*"),
        Rule::token("."),
    ]
}

/// Checks a run of about a window of digits, which starts about where the second window does.
fn check_digits_between(before: &str, after: &str) {
    let compiled = Grammar::new(numbers_and_words(), 1, true).compile();
    let (scanner, mut oracle) = (compiled.scanner(), Oracle::new(&compiled.spec));
    for start in 62..=66 {
        for count in 60..=66 {
            let text = format!("{before:>start$}{}{after} x", "7".repeat(count));
            let expected = scanner.checked_tokens(text.as_bytes(), &mut oracle);
            scanner.assert_fast_paths_give(text.as_bytes(), &expected);
        }
    }
}

#[test]
fn a_fraction_that_fills_a_window_takes_no_second_point() {
    check_digits_between("1.", ".5");
}

#[test]
fn a_word_whose_digits_fill_a_window_takes_no_fraction() {
    check_digits_between("a", ".5");
}

#[test]
fn a_zero_stands_alone_after_a_word_whose_digits_fill_a_window() {
    check_digits_between("a", ".01");
}

#[test]
fn spaces_that_only_another_mode_knows_are_errors_at_the_start_of_a_batch() {
    let in_second_mode = |rule| Rule {
        modes: vec![1],
        ..rule
    };
    let rules = vec![Rule::regex("[a-z]"), in_second_mode(Rule::regex(" +"))];
    let (compiled, text) = (
        Grammar::new(rules, 2, true).compile(),
        format!("  {}", "a".repeat(200)),
    );
    let scanner = compiled.scanner();
    let tokens = scanner.checked_tokens(text.as_bytes(), &mut Oracle::new(&compiled.spec));
    assert_eq!(
        tokens[..2],
        [(Kind::Unmatched, 0..1), (Kind::Unmatched, 1..2)]
    );
    scanner.assert_fast_paths_give(text.as_bytes(), &tokens);
}
