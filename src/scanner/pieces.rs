//! Cuts text into pieces, and marks those that may not be one token.
//!
//! A piece is a run of word bytes, a number, a run of spaces, a quoted string, an operator of two
//! bytes, or any other byte alone.
//! The compiler has proved from the DFA that a piece which starts a token is exactly that token, whatever
//! lies inside it, unless certain bytes are at its start, inside it or just after it. Then it is *hard*,
//! and must be walked.

use super::block::WINDOW;
use super::sets::{ByteSet, split_set};
use super::tables::UNMATCHED;
use super::vector::Vector;
use super::words::{Hash, Word, Words};
use super::Match;
use crate::testing::count_reads;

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

/// An array of `$item` for each set. It is written out, so that in a grammar without modes all that
/// depends on the sets is decided at compile time.
macro_rules! each_set {
    ($set:ident => $item:expr) => {
        $crate::scanner::pieces::each_set!($set => $item; 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19)
    };
    ($set:ident => $item:expr; $($number:literal)*) => {
        [$({
            let $set: usize = $number;
            $item
        }),*]
    };
}
pub(super) use each_set;

/// Runs `$body` for each set that `$pieces` uses.
macro_rules! for_each_set {
    ($pieces:expr, $set:ident => $body:expr) => {
        let _: [(); $crate::scanner::pieces::SET_COUNT] = $crate::scanner::pieces::each_set!($set => {
            if !$pieces.sets[$set].is_empty() {
                $body;
            }
        });
    };
}
pub(super) use for_each_set;

/// One bit for each byte of a window.
#[derive(Default)]
pub struct Bitmaps {
    pub sets: [u64; SET_COUNT],
    /// Whether the next byte is the same. Needed only if [`Pieces::has_operators`].
    pub doubled: u64,
}

/// A window, cut as if it had no strings.
pub(super) struct Cut {
    /// The first byte of each piece.
    pub firsts: u64,
    /// The bytes that are skipped unseen.
    pub skipped: u64,
    /// A bit just after some byte of each hard piece.
    pub hard: u64,
    pub quotes: u64,
    /// A bit just after each byte that makes a string hard.
    pub hard_in_string: u64,
    /// The bytes at which a piece may be a keyword.
    pub suspects: u64,
}

/// What the cut of a window needs from the one before: the bits that it shifted or carried out.
#[derive(Default)]
struct Carry {
    word: u64,
    digit: u64,
    space: u64,
    operator: u64,
    before_digit: u64,
    sign: u64,
    point: u64,
    pair: u64,
    hard: u64,
    in_string: u64,
    number: u64,
    fraction: u64,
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

    #[inline(always)]
    pub(super) fn has_operators(&self) -> bool {
        !self.sets[OPERATOR].is_empty()
    }

    #[inline(always)]
    pub(super) fn has_strings(&self) -> bool {
        !self.sets[QUOTE].is_empty()
    }

    #[inline(always)]
    fn holds(&self, set: usize, byte: u8) -> bool {
        !self.sets[set].is_empty() && self.set_bits[set / 8][byte as usize] >> (set % 8) & 1 != 0
    }

    /// Where the run of `set` from `at` on ends, and the byte there. `None` if the text ends first.
    #[inline(always)]
    fn end_of_run(&self, set: usize, bytes: &[u8], mut at: usize) -> Option<(usize, u8)> {
        while at < bytes.len() {
            count_reads(1);
            if !self.holds(set, bytes[at]) {
                return Some((at, bytes[at]));
            }
            at += 1;
        }
        None
    }

    /// Passes the spaces at `at`, if they are skipped and easy.
    #[inline(always)]
    pub(super) fn skip_spaces(&self, bytes: &[u8], at: usize) -> usize {
        if !self.skips_spaces || at >= bytes.len() {
            return at;
        }
        // One space or none is the usual choice, and takes no branch.
        let second = at + usize::from(self.holds(SPACE, bytes[at]));
        // A long run is left to the walk. If that takes one space at a time, each would read the rest.
        let near = &bytes[..bytes.len().min(at + 32)];
        match self.end_of_run(SPACE, near, second) {
            Some((end, after)) if !self.holds(AFTER_SPACE, after) => end,
            _ => at,
        }
    }

