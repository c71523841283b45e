//! Runs all four automata side by side on one token's text, and prints where each is.

use std::io::{self, Write};

use lexgen_core::automata::{Dfa, StateId, describe_bytes, describe_states, lay_out};
use lexgen_core::machine::{Accept, Stages};
use lexgen_core::spec::RuleId;

use crate::grammar::Compiled;
use crate::terminal::Output;

/// A larger set is cut short, unless it is asked for.
const MOST_SHOWN: usize = 10;

/// Where each automaton is after a byte, or at the start.
pub struct Step {
    byte: Option<u8>,
    epsilon_nfa: Vec<StateId>,
    nfa: Vec<StateId>,
    dfa: StateId,
    minimal: StateId,
    /// Every rule whose pattern matches the text so far, the losers too.
    pub rules: Vec<RuleId>,
}

impl Step {
    pub fn is_dead(&self) -> bool {
        self.minimal == Dfa::DEAD
    }
}

/// One step for each prefix of `text`, from the empty one, until the minimal DFA dies. `start` is
/// an index into each stage's starts.
pub fn steps(stages: &Stages, start: usize, text: &[u8]) -> Vec<Step> {
    let minimal = &stages.machine.dfa;
    let mut steps = vec![Step {
        byte: None,
        epsilon_nfa: stages
            .epsilon_nfa
            .closure(stages.epsilon_nfa.starts()[start]),
        nfa: vec![stages.nfa.starts()[start]],
        dfa: stages.dfa.starts()[start],
        minimal: minimal.starts()[start],
        rules: Vec::new(),
    }];
    for (at, &byte) in text.iter().enumerate() {
        let last = &steps[at];
        if last.is_dead() {
            break;
        }
        let epsilon_nfa = stages.epsilon_nfa.reached_from(&last.epsilon_nfa, &[byte]);
        steps.push(Step {
            byte: Some(byte),
            rules: accepted_rules(stages, &epsilon_nfa),
            epsilon_nfa,
            nfa: stages.nfa.reached_from(&last.nfa, &[byte]),
            dfa: stages.dfa.next(last.dfa, byte),
            minimal: minimal.next(last.minimal, byte),
        });
    }
    steps
}

fn accepted_rules(stages: &Stages, states: &[StateId]) -> Vec<RuleId> {
    let mut rules = Vec::new();
    for label in states
        .iter()
        .filter_map(|&state| stages.epsilon_nfa.accept(state))
    {
        if let Accept::Rules(candidates) = &stages.nfa_accepts[label as usize] {
            rules.extend(candidates.iter().map(|candidate| candidate.rule));
        }
    }
    rules.sort_unstable();
    rules.dedup();
    rules
}

pub fn write(
    compiled: &Compiled,
    steps: &[Step],
    full: bool,
    output: &mut Output,
) -> io::Result<()> {
    let column = |heading: &str, cell: &dyn Fn(&Step) -> String| -> Vec<String> {
        std::iter::once(heading.to_owned())
            .chain(steps.iter().map(cell))
            .collect()
    };
    let name = |&rule: &RuleId| compiled.grammar.spec.rules[rule].name.as_str();
    let columns = [
        column("read", &|step| describe_bytes(step.byte)),
        column("ε-NFA", &|step| set(&step.epsilon_nfa, full)),
        column("NFA", &|step| set(&step.nfa, full)),
        column("DFA", &|step| state(step.dfa)),
        column("minimal", &|step| {
            state(StateId::new(
                compiled.state_numbers()[step.minimal.index()] as usize,
            ))
        }),
        column("matches", &|step| {
            step.rules.iter().map(name).collect::<Vec<_>>().join(", ")
        }),
    ];
    write!(output, "{}", lay_out(&columns))
}

fn state(state: StateId) -> String {
    if state == Dfa::DEAD {
        "-".to_owned()
    } else {
        state.to_string()
    }
}

fn set(states: &[StateId], full: bool) -> String {
    if full || states.len() <= MOST_SHOWN {
        return describe_states(states);
    }
    let shown = describe_states(&states[..MOST_SHOWN]);
    format!("{shown} and {} more", states.len() - MOST_SHOWN)
}
