//! Decides how far the scanner runs ahead. It changes the speed only, never the tokens.
//!
//! A batch should nearly fill the queue. But what is queued is thrown away by a `bump`, a `morph` or a
//! change of mode, so after one of those the batches start small, and where they come often there are
//! none.

use super::block::{WINDOW, WINDOWS};

/// Until this many tokens have come in a row, they are found one at a time.
const STREAK_FOR_BATCHES: u32 = 12;

/// The tokens that a batch aims at. It is below the queue's size, since text is uneven.
const BATCH: u32 = 100;

/// A text this short is lexed in one batch from the start. A longer one is not, since some programs make
/// a new lexer for every token.
const SHORT_TEXT: usize = 256;

#[derive(Clone, Copy)]
pub(super) struct Pace {
    /// How many more tokens are likely to come in a row.
    streak: u32,
    /// The bytes that 64 tokens have lately taken.
    spread: u32,
}

impl Pace {
    pub const CAUTIOUS: Pace = Pace {
        streak: 0,
        spread: 6 * 64,
    };

    #[inline(always)]
    pub fn for_text(length: usize) -> Pace {
        Pace {
            streak: if length <= SHORT_TEXT { BATCH } else { 0 },
            ..Pace::CAUTIOUS
        }
    }

    /// The windows of the next batch, if there is to be one.
    #[inline(always)]
    pub fn windows(self) -> Option<usize> {
        let bytes = (self.streak * self.spread / 64) as usize;
        (self.streak >= STREAK_FOR_BATCHES).then_some((bytes / WINDOW).clamp(1, WINDOWS))
    }

    /// A batch covered so many bytes, and queued so many tokens.
    #[inline(always)]
    pub fn filled(&mut self, bytes: usize, tokens: usize) {
        // One that got nowhere would get nowhere again: a long piece may hold many tokens.
        let stuck = tokens < 2 && bytes < WINDOW / 2;
        self.streak = if stuck { 0 } else { BATCH.min(2 * self.streak) };
        // Denser text overflows the queue, which wastes more, so it is believed at once.
        let spread = bytes as u32 * 64 / (tokens as u32 + 1);
        let growth = self.spread + self.spread / 4 + 16;
        self.spread = spread.min(growth).min(WINDOWS as u32 * 256);
    }

    /// A token was found by itself.
    #[inline(always)]
    pub fn walked(&mut self, changes_mode: bool) {
        self.streak = if changes_mode {
            0
        } else {
            BATCH.min(self.streak + 1)
        };
    }

    /// A rule changed the mode, after so many tokens of a batch.
    #[inline(always)]
    pub fn mode_changed(&mut self, tokens: usize) {
        self.streak = if tokens as u32 >= STREAK_FOR_BATCHES {
            BATCH.min(tokens as u32)
        } else {
            0
        };
    }

    /// The lexer was moved when `taken` of the `queued` tokens had been given.
    #[inline(always)]
    pub fn interrupted(&mut self, (taken, queued): (usize, usize)) {
        if self.streak < STREAK_FOR_BATCHES {
            self.streak = 0;
        } else if taken < queued {
            self.streak = (self.streak / 4).max(taken as u32).min(BATCH);
        }
    }
}
