//! Large automata are built, and exploding ones refused with the right culprit. The constructions
//! count their own steps against the limit, so passing under a tight limit shows a bound on work.

use lexgen_core::automata::{Dfa, EpsilonNfa, Label, StateId, TooLarge};
use regex_syntax::hir::{Class, Hir, HirKind};
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

const IDENTIFIER: &str = r"\p{XID_Start}\p{XID_Continue}*";

/// Patterns under one start, each labelled with its index, by the plainest Thompson construction.
struct Rules {
    automaton: EpsilonNfa,
    first_states: Vec<StateId>,
}

impl Rules {
    fn new(patterns: &[impl AsRef<str>]) -> Rules {
        let mut rules = Rules {
            automaton: EpsilonNfa::new(),
            first_states: Vec::new(),
        };
        let start = rules.automaton.add_state();
        rules.automaton.add_start(start);
        for (label, pattern) in (0..).zip(patterns) {
            let first = rules.fork(start);
            rules.first_states.push(first);
            let end = rules.append(first, &regex_syntax::parse(pattern.as_ref()).unwrap());
            rules.automaton.set_accept(end, label);
        }
        rules
    }

    fn fork(&mut self, from: StateId) -> StateId {
        let state = self.automaton.add_state();
        self.automaton.add_epsilon(from, state);
        state
    }

    fn append(&mut self, from: StateId, pattern: &Hir) -> StateId {
        match pattern.kind() {
            HirKind::Literal(literal) => literal.0.iter().fold(from, |from, &byte| {
                let to = self.automaton.add_state();
                self.automaton.add_symbol(from, byte, to);
                to
            }),
            HirKind::Class(Class::Unicode(class)) => {
                let ranges = class
                    .iter()
                    .flat_map(|r| Utf8Sequences::new(r.start(), r.end()));
                self.append_sequences(from, ranges)
            }
            HirKind::Capture(group) => self.append(from, &group.sub),
            HirKind::Concat(parts) => parts
                .iter()
                .fold(from, |from, part| self.append(from, part)),
            HirKind::Alternation(choices) => {
                let join = self.automaton.add_state();
                for choice in choices {
                    let first = self.fork(from);
                    let end = self.append(first, choice);
                    self.automaton.add_epsilon(end, join);
                }
                join
            }
            HirKind::Repetition(repeat) => {
                let mut end = (0..repeat.min).fold(from, |from, _| self.append(from, &repeat.sub));
                for _ in repeat.min..repeat.max.unwrap_or(repeat.min + 1) {
                    let first = self.fork(end);
                    let last = self.append(first, &repeat.sub);
                    end = self.fork(first);
                    let after = if repeat.max.is_some() { end } else { first };
                    self.automaton.add_epsilon(last, after);
                }
                end
            }
            other => panic!("these tests need no {other:?}"),
        }
    }

    /// Appends a trie of the sequences, which come in order.
    fn append_sequences(
        &mut self,
        from: StateId,
        sequences: impl Iterator<Item = Utf8Sequence>,
    ) -> StateId {
        let end = self.automaton.add_state();
        let mut children = std::collections::BTreeMap::new();
        for sequence in sequences {
            let (last, leading) = sequence.as_slice().split_last().unwrap();
            let mut state = from;
            for &range in leading {
                state = *children.entry((state, range)).or_insert_with(|| {
                    let child = self.automaton.add_state();
                    self.automaton
                        .add_range(state, range.start..=range.end, child);
                    child
                });
            }
            self.automaton.add_range(state, last.start..=last.end, end);
        }
        end
    }

    fn minimal(&self, limit: usize) -> Result<Dfa, TooLarge> {
        let nfa = self.automaton.eliminate_epsilons_within(limit)?;
        Ok(nfa.determinize_within(limit)?.minimize())
    }

    /// The indices of the rules that are blamed for exceeding `limit`.
    fn blamed(&self, limit: usize) -> Vec<usize> {
        let error = self
            .minimal(limit)
            .map(|dfa| dfa.state_count())
            .unwrap_err();
        assert_eq!(error.limit, limit);
        let rule_of = |culprit| self.first_states.partition_point(|first| first <= culprit) - 1;
        error.culprits.iter().map(rule_of).collect()
    }
}

