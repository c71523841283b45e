//! The starts and labels that the scanner's tables are made from.

use lexgen_core::automata::{Dfa, StateId};
use lexgen_core::machine::{ANY_SIDE, Accept, Machine, Side, build_stages};
use lexgen_core::spec::{Rule, Spec};

use crate::{followed_by, machine, nested, not_followed_by, rule, spec};

fn accept<'m>(machine: &'m Machine, start: StateId, text: &[u8]) -> Option<&'m Accept> {
    let end = text
        .iter()
        .fold(start, |state, &byte| machine.dfa.next(state, byte));
    Some(&machine.accepts[machine.dfa.accept(end)? as usize])
}

/// The rules that match all of a text at the start of the input, with the sides that may follow.
fn candidates(machine: &Machine, text: impl AsRef<[u8]>) -> Vec<(usize, u8)> {
    match accept(machine, machine.starts[0][0], text.as_ref()) {
        Some(Accept::Rules(rules)) => rules.iter().map(|one| (one.rule, one.after)).collect(),
        _ => Vec::new(),
    }
}

#[test]
fn two_keywords_take_eight_states_as_two_tokens_and_seven_as_one() {
    let two = machine(&spec([rule("Web", "web", 6), rule("Ebay", "ebay", 8)]));
    let one = machine(&spec([rule("Keyword", "web|ebay", 6)]));
    assert_eq!((two.sizes.minimal, one.sizes.minimal), (8, 7));
}

#[test]
fn a_class_shares_prefixes_and_suffixes_as_its_minimal_dfa_does() {
    for class in [r"\p{L}", r"\p{XID_Continue}", "(?s)."] {
        let sizes = machine(&spec([rule("One", class, 2)])).sizes;
        assert_eq!(sizes.epsilon_nfa, sizes.minimal + 1, "{class}");
    }
}

#[test]
fn candidates_end_at_the_first_with_no_condition() {
    let machine = machine(&spec([
        rule("Word", "[a-z]+", 1),
        rule("If", "if", 2),
        followed_by(rule("Call", "[a-z]+", 3), r"\("),
    ]));
    assert_eq!(candidates(&machine, "if"), [(2, ANY_SIDE), (1, ANY_SIDE)]);
    assert_eq!(candidates(&machine, "in"), [(2, ANY_SIDE), (0, ANY_SIDE)]);
}

#[test]
fn a_nested_rule_comes_before_a_rule_that_matches_only_its_opener() {
    let machine = machine(&spec([
        rule("Operator", "[/*]+", 9),
        nested("Comment", "/*", "*/", 4),
    ]));
    assert_eq!(candidates(&machine, "/*"), [(1, ANY_SIDE), (0, ANY_SIDE)]);
}

#[test]
fn an_anchor_at_the_end_becomes_a_set_of_sides() {
    let machine = machine(&spec([rule("Last", "(?m)a$", 2)]));
    assert_eq!(
        candidates(&machine, "a"),
        [(0, Side::Edge.bit() | Side::LineFeed.bit())]
    );
    assert_eq!(machine.starts[0], [machine.starts[0][0]; 6]);
}

#[test]
fn an_anchor_at_the_start_becomes_a_start_for_each_side() {
    let machine = machine(&spec([rule("First", "(?m)^a", 2)]));
    let live = machine.starts[0].map(|start| start != Dfa::DEAD);
    assert_eq!(live, [true, true, false, false, false, false]);
}

#[test]
fn only_a_unicode_word_boundary_brings_in_the_word_class() {
    assert_eq!(
        machine(&spec([rule("A", r"a(?-u:\b)", 2)])).word_start,
        None
    );
    let machine = machine(&spec([rule("A", r"a\b", 2)]));
    let is_word =
        |text: &str| accept(&machine, machine.word_start.unwrap(), text.as_bytes()).is_some();
    assert_eq!(
        ["é", "_", "€", "éé"].map(is_word),
        [true, true, false, false]
    );
}

#[test]
fn a_lazy_rule_stops_at_its_first_match() {
    let machine = machine(&spec([rule("Comment", r"<!--(.|\n)*?-->", 14)]));
    assert_eq!(candidates(&machine, "<!--a-->"), [(0, ANY_SIDE)]);
    assert_eq!(candidates(&machine, "<!--a--><!--b-->"), []);
}

#[test]
fn a_lazy_run_of_bytes_stops_at_a_character() {
    let machine = machine(&Spec {
        utf8: false,
        ..spec([rule("Run", r"(?s-u:.)*?é", 2)])
    });
    assert_eq!(candidates(&machine, b"\xff\xc3\xc3\xa9"), [(0, ANY_SIDE)]);
    assert_eq!(candidates(&machine, "éé"), []);
}

#[test]
fn equal_lookaheads_are_shared_and_may_match_nothing() {
    let machine = machine(&spec([
        followed_by(rule("A", "a", 2), "x*?y|$"),
        not_followed_by(rule("B", "b", 2), "x*?y|$"),
    ]));
    assert_eq!(machine.lookaheads.len(), 1);
    let after = |text| accept(&machine, machine.lookaheads[0][0], text);
    assert_eq!(
        after(b""),
        Some(&Accept::Lookahead {
            after: Side::Edge.bit()
        })
    );
    assert_eq!(after(b"xxy"), Some(&Accept::Lookahead { after: ANY_SIDE }));
}

#[test]
fn modes_share_the_states_of_their_common_rules() {
    let rules = [
        Rule {
            modes: vec![0, 1],
            ..rule("Web", "web", 6)
        },
        Rule {
            modes: vec![1],
            ..rule("X", "x", 2)
        },
    ];
    let machine = machine(&Spec {
        modes: vec!["Text".into(), "Code".into()],
        ..spec(rules)
    });
    assert_eq!(machine.sizes.minimal, 2 + 3 + 1);
    assert!(accept(&machine, machine.starts[0][0], b"x").is_none());
    assert!(accept(&machine, machine.starts[1][0], b"x").is_some());
}

#[test]
fn a_grammar_with_no_rule_has_a_dead_start() {
    assert_eq!(machine(&spec([])).starts, [[Dfa::DEAD; 6]]);
}

#[test]
fn every_stage_has_names_for_its_labels() {
    let spec = spec([rule("Word", "[a-z]+", 2), rule("Web", "web", 6)]);
    let stages = build_stages(&spec).0.unwrap();
    let names = stages.nfa_label_names(&spec);
    assert_eq!(
        names[stages.epsilon_nfa.accepts(b"we").unwrap() as usize],
        "Word"
    );
    let names = stages.dfa_label_names(&spec);
    assert_eq!(names[stages.dfa.accepts(b"web").unwrap() as usize], "Web");
}
