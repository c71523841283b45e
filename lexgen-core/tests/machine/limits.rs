//! Grammars of real size are built, and those that blow up are refused by the rule at fault.

use std::collections::BTreeSet;

use lexgen_core::machine::build;
use lexgen_core::spec::{Limits, Rule, Spec};

use crate::{followed_by, machine, not_followed_by, only_problem, rule, spec};

fn identifier() -> Rule {
    rule("Identifier", r"\p{XID_Start}\p{XID_Continue}*", 1)
}

/// Distinct keywords of 3 to 10 letters, each made into a pattern by `pattern`.
fn keywords(count: usize, pattern: fn(&str) -> String) -> Vec<Rule> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut words = BTreeSet::new();
    while words.len() < count {
        words.insert(
            (0..random.usize(3..=10))
                .map(|_| random.lowercase())
                .collect::<String>(),
        );
    }
    words
        .iter()
        .map(|word| rule(word, &pattern(word), 2 * word.len()))
        .collect()
}

fn limited(max_states: usize, rules: impl IntoIterator<Item = Rule>) -> Spec {
    Spec {
        limits: Limits {
            max_states,
            ..Limits::default()
        },
        ..spec(rules)
    }
}

#[track_caller]
fn assert_blames(spec: &Spec, rule: usize) {
    let problem = only_problem(spec);
    assert_eq!(problem.rule, Some(rule), "{}", problem.message);
    let limit = format!("limit of {} states", spec.limits.max_states);
    for part in [&spec.rules[rule].name, &limit, "#[lexer(max_states = "] {
        assert!(problem.message.contains(part), "{}", problem.message);
    }
}

#[test]
fn a_thousand_keywords_beside_a_unicode_identifier_take_a_few_states_each() {
    let mut rules = keywords(1000, |word| format!("(?i){word}"));
    rules.push(identifier());
    assert!(machine(&spec(rules)).sizes.dfa < 10 * 1000);
}

#[test]
fn a_thousand_keywords_with_word_boundaries_need_only_a_tenth_of_the_limit() {
    let mut rules = keywords(1000, |word| format!(r"(?i)\b{word}\b"));
    rules.push(identifier());
    machine(&limited(Limits::default().max_states / 10, rules));
}

#[test]
fn one_rule_can_hold_many_keywords_between_word_boundaries() {
    let words: Vec<String> = keywords(2000, str::to_owned)
        .into_iter()
        .map(|rule| rule.name)
        .collect();
    machine(&spec([
        rule("Keyword", &format!(r"(?i)\b({})\b", words.join("|")), 6),
        identifier(),
    ]));
}

#[test]
fn opposite_lookaheads_do_not_tie_beside_many_keywords() {
    let (word, call) = (
        || rule("Word", "[a-z]+", 2),
        r"\s*(::<[^>]*>|!|\?\.)?\s*[(\[{]",
    );
    let mut rules = keywords(3000, |word| format!(r"{word}\b"));
    rules.extend([followed_by(word(), call), not_followed_by(word(), call)]);
    machine(&spec(rules));
}

#[test]
fn the_rules_after_one_that_blows_up_are_still_checked() {
    let rules = [
        rule("Bits", r"[01]*1[01]{30}\b", 2),
        rule("Empty", "x*", 2),
        rule("A", "a", 2),
        rule("B", "a", 2),
    ];
    let (_, problems) = build(&limited(1000, rules));
    let rules: Vec<_> = problems
        .iter()
        .map(|problem| problem.rule.unwrap())
        .collect();
    assert_eq!(rules, [0, 1, 3]);
}

#[test]
fn counted_unicode_classes_grow_linearly() {
    let states = |pattern| machine(&spec([rule("Letters", pattern, 2)])).sizes.dfa;
    assert!(states(r"\p{L}{1,10}") <= 10 * states(r"\p{L}"));
}

#[test]
fn counted_repetition_has_no_quadratic_closures() {
    for pattern in ["xa{0,20000}", "x(a?){20000}", "x(a|b|){0,20000}"] {
        assert_eq!(
            machine(&spec([rule("Run", pattern, 2)])).sizes.minimal,
            20_002,
            "{pattern}"
        );
    }
}

#[test]
fn repeating_the_empty_string_costs_nothing() {
    for pattern in [
        "y(){4000000000}",
        "y()*",
        "y((a{0}){4000000000}){4000000000}",
    ] {
        assert_eq!(
            machine(&spec([rule("Y", pattern, 2)])).sizes.minimal,
            2,
            "{pattern}"
        );
    }
}

#[test]
fn huge_counts_are_refused_before_anything_is_built() {
    let overflowing = "((a{4000000000}){4000000000}){4000000000}";
    for pattern in [
        "(a{1000}){1000}",
        r"\p{L}{5000}",
        r"[^\s\S]{4000000000}",
        "a{4000000000,}",
        overflowing,
    ] {
        assert_blames(&spec([identifier(), rule("Long", pattern, 2)]), 1);
    }
}

#[test]
fn an_exponential_rule_is_refused_at_the_default_limit() {
    assert_blames(&spec([identifier(), rule("Bits", "[01]*1[01]{30}", 2)]), 1);
}

#[test]
fn an_exponential_pattern_is_blamed_whatever_its_kind_and_neighbours() {
    let bits = |pattern| rule("Bits", pattern, 99);
    let lookahead = followed_by(bits("0"), "[01]*1[01]{30}");
    for culprit in [
        bits("[ab]*a[ab]{30}"),
        bits(r"[01]*1[01]{30}\b"),
        bits("[01]*?1[01]{30}x"),
        lookahead,
    ] {
        let mut rules = keywords(50, str::to_owned);
        rules.extend([culprit, identifier()]);
        assert_blames(&limited(10_000, rules), 50);
    }
}

#[test]
fn rules_that_are_too_large_only_together_blame_the_largest() {
    let rules = [
        rule("A", "a{300}", 2),
        rule("B", "b{500}", 2),
        rule("C", "c{400}", 2),
        rule("D", "d{400}", 2),
    ];
    assert_blames(&limited(1000, rules.clone()), 1);
    machine(&limited(4000, rules));
}

#[test]
fn deep_nesting_needs_no_stack() {
    let deep = |close: &str| format!("{}a{}", "(".repeat(3000), close.repeat(3000));
    let rules = [
        rule("Plain", &deep("b|c)"), 2),
        followed_by(rule("Lazy", &deep(")+?"), 1), &deep(")?")),
    ];
    let spec = spec(rules);
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(128 << 10);
        thread
            .spawn_scoped(scope, || machine(&spec))
            .unwrap()
            .join()
            .unwrap();
    });
}
