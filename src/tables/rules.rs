//! What the tables say of rules.
//!
//! Rules are numbered in this order: [`UNMATCHED`], [`SKIP`], the plain rules, those with a callback, and
//! those that change the mode.

use super::sets::Run;

/// The rule of text that no rule matches.
pub const UNMATCHED: u16 = 0;
/// The rule of every skip with neither a callback nor a change of mode.
pub const SKIP: u16 = 1;
/// The rule of a nested or delimited token that is open at the end of the input.
pub const UNCLOSED: u16 = u16::MAX;

/// The kinds of character that an anchor tells apart, on either side of an offset.
pub const SIDES: usize = 6;
/// The set of all those kinds.
pub const ANY_SIDE: u8 = (1 << SIDES) - 1;

/// What a rule does to the stack of modes.
#[derive(Clone, Copy, Debug)]
pub enum ModeChange {
    /// Enters a mode, remembering the current one.
    Push(u8),
    /// Returns to the remembered mode.
    Pop,
    /// Replaces the current mode.
    Switch(u8),
    /// Enters the second mode, remembering the first in place of the current one.
    SwitchAndPush(u8, u8),
}

/// The delimiters of a nested rule.
pub struct Nested {
    /// Starts a level.
    pub open: &'static [u8],
    /// Ends a level.
    pub close: &'static [u8],
    /// Bytes that start neither.
    pub between: Run,
    /// As in [`Tables::rank`](super::dfa::Tables::rank).
    pub rank: usize,
}

/// The rule that takes the unmatched text of a mode.
pub struct Fallback {
    /// Its number.
    pub rule: u16,
    /// Bytes with which no match of the mode starts.
    pub between: Run,
}

/// A rule that a state accepts if its conditions hold.
pub struct Candidate {
    pub(crate) rule: u16,
    pub(crate) after: u8,
    pub(crate) followed_by: Option<u16>,
    pub(crate) not_followed_by: Option<u16>,
    pub(crate) nested: Option<u16>,
    pub(crate) delimited: Option<u16>,
    pub(crate) resume: Option<u32>,
}

impl Candidate {
    /// A rule with no conditions.
    pub const fn new(rule: u16) -> Self {
        Candidate {
            rule,
            after: ANY_SIDE,
            followed_by: None,
            not_followed_by: None,
            nested: None,
            delimited: None,
            resume: None,
        }
    }

    /// Only before one of this set of sides.
    pub const fn before(mut self, sides: u8) -> Self {
        self.after = sides;
        self
    }

    /// Only where this lookahead matches.
    pub const fn followed_by(mut self, lookahead: u16) -> Self {
        self.followed_by = Some(lookahead);
        self
    }

    /// Only where this lookahead does not match.
    pub const fn not_followed_by(mut self, lookahead: u16) -> Self {
        self.not_followed_by = Some(lookahead);
        self
    }

    /// The opener of the nested rule with this index in [`Tables::nested`].
    pub const fn nested(mut self, index: u16) -> Self {
        self.nested = Some(index);
        self
    }

    /// The opener of the rule with this index in [`Tables::delimited`](super::dfa::Tables::delimited).
    pub const fn delimited(mut self, index: u16) -> Self {
        self.delimited = Some(index);
        self
    }

    /// Where the conditions of this opener hold, the scan goes on in `state`, from which no rule of lower
    /// priority matches.
    pub const fn resume(mut self, state: u32) -> Self {
        self.resume = Some(state);
        self
    }
}
