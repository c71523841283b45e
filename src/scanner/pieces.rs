//! Cuts text into pieces, 64 bytes at a time, and marks those that may not be one token.
//!
//! A piece is a run of word bytes, a run of digits that does not continue a word, a run of spaces, or
//! any other byte alone. The compiler has proved from the DFA that a piece which starts a token is
//! exactly that token, whatever lies inside it, unless its first byte or the byte after it is in certain
//! sets. Then it is *hard*, and must be walked.

use super::sets::ByteSet;
use super::words::{Hash, Word, Words};

/// The bytes that are classified at once.
pub const WINDOW: usize = 64;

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
/// One of these is hard before a digit.
const BEFORE_DIGIT: usize = 9;
pub const SET_COUNT: usize = 10;

/// One bit for each byte of a window.
#[derive(Default)]
pub struct Bitmaps {
    pub sets: [u64; SET_COUNT],
    /// Whether the next byte is the same. Needed only if [`Pieces::has_operators`].
    pub doubled: u64,
}

/// A window, cut.
pub(super) struct Cut {
    /// The first byte of each piece.
    pub firsts: u64,
    /// The bytes that are skipped unseen.
    pub skipped: u64,
    /// A bit just after some byte of each hard piece.
    pub hard: u64,
}

/// What the cut of a window needs from the one before: its bitmaps' last bits.
#[derive(Default)]
pub(super) struct Carry {
    word: u64,
    digit: u64,
    space: u64,
    operator: u64,
    before_digit: u64,
    hard: u64,
    in_number: bool,
}

/// The rule of the pieces that start with some byte.
#[derive(Clone, Copy)]
#[repr(C, align(4))]
pub(super) struct Usual {
    pub rule: u16,
    /// Bit `length % 16` says whether a piece of that length may be a keyword instead.
    pub keyword_lengths: u16,
}

/// How one mode cuts text.
pub struct Pieces {
    pub(super) sets: [ByteSet; SET_COUNT],
    /// For the portable path: each set has a byte, whose low bit says whether it holds this byte.
    pub(super) spread: [[u64; 2]; 256],
    pub(super) usual: [Usual; 256],
    pub(super) words: Option<Words>,
    skips_spaces: bool,
}

impl Pieces {
    /// `sets` are ranges of bytes: the word bytes, the digits and the spaces; the first bytes of hard
    /// pieces; those before which a word, a number and spaces are hard; the operator bytes, and those
    /// before which they are hard; and the bytes that are hard before a digit. `rule` is the rule of the
    /// other pieces, by the class of their first byte.
    pub const fn new(sets: [&'static [u8]; SET_COUNT], class: &[u8; 256], rule: &[u16]) -> Self {
        let mut pieces = Pieces {
            sets: [ByteSet::EMPTY; SET_COUNT],
            spread: [[0; 2]; 256],
            usual: [Usual {
                rule: 0,
                keyword_lengths: 0,
            }; 256],
            words: None,
            skips_spaces: false,
        };
        let mut set = 0;
        while set < SET_COUNT {
            pieces.add_set(set, ByteSet::new(sets[set]));
            set += 1;
        }
        let mut byte = 0;
        while byte < 256 {
            pieces.usual[byte].rule = rule[class[byte] as usize];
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
                self.spread[byte][index / 8] |= 1 << (index % 8 * 8);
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
        let mut slot = 0;
        while slot < slots.len() {
            let ([first, other_case], lengths) = slots[slot].first_bytes_and_lengths();
            self.usual[first as usize].keyword_lengths |= lengths;
            self.usual[other_case as usize].keyword_lengths |= lengths;
            slot += 1;
        }
        self.words = Some(Words { hash, slots });
        self
    }

    #[inline(always)]
    pub(super) fn has_operators(&self) -> bool {
        !self.sets[OPERATOR].is_empty()
    }

    #[inline(always)]
    pub(super) fn cut(&self, bitmaps: &Bitmaps, carry: &mut Carry) -> Cut {
        let sets = &bitmaps.sets;
        let after_word = shift(sets[WORD], &mut carry.word);
        let after_digit = shift(sets[DIGIT], &mut carry.digit);
        let after_space = shift(sets[SPACE], &mut carry.space);
        let after_operator = shift(sets[OPERATOR], &mut carry.operator);
        let after_sign = shift(sets[BEFORE_DIGIT], &mut carry.before_digit);
        let firsts =
            !(sets[WORD] & after_word | sets[DIGIT] & after_digit | sets[SPACE] & after_space);

        // Adding its first bit carries through a run of digits, and sets the bit after it.
        let number_firsts = sets[DIGIT] & firsts | u64::from(carry.in_number);
        let sum;
        (sum, carry.in_number) = sets[DIGIT].overflowing_add(number_firsts);
        let after_number = sum & !sets[DIGIT];

        let hard_bytes = firsts & sets[HARD_FIRST] | sets[OPERATOR] & bitmaps.doubled;
        Cut {
            firsts,
            skipped: if self.skips_spaces { sets[SPACE] } else { 0 },
            hard: shift(hard_bytes, &mut carry.hard)
                | after_word & sets[AFTER_WORD]
                | after_number & sets[AFTER_NUMBER]
                | after_space & sets[AFTER_SPACE]
                | after_operator & sets[AFTER_OPERATOR]
                | after_sign & sets[DIGIT],
        }
    }
}

/// Moves each bit to the next byte's place, taking one from the window before and leaving one for the
/// window after.
#[inline(always)]
pub(super) fn shift(bits: u64, carry: &mut u64) -> u64 {
    bits << 1 | core::mem::replace(carry, bits >> 63)
}
