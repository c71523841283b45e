//! A pattern and the names of some of its groups in; a table that finds them in a match, out.
//!
//! The table is a tagged DFA. A *tag* is one end of a group. As the automaton reads a token, its
//! transitions copy the current offset into *registers*, and at the end these hold the tags. The
//! result is the `regex` crate's, for a pattern that must match the whole token.
//!
//! It runs only on text that is known to match. So it has no dead state, and may do anything on a
//! byte that cannot come next, which `simplify` uses to make it much smaller than the pattern's DFA.

mod determinize;
mod nfa;
mod simplify;
mod table;
mod tags;

use std::fmt;

use regex_syntax::hir::Hir;

pub use table::GroupTable;
pub use tags::{Presence, names, presence};

/// The most registers in any table: they are numbered in 8 bits.
pub const MAX_REGISTERS: usize = 256;
/// The most states in the pattern's NFA.
const MAX_NFA_STATES: usize = 250_000;
/// The most states in its DFA, before that is simplified.
const MAX_STATES: usize = 20_000;
/// The most steps in making one automaton. States can be large, so their count bounds no time.
const MAX_WORK: usize = 10_000_000;
/// The most transitions in a table.
const MAX_TRANSITIONS: usize = 65_535;
/// The most columns in a table: they are numbered in 8 bits.
const MAX_COLUMNS: usize = 255;

/// The number of a register.
type Register = u8;

/// Holds the current offset, and so at last the token's end.
const CURRENT: Register = 0;
/// Holds the token's start.
const START: Register = 1;
/// Breaks a cycle of copies.
const SPARE: Register = 2;
/// Tag `t` is at last in the register `FIRST_TAG + t`.
const FIRST_TAG: usize = 3;

/// Builds the table whose group `i` is `names[i]`. A name that the pattern lacks is always absent.
pub fn build(pattern: &Hir, names: &[&str], max_registers: usize) -> Result<GroupTable, TooLarge> {
    let max_registers = max_registers.min(MAX_REGISTERS);
    let tags = tags::place(pattern, names, max_registers)?;
    if tags.tracked.is_empty() {
        return Ok(GroupTable::without_automaton(tags));
    }
    let nfa = nfa::TaggedNfa::new(pattern, &tags)?;
    let mut dfa = determinize::determinize(&nfa, max_registers)?;
    simplify::remove_dead_copies(&mut dfa, tags.count);
    simplify::merge_states(&mut dfa);
    table::lay_out(&dfa, &nfa, tags)
}

/// The limit that a pattern's groups would pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge {
    limit: usize,
    unit: &'static str,
}

impl TooLarge {
    fn check(count: usize, limit: usize, unit: &'static str) -> Result<(), TooLarge> {
        match count <= limit {
            true => Ok(()),
            false => Err(TooLarge { limit, unit }),
        }
    }
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let TooLarge { limit, unit } = self;
        write!(
            f,
            "finding the groups of this pattern needs more than {limit} {unit}, which is the limit\n\
             help: end each group at a character that it cannot hold, use smaller counts in `{{...}}`, \
             or split the token in a callback"
        )
    }
}
