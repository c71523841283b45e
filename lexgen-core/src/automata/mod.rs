//! Finite automata over bytes, and the textbook's constructions on them.
//!
//! ```text
//! EpsilonNfa --eliminate_epsilons--> Nfa --determinize--> Dfa --minimize--> Dfa
//! ```
//!
//! An accepting state carries a [`Label`], which says what it accepts. Every stage accepts the
//! same texts with the same label as the one before. Each prints as a transition table.
//!
//! An automaton may have several start states, as a lexer has one for each mode. They keep their
//! order through every stage, and methods that read a text begin at the first.
//!
//! ```
//! use lexgen_core::automata::EpsilonNfa;
//!
//! // 0*1*
//! let mut automaton = EpsilonNfa::new();
//! let (zeros, ones) = (automaton.add_state(), automaton.add_state());
//! automaton.add_start(zeros);
//! automaton.add_symbol(zeros, b'0', zeros);
//! automaton.add_epsilon(zeros, ones);
//! automaton.add_symbol(ones, b'1', ones);
//! automaton.set_accept(ones, 0);
//! assert_eq!(automaton.closure(zeros), [zeros, ones]);
//!
//! let dfa = automaton.eliminate_epsilons().determinize()?.minimize();
//! assert_eq!(dfa.live_state_count(), 2);
//! assert_eq!(dfa.accepts(b"0011"), Some(0));
//! assert_eq!(dfa.accepts(b"10"), None);
//! # Ok::<(), lexgen_core::automata::TooLarge>(())
//! ```

// Cargo builds this crate unoptimised for the derive. The inner loops therefore index slices in
// `while` loops, which is several times quicker there than iterators are.

mod characters;
mod determinize;
mod dfa;
mod diagram;
mod edge_label;
mod eliminate;
mod epsilon_nfa;
#[cfg(feature = "inspect")]
mod equivalence;
#[doc(hidden)]
pub mod graph;
mod interner;
mod limit;
mod minimize;
mod nfa;
mod partition;
mod shortest;
mod slots;
mod states;
#[cfg(feature = "inspect")]
mod table;

use std::fmt;

pub use dfa::Dfa;
#[doc(hidden)]
pub use diagram::{Diagram, printable};
#[doc(hidden)]
pub use edge_label::describe_bytes;
pub use epsilon_nfa::EpsilonNfa;
pub(crate) use interner::Interner;
pub use limit::TooLarge;
pub use nfa::Nfa;
#[doc(hidden)]
pub use shortest::ShortestTexts;
#[cfg(feature = "inspect")]
#[doc(hidden)]
pub use table::{describe_states, lay_out};

/// What an accepting state accepts. Where a text is accepted with several labels, the lowest wins.
pub type Label = u32;

/// A state of one automaton. States are numbered from 0, in the order in which they were added.
///
/// A method panics when given a state that its automaton does not have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(u32);

impl StateId {
    /// The state with this number.
    ///
    /// # Panics
    ///
    /// If `index` is `u32::MAX` or more.
    pub const fn new(index: usize) -> StateId {
        assert!(index < NONE as usize, "a state's number must fit 32 bits");
        StateId(index as u32)
    }

    /// The state's number.
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// Writes the number alone.
impl fmt::Display for StateId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// In a vector of indices: no index.
const NONE: u32 = u32::MAX;

/// Numbers as states, in ascending order.
fn sorted_states(numbers: &[u32]) -> Vec<StateId> {
    let mut numbers = numbers.to_vec();
    numbers.sort();
    let mut states = Vec::with_capacity(numbers.len());
    for &number in &numbers {
        states.push(StateId(number));
    }
    states
}
