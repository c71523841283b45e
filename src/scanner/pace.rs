//! Decides how far the scanner runs ahead. It changes the speed only, never the tokens.
//!
//! A batch should nearly fill the queue. But a `morph` throws the queue away, and so may a `bump` or a
//! change of mode by hand, so after one of those the batches start small, and grow.

use super::queue::QUEUE;

/// The tokens that a batch aims at. It is below the queue's size, since text is uneven.
const BATCH: u32 = QUEUE as u32 * 3 / 4;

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
        spread: 4 * 64,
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

    /// The bytes that those are likely to take.
    #[inline(always)]
    pub fn symbols(self) -> usize {
        (self.streak * self.spread / 64) as usize & !63
    }

    /// A batch covered so many bytes, and queued so many tokens.
    #[inline(always)]
    pub fn filled(&mut self, bytes: usize, tokens: usize) {
        self.streak = BATCH.min(2 * self.streak);
        // Denser text overflows the queue, which wastes more, so it is believed at once.
        let spread = bytes as u32 * 64 / (tokens as u32 + 1);
        if spread * 8 < self.spread * 7 || tokens >= QUEUE {
            self.spread = spread.min(self.spread * 7 / 8).max(64);
        } else if spread * 7 > self.spread * 8 {
            self.spread = (self.spread + self.spread / 8).min(2048 * 64 / BATCH);
        }
    }

    /// The rest of a batch was thrown away when `taken` of its tokens had been given.
    #[inline(always)]
    pub fn interrupted(&mut self, taken: usize) {
        self.streak = (self.streak / 4).max(taken as u32).clamp(1, BATCH);
    }
}
