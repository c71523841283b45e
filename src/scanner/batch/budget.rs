//! Keeps the time linear where batches keep reading in vain, as in text full of errors.

/// Bounds the work of batches whose matches are thrown away: they may read two bytes for each that the
/// lexer passes, and a little more on credit.
#[derive(Clone, Copy)]
pub struct ReadAheadBudget {
    /// The offset at which the batches so far are paid for.
    paid_at: usize,
}

impl ReadAheadBudget {
    pub const FULL: ReadAheadBudget = ReadAheadBudget { paid_at: 0 };

    /// Enough that a batch may be wasted now and then.
    const CREDIT: usize = 2048;

    /// A batch has read so many bytes from `start` on.
    #[inline(always)]
    pub fn spend(&mut self, start: usize, read: usize) {
        self.paid_at = self.paid_at.max(start).saturating_add(read / 2);
    }

    #[inline(always)]
    pub fn allows_batch_at(self, offset: usize) -> bool {
        self.paid_at.saturating_sub(Self::CREDIT) <= offset
    }
}
