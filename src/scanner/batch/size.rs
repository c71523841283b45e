//! Decides how large a batch is. It changes the speed only, never the tokens.
//!
//! A batch should nearly fill the queue. But a `morph` throws the queue away, and so may a `bump` or a
//! change of mode by hand, so batches start small, and grow.

use super::batcher::Progress;
use super::instructions::BLOCK;
use super::queue::QUEUE;

/// The tokens that a batch aims at. It is below the queue's size, since text is uneven.
const BATCH: u16 = QUEUE as u16 * 7 / 8;

/// The tokens that the first batch aims at.
const FIRST_BATCH: u16 = 64;

/// The tokens whose symbols are counted together.
const SAMPLE: usize = 64;

/// With more symbols in a sample, a batch would not fit a block. The product needs more than 16 bits.
const LARGEST_SAMPLE: usize = (BLOCK as u32 * SAMPLE as u32 / BATCH as u32) as usize;

/// A batch is whole windows of so many symbols, so that its loops are the same length for a while.
const GRAIN: usize = 64;

/// How many matches are walked after a batch that cost more than walking would have.
const FIRST_PAUSE: usize = if cfg!(feature = "testing") { 2 } else { 128 };
const MOST_DOUBLINGS: u8 = 6;

#[derive(Clone, Copy)]
#[repr(C)]
pub struct BatchSize {
    /// Whether a lane had better guess the mode in which its batch starts than the first.
    mode_lasts: bool,
    /// How often batches have been wasted since they last reached their full size.
    pauses: u8,
    /// How many of the last batch's matches were not taken, and one for each time that it was left.
    wasted: u16,
    /// How many tokens the next batch should have.
    tokens: u16,
    /// The symbols that [`SAMPLE`] tokens have lately taken.
    sample_size: u16,
}

impl BatchSize {
    pub const FIRST: BatchSize = BatchSize {
        tokens: FIRST_BATCH,
        sample_size: 4 * SAMPLE as u16,
        mode_lasts: false,
        pauses: 0,
        wasted: 0,
    };

    /// The symbols that the next batch should read: at most [`BLOCK`].
    #[inline(always)]
    pub fn symbols(self) -> usize {
        (usize::from(self.tokens) * usize::from(self.sample_size) / SAMPLE / GRAIN).max(1) * GRAIN
    }

    /// The mode in which to start reading in the middle of a batch that starts in `mode`.
    #[inline(always)]
    pub fn guess_mode(self, mode: usize) -> usize {
        if self.mode_lasts { mode } else { 0 }
    }

    /// A batch has queued so many `tokens`.
    #[inline(always)]
    pub fn filled(&mut self, progress: &Progress, tokens: usize) {
        self.tokens = BATCH.min(2 * self.tokens);
        self.mode_lasts ^= progress.mended > progress.symbols / 4;
        let old = usize::from(self.sample_size);
        let seen = progress.symbols * SAMPLE / (tokens + 1);
        let (lower, higher) = (old - old / 8, old + old / 8);
        // Denser text overflows the queue, which wastes more, so it is believed at once.
        if seen < lower || tokens >= QUEUE {
            self.sample_size = seen.min(lower).max(SAMPLE) as u16;
        } else if seen > higher {
            self.sample_size = higher.min(LARGEST_SAMPLE) as u16;
        }
    }

    /// The lexer has left the queue, and so many `matches` will not be taken.
    #[inline(always)]
    pub fn waste(&mut self, matches: usize) {
        self.wasted = self.wasted.saturating_add(matches as u16 + 1);
    }

    /// How many matches to walk before another batch, if walking would have been quicker than the last,
    /// which queued so many `matches`. The number doubles each time in a row.
    #[inline(always)]
    pub fn pause_after(&mut self, matches: usize) -> Option<usize> {
        let (wasted, pauses) = (core::mem::take(&mut self.wasted), self.pauses);
        if 3 * usize::from(wasted) <= matches {
            self.pauses = if self.tokens == BATCH { 0 } else { pauses };
            return None;
        }
        *self = BatchSize {
            pauses: MOST_DOUBLINGS.min(pauses + 1),
            ..Self::FIRST
        };
        Some(FIRST_PAUSE << pauses)
    }
}
