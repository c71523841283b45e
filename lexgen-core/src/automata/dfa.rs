//! The deterministic automaton: a dense table with a row for each state and a column for each
//! class of bytes.

use super::interner::Interner;
use super::{Label, ShortestTexts, StateId, minimize, sorted_states};

/// A deterministic finite automaton, made by determinising an NFA or an ε-NFA.
///
/// Every state has a move on every byte. Where there is no way on, it leads to [`Dfa::DEAD`].
/// It prints as a transition table.
#[derive(Clone, Debug)]
pub struct Dfa {
    pub(super) classes: [u8; 256],
    pub(super) class_count: usize,
    pub(super) transitions: Vec<u32>,
    pub(super) labels: Vec<Option<Label>>,
    pub(super) starts: Vec<StateId>,
    /// The subset behind each state, until minimisation merges them.
    pub(super) subsets: Option<Interner>,
}

impl Dfa {
    /// State 0 of every DFA, which does not accept and is never left.
    pub const DEAD: StateId = StateId(0);

    /// The number of states, counting the dead one.
    pub fn state_count(&self) -> usize {
        self.labels.len()
    }

    /// The number of states other than [`Dfa::DEAD`].
    pub fn live_state_count(&self) -> usize {
        self.state_count() - 1
    }

    /// A start state for each of the NFA's, in the same order. Some may be equal, or dead.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// The number of byte classes.
    pub fn class_count(&self) -> usize {
        self.class_count
    }

    /// The class of each byte. Bytes of one class lead from each state to the same state.
    pub fn classes(&self) -> &[u8; 256] {
        &self.classes
    }

    /// The state that `byte` leads to from `state`.
    pub fn next(&self, state: StateId, byte: u8) -> StateId {
        let class = self.classes[byte as usize] as usize;
        StateId(self.transitions[state.0 as usize * self.class_count + class])
    }

    /// The label of `state`, if it accepts.
    pub fn accept(&self, state: StateId) -> Option<Label> {
        self.labels[state.0 as usize]
    }

    /// The state that `text` leads to from the first start.
    pub fn reached(&self, text: &[u8]) -> StateId {
        let step = |state, &byte| self.next(state, byte);
        text.iter().fold(self.start(0), step)
    }

    /// The label with which `text` is accepted from the first start, if it is.
    pub fn accepts(&self, text: &[u8]) -> Option<Label> {
        self.accept(self.reached(text))
    }

    /// The states of the NFA or ε-NFA that `state` stands for. `None` in a minimised DFA.
    pub fn subset(&self, state: StateId) -> Option<Vec<StateId>> {
        Some(sorted_states(self.subsets.as_ref()?.get(state.index())))
    }

    /// The DFA with the fewest states that accepts the same texts with the same labels.
    ///
    /// States that lead to no accepting one become [`Dfa::DEAD`]. The others are numbered breadth
    /// first from the starts, and byte classes that no state tells apart are merged. So equivalent
    /// DFAs minimise to the very same table.
    #[must_use]
    pub fn minimize(&self) -> Dfa {
        minimize::minimize(self)
    }

    /// Whether both accept the same texts with the same labels, start for start.
    #[cfg(feature = "inspect")]
    pub fn is_equivalent(&self, other: &Dfa) -> bool {
        self.distinguishing_text(other).is_none()
    }

    /// A shortest text that only one of the two accepts, or that they accept with different labels.
    ///
    /// The first start is compared with the first, the second with the second, and so on. A start
    /// that one of them lacks counts as dead.
    #[cfg(feature = "inspect")]
    pub fn distinguishing_text(&self, other: &Dfa) -> Option<Vec<u8>> {
        super::equivalence::distinguishing_text(self, other)
    }

    /// The whole table: the next state is at `state * class_count + class`.
    #[doc(hidden)]
    pub fn transitions(&self) -> &[u32] {
        &self.transitions
    }

    /// For each state, a shortest text that reaches it, printable where there is a choice.
    #[doc(hidden)]
    pub fn shortest_texts(&self) -> ShortestTexts {
        ShortestTexts::new(self)
    }

    /// Replaces the label of each accepting state.
    pub(crate) fn relabel(&mut self, new_label: impl Fn(Label) -> Label) {
        for label in &mut self.labels {
            *label = label.map(&new_label);
        }
    }

    /// An automaton with the same byte classes, and these states.
    pub(crate) fn with_states(
        &self,
        transitions: Vec<u32>,
        labels: Vec<Option<Label>>,
        starts: Vec<StateId>,
    ) -> Dfa {
        Dfa {
            transitions,
            labels,
            starts,
            subsets: None,
            ..*self
        }
    }

    pub(super) fn start(&self, index: usize) -> StateId {
        self.starts.get(index).copied().unwrap_or(Dfa::DEAD)
    }

    pub(super) fn row(&self, state: usize) -> &[u32] {
        &self.transitions[state * self.class_count..(state + 1) * self.class_count]
    }
}
