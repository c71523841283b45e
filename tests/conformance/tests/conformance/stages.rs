//! Each stage of the pipeline keeps the meaning of the one before, and the last is minimal.

use std::cmp::Reverse;
use std::collections::HashMap;

use lexgen_conformance::grammar::Compiled;
use lexgen_conformance::inputs::{input, lexeme};
use lexgen_core::automata::{Dfa, Label, StateId};
use lexgen_core::machine::{ANY_SIDE, Accept, Candidate};

use crate::for_grammars;

/// What the DFA must say where an NFA has these labels. `floor` is the highest priority among the
/// openers of delimited rules that have surely matched.
fn expected(compiled: &Compiled, labels: &[Label], floor: &mut usize) -> Option<Accept> {
    let (mut candidates, mut sides) = (Vec::new(), 0);
    for &label in labels {
        match &compiled.stages.nfa_accepts[label as usize] {
            Accept::Rules(rules) => candidates.extend_from_slice(rules),
            Accept::Lookahead { after } => sides |= after,
        }
    }
    if candidates.is_empty() {
        return (sides != 0).then_some(Accept::Lookahead { after: sides });
    }
    let rule = |one: &Candidate| &compiled.spec.rules[one.rule];
    candidates.sort_by_key(|one| {
        (
            rule(one).nested.is_none(),
            Reverse(rule(one).priority),
            one.rule,
        )
    });
    let is_sure = |one: &Candidate| {
        let rule = rule(one);
        one.after == ANY_SIDE
            && rule.followed_by.is_none()
            && rule.not_followed_by.is_none()
            && rule.nested.is_none()
    };
    for one in &candidates {
        if is_sure(one) && rule(one).closer.is_some() {
            *floor = rule(one).priority.max(*floor);
        }
    }
    let mut settled = false;
    candidates.retain(|one| {
        let counts = rule(one).priority >= *floor && (!settled || rule(one).closer.is_some());
        settled |= is_sure(one);
        counts
    });
    (!candidates.is_empty()).then_some(Accept::Rules(candidates))
}

fn sorted(labels: impl Iterator<Item = Label>) -> Vec<Label> {
    Vec::from_iter(labels.collect::<std::collections::BTreeSet<_>>())
}

/// Compares the stages after each byte of `text`, and counts the prefixes that are accepted.
fn compare_stages(compiled: &Compiled, start: usize, text: &[u8]) -> usize {
    let stages = &compiled.stages;
    let (epsilon_nfa, nfa, dfas) = (
        &stages.epsilon_nfa,
        &stages.nfa,
        [&stages.dfa, &stages.machine.dfa],
    );
    let mut in_epsilon_nfa = epsilon_nfa.closure(epsilon_nfa.starts()[start]);
    let mut in_nfa = vec![nfa.starts()[start]];
    let mut in_dfas = dfas.map(|dfa| dfa.starts()[start]);
    let (mut accepted, mut floor) = (0, 0);
    for (at, &byte) in text.iter().enumerate() {
        let read = text[..at].escape_ascii();
        let labels = sorted(
            in_epsilon_nfa
                .iter()
                .filter_map(|&state| epsilon_nfa.accept(state)),
        );
        assert_eq!(
            sorted(in_nfa.iter().flat_map(|&state| nfa.labels(state))),
            labels,
            "{read}"
        );
        for (dfa, state) in dfas.iter().zip(&mut in_dfas) {
            let mut accept = dfa
                .accept(*state)
                .map(|label| stages.machine.accepts[label as usize].clone());
            if let Some(Accept::Rules(candidates)) = &mut accept {
                candidates.iter_mut().for_each(|one| one.resume = None);
            }
            assert_eq!(accept, expected(compiled, &labels, &mut floor), "{read}");
            *state = dfa.next(*state, byte);
        }
        accepted += usize::from(!labels.is_empty());
        if in_epsilon_nfa.is_empty() {
            break;
        }
        in_epsilon_nfa = epsilon_nfa.reached_from(&in_epsilon_nfa, &[byte]);
        in_nfa = nfa.reached_from(&in_nfa, &[byte]);
    }
    accepted
}

#[test]
fn every_stage_accepts_the_same_texts_with_the_same_rules() {
    let mut accepted = 0;
    for_grammars(500, 40, |compiled, dice| {
        for rule in compiled.spec.rules.iter().cycle().take(30) {
            let text = [lexeme(dice, &rule.pattern), input(dice, &compiled.spec, 2)].concat();
            accepted += compare_stages(
                compiled,
                dice.below(compiled.stages.nfa.starts().len()),
                &text,
            );
        }
    });
    assert!(accepted > 10_000, "only {accepted} texts were accepted");
}

/// Moore's algorithm: the number of states that some text tells apart.
fn distinguishable_states(dfa: &Dfa) -> usize {
    let label = |state| dfa.accept(StateId::new(state)).map_or(0, |label| label + 1);
    let mut blocks: Vec<u32> = (0..dfa.state_count()).map(label).collect();
    let mut count = 0;
    loop {
        let mut numbers = HashMap::new();
        let rows = dfa.transitions().chunks(dfa.class_count()).zip(&blocks);
        let refined = rows.map(|(row, &own)| {
            let signature: Vec<u32> = row
                .iter()
                .map(|&to| blocks[to as usize])
                .chain([own])
                .collect();
            let next = numbers.len() as u32;
            *numbers.entry(signature).or_insert(next)
        });
        blocks = refined.collect();
        if std::mem::replace(&mut count, numbers.len()) == count {
            return count;
        }
    }
}

#[test]
fn the_last_stage_is_minimal() {
    for_grammars(500, 20, |compiled, _| {
        let machine = &compiled.stages.machine;
        assert_eq!(
            distinguishable_states(&machine.dfa),
            machine.dfa.state_count()
        );
        let texts = machine.dfa.shortest_texts();
        assert!(
            (1..machine.dfa.state_count()).all(|state| texts.start(StateId::new(state)).is_some())
        );
        let meanings: std::collections::HashSet<&Accept> = machine.accepts.iter().collect();
        assert_eq!(meanings.len(), machine.accepts.len());
    });
}
