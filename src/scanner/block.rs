//! A block of text cut into pieces, as bitmaps, and the questions that the walks ask of them.
//!
//! Which quotes open strings is not known until the walks are done: a comment may hold one. But between
//! two walks they open and close in turn. So the bitmaps serve both *phases*: that in which the block's
//! first quote opens a string, and that in which it closes one.

use core::hint::select_unpredictable;

use super::bits::{Bits, WINDOW, WINDOWS, shift};
use super::pieces::{BlockBitmaps, Pieces, QUOTE, SET_COUNT, for_each_set};
use super::vector::Vector;
use super::words::KEY;

/// The most bytes that are cut at once.
pub const BLOCK: usize = WINDOWS * WINDOW;

/// A block, and enough after it to read a whole key from its last byte. At the end of the text it is a
/// copy, padded with NUL, which is never part of a longer piece.
pub type Block = [u8; BLOCK + KEY];

pub(super) struct Cuts {
    /// The first byte of each piece, if there were no strings.
    pub firsts: Bits,
    /// The bytes that are skipped unseen.
    pub skipped: Bits,
    pub quotes: Bits,
    /// The bytes at which a piece may be a keyword.
    pub suspects: Bits,
    has_strings: bool,
    /// In phase 0, the bytes of each string after its first. In phase 1, all the others.
    in_string: Bits,
    /// By phase, a bit just after some byte of each hard piece.
    hard: [Bits; 2],
    /// By phase, a bit for each window that has any.
    hard_windows: [u32; 2],
    /// The start of the last piece, strings aside, which may go on past what was cut; or the end of the
    /// text.
    pub settled: usize,
}

/// Finds the bytes of each string after its first, a window at a time.
#[derive(Default)]
pub(super) struct Strings {
    inside: u64,
}

impl Strings {
    #[inline(always)]
    pub fn next<V: Vector>(&mut self, vector: V, quotes: u64) -> u64 {
        let was_inside = self.inside.wrapping_neg();
        shift(vector.prefix_xor(quotes) ^ was_inside, &mut self.inside)
    }
}

impl Cuts {
    /// Cuts the first `windows` of a block, at least one. The text has `length` bytes left.
    #[inline(always)]
    pub fn new<V: Vector>(
        vector: V,
        pieces: &Pieces,
        block: &Block,
        (length, partial): (usize, bool),
        windows: usize,
    ) -> Self {
        let has_strings = pieces.has_strings();
        let (mut strings, mut in_string) = (Strings::default(), Bits::NONE);
        let mut bitmaps = BlockBitmaps {
            sets: [Bits::NONE; SET_COUNT],
            doubled: Bits::NONE,
        };
        for index in 0..windows.min(WINDOWS) {
            let Some(window) = block[index * WINDOW..].first_chunk() else {
                break;
            };
            crate::testing::count_reads(WINDOW);
            let found = vector.classify(window, pieces);
            for_each_set!(pieces, set => bitmaps.sets[set].0[index] = found.sets[set]);
            if pieces.has_operators() {
                bitmaps.doubled.0[index] = found.doubled;
            }
            if has_strings {
                in_string.0[index] = strings.next(vector, found.sets[QUOTE]);
            }
        }
        let cut = pieces.cut(&bitmaps);
        let hard = [
            cut.hard & !in_string | cut.hard_in_string & in_string,
            cut.hard & in_string | cut.hard_in_string & !in_string,
        ];
        let mut cuts = Cuts {
            firsts: cut.firsts,
            skipped: cut.skipped,
            quotes: bitmaps.sets[QUOTE],
            suspects: cut.suspects,
            has_strings,
            in_string,
            hard_windows: [hard[0].windows_with_any(), hard[1].windows_with_any()],
            hard,
            settled: 0,
        };
        let last_known = (length - usize::from(partial)).min(windows * WINDOW - 1);
        cuts.settled = cuts.last_first(last_known, |window| cuts.firsts.0[window]);
        cuts
    }

    #[inline(always)]
    pub fn is_first(&self, at: usize) -> bool {
        self.firsts.has(at)
    }

    /// The phase in which a token starts at `at`.
    #[inline(always)]
    pub fn phase(&self, at: usize) -> usize {
        usize::from(self.has_strings && self.in_string.has(at))
    }

    /// Where the piece that holds the byte `at` starts.
    #[inline(always)]
    pub fn piece_start(&self, at: usize, phase: usize) -> usize {
        let flip = (phase as u64).wrapping_sub(1);
        self.last_first(at, |window| match self.has_strings {
            true => self.firsts.0[window] & (self.in_string.0[window] ^ flip),
            false => self.firsts.0[window],
        })
    }

    /// The last of `firsts` up to `at`. There is one: a token starts at or before `at`.
    #[inline(always)]
    fn last_first(&self, mut at: usize, firsts: impl Fn(usize) -> u64) -> usize {
        loop {
            let before = firsts(at / WINDOW % WINDOWS) << (63 - at % WINDOW);
            if before != 0 {
                return at - before.leading_zeros() as usize;
            }
            at -= at % WINDOW + 1;
        }
    }

    /// A byte of the first hard piece from `at` on, which starts a piece. Past the block, if none.
    #[inline(always)]
    pub fn next_hard(&self, at: usize, phase: usize) -> usize {
        let (window, hard) = (at / WINDOW % WINDOWS, &self.hard[phase].0);
        let ahead = hard[window] >> 1 >> (at % WINDOW);
        let later = (self.hard_windows[phase] & !1 << window).trailing_zeros() as usize;
        let in_later = later * WINDOW + hard[later % WINDOWS].trailing_zeros() as usize - 1;
        select_unpredictable(ahead != 0, at + ahead.trailing_zeros() as usize, in_later)
    }
}
