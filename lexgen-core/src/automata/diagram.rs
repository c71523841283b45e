//! Any automaton as a plain list of states and arrows, from which tables and graphs are written.

use super::states::States;
use super::{Dfa, EpsilonNfa, Label, Nfa, StateId};

/// What is shown of an automaton. A DFA's dead state, and the moves into it, are left out.
#[derive(Clone, Debug)]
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

#[derive(Clone, Debug)]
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
        let mut names: Vec<_> = self.labels.iter().map(|&label| name(label)).collect();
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

    /// Gives each state of a DFA the number that `numbers` has at its index.
    #[must_use]
    pub fn renumbered(mut self, numbers: &[u32]) -> Diagram {
        let renumber = |state: &mut StateId| *state = StateId(numbers[state.index()]);
        self.starts.iter_mut().for_each(renumber);
        for node in &mut self.nodes {
            renumber(&mut node.state);
            node.moves.iter_mut().for_each(|(_, _, to)| renumber(to));
        }
        self.nodes.sort_by_key(|node| node.state);
        self
    }

    pub(super) fn node(&self, state: StateId) -> Option<&Node> {
        let index = self.nodes.binary_search_by_key(&state, |node| node.state);
        index.ok().map(|index| &self.nodes[index])
    }

    fn nondeterministic(states: &States, shown: &[StateId]) -> Diagram {
        let node = |&state: &StateId| {
            let mut epsilons = states.epsilons_of(state);
            epsilons.sort();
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
                #[cfg(feature = "inspect")]
                subset: None,
            }
        };
        Diagram {
            nodes: shown.iter().map(node).collect(),
            starts: states.starts.clone(),
            start_names: Vec::new(),
            cuts_labels: false,
            #[cfg(feature = "inspect")]
            is_deterministic: false,
        }
    }
}

impl From<&EpsilonNfa> for Diagram {
    fn from(automaton: &EpsilonNfa) -> Diagram {
        let all: Vec<_> = (0..automaton.state_count()).map(StateId::new).collect();
        Diagram::nondeterministic(&automaton.states, &all)
    }
}

impl From<&Nfa> for Diagram {
    fn from(automaton: &Nfa) -> Diagram {
        Diagram::nondeterministic(&automaton.states, &automaton.kept)
    }
}

impl From<&Dfa> for Diagram {
    fn from(dfa: &Dfa) -> Diagram {
        let node = |state| Node {
            state,
            labels: dfa.accept(state).as_slice().to_vec(),
            epsilons: Vec::new(),
            moves: live_moves(dfa, state),
            characters: Vec::new(),
            #[cfg(feature = "inspect")]
            subset: dfa.subset(state),
        };
        Diagram {
            nodes: (0..dfa.live_state_count())
                .map(|index| node(StateId::new(index + 1)))
                .collect(),
            starts: dfa.starts.clone(),
            start_names: Vec::new(),
            cuts_labels: false,
            #[cfg(feature = "inspect")]
            is_deterministic: true,
        }
    }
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
