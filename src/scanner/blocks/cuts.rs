//! A block of text cut into pieces, as bitmaps, and the questions that the walks ask of them.
//!
//! Which quotes open strings is not known until the walks are done: a comment may hold one. But between
//! two walks they open and close in turn. So the bitmaps serve both *phases*: that in which the block's
//! first quote opens a string, and that in which it closes one.

use core::hint::select_unpredictable;

use super::window::{Bitmaps, WINDOW, each_set, for_each_set, shift};
use crate::scanner::pieces::{Pieces, QUOTE, SET_COUNT};
use crate::scanner::vector::Classifier;

/// The windows that are cut together.
const GROUP: usize = 8;

/// The arrays are borrowed, one by one, so that the compiler can drop those that a grammar does not use,
/// and keep the other fields out of memory.
pub(super) struct Cuts<'a, const WINDOWS: usize> {
    /// The first byte of each piece, if there were no strings.
    pub firsts: &'a mut [u64; WINDOWS],
    /// The bytes that are skipped unseen.
    pub skipped: &'a mut [u64; WINDOWS],
    pub quotes: &'a mut [u64; WINDOWS],
    /// The bytes at which a piece may be a keyword.
    pub suspects: &'a mut [u64; WINDOWS],
    pub has_strings: bool,
    /// In phase 0, the bytes of each string after its first. In phase 1, all the others.
    pub in_string: &'a mut [u64; WINDOWS],
    /// By phase, a bit just after some byte of each hard piece.
    pub hard: &'a mut [[u64; WINDOWS]; 2],
    /// A bit for each window that has any: of phase 0, then of phase 1.
    pub hard_windows: u32,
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
    pub fn next<V: Classifier>(&mut self, vector: V, quotes: u64) -> u64 {
        let was_inside = self.inside.wrapping_neg();
        shift(vector.prefix_xor(quotes) ^ was_inside, &mut self.inside)
    }
}

/// The [`Bitmaps`] of a block, set by set, with an empty window at each end.
struct Classified<'a, const PADDED: usize> {
    sets: [&'a mut [u64; PADDED]; SET_COUNT],
    doubled: &'a mut [u64; PADDED],
}

impl<const PADDED: usize> Classified<'_, PADDED> {
    #[inline(always)]
    fn set(&mut self, pieces: &Pieces, index: usize, bitmaps: &Bitmaps) {
        for_each_set!(pieces, set => self.sets[set][index] = bitmaps.sets[set]);
        if pieces.has_operators() {
            self.doubled[index] = bitmaps.doubled;
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn get(&self, pieces: &Pieces, index: usize) -> Bitmaps {
        let mut bitmaps = Bitmaps::default();
        for_each_set!(pieces, set => bitmaps.sets[set] = self.sets[set][index]);
        bitmaps.doubled = self.doubled[index];
        bitmaps
    }
}

impl<const WINDOWS: usize> Cuts<'_, WINDOWS> {
    /// Cuts the first `windows` of a block, at least one. The text has `length` bytes left. `PADDED` is
    /// `WINDOWS + 2`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn cut<V: Classifier, const PADDED: usize>(
        &mut self,
        vector: V,
        pieces: &Pieces,
        block: &[u8],
        (length, partial): (usize, bool),
        windows: usize,
    ) {
        let windows = windows.min(WINDOWS);
        let mut strings = Strings::default();
        let mut classified = Classified::<PADDED> {
            sets: each_set!(_set => &mut [0; _]),
            doubled: &mut [0; _],
        };
        for index in 0..windows {
            let Some(window) = block[index * WINDOW..].first_chunk() else {
                break;
            };
            crate::testing::count_reads(WINDOW);
            let bitmaps = vector.classify(window, pieces);
            classified.set(pieces, index + 1, &bitmaps);
            if self.has_strings {
                self.in_string[index] = strings.next(vector, bitmaps.sets[QUOTE]);
            }
        }
        // A vector holds the bitmaps of several windows, so a few too many cost nothing.
        if WINDOWS >= GROUP {
            for group in 0..windows.div_ceil(GROUP) {
                for index in 0..GROUP {
                    self.cut_window(pieces, &classified, group * GROUP % WINDOWS + index);
                }
            }
        } else {
            for index in 0..windows {
                self.cut_window(pieces, &classified, index);
            }
        }
        let phases = 1 + usize::from(self.has_strings);
        for (index, &hard) in self.hard[..phases].as_flattened().iter().enumerate() {
            self.hard_windows |= u32::from(hard != 0) << index;
        }
        let last_known = (length - usize::from(partial)).min(windows * WINDOW - 1);
        self.settled = self.last_first(last_known, |window| self.firsts[window]);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn cut_window<const PADDED: usize>(
        &mut self,
        pieces: &Pieces,
        classified: &Classified<'_, PADDED>,
        index: usize,
    ) {
        let cut = pieces.cut([
            &classified.get(pieces, index),
            &classified.get(pieces, index + 1),
            &classified.get(pieces, index + 2),
        ]);
        (self.firsts[index], self.skipped[index]) = (cut.firsts, cut.skipped);
        (self.quotes[index], self.suspects[index]) = (cut.quotes, cut.suspects);
        let in_string = if self.has_strings {
            self.in_string[index]
        } else {
            0
        };
        for (phase, in_string) in [(0, in_string), (1, !in_string)] {
            let hard = cut.hard & !in_string | cut.hard_in_string & in_string;
            self.hard[phase][index] = hard;
        }
    }

    #[inline(always)]
    pub fn is_first(&self, at: usize) -> bool {
        has(self.firsts, at)
    }

    /// The phase in which a token starts at `at`.
    #[inline(always)]
    pub fn phase(&self, at: usize) -> usize {
        usize::from(self.has_strings && has(self.in_string, at))
    }

    /// Where the piece that holds the byte `at` starts.
    #[inline(always)]
    pub fn piece_start(&self, at: usize, phase: usize) -> usize {
        let flip = (phase as u64).wrapping_sub(1);
        self.last_first(at, |window| match self.has_strings {
            true => self.firsts[window] & (self.in_string[window] ^ flip),
            false => self.firsts[window],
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
        let (window, hard) = (at / WINDOW % WINDOWS, &self.hard[phase]);
        let windows = self.hard_windows >> (phase * WINDOWS) & ((1 << WINDOWS) - 1);
        let ahead = hard[window] >> 1 >> (at % WINDOW);
        let later = (windows & !1 << window).trailing_zeros() as usize;
        let in_later = later * WINDOW + hard[later % WINDOWS].trailing_zeros() as usize - 1;
        select_unpredictable(ahead != 0, at + ahead.trailing_zeros() as usize, in_later)
    }
}

#[inline(always)]
fn has<const WINDOWS: usize>(bits: &[u64; WINDOWS], at: usize) -> bool {
    bits[at / WINDOW % WINDOWS] >> (at % WINDOW) & 1 != 0
}
