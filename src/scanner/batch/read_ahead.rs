//! When to make a batch, and when to go back to one that was left.

use super::budget::ReadAheadBudget;
use super::fill::{Batcher, Job};
use super::queue::{Queue, Rejoin};
use super::size::BatchSize;
use crate::scanner::text::Text;
use crate::tables::Automaton;

/// For less text than this, the walk is quicker.
const LEAST_TEXT: usize = 96;

/// A queue of matches, and what decides how it is filled.
#[derive(Clone)]
#[repr(C)]
pub struct ReadAhead {
    budget: ReadAheadBudget,
    size: BatchSize,
    pub queue: Queue,
}

impl ReadAhead {
    #[inline(always)]
    pub fn new() -> Self {
        ReadAhead {
            budget: ReadAheadBudget::FULL,
            size: BatchSize::FIRST,
            queue: Queue::new(),
        }
    }

    /// Rejoins the queue at `start`, or fills it from there, unless the lexer had better walk on for now.
    /// Gives where scanning goes on after the queue. Both are offsets in the whole text.
    #[inline(always)]
    pub fn refill<G: Automaton, B: Batcher>(
        &mut self,
        text: Text<'_>,
        start: usize,
        mode: usize,
    ) -> usize {
        let left_at = self.queue.left_at();
        if left_at.is_some() {
            let leads_here = |state| G::tables().transducer.mode_after(state) == mode;
            match self.queue.rejoin(start, leads_here) {
                Rejoin::Done => return self.queue.stop(),
                Rejoin::NotYet => return start,
                Rejoin::Never => {}
            }
        }
        let rest = &text.bytes[start - text.offset..];
        if rest.len() < LEAST_TEXT || !self.budget.allows_batch_at(start) {
            return start;
        }
        if let Some(taken) = left_at {
            self.size.interrupted(taken);
        }
        let progress = B::fill::<G>(Job {
            matches: self.queue.matches(),
            text: rest,
            partial: text.partial,
            modes: [mode, self.size.guess_mode(mode)],
            symbols: self.size.symbols(),
        });
        self.queue.filled(start, start + progress.stop);
        self.budget.spend(start, progress.read);
        if progress.stop < rest.len() {
            self.size.filled(&progress, self.queue.len());
        }
        start + progress.stop
    }
}
