//! Cuts text into pieces, and marks those that may not be one token.
//!
//! A piece is a run of word bytes, a number, a run of spaces, a quoted string, an operator of two
//! bytes, or any other byte alone.
//! The compiler has proved from the DFA that a piece which starts a token is exactly that token, whatever
//! lies inside it, unless certain bytes are at its start, inside it or just after it. Then it is *hard*,
//! and must be walked.

use super::bits::{Bits, WINDOW};
use super::sets::ByteSet;
use super::words::{Hash, Word, Words};

/// A window, and the byte after it.
pub type Window = [u8; WINDOW + 1];

// The sets of bytes, in the order of `Pieces::sets` and of `Bitmaps::sets`.
const WORD: usize = 0;
const DIGIT: usize = 1;
const SPACE: usize = 2;
/// A piece that starts with one of these is hard.
const HARD_FIRST: usize = 3;
// A word, a number or a run of spaces is hard before one of these.
const AFTER_WORD: usize = 4;
const AFTER_NUMBER: usize = 5;
const AFTER_SPACE: usize = 6;
/// One of these is hard before itself, and before one of `AFTER_OPERATOR`.
const OPERATOR: usize = 7;
const AFTER_OPERATOR: usize = 8;
/// A piece that starts with one of these and a digit is hard.
const BEFORE_DIGIT: usize = 9;
// A number is a run of digits that does not continue a word. It may have a sign, and a point and more
// digits, where these make no difference to its rule.
const SIGN: usize = 10;
const POINT: usize = 11;
pub(super) const QUOTE: usize = 12;
/// A string that holds one of these is hard.
const IN_STRING: usize = 13;
/// A piece that starts with one of these may be a keyword.
const KEYWORD_FIRST: usize = 14;
// Pairs of operator bytes that are one piece, and a keyword: a byte of this set twice, or a byte of a
// left set before one of its right set.
const PAIR_DOUBLE: usize = 15;
const PAIR_SETS: [(usize, usize); 2] = [(16, 17), (18, 19)];
pub const SET_COUNT: usize = 20;

/// Runs `$body` for each set that `$pieces` uses to cut. It is written out, so that in a grammar without
/// modes each test is decided at compile time.
macro_rules! for_each_set {
    ($pieces:expr, $set:ident => $body:expr) => {
        for_each_set!($pieces, $set => $body; 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19)
    };
    ($pieces:expr, $set:ident => $body:expr; $($number:literal)*) => {$(
        let $set: usize = $number;
        if !$pieces.sets[$set].is_empty() {
            $body;
        }
    )*};
}
pub(super) use for_each_set;

/// One bit for each byte of a window.
#[derive(Default)]
pub struct Bitmaps {
    pub sets: [u64; SET_COUNT],
    /// Whether the next byte is the same. Needed only if [`Pieces::has_operators`].
    pub doubled: u64,
}

/// [`Bitmaps`], for a block.
pub(super) struct BlockBitmaps {
    pub sets: [Bits; SET_COUNT],
    pub doubled: Bits,
}

/// A block, cut as if it had no strings.
pub(super) struct Cut {
    /// The first byte of each piece.
    pub firsts: Bits,
    /// The bytes that are skipped unseen.
    pub skipped: Bits,
    /// A bit just after some byte of each hard piece.
    pub hard: Bits,
    /// A bit just after each byte that makes a string hard.
    pub hard_in_string: Bits,
    /// The bytes at which a piece may be a keyword.
    pub suspects: Bits,
}

/// How one mode cuts text.
pub struct Pieces {
    pub(super) sets: [ByteSet; SET_COUNT],
    /// For each byte, a bit for each set that holds it: eight sets in each table.
    pub(super) set_bits: [[u8; 256]; 3],
    /// For each first byte, the rule of an easy piece that is no keyword.
    pub(super) rule: [u16; 256],
    pub(super) words: Option<Words>,
    skips_spaces: bool,
}

impl Pieces {
    /// `rule` is the rule of easy pieces, by the class of their first byte. `sets` is ranges of bytes
    /// for each of the sets above, in their order; those left out are empty.
    pub const fn new(class: &[u8; 256], rule: &[u16], sets: &[&'static [u8]]) -> Self {
        let mut pieces = Pieces {
            sets: [ByteSet::EMPTY; SET_COUNT],
            set_bits: [[0; 256]; 3],
            rule: [0; 256],
            words: None,
            skips_spaces: false,
        };
        let mut set = 0;
        while set < sets.len() {
            pieces.add_set(set, ByteSet::new(sets[set]));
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
        self.words = Some(Words { hash, slots });
        self
    }

    #[inline(always)]
    pub(super) fn has_operators(&self) -> bool {
        !self.sets[OPERATOR].is_empty()
    }

    #[inline(always)]
    pub(super) fn has_strings(&self) -> bool {
        !self.sets[QUOTE].is_empty()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn cut(&self, bitmaps: &BlockBitmaps) -> Cut {
        // A set that is known to be empty takes its operations with it.
        let set = |set: usize| match self.sets[set].is_empty() {
            true => Bits::NONE,
            false => bitmaps.sets[set],
        };
        let (words, digits, spaces) = (set(WORD), set(DIGIT), set(SPACE));
        let (after_word, after_space) = (words.after(), spaces.after());
        let runs = words & after_word | digits & digits.after() | spaces & after_space;

        let after_number = digits.after_runs(digits & !runs);
        let points = after_number & set(POINT);
        let (after_sign, after_point) = (set(SIGN).after(), points.after());
        let after_fraction = digits.after_runs(digits & after_point);
        let [(left, right), (other_left, other_right)] = PAIR_SETS;
        let pairs = set(PAIR_DOUBLE) & bitmaps.doubled
            | set(left) & set(right).before()
            | set(other_left) & set(other_right).before();
        let seconds = pairs.after();
        // The first digit after a sign is judged as if it stood first.
        let judged = !(runs | seconds | points | after_point & digits);

        let hard_bytes =
            judged & set(HARD_FIRST) | set(OPERATOR) & bitmaps.doubled & !pairs | pairs & seconds;
        let hard = hard_bytes.after()
            | after_word & set(AFTER_WORD)
            | after_number & set(AFTER_NUMBER)
            | after_space & set(AFTER_SPACE)
            | set(OPERATOR).after() & set(AFTER_OPERATOR) & !seconds
            | (judged & set(BEFORE_DIGIT)).after() & digits
            | (after_sign | after_point) & !digits
            | after_fraction & set(POINT)
            | digits.ends_of_full_windows();
        Cut {
            firsts: judged & !(after_sign & digits),
            skipped: if self.skips_spaces {
                spaces
            } else {
                Bits::NONE
            },
            hard,
            suspects: set(KEYWORD_FIRST) | pairs,
            hard_in_string: set(IN_STRING).after(),
        }
    }
}
