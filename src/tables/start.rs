//! What the first byte of a match may already tell the walk.

use super::loops::MAX_LOOPS;
use super::rules::SKIP;
use super::sets::{Run, classes};

/// In [`Start::first`], a blank.
pub const BLANK: u8 = SKIP as u8;

/// In [`Start::first`], a byte that enters the transducer's first [`Loop`](super::Loop). The numbers
/// above it stand for the other loops.
pub const FIRST_LOOP: u8 = (256 - MAX_LOOPS) as u8;

/// Shortcuts from the start of a match, in one mode. They are for ASCII: a byte past it is left to the
/// transducer, wherever it comes.
pub struct Start {
    /// For each byte: zero; [`BLANK`]; the rule of the token that it is, whatever follows; or the loop that
    /// it enters, from [`FIRST_LOOP`] on.
    pub(crate) first: [u8; 256],
    /// Bytes that may be dropped before a token, since they could only be plain skips.
    pub(crate) blanks: Run,
}

impl Start {
    /// `rules` has the bytes that are a token of each rule from 1 on, and `loops` those that enter each
    /// loop. Both are written as for [`classes`]. No such rule changes the mode. Rule 1 is the blanks.
    pub const fn new(rules: &'static [u8], loops: &'static [u8]) -> Self {
        let (mut first, loops, mut byte) = (classes(rules), classes(loops), 0);
        while byte < 128 {
            if loops[byte] > 0 {
                first[byte] = FIRST_LOOP + (loops[byte] - 1);
            }
            byte += 1;
        }
        let [blanks] = Run::all(if rules.is_empty() { &[0] } else { rules });
        Start { first, blanks }
    }
}
