//! The tagged DFA that finds the groups of one rule in a text that the rule has matched.
//!
//! Its transitions copy offsets between *registers*. For `(?<key>[a-z]+)=(?<value>[0-9]+);` it is:
//!
//! | State | On `=` | On any other byte |
//! |---|---|---|
//! | 0 | register 3 takes the current offset; go to 1 | stay |
//! | 1 | stay | stay |
//!
//! `key` then reaches from the token's start to register 3, and `value` from one byte after register
//! 3 to one byte before the token's end. Nothing checks the text again, and state 1 ends the walk.

use super::sets::Run;

/// The groups of one pattern. Tables that the walk would index out of bounds make it panic.
pub struct Groups {
    /// The start and end of each group: the final value of a register, plus a number of bytes. A
    /// group is absent if the register of its start was never set.
    pub bounds: &'static [[(u8, isize); 2]],
    /// The start state, or one for each side before the token. Empty if no walk is needed.
    pub starts: &'static [u16],
    /// The column of each byte.
    pub byte_columns: &'static [u8; 256],
    /// For `DECODE`: the first character of each range, ascending, and its column.
    pub character_columns: &'static [(u32, u8)],
    /// The column of the token's end, or one for each side after it.
    pub end_columns: &'static [u8],
    /// The number of columns.
    pub width: usize,
    /// For each state and column, the next state and an index into `copies`.
    pub transitions: &'static [[u16; 2]],
    /// Lists of a target and its source. A copy of `CURRENT` to itself ends a list, and
    /// pads it to `LEAST_COPIES` before that.
    pub copies: &'static [[u8; 2]],
    /// For each state, an index into `runs`, or `LAST`; and a column that serves for
    /// every byte that ends that run. A number past the runs or the columns means that there is none.
    pub shortcuts: &'static [[u8; 2]],
    /// The bytes on which states stay, and copy nothing.
    pub runs: &'static [Run],
}

impl Groups {
    /// No groups.
    pub const EMPTY: Groups = Groups {
        bounds: &[],
        starts: &[],
        byte_columns: &[0; 256],
        character_columns: &[],
        end_columns: &[],
        width: 0,
        transitions: &[],
        copies: &[],
        shortcuts: &[],
        runs: &[],
    };

    /// The register that holds the current offset, and so at last the token's end.
    pub(crate) const CURRENT: usize = 0;
    /// The register that holds the token's start.
    pub(crate) const START: usize = 1;
    /// The length of the shortest list of copies. Most are no longer, so no branch depends on which
    /// list is taken.
    pub(crate) const LEAST_COPIES: usize = 2;
    /// As a next state: the transition depends on the whole character that this byte begins.
    pub(crate) const DECODE: u16 = u16::MAX;
    /// As a state's run: no byte leaves the state.
    pub(crate) const LAST: u8 = u8::MAX;

    #[inline(always)]
    pub(crate) fn transition(&self, state: usize, column: u8) -> [u16; 2] {
        self.transitions[state * self.width + column as usize]
    }

    /// The column of a character past ASCII.
    pub(crate) fn character_column(&self, character: u32) -> u8 {
        let ranges = self.character_columns;
        let after = ranges.partition_point(|&(first, _)| first <= character);
        ranges[after.saturating_sub(1)].1
    }
}
