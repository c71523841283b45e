//! The nondeterministic automaton without ε-moves.

use std::ops::RangeInclusive;

use super::determinize::{determinize, lowest};
use super::limit::DEFAULT_MAX_STATES;
use super::states::States;
use super::{Dfa, Label, StateId, TooLarge};

/// A nondeterministic finite automaton in which every move reads a byte.
///
/// Build one by hand, or with [`eliminate_epsilons`](super::EpsilonNfa::eliminate_epsilons).
/// Sets of states are returned in ascending order. It prints as a transition table.
#[derive(Clone, Debug, Default)]
pub struct Nfa {
    pub(super) states: States,
    /// The states in use, in ascending order. Elimination leaves gaps between their numbers.
    pub(super) kept: Vec<StateId>,
}

impl Nfa {
    /// An automaton with no states, which accepts nothing.
    pub fn new() -> Nfa {
        Nfa::default()
    }

    /// Adds a state that has no moves and does not accept.
    pub fn add_state(&mut self) -> StateId {
        let state = self.states.add_state();
        self.kept.push(state);
        state
    }

    /// Makes `state` a start state, after those there are. Each start has a language of its own.
    pub fn add_start(&mut self, state: StateId) {
        self.check(state);
        self.states.add_start(state);
    }

    /// Adds a move that reads `byte`.
    pub fn add_symbol(&mut self, from: StateId, byte: u8, to: StateId) {
        self.add_range(from, byte..=byte, to);
    }

    /// Adds a move that reads any one of `bytes`.
    pub fn add_range(&mut self, from: StateId, bytes: RangeInclusive<u8>, to: StateId) {
        self.check(from);
        self.check(to);
        self.states.add_range(from, bytes, to);
    }

    /// Makes `state` accept with `label`, beside any labels that it has.
    pub fn add_accept(&mut self, state: StateId, label: Label) {
        self.check(state);
        self.states.add_label(state, label);
    }

    /// The labels of `state`, in ascending order. Empty if it does not accept.
    pub fn labels(&self, state: StateId) -> Vec<Label> {
        self.check(state);
        self.states.labels_of(state)
    }

    /// The states. After ε-elimination they have the numbers that they had before, with gaps.
    pub fn states(&self) -> &[StateId] {
        &self.kept
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.kept.len()
    }

    /// The start states, in the order in which they were added.
    pub fn starts(&self) -> &[StateId] {
        &self.states.starts
    }

    /// The states that the automaton can be in after reading `text` from its first start.
    pub fn reached(&self, text: &[u8]) -> Vec<StateId> {
        self.states.reached(text)
    }

    /// The states that the automaton can be in after reading `text` from any of `states`.
    pub fn reached_from(&self, states: &[StateId], text: &[u8]) -> Vec<StateId> {
        states.iter().for_each(|&state| self.check(state));
        self.states.reached_from(states, text)
    }

    /// The lowest label among the states that `text` reaches, if any of them accepts.
    pub fn accepts(&self, text: &[u8]) -> Option<Label> {
        self.states.accepts(text)
    }

    /// The subset construction: a DFA with a state for each set of states that some text reaches.
    ///
    /// # Errors
    ///
    /// If the DFA needs more than 250,000 states, or more work than that many usually do.
    pub fn determinize(&self) -> Result<Dfa, TooLarge> {
        self.determinize_within(DEFAULT_MAX_STATES)
    }

    /// Like [`determinize`](Self::determinize), with another limit.
    ///
    /// # Errors
    ///
    /// If the DFA needs more than `max_states` live states, or more work than that many usually do.
    pub fn determinize_within(&self, max_states: usize) -> Result<Dfa, TooLarge> {
        self.determinize_with(max_states, &mut lowest)
    }

    /// Like `determinize_within`, where `choose` gives the label of each accepting DFA state.
    ///
    /// It is called once for each set of labels that occurs: sorted, distinct and not empty.
    #[doc(hidden)]
    pub fn determinize_with(
        &self,
        max_states: usize,
        choose: &mut dyn FnMut(&[Label]) -> Option<Label>,
    ) -> Result<Dfa, TooLarge> {
        determinize(&self.states, max_states, choose)
    }

    fn check(&self, state: StateId) {
        let known = self.kept.binary_search(&state).is_ok();
        assert!(known, "this automaton has no state {state}");
    }
}
