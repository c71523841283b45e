//! What the first byte of a match may already tell the walk.

use super::sets::{Run, classes};

/// In [`Start::first`], the first byte of a word. It is the number of the plain skip, which is never there.
pub const WORD: u8 = 1;

/// Shortcuts from the start of a match, in one mode. They are for ASCII: a byte past it is left to the
/// transducer, wherever it comes.
pub struct Start {
    /// For each byte: the rule of the token that it is, whatever follows; or [`WORD`]; or zero.
    pub(crate) first: [u8; 256],
    /// Bytes that may be dropped before a token, since they could only be plain skips.
    pub(crate) blanks: Option<Run>,
    pub(crate) word: Option<WordLoop>,
}

/// A token that goes on through a run of bytes, and ends with it: as a rule, an identifier.
pub struct WordLoop {
    pub(crate) run: Run,
    pub(crate) rule: u16,
    /// The transducer's state inside it, doubled.
    pub(crate) state: usize,
}

impl Start {
    /// `first` is written as for [`classes`]. None of its rules changes the mode.
    pub const fn new(first: &'static [u8]) -> Self {
        Start {
            first: classes(first),
            blanks: None,
            word: None,
        }
    }

    /// The bytes in these ranges are blanks.
    pub const fn with_blanks(mut self, ranges: &'static [u8]) -> Self {
        self.blanks = Some(Run::new(ranges));
        self
    }

    /// In this `state` of the transducer, a token of this `rule` goes on through the bytes in these ranges.
    pub const fn with_word(mut self, ranges: &'static [u8], rule: u16, state: u16) -> Self {
        let (run, state) = (Run::new(ranges), 2 * state as usize);
        self.word = Some(WordLoop { run, rule, state });
        self
    }
}
