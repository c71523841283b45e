//! The sets of bytes that cut text into pieces, and tell which of those may not be one token.
//!
//! A piece is a run of word bytes, a number, a run of spaces, a quoted string, an operator of two bytes,
//! or any other byte alone. The compiler has proved from the DFA that a piece which starts a token is
//! exactly that token, whatever lies inside it, unless certain bytes are at its start, inside it or just
//! after it. Then it is *hard*, and must be walked.

use super::sets::{ByteSet, split_set};
use super::words::{Hash, Word, Words};

// The sets of bytes, in the order of `Pieces::sets` and of `Bitmaps::sets`.
pub const WORD: usize = 0;
pub const DIGIT: usize = 1;
pub const SPACE: usize = 2;
/// A piece that starts with one of these is hard.
pub const HARD_FIRST: usize = 3;
// A word, a number or a run of spaces is hard before one of these.
pub const AFTER_WORD: usize = 4;
pub const AFTER_NUMBER: usize = 5;
pub const AFTER_SPACE: usize = 6;
/// One of these is hard before itself, and before one of `AFTER_OPERATOR`.
pub const OPERATOR: usize = 7;
pub const AFTER_OPERATOR: usize = 8;
/// A piece that starts with one of these and a digit is hard.
pub const BEFORE_DIGIT: usize = 9;
// A number is a run of digits that does not continue a word. It may have a sign, and a point and more
// digits, where these make no difference to its rule.
pub const SIGN: usize = 10;
pub const POINT: usize = 11;
pub const QUOTE: usize = 12;
/// A string that holds one of these is hard.
pub const IN_STRING: usize = 13;
/// A piece that starts with one of these may be a keyword.
pub const KEYWORD_FIRST: usize = 14;
// Pairs of operator bytes that are one piece, and a keyword: a byte of this set twice, or a byte of a
// left set before one of its right set.
pub const PAIR_DOUBLE: usize = 15;
pub const PAIR_SETS: [(usize, usize); 2] = [(16, 17), (18, 19)];
pub const SET_COUNT: usize = 20;

/// How one mode cuts text.
pub struct Pieces {
    pub(super) sets: [ByteSet; SET_COUNT],
    /// For each byte, a bit for each set that holds it: eight sets in each table.
    pub(super) set_bits: [[u8; 256]; 3],
    /// For each first byte, the rule of an easy piece that is no keyword.
    pub(super) rule: [u16; 256],
    pub(super) words: Option<Words>,
    pub(super) skips_spaces: bool,
}

impl Pieces {
    /// `rule` is the rule of easy pieces, by the class of their first byte. `sets` are those above, in
    /// their order, each the number of its ranges and then those; the ones left out are empty.
    pub const fn new(class: &[u8; 256], rule: &[u16], mut sets: &'static [u8]) -> Self {
        let mut pieces = Pieces {
            sets: [ByteSet::EMPTY; SET_COUNT],
            set_bits: [[0; 256]; 3],
            rule: [0; 256],
            words: None,
            skips_spaces: false,
        };
        let mut set = 0;
        while !sets.is_empty() {
            let ranges;
            (ranges, sets) = split_set(sets);
            pieces.add_set(set, ByteSet::new(ranges));
            set += 1;
        }
        let mut byte = 0;
        while byte < 256 {
            pieces.rule[byte] = rule[class[byte] as usize];
            byte += 1;
        }
        pieces
    }

    const fn add_set(&mut self, index: usize, set: ByteSet) {
        self.sets[index] = set;
        let mut range = 0;
        while range < set.ranges.len() {
            let mut byte = set.ranges[range][0] as usize;
            while byte <= set.ranges[range][1] as usize {
                self.set_bits[index / 8][byte] |= 1 << (index % 8);
                byte += 1;
            }
            range += 1;
        }
    }

    /// Says that runs of spaces are skipped, so that they need not be looked at.
    pub const fn skipping_spaces(mut self) -> Self {
        self.skips_spaces = true;
        self
    }

    /// Adds the keywords: pieces whose rule is not that of their first byte.
    pub const fn with_words(mut self, hash: Hash, slots: &'static [Word]) -> Self {
        self.words = Some(Words::new(hash, slots));
        self
    }
}
