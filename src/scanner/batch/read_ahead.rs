//! When to make a batch, and when to go back to one that was left.

use super::batcher::{Batcher, Job};
use super::budget::ReadAheadBudget;
use super::queue::{Queue, Rejoin};
use super::size::BatchSize;
use crate::scanner::text::Text;
use crate::tables::Automaton;

/// For less text than this, the walk is quicker.
const LEAST_TEXT: usize = 96;

const NO_MODE: usize = usize::MAX;

/// How many matches are walked when no batch can be made.
const WALKS_BETWEEN_TRIES: usize = 8;

/// A queue of matches, and what decides how it is filled.
// The queue comes last, so that a new lexer can leave the whole of its end unwritten.
#[repr(C)]
pub struct ReadAhead {
    size: BatchSize,
    /// The mode of the first match in the queue, if that may be sought.
    first_mode: usize,
    budget: ReadAheadBudget,
    pub queue: Queue,
}

impl ReadAhead {
    #[inline(always)]
    pub fn new() -> Self {
        ReadAhead {
            budget: ReadAheadBudget::FULL,
            size: BatchSize::FIRST,
            first_mode: NO_MODE,
            queue: Queue::new(),
        }
    }

    /// A copy with only the next few matches, and where scanning goes on after them, if there are any.
    #[inline(always)]
    pub fn first_few(&self) -> (Self, Option<usize>) {
        let queue = self.queue.first_few();
        let stop = self.queue.front().is_some().then(|| queue.stop());
        (
            ReadAhead {
                queue,
                ..Self::new()
            },
            stop,
        )
    }

    /// Goes to the match at `index`, or to the first, if that is what follows `start` in `mode`.
    #[inline(always)]
    pub fn seek<G: Automaton>(&mut self, index: usize, start: usize, mode: usize) -> bool {
        if let Some((state, _)) = self.queue.get(index.wrapping_sub(1))
            && let Some((_, span)) = self.queue.get(index)
            && span.start == start
            && G::tables().transducer.mode_after(state) == mode
        {
            self.queue.seek(index);
            return true;
        }
        let is_first = self.queue.starts_at(start) && self.first_mode == mode;
        if is_first {
            self.queue.seek(0);
        }
        is_first
    }

    /// Rejoins the queue at `start`, or fills it from there, and gives where scanning goes on after it.
    /// Both are offsets in the whole text. An `Err` says how many more matches to walk first.
    #[inline(always)]
    pub fn refill<G: Automaton, B: Batcher>(
        &mut self,
        text: Text<'_>,
        start: usize,
        mode: usize,
    ) -> Result<usize, usize> {
        if let Some(left_at) = self.queue.left_at() {
            let leads_here = |state| G::tables().transducer.mode_after(state) == mode;
            let rejoin = self.queue.rejoin(start, leads_here);
            self.size.waste(self.queue.position() - left_at);
            match rejoin {
                Rejoin::Done => return Ok(self.queue.stop()),
                Rejoin::NotYet => return Err(1),
                Rejoin::Never => self.size.waste(self.queue.len() - self.queue.position()),
            }
        }
        let rest = &text.bytes[start - text.offset..];
        let is_early = rest.len() < LEAST_TEXT || !self.budget.allows_batch_at(start);
        let pause = self.size.pause_after(self.queue.len());
        if let Some(walks) = pause.or(is_early.then_some(WALKS_BETWEEN_TRIES)) {
            self.queue.clear();
            return Err(walks);
        }
        let progress = B::fill::<G>(Job {
            matches: self.queue.matches(),
            text: rest,
            partial: text.partial,
            modes: [mode, self.size.guess_mode(mode)],
            symbols: self.size.symbols(),
        });
        self.queue.filled(start, start + progress.stop);
        self.first_mode = mode;
        self.budget.spend(start, progress.read);
        if progress.stop < rest.len() {
            self.size.filled(&progress, self.queue.len());
        }
        Ok(start + progress.stop)
    }
}
