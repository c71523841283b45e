//! Decides how far the scanner runs ahead. It changes the speed only, never the tokens.
//!
//! A batch should nearly fill the queue. But a `morph` throws the queue away, and so may a `bump` or a
//! change of mode by hand, so after one of those the batches start small, and grow. Where they keep
//! reading in vain, as in text full of errors, the full search takes over.

use super::lanes::BLOCK;
use super::queue::{Progress, QUEUE};

/// The tokens that a batch aims at. It is below the queue's size, since text is uneven.
const BATCH: u16 = QUEUE as u16 * 3 / 4;

/// A text this short is lexed in one batch from the start. A longer one is not, since some programs make
/// a new lexer for every token.
const SHORT_TEXT: usize = 256;

/// The tokens whose symbols are counted together.
const SAMPLE: usize = 64;

/// A batch is whole windows of so many symbols, so that its loops are the same length for a while.
const GRAIN: usize = 64;

#[derive(Clone, Copy)]
pub struct Pace {
    /// How many tokens are likely to come in a row: at least one.
    streak: u16,
    /// The symbols that [`SAMPLE`] tokens have lately taken.
    sample_size: u16,
    /// Whether a lane had better guess the mode in which its batch starts than the first.
    mode_lasts: bool,
}

impl Pace {
    pub const CAUTIOUS: Pace = Pace {
        streak: 1,
        sample_size: 4 * SAMPLE as u16,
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
        self.tokens() * usize::from(self.sample_size) / SAMPLE / GRAIN * GRAIN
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
        let old = usize::from(self.sample_size);
        let seen = progress.symbols * SAMPLE / (tokens + 1);
        let (lower, higher) = (old - old / 8, old + old / 8);
        // Denser text overflows the queue, which wastes more, so it is believed at once.
        if seen < lower || tokens >= QUEUE {
            self.sample_size = seen.min(lower).max(SAMPLE) as u16;
        } else if seen > higher {
            self.sample_size = higher.min(BLOCK * SAMPLE / usize::from(BATCH)) as u16;
        }
    }

    /// The rest of a batch was thrown away when `taken` of its tokens had been given.
    #[inline(always)]
    pub fn interrupted(&mut self, taken: usize) {
        self.streak = (self.streak / 4).max(taken as u16).clamp(1, BATCH);
    }
}

/// Bounds the work of batches whose matches are thrown away: they may read two bytes for each that the
/// lexer passes, and a little more on credit.
#[derive(Clone, Copy)]
pub struct Debt {
    /// The position at which the batches so far are paid for.
    paid_at: usize,
}

impl Debt {
    pub const NONE: Debt = Debt { paid_at: 0 };

    /// Enough that a batch may be wasted now and then.
    const CREDIT: usize = 2048;

    /// A batch has read so many bytes from `start` on.
    #[inline(always)]
    pub fn add(&mut self, start: usize, read: usize) {
        self.paid_at = self.paid_at.max(start).saturating_add(read / 2);
    }

    #[inline(always)]
    pub fn allows_batch_at(self, position: usize) -> bool {
        self.paid_at.saturating_sub(Self::CREDIT) <= position
    }
}
