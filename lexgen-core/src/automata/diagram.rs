//! Any automaton as a plain list of states and arrows, from which tables and graphs are written.

use std::fmt::Write;

use super::states::States;
use super::{Dfa, EpsilonNfa, Label, Nfa, StateId};

/// What is shown of an automaton. A DFA's dead state, and the moves into it, are left out.
#[derive(Clone, Debug)]
pub struct Diagram {
    pub(super) nodes: Vec<Node>,
    pub(super) starts: Vec<StateId>,
    /// What the start arrows are called, by index. May be shorter than `starts`.
    pub(super) start_names: Vec<String>,
    pub(super) is_deterministic: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub state: StateId,
    pub labels: Vec<Label>,
    pub epsilons: Vec<StateId>,
    /// The lowest byte, the highest byte and the target of each move.
    pub moves: Vec<(u8, u8, StateId)>,
    pub subset: Option<Vec<StateId>>,
}

impl Node {
    /// The distinct names of the labels, between commas.
    pub fn accepted(&self, name: &dyn Fn(Label) -> String) -> String {
        let mut names: Vec<String> = self.labels.iter().map(|&label| name(label)).collect();
        names.dedup();
        names.join(", ")
    }
}

impl Diagram {
    /// Names the start arrows of a graph, in the order of the starts. An empty name is not shown.
    #[must_use]
    pub fn with_start_names(self, start_names: Vec<String>) -> Diagram {
        Diagram {
            start_names,
            ..self
        }
    }

    fn nondeterministic(states: &States, shown: impl Iterator<Item = StateId>) -> Diagram {
        let node = |state| {
            let mut epsilons: Vec<StateId> = states.epsilons_of(state).collect();
            epsilons.sort_unstable();
            epsilons.dedup();
            Node {
                state,
                labels: states.labels_of(state),
                epsilons,
                moves: states
                    .moves_of(state)
                    .map(|m| (m.low, m.high, StateId(m.to)))
                    .collect(),
                subset: None,
            }
        };
        Diagram {
            nodes: shown.map(node).collect(),
            starts: states.starts.clone(),
            start_names: Vec::new(),
            is_deterministic: false,
        }
    }
}

impl From<&EpsilonNfa> for Diagram {
    fn from(automaton: &EpsilonNfa) -> Diagram {
        let all = (0..automaton.state_count()).map(StateId::new);
        Diagram::nondeterministic(&automaton.states, all)
    }
}

impl From<&Nfa> for Diagram {
    fn from(automaton: &Nfa) -> Diagram {
        Diagram::nondeterministic(&automaton.states, automaton.kept.iter().copied())
    }
}

impl From<&Dfa> for Diagram {
    fn from(dfa: &Dfa) -> Diagram {
        let bytes: Vec<u8> = (0..=255).collect();
        let node = |state| {
            let runs = bytes.chunk_by(|&a, &b| dfa.next(state, a) == dfa.next(state, b));
            let moves = runs.map(|run| (run[0], run[run.len() - 1], dfa.next(state, run[0])));
            Node {
                state,
                labels: dfa.accept(state).into_iter().collect(),
                epsilons: Vec::new(),
                moves: moves.filter(|&(_, _, to)| to != Dfa::DEAD).collect(),
                subset: dfa.subset(state),
            }
        };
        Diagram {
            nodes: (1..dfa.state_count()).map(StateId::new).map(node).collect(),
            starts: dfa.starts.clone(),
            start_names: Vec::new(),
            is_deterministic: true,
        }
    }
}

/// A set of bytes as ranges between spaces, in printable ASCII: `\t \x20 + - 0-9 \x80-\xBF`.
pub fn describe_bytes(bytes: impl IntoIterator<Item = u8>) -> String {
    let mut bytes: Vec<u8> = bytes.into_iter().collect();
    bytes.sort_unstable();
    bytes.dedup();
    let mut text = String::new();
    for run in bytes.chunk_by(|&a, &b| b - a == 1) {
        if !text.is_empty() {
            text.push(' ');
        }
        push_byte(&mut text, run[0]);
        if run.len() > 1 {
            text.push(if run.len() == 2 { ' ' } else { '-' });
            push_byte(&mut text, run[run.len() - 1]);
        }
    }
    text
}

fn push_byte(text: &mut String, byte: u8) {
    match byte {
        b'\t' => text.push_str("\\t"),
        b'\n' => text.push_str("\\n"),
        b'\r' => text.push_str("\\r"),
        b'\\' => text.push_str("\\\\"),
        b'!'..=b'~' => text.push(byte as char),
        _ => _ = write!(text, "\\x{byte:02X}"),
    }
}

/// `text` with each control character written as an escape.
pub fn printable(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        if character.is_control() {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}
