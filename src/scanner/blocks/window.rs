//! Cuts one window into pieces, by arithmetic on the bitmaps of its bytes.

use crate::scanner::pieces::*;

/// The bytes that are classified at once.
pub const WINDOW: usize = 64;

/// A window, and the byte after it.
pub type Window = [u8; WINDOW + 1];

/// An array of `$item` for each set. It is written out, so that in a grammar without modes all that
/// depends on the sets is decided at compile time.
macro_rules! each_set {
    ($set:ident => $item:expr) => {
        $crate::scanner::blocks::each_set!($set => $item; 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19)
    };
    ($set:ident => $item:expr; $($number:literal)*) => {
        [$({
            let $set: usize = $number;
            $item
        }),*]
    };
}
pub(crate) use each_set;

/// Runs `$body` for each set that `$pieces` uses.
macro_rules! for_each_set {
    ($pieces:expr, $set:ident => $body:expr) => {
        let _: [(); $crate::scanner::pieces::SET_COUNT] = $crate::scanner::blocks::each_set!($set => {
            if !$pieces.sets[$set].is_empty() {
                $body;
            }
        });
    };
}
pub(crate) use for_each_set;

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

impl Pieces {
    #[inline(always)]
    pub(super) fn has_operators(&self) -> bool {
        !self.sets[OPERATOR].is_empty()
    }

    #[inline(always)]
    pub(super) fn has_strings(&self) -> bool {
        !self.sets[QUOTE].is_empty()
    }

    /// Cuts the middle one of three windows.
    ///
    /// What the window before carries out is worked out again, from that window alone. Then no window
    /// waits for another, and the compiler cuts several in one vector. It can be wrong only after
    /// digits that all but fill a window, and then the piece at that window's end is hard.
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
        // A point may stand before such digits, or a point and a digit after them.
        let last_if_full_of_digits = !(digits | 1 | 0b11 << 62).wrapping_add(1) & 1 << 63;

        let mut pairs = sets[PAIR_DOUBLE] & window.doubled;
        for (left, right) in PAIR_SETS {
            pairs |= sets[left] & (sets[right] >> 1 | next.sets[right] << 63);
        }
        let seconds = shift(pairs, &mut carry.pair);
        // The first digit after a sign is judged as if it stood first.
        let judged = !(runs | seconds | points | after_point & digits);

        let hard_bytes = judged & sets[HARD_FIRST]
            | sets[OPERATOR] & window.doubled & !pairs
            | pairs & seconds
            | last_if_full_of_digits;
        let hard = shift(hard_bytes, &mut carry.hard)
            | after_word & sets[AFTER_WORD]
            | after_number & sets[AFTER_NUMBER]
            | after_space & sets[AFTER_SPACE]
            | shift(sets[OPERATOR], &mut carry.operator) & sets[AFTER_OPERATOR] & !seconds
            | shift(judged & sets[BEFORE_DIGIT], &mut carry.before_digit) & digits
            | (after_sign | after_point) & !digits
            | after_fraction & sets[POINT];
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
