//! The states in which the walk spends most of its time: inside words, strings, numbers and comments.
//!
//! The walk compares its state with each of these in turn. That is quicker than looking the state's run
//! up, because the CPU can predict the comparison and start the search before the state is known.

use super::rules::UNMATCHED;
use super::sets::Run;

/// The most loops that the walk knows. With more, the comparisons would compile to a slower jump.
pub const MAX_LOOPS: usize = 3;

/// A state of the transducer that loops on a run of bytes, and how its token may end.
pub struct Loop {
    /// The state, doubled.
    pub(crate) state: usize,
    pub(crate) run: Run,
    /// The rule of a token that ends as `closer` says. [`UNMATCHED`] if only the transducer can tell.
    pub(crate) rule: u16,
    /// The token ends after this byte, if it follows the run. With none, it ends before any ASCII byte.
    pub(crate) closer: Option<u8>,
}

impl Loop {
    /// `state` loops on the bytes in these ranges.
    pub const fn new(state: u16, ranges: &'static [u8]) -> Self {
        Loop {
            state: 2 * state as usize,
            run: Run::new(ranges),
            rule: UNMATCHED,
            closer: None,
        }
    }

    /// Any other ASCII byte starts the next token, and this one has `rule`, which changes no mode.
    pub const fn ends(mut self, rule: u16) -> Self {
        self.rule = rule;
        self
    }

    /// `closer` is the last byte of a token of `rule`, which changes no mode.
    pub const fn closes(mut self, closer: u8, rule: u16) -> Self {
        (self.closer, self.rule) = (Some(closer), rule);
        self
    }
}
