//! How a window is cut into pieces, and which pieces are exactly one token.
//!
//! A piece is a run of word bytes, a run of digits that does not continue a word, a run of spaces,
//! some operator bytes that usually belong together, or any other byte alone. The cut is only a guess.
//! The compiler has proved from the DFA which pieces are one token whatever lies inside them, given
//! their first byte (or their whole text) and the byte that follows. The others are walked.

use super::sets::ByteSet;
use super::tables::{SKIP, UNMATCHED};
use super::words::{Hash, KEY, Word, Words};

/// The bytes that are cut at once.
pub const WINDOW: usize = 64;

/// A window, and enough after it to read a whole key from its last byte.
pub type Window = [u8; WINDOW + KEY];

/// Says that a piece is one token, unless the byte after it is in certain groups.
#[derive(Clone, Copy, PartialEq)]
pub struct Verdict(u32);

impl Verdict {
    const WALK: Verdict = Verdict::new(UNMATCHED, u16::MAX);

    /// The piece may continue a match that starts in the skipped spaces before it, so the walk must
    /// start there.
    pub(super) const WALK_FROM_SPACES: Verdict = Verdict::new(SKIP, u16::MAX);

    pub(super) const fn new(rule: u16, unless: u16) -> Self {
        Verdict((rule as u32) << 16 | unless as u32)
    }

    #[inline(always)]
    pub(super) fn rule(self) -> u16 {
        (self.0 >> 16) as u16
    }
}

/// The sets of bytes, in the order of [`Pieces::sets`] and of [`Bitmaps::sets`].
const WORD: usize = 0;
const DIGIT: usize = 1;
const SPACE: usize = 2;
const GLUE_LEFT: usize = 3;
const GLUE_RIGHT: usize = 4;
pub const SET_COUNT: usize = 5;

/// One bit for each byte of a window.
pub struct Bitmaps {
    pub sets: [u64; SET_COUNT],
    /// Whether the next byte is the same. Needed only if [`Pieces::has_glue`].
    pub doubled: u64,
}

/// How one mode cuts a window.
pub struct Pieces {
    pub(super) sets: [ByteSet; SET_COUNT],
    /// For the portable path: bit `8 * set` says whether the byte is in that set.
    pub(super) spread: [u64; 256],
    by_first: [Verdict; 256],
    group: [u16; 256],
    words: Option<Words>,
    pub(super) skips_spaces: bool,
    /// Whether any verdict is [`Verdict::WALK_FROM_SPACES`].
    pub(super) spaces_may_continue: bool,
}

impl Pieces {
    /// `sets` are the word bytes, the digits, the spaces, and the left and right bytes of glued pairs,
    /// as ranges; a left byte is also glued to itself. The other slices are indexed by byte class. A piece
    /// that starts with a class is a token of its `rule`, unless the `group` of the byte after it has a
    /// bit in common with its `unless`. Rule 0 means to walk, and rule 1 to walk from the spaces before.
    pub const fn new(
        class: &[u8; 256],
        sets: [&'static [u8]; SET_COUNT],
        rule: &[u16],
        unless: &[u16],
        group: &[u16],
    ) -> Self {
        let mut pieces = Pieces {
            sets: [ByteSet::EMPTY; SET_COUNT],
            spread: [0; 256],
            by_first: [Verdict::WALK; 256],
            group: [0; 256],
            words: None,
            skips_spaces: false,
            spaces_may_continue: false,
        };
        let mut set = 0;
        while set < SET_COUNT {
            pieces.add_set(set, ByteSet::new(sets[set]));
            set += 1;
        }
        let mut byte = 0;
        while byte < 256 {
            let class = class[byte] as usize;
            pieces.group[byte] = group[class];
            if rule[class] == SKIP {
                pieces.by_first[byte] = Verdict::WALK_FROM_SPACES;
                pieces.spaces_may_continue = true;
            } else if rule[class] != UNMATCHED && byte != 0 {
                // NUL pads the last window, so it is in no set, even if the rest of its class is.
                pieces.by_first[byte] = Verdict::new(rule[class], unless[class]);
            }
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
                self.spread[byte] |= 1 << (8 * index);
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

    /// Adds verdicts on exact texts, which come before those on first bytes.
    pub const fn with_words(mut self, hash: Hash, slots: &'static [Word]) -> Self {
        self.words = Some(Words { hash, slots });
        self
    }

    #[inline(always)]
    pub(super) fn has_glue(&self) -> bool {
        !self.sets[GLUE_LEFT].is_empty()
    }

    /// The first byte of every piece, and the bytes that are skipped.
    #[inline(always)]
    pub(super) fn cut(&self, bitmaps: &Bitmaps) -> (u64, u64) {
        let [word, digit, space] = [WORD, DIGIT, SPACE].map(|set| bitmaps.sets[set]);
        let in_word = word & word << 1;
        // Adding its first bit carries through a run of digits, and sets the bit after it.
        let number_starts = digit & !(digit << 1) & !in_word;
        let carried = digit.wrapping_add(number_starts);
        let in_number = digit & !carried & !number_starts;
        let glued = bitmaps.sets[GLUE_LEFT] & (bitmaps.sets[GLUE_RIGHT] >> 1 | bitmaps.doubled);
        let continues = in_word | in_number | space & space << 1 | glued << 1;
        let skipped = if self.skips_spaces { space } else { 0 };
        (!continues | carried & !digit, skipped)
    }

    /// The verdict on the piece from `first` to `last` inclusive, and whether it holds.
    #[inline(always)]
    pub(super) fn judge(&self, window: &Window, first: usize, last: usize) -> (Verdict, bool) {
        let mut verdict = self.by_first[window[first] as usize];
        if let Some(words) = &self.words {
            verdict = words.verdict(window, first, last, verdict);
        }
        let group = self.group[window[last + 1] as usize];
        (verdict, verdict.0 as u16 & group == 0)
    }
}
