//! Decides how far the scanner runs ahead. It changes the speed only, never the tokens.
//!
//! A batch should nearly fill the queue. But what is queued is thrown away by a `bump`, a `morph` or a
//! change of mode by hand, so after one of those the batches start small, and double.

use super::blocks::{MOST_WINDOWS, WINDOW};

/// For fewer tokens than this, cutting a block does not pay.
const TOKENS_FOR_BLOCK: u32 = 16;

/// The tokens that a batch aims at. It is below the queue's size, since text is uneven.
const BATCH: u32 = 100;

/// A text this short is lexed in one batch from the start. A longer one is not, since some programs make
/// a new lexer for every token.
const SHORT_TEXT: usize = 256;

#[derive(Clone, Copy)]
pub struct Pace {
    /// How many tokens are likely to come in a row: at least one.
    streak: u32,
    /// The bytes that 64 tokens have lately taken.
    spread: u32,
}

impl Pace {
    pub const CAUTIOUS: Pace = Pace {
        streak: 1,
        spread: 6 * 64,
    };

    #[inline(always)]
    pub fn for_text(length: usize) -> Pace {
        Pace {
            streak: if length <= SHORT_TEXT { BATCH } else { 1 },
            ..Pace::CAUTIOUS
        }
    }

    /// The tokens that the next batch should have.
    #[inline(always)]
    pub fn tokens(self) -> usize {
        self.streak as usize
    }

    /// The windows of the next block, with `length` bytes left. `None` if a block would not pay.
    #[inline(always)]
    #[allow(dead_code, reason = "only some CPUs' instructions cut blocks")]
    pub fn windows(self, length: usize) -> Option<usize> {
        let bytes = (self.streak * self.spread / 64) as usize;
        let windows = (bytes / WINDOW).clamp(1, MOST_WINDOWS);
        (self.streak >= TOKENS_FOR_BLOCK).then_some(windows.min(length / WINDOW + 1))
    }

    /// A batch covered so many bytes, and queued so many tokens.
    #[inline(always)]
    pub fn filled(&mut self, bytes: usize, tokens: usize, changes_mode: bool) {
        let tokens = tokens as u32;
        if changes_mode {
            // Going a token at a time wastes nothing, since it stops at the next change.
            self.streak = tokens.clamp(TOKENS_FOR_BLOCK - 1, BATCH);
        } else if self.streak < TOKENS_FOR_BLOCK {
            self.streak *= 2;
        } else if tokens < 2 && bytes < WINDOW / 2 {
            // A block that got nowhere would get nowhere again: one piece may hold many tokens.
            self.streak = 1;
        } else {
            self.streak = BATCH.min(2 * self.streak);
            // Denser text overflows the queue, which wastes more, so it is believed at once.
            let spread = bytes as u32 * 64 / (tokens + 1);
            let growth = self.spread + self.spread / 4 + 16;
            self.spread = spread.min(growth).min(MOST_WINDOWS as u32 * 256);
        }
    }

    /// The lexer was moved when `taken` of the queued tokens had been given.
    #[inline(always)]
    pub fn interrupted(&mut self, taken: usize) {
        self.streak = (self.streak / 4).max(taken as u32).clamp(1, BATCH);
    }
}
