//! One pattern's automaton over classes of symbols, and its copy as bytes in the combined ε-NFA.

use std::collections::HashMap;

use regex_syntax::hir::Look;

use super::classes::{ClassId, Classes};
use super::side::ANY_SIDE;
use super::utf8::{ByteMove, EXIT};
use crate::automata::{EpsilonNfa, Label, StateId};

/// The index of a node in [`Fragment::nodes`].
pub type NodeId = usize;

/// A move on any one symbol of a class.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Step {
    pub class: ClassId,
    pub to: NodeId,
}

/// A state of a fragment.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Node {
    pub steps: Vec<Step>,
    /// The ε-moves, the preferred one first.
    pub epsilons: Vec<NodeId>,
    /// The anchor that must hold for the ε-moves to be taken, as [`Look::as_repr`].
    anchor: u32,
    /// The node accepts when one of this set of sides follows.
    pub after: u8,
    /// The lookahead that this node's match must pass, in place of those of its rule.
    pub guard: Option<usize>,
}

impl Node {
    pub fn anchor(&self) -> Option<Look> {
        if self.anchor == 0 {
            None
        } else {
            Look::from_repr(self.anchor)
        }
    }

    pub fn set_anchor(&mut self, look: Look) {
        self.anchor = look.as_repr();
    }
}

/// The automaton of one pattern.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Fragment {
    pub nodes: Vec<Node>,
    /// By the side before the match.
    pub starts: [NodeId; 6],
}

impl Fragment {
    /// The fragment that reads one symbol of a class.
    pub fn of_class(class: ClassId) -> Fragment {
        let start = Node {
            steps: vec![Step { class, to: 1 }],
            ..Node::default()
        };
        let end = Node {
            after: ANY_SIDE,
            ..Node::default()
        };
        Fragment {
            nodes: vec![start, end],
            starts: [0; 6],
        }
    }

    /// Adds the nodes of another fragment, and gives its starts among them.
    pub fn append(&mut self, other: &Fragment) -> [NodeId; 6] {
        let base = self.nodes.len();
        for node in &other.nodes {
            let mut node = node.clone();
            for step in &mut node.steps {
                step.to += base;
            }
            for to in &mut node.epsilons {
                *to += base;
            }
            self.nodes.push(node);
        }
        let mut starts = other.starts;
        for start in &mut starts {
            *start += base;
        }
        starts
    }

    /// The class of each step.
    pub fn classes_read(&self) -> Vec<ClassId> {
        let mut classes = Vec::new();
        for node in &self.nodes {
            for step in &node.steps {
                classes.push(step.class);
            }
        }
        classes
    }

    /// Whether ε-moves lead from a start to acceptance.
    pub fn accepts_empty(&self) -> bool {
        self.start_closure().iter().any(|node| node.after != 0)
    }

    /// Starts at a new node, which has the first steps and does not accept. There must be no anchor.
    pub fn remove_empty_match(&mut self) {
        let mut start = Node::default();
        for node in &self.start_closure() {
            start.steps.extend_from_slice(&node.steps);
        }
        self.starts = [self.nodes.len(); 6];
        self.nodes.push(start);
    }

    /// The nodes that ε-moves lead to from a start.
    fn start_closure(&self) -> Vec<&Node> {
        let mut seen = vec![false; self.nodes.len()];
        let (mut closure, mut pending) = (Vec::new(), self.starts.to_vec());
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut seen[node], true) {
                closure.push(&self.nodes[node]);
                pending.extend_from_slice(&self.nodes[node].epsilons);
            }
        }
        closure
    }

    /// The number of states that [`Fragment::copy_into`] adds.
    pub fn state_count(&self, classes: &Classes) -> usize {
        let (mut count, mut copies) = (self.nodes.len(), HashMap::new());
        for node in &self.nodes {
            for step in &node.steps {
                let inner = classes.encoding(step.class).inner.len();
                if inner > 0 && copies.insert((step.class, step.to), count).is_none() {
                    count += inner;
                }
            }
        }
        count
    }

    /// Spells every character as raw bytes, keeping the order of preference.
    pub fn spell_as_bytes(&mut self, classes: &mut Classes) {
        for node in 0..self.nodes.len() {
            for step in &std::mem::take(&mut self.nodes[node].steps) {
                let encoding = classes.encoding(step.class);
                let (entry, inner) = (encoding.entry.clone(), encoding.inner.clone());
                let base = self.nodes.len();
                let mut spell = |moves: &[ByteMove]| {
                    let mut steps = Vec::new();
                    for &ByteMove { first, last, to } in moves {
                        steps.push(Step {
                            class: classes.of_bytes(first, last),
                            to: if to == EXIT { step.to } else { base + to },
                        });
                    }
                    steps
                };
                self.nodes[node].steps.append(&mut spell(&entry));
                for moves in &inner {
                    self.nodes.push(Node {
                        steps: spell(moves),
                        ..Node::default()
                    });
                }
            }
        }
    }

    /// Adds a fragment that has no anchors to an ε-NFA, and gives its starts there. `label` names
    /// an accepting node.
    pub fn copy_into(
        &self,
        nfa: &mut EpsilonNfa,
        classes: &Classes,
        mut label: impl FnMut(&Node) -> Label,
    ) -> [StateId; 6] {
        let base = add_states(nfa, self.nodes.len());
        // Steps on one class to one node share the states inside a character.
        let mut copies = HashMap::new();
        for (index, node) in self.nodes.iter().enumerate() {
            let from = StateId::new(base + index);
            for &to in &node.epsilons {
                nfa.add_epsilon(from, StateId::new(base + to));
            }
            for step in &node.steps {
                let encoding = classes.encoding(step.class);
                let exit = base + step.to;
                let mut inner = 0;
                if !encoding.inner.is_empty() {
                    inner = *copies
                        .entry((step.class, step.to))
                        .or_insert(nfa.state_count());
                    if inner == nfa.state_count() {
                        copy_inner(nfa, &encoding.inner, exit);
                    }
                }
                add_moves(nfa, from, &encoding.entry, inner, exit);
            }
            if node.after != 0 {
                nfa.set_accept(from, label(node));
            }
        }
        let mut starts = [StateId::new(0); 6];
        for (side, &start) in self.starts.iter().enumerate() {
            starts[side] = StateId::new(base + start);
        }
        starts
    }
}

/// Gives the index of the first new state.
fn add_states(nfa: &mut EpsilonNfa, count: usize) -> usize {
    let base = nfa.state_count();
    for _ in 0..count {
        nfa.add_state();
    }
    base
}

fn copy_inner(nfa: &mut EpsilonNfa, states: &[Vec<ByteMove>], exit: usize) {
    let inner = add_states(nfa, states.len());
    for (index, moves) in states.iter().enumerate() {
        add_moves(nfa, StateId::new(inner + index), moves, inner, exit);
    }
}

fn add_moves(nfa: &mut EpsilonNfa, from: StateId, moves: &[ByteMove], inner: usize, exit: usize) {
    for &ByteMove { first, last, to } in moves {
        let to = if to == EXIT { exit } else { inner + to };
        nfa.add_range(from, first..=last, StateId::new(to));
    }
}