    /// The token at `at`, if it is an easy word or an easy byte. Other pieces are left to a walk, and so
    /// are words where there are no keywords, since they may be long.
    #[inline(always)]
    pub(super) fn easy_token<V: Vector>(&self, vector: V, bytes: &[u8], at: usize) -> Option<Match> {
        let &[first, second] = bytes[at..].first_chunk()?;
        let usual = self.rule[first as usize];
        count_reads(2);
        if self.holds(HARD_FIRST, first) | self.holds(DIGIT, first) {
            return None;
        }
        if self.holds(WORD, first) {
            let (words, key) = (self.words.as_ref()?, bytes[at..].first_chunk()?);
            let (end, after) = self.end_of_run(WORD, bytes, at + 1)?;
            let (rule, is_keyword) = words.find(vector, key, end - at);
            let rule = usual ^ (usual ^ rule) & u16::from(is_keyword).wrapping_neg();
            let easy = !self.holds(AFTER_WORD, after) && rule != UNMATCHED;
            return easy.then_some(Match { rule, end });
        }
        let goes_on = self.holds(SPACE, first)
            | self.holds(SIGN, first)
            | self.holds(QUOTE, first)
            | self.holds(OPERATOR, first) & (self.holds(AFTER_OPERATOR, second) | (second == first))
            | self.holds(BEFORE_DIGIT, first) & self.holds(DIGIT, second);
        (!goes_on).then_some(Match { rule: usual, end: at + 1 })
    }

    /// Cuts the middle one of three windows.
    ///
    /// What the window before carries out is worked out again, from that window alone. Then no window
    /// waits for another, and the compiler cuts several in one vector. It is wrong only after a number
    /// that fills a window, and such a number is hard.
    #[inline(always)]
    pub(super) fn cut(&self, [before, window, after]: [&Bitmaps; 3]) -> Cut {
        let mut carry = Carry::default();
        self.cut_with(before, window, &mut carry);
        self.cut_with(window, after, &mut carry)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn cut_with(&self, window: &Bitmaps, next: &Bitmaps, carry: &mut Carry) -> Cut {
        let sets = &window.sets;
        let (words, digits, spaces) = (sets[WORD], sets[DIGIT], sets[SPACE]);
        let after_word = shift(words, &mut carry.word);
        let after_space = shift(spaces, &mut carry.space);
        let runs =
            words & after_word | digits & shift(digits, &mut carry.digit) | spaces & after_space;

        let after_number = after_runs(digits, digits & !runs, &mut carry.number);
        let points = after_number & sets[POINT];
        let after_point = shift(points, &mut carry.point);
        let after_fraction = after_runs(digits, digits & after_point, &mut carry.fraction);
        let after_sign = shift(sets[SIGN], &mut carry.sign);
        let last_if_all_digits = digits & !digits.wrapping_add(1) & 1 << 63;

        let mut pairs = sets[PAIR_DOUBLE] & window.doubled;
        for (left, right) in PAIR_SETS {
            pairs |= sets[left] & (sets[right] >> 1 | next.sets[right] << 63);
        }
        let seconds = shift(pairs, &mut carry.pair);
        // The first digit after a sign is judged as if it stood first.
        let judged = !(runs | seconds | points | after_point & digits);

        let hard_bytes =
            judged & sets[HARD_FIRST] | sets[OPERATOR] & window.doubled & !pairs | pairs & seconds;
        let hard = shift(hard_bytes, &mut carry.hard)
            | after_word & sets[AFTER_WORD]
            | after_number & sets[AFTER_NUMBER]
            | after_space & sets[AFTER_SPACE]
            | shift(sets[OPERATOR], &mut carry.operator) & sets[AFTER_OPERATOR] & !seconds
            | shift(judged & sets[BEFORE_DIGIT], &mut carry.before_digit) & digits
            | (after_sign | after_point) & !digits
            | after_fraction & sets[POINT]
            | last_if_all_digits;
        Cut {
            firsts: judged & !(after_sign & digits),
            skipped: if self.skips_spaces { spaces } else { 0 },
            hard,
            quotes: sets[QUOTE],
            hard_in_string: shift(sets[IN_STRING], &mut carry.in_string),
            suspects: sets[KEYWORD_FIRST] | pairs,
        }
    }
}

/// Moves each bit to the next byte's place. `carry` comes from the window before, and goes to the next.
#[inline(always)]
pub(super) fn shift(bits: u64, carry: &mut u64) -> u64 {
    bits << 1 | core::mem::replace(carry, bits >> 63)
}

/// The bit after each run of `bits` that starts at one of `firsts`: adding it carries through the run.
#[inline(always)]
fn after_runs(bits: u64, firsts: u64, carry: &mut u64) -> u64 {
    let sum = bits.wrapping_add(firsts | *carry);
    *carry = (bits & !sum) >> 63;
    sum & !bits
}
