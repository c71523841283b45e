//! The nondeterministic automaton with ε-moves, where the pipeline begins.

use std::ops::RangeInclusive;

use super::determinize::{determinize, lowest};
use super::eliminate::eliminate_epsilons;
use super::limit::DEFAULT_MAX_STATES;
use super::states::States;
use super::{Dfa, Label, NONE, Nfa, StateId, TooLarge};

/// A nondeterministic finite automaton that may also move without reading a byte.
///
/// Sets of states are returned in ascending order. It prints as a transition table.
#[derive(Clone, Debug, Default)]
pub struct EpsilonNfa {
    pub(super) states: States,
}

impl EpsilonNfa {
    /// An automaton with no states, which accepts nothing.
    pub fn new() -> EpsilonNfa {
        EpsilonNfa::default()
    }

    /// Adds a state that has no moves and does not accept.
    pub fn add_state(&mut self) -> StateId {
        self.states.add_state()
    }

    /// Makes `state` a start state, after those there are. Each start has a language of its own.
    pub fn add_start(&mut self, state: StateId) {
        self.states.add_start(state);
    }

    /// Adds a move that reads nothing.
    pub fn add_epsilon(&mut self, from: StateId, to: StateId) {
        self.states.add_epsilon(from, to);
    }

    /// Adds a move that reads `byte`.
    pub fn add_symbol(&mut self, from: StateId, byte: u8, to: StateId) {
        self.states.add_move(from, byte, byte, to);
    }

    /// Adds a move that reads any one of `bytes`.
    pub fn add_range(&mut self, from: StateId, bytes: RangeInclusive<u8>, to: StateId) {
        self.states.add_range(from, bytes, to);
    }

    /// Makes `state` accept with `label`, in place of any label that it had.
    pub fn set_accept(&mut self, state: StateId, label: Label) {
        self.states.heads[state.index()].labels = NONE;
        self.states.add_label(state, label);
    }

    /// The label of `state`, if it accepts.
    pub fn accept(&self, state: StateId) -> Option<Label> {
        self.states.labels_of(state).pop()
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.states.count()
    }

    /// The start states, in the order in which they were added.
    pub fn starts(&self) -> &[StateId] {
        &self.states.starts
    }

    /// The ε-closure of `state`: itself, and all that ε-moves alone lead to.
    pub fn closure(&self, state: StateId) -> Vec<StateId> {
        self.closure_of(&[state])
    }

    /// The union of the ε-closures of `states`.
    pub fn closure_of(&self, states: &[StateId]) -> Vec<StateId> {
        self.states.closure_of(states)
    }

    /// The states that the automaton can be in after reading `text` from its first start.
    pub fn reached(&self, text: &[u8]) -> Vec<StateId> {
        self.states.reached(text)
    }

    /// The states that the automaton can be in after reading `text` from any of `states`.
    pub fn reached_from(&self, states: &[StateId], text: &[u8]) -> Vec<StateId> {
        self.states.reached_from(states, text)
    }

    /// The lowest label among the states that `text` reaches, if any of them accepts.
    pub fn accepts(&self, text: &[u8]) -> Option<Label> {
        self.states.accepts(text)
    }

    /// An NFA that accepts the same texts with the same labels.
    ///
    /// Each state takes over the moves and the labels of its closure, and keeps its number. States
    /// that are then of no use are left out. The result can have quadratically many moves.
    pub fn eliminate_epsilons(&self) -> Nfa {
        self.eliminate_epsilons_within(usize::MAX)
            .expect("no automaton exceeds a limit of usize::MAX")
    }

    /// Like `eliminate_epsilons`, with time and memory in proportion to `max_states`.
    #[doc(hidden)]
    pub fn eliminate_epsilons_within(&self, max_states: usize) -> Result<Nfa, TooLarge> {
        eliminate_epsilons(&self.states, max_states)
    }

    /// The subset construction, straight from this automaton: each subset is closed under ε-moves.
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
        determinize(&self.states, max_states, &mut lowest)
    }
}
