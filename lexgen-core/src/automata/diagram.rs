//! Any automaton as a plain list of states and arrows, from which tables and graphs are written.

use super::{Dfa, Label, StateId};
#[cfg(feature = "inspect")]
use super::{EpsilonNfa, Nfa, states::States};
use crate::sorting::sorted_by;

/// What is shown of an automaton. A DFA's dead state, and the moves into it, are left out.
#[derive(Clone)]
pub struct Diagram {
    pub(super) nodes: Vec<Node>,
    pub(super) starts: Vec<StateId>,
    /// What the start arrows are called, by index. May be shorter than `starts`.
    pub(super) start_names: Vec<String>,
    /// Whether the label of an edge is cut short when it is long.
    pub(super) cuts_labels: bool,
    #[cfg(feature = "inspect")]
    pub(super) is_deterministic: bool,
}

#[derive(Clone)]
pub(super) struct Node {
    pub state: StateId,
    pub labels: Vec<Label>,
    pub epsilons: Vec<StateId>,
    /// The lowest byte, the highest byte and the target of each move.
    pub moves: Vec<(u8, u8, StateId)>,
    /// Likewise for moves on whole characters beyond ASCII, which only `by_characters` makes.
    pub characters: Vec<(char, char, StateId)>,
    #[cfg(feature = "inspect")]
    pub subset: Option<Vec<StateId>>,
}

impl Node {
    /// The distinct names of the labels, between commas.
    pub fn accepted(&self, name: &dyn Fn(Label) -> String) -> String {
        let mut names = Vec::new();
        for &label in &self.labels {
            let name = name(label);
            if names.last() != Some(&name) {
                names.push(name);
            }
        }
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

    /// Gives each state of a DFA the number that `numbers` has at its index.
    #[must_use]
    pub fn renumbered(mut self, numbers: &[u32]) -> Diagram {
        for start in &mut self.starts {
            *start = StateId(numbers[start.index()]);
        }
        for node in &mut self.nodes {
            node.state = StateId(numbers[node.state.index()]);
            for (_, _, to) in &mut node.moves {
                *to = StateId(numbers[to.index()]);
            }
        }
        self.nodes = sorted_by_state(&self.nodes);
        self
    }

    pub(super) fn node(&self, state: StateId) -> Option<&Node> {
        let index = self.nodes.binary_search_by_key(&state, |node| node.state);
        index.ok().map(|index| &self.nodes[index])
    }

    #[cfg(feature = "inspect")]
    fn nondeterministic(states: &States, shown: &[StateId]) -> Diagram {
        let node = |&state: &StateId| {
            let mut epsilons = states.epsilons_of(state);
            epsilons.dedup();
            Node {
                state,
                labels: states.labels_of(state),
                epsilons,
                moves: states
                    .moves_of(state)
                    .iter()
                    .map(|m| (m.low, m.high, StateId(m.to)))
                    .collect(),
                characters: Vec::new(),
                subset: None,
            }
        };
        Diagram {
            nodes: shown.iter().map(node).collect(),
            starts: states.starts.clone(),
            start_names: Vec::new(),
            cuts_labels: false,
            is_deterministic: false,
        }
    }
}

#[cfg(feature = "inspect")]
impl From<&EpsilonNfa> for Diagram {
    fn from(automaton: &EpsilonNfa) -> Diagram {
        let all: Vec<_> = (0..automaton.state_count()).map(StateId::new).collect();
        Diagram::nondeterministic(&automaton.states, &all)
    }
}

#[cfg(feature = "inspect")]
impl From<&Nfa> for Diagram {
    fn from(automaton: &Nfa) -> Diagram {
        Diagram::nondeterministic(&automaton.states, &automaton.kept)
    }
}

impl From<&Dfa> for Diagram {
    fn from(dfa: &Dfa) -> Diagram {
        let mut nodes = Vec::new();
        for index in 1..dfa.state_count() {
            let state = StateId::new(index);
            nodes.push(Node {
                state,
                labels: dfa.accept(state).as_slice().to_vec(),
                epsilons: Vec::new(),
                moves: live_moves(dfa, state),
                characters: Vec::new(),
                #[cfg(feature = "inspect")]
                subset: dfa.subset(state),
            });
        }
        Diagram {
            nodes,
            starts: dfa.starts.clone(),
            start_names: Vec::new(),
            cuts_labels: false,
            #[cfg(feature = "inspect")]
            is_deterministic: true,
        }
    }
}

pub(super) fn sorted_by_state(nodes: &[Node]) -> Vec<Node> {
    sorted_by(nodes, |a, b| a.state.cmp(&b.state))
}

/// A move for each longest range of bytes that leads to one live state.
fn live_moves(dfa: &Dfa, state: StateId) -> Vec<(u8, u8, StateId)> {
    let (mut moves, mut low) = (Vec::new(), 0);
    for high in 0..=u8::MAX {
        let to = dfa.next(state, high);
        if high == u8::MAX || dfa.next(state, high + 1) != to {
            if to != Dfa::DEAD {
                moves.push((low, high, to));
            }
            low = high.saturating_add(1);
        }
    }
    moves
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
