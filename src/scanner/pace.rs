//! Decides how far the scanner runs ahead. It changes the speed only, never the tokens.
//!
//! A batch should nearly fill the queue. But a `morph` throws the queue away, and so may a `bump` or a
//! change of mode by hand, so after one of those the batches start small, and grow.

use super::lanes::BLOCK;
use super::queue::{Progress, QUEUE};

/// The tokens that a batch aims at. It is below the queue's size, since text is uneven.
const BATCH: u16 = QUEUE as u16 * 3 / 4;

/// A text this short is lexed in one batch from the start. A longer one is not, since some programs make
/// a new lexer for every token.
const SHORT_TEXT: usize = 256;

/// The tokens over which a spread is given.
const SAMPLE: usize = 64;

/// A batch is whole windows of so many symbols, so that its loops are the same length for a while.
const GRAIN: usize = 64;

#[derive(Clone, Copy)]
pub struct Pace {
    /// How many tokens are likely to come in a row: at least one.
    streak: u16,
    /// The symbols that [`SAMPLE`] tokens have lately taken.
    spread: u16,
    /// Whether a lane had better guess the mode in which its batch starts than the first.
    mode_lasts: bool,
}

impl Pace {
    pub const CAUTIOUS: Pace = Pace {
        streak: 1,
        spread: 4 * SAMPLE as u16,
        mode_lasts: false,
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
        self.streak.into()
    }

    /// The symbols that those are likely to take: at most [`BLOCK`].
    #[inline(always)]
    pub fn symbols(self) -> usize {
        self.tokens() * usize::from(self.spread) / SAMPLE / GRAIN * GRAIN
    }

    /// The mode in which to start reading in the middle of a batch that starts in `mode`.
    #[inline(always)]
    pub fn guess_mode(self, mode: usize) -> usize {
        if self.mode_lasts { mode } else { 0 }
    }

    /// A batch has queued so many `tokens`.
    #[inline(always)]
    pub fn filled(&mut self, progress: &Progress, tokens: usize) {
        self.streak = BATCH.min(2 * self.streak);
        self.mode_lasts ^= progress.mended > progress.symbols / 4;
        let old = usize::from(self.spread);
        let seen = progress.symbols * SAMPLE / (tokens + 1);
        let (lower, higher) = (old - old / 8, old + old / 8);
        // Denser text overflows the queue, which wastes more, so it is believed at once.
        if seen < lower || tokens >= QUEUE {
            self.spread = seen.min(lower).max(SAMPLE) as u16;
        } else if seen > higher {
            self.spread = higher.min(BLOCK * SAMPLE / usize::from(BATCH)) as u16;
        }
    }

    /// The rest of a batch was thrown away when `taken` of its tokens had been given.
    #[inline(always)]
    pub fn interrupted(&mut self, taken: usize) {
        self.streak = (self.streak / 4).max(taken as u16).clamp(1, BATCH);
    }
}
