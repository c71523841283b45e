//! What the tables say of delimited rules: an opener that the DFA finds, and a closer that it cannot.

use super::groups::Groups;

/// The most groups of its opener that one closer repeats.
pub const CLOSER_GROUPS: usize = 4;
/// The most registers in the table that finds those groups.
pub const OPENER_REGISTERS: usize = 64;

/// What ends a delimited rule.
pub struct Delimited {
    /// The parts of its closer, in order.
    pub closer: &'static [CloserPart],
    /// Finds in the opener the groups that the closer repeats.
    pub groups: &'static Groups,
    /// Whether the closer's ASCII letters match in either case.
    pub ignore_case: bool,
    /// As in [`Tables::rank`](super::dfa::Tables::rank).
    pub rank: usize,
}

/// A part of a closer.
pub enum CloserPart {
    /// These bytes.
    Text(&'static [u8]),
    /// What this group of [`Delimited::groups`] matched.
    Group(usize),
}