fn words(count: usize) -> Vec<String> {
    let mut rng = fastrand::Rng::with_seed(1);
    let word = |_| (0..rng.usize(6..13)).map(|_| rng.lowercase()).collect();
    (0..count).map(word).collect()
}

fn keywords_and(words: &[String], others: &[&str]) -> Rules {
    let keywords = words.iter().map(|word| format!("(?i){word}"));
    Rules::new(
        &keywords
            .chain(others.iter().map(|&other| other.into()))
            .collect::<Vec<_>>(),
    )
}

#[test]
fn a_thousand_keywords_stay_apart_beside_a_unicode_identifier() {
    let words = words(1000);
    let dfa = keywords_and(&words, &[IDENTIFIER]).minimal(15_000).unwrap();
    for (label, word) in (0..).zip(&words) {
        assert_eq!(
            dfa.accepts(word.to_uppercase().as_bytes()),
            Some::<Label>(label)
        );
        assert_eq!(dfa.accepts(format!("{word}é").as_bytes()), Some(1000));
    }
}

#[test]
fn a_repeated_choice_of_keywords_is_not_quadratic() {
    let words = words(1000);
    let dfa = Rules::new(&[format!("({})+", words.join("|"))])
        .minimal(20_000)
        .unwrap();
    assert_eq!(dfa.accepts(words.concat().as_bytes()), Some(0));
}

#[test]
fn a_long_chain_of_optionals_keeps_small_subsets() {
    let dfa = Rules::new(&["(a?){1000}"]).minimal(250_000).unwrap();
    assert_eq!(dfa.live_state_count(), 1001);
}

#[test]
fn a_long_chain_needs_no_stack() {
    let build = || {
        Rules::new(&["a{20000}(b{20000})?"])
            .minimal(50_000)
            .unwrap()
    };
    let small_stack = std::thread::Builder::new().stack_size(128 << 10);
    assert_eq!(
        small_stack
            .spawn(build)
            .unwrap()
            .join()
            .unwrap()
            .live_state_count(),
        40_001
    );
}

#[test]
fn the_limit_counts_live_states_exactly() {
    let rules = Rules::new(&["[01]*1[01]{5}"]);
    let needed = rules.automaton.determinize().unwrap().live_state_count();
    assert!(rules.automaton.determinize_within(needed).is_ok());
    let error = rules.automaton.determinize_within(needed - 1).unwrap_err();
    assert!(
        error
            .to_string()
            .contains(&format!("limit of {} states", needed - 1))
    );
}

#[test]
fn the_exploding_rule_is_blamed_and_not_the_identifier_that_runs_beside_it() {
    for exploding in [
        "[01]*1[01]{30}",
        "[ab]*a[ab]{30}",
        r"\w*a\w{20}",
        "(?s).*a.{25}",
    ] {
        let rules = Rules::new(&[IDENTIFIER, exploding, "[a-z0-9]+"]);
        assert_eq!(rules.blamed(20_000), [1], "{exploding}");
    }
}

#[test]
fn the_exploding_rule_is_blamed_and_not_the_keywords() {
    let rules = keywords_and(&words(500), &[IDENTIFIER, "[a-z]*a[a-z]{30}"]);
    assert_eq!(rules.blamed(20_000), [501]);
}

#[test]
fn quadratic_elimination_is_refused_and_blamed_on_its_rule() {
    let choice = format!("({})+", words(300).join("|"));
    assert_eq!(
        Rules::new(&[IDENTIFIER, &choice, "(a?){5000}"]).blamed(20_000),
        [2]
    );
}

#[test]
fn rules_that_explode_only_together_are_blamed() {
    let counters = [7, 11, 13, 17, 19].map(|period| format!("(a{{{period}}})+"));
    let blamed = Rules::new(&[&[IDENTIFIER.to_owned()][..], &counters].concat()).blamed(10_000);
    assert!(blamed.contains(&5) && !blamed.contains(&0), "{blamed:?}");
}
