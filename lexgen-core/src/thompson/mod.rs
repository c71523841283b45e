//! A `Spec` in, one ε-NFA over bytes out, which holds every rule and every lookahead pattern.
//!
//! Each pattern becomes a fragment over classes of characters (`construct`). One that has anchors
//! or lazy repetition is determinised alone, which removes both (`resolve`, `condition`). The fragment is
//! then copied into the ε-NFA with its classes spelt as UTF-8 (`combine`, `fragment`, `utf8`). A rule
//! with a fault is left out, so that the others can still be checked.

pub(crate) mod classes;
mod combine;
mod condition;
pub(crate) mod construct;
pub(crate) mod fragment;
mod pattern;
mod resolve;
pub(crate) mod side;
mod utf8;

pub use combine::{OnFailedLookahead, combine};
pub use pattern::{Fault, Role};
pub use side::{ANY_SIDE, Side};

use crate::automata::{EpsilonNfa, StateId};
use crate::spec::RuleId;

/// One of the patterns of a rule.
#[derive(Clone, Copy)]
pub struct Origin {
    pub rule: RuleId,
    pub role: Role,
}

/// What a label of the ε-NFA stands for: a match, if one of the sides in `after` follows.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Match {
    /// `None` for a lookahead pattern, and for `\w`.
    pub rule: Option<RuleId>,
    pub after: u8,
    /// A lookahead that must match, in place of those of the rule.
    pub guard: Option<usize>,
}

/// The lookaheads of one rule, as indices among those of the grammar.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct RuleLookaheads {
    /// Must match just after the token.
    pub followed_by: Option<usize>,
    /// Must not match just after the token.
    pub not_followed_by: Option<usize>,
}

/// A character or a raw byte that stands for all that no anchor or lookahead tells from it.
pub struct Sample {
    pub bytes: Vec<u8>,
    pub side: Side,
}

/// The combined ε-NFA. A start is an index into `starts()`, of this and of every later stage.
#[derive(Default)]
pub struct Combined {
    pub nfa: EpsilonNfa,
    /// By label.
    pub matches: Vec<Match>,
    /// By mode, then by the side before the token.
    pub mode_starts: Vec<[usize; 6]>,
    /// By lookahead, then by the side before it.
    pub lookahead_starts: Vec<[usize; 6]>,
    /// The start of `\w`, if a pattern has a Unicode word boundary.
    pub word_start: Option<usize>,
    /// By rule.
    pub rule_lookaheads: Vec<RuleLookaheads>,
    /// The alphabet of the texts that may follow a token.
    pub samples: Vec<Sample>,
    /// The patterns that were refused.
    pub faults: Vec<(Origin, Fault)>,
    /// By rule, whether it is in the automaton.
    pub included: Vec<bool>,
    /// Whether a lazy rule has a lookahead.
    pub has_lazy_lookahead: bool,
    /// The states of each pattern, in ascending order.
    extents: Vec<(std::ops::Range<usize>, Origin)>,
}

impl Combined {
    /// The pattern that a state belongs to. The starts that join patterns belong to none.
    pub fn origin(&self, state: StateId) -> Option<Origin> {
        let place = self
            .extents
            .partition_point(|(states, _)| states.end <= state.index());
        let (states, origin) = self.extents.get(place)?;
        states.contains(&state.index()).then_some(*origin)
    }

    /// The pattern with the most states.
    pub fn largest(&self) -> Option<Origin> {
        let mut largest = self.extents.first()?;
        for extent in &self.extents {
            if extent.0.len() > largest.0.len() {
                largest = extent;
            }
        }
        Some(largest.1)
    }
}
