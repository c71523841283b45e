//! The matches that were found ahead of a lexer.
//!
//! Each is right if a token starts where it does, in the mode that the one before it leads to. So when a
//! lexer leaves the queue, for a `bump` or a token that the transducer could not settle, it can rejoin it.

use super::rows::Rows;
use crate::scanner::text::Span;

/// The most matches in a queue. More would make batches a little quicker, but the queue is most of a lexer,
/// and parsers move their lexers about.
pub const QUEUE: usize = 256;

/// For each match, the offsets of its start and its end, and the transducer's last state in it.
pub type Matches = Rows<QUEUE>;

#[inline(always)]
fn state_and_span(base: usize, [start, end, state]: [u16; 3]) -> (usize, Span) {
    (
        state.into(),
        base + usize::from(start)..base + usize::from(end),
    )
}

#[repr(C)]
pub struct Queue {
    /// The offset in the whole text from which the matches count.
    base: usize,
    /// The match to take next. Past the last, while the lexer is elsewhere.
    next: usize,
    /// Where the lexer left.
    left: usize,
    /// Where the first token after the matches starts, in the whole text.
    stop: usize,
    matches: Matches,
}

/// What came of trying to take matches from the queue again.
pub enum Rejoin {
    /// The lexer is between two matches, so those after it hold.
    Done,
    /// It is inside a match, but may soon be between two.
    NotYet,
    /// The matches are of no more use.
    Never,
}

/// Scanning this far a token at a time costs less than a new batch.
const NEAR: usize = 24;

impl Queue {
    #[inline(always)]
    pub fn new() -> Self {
        Queue {
            base: 0,
            next: 0,
            left: 0,
            stop: 0,
            matches: Rows::new(),
        }
    }

    /// A queue of the next few matches.
    #[inline(always)]
    pub fn first_few(&self) -> Self {
        let (matches, from) = self.matches.four_from(self.next);
        let after = self.get(from + matches.len());
        Queue {
            base: self.base,
            next: self.next - from,
            left: usize::MAX,
            stop: after.map_or(self.stop, |(_, span)| span.start),
            matches,
        }
    }

    #[inline(always)]
    pub fn next_index(&self) -> usize {
        self.next
    }

    /// The match to take next, or while the lexer is elsewhere, the first that it has not passed.
    #[inline(always)]
    pub fn position(&self) -> usize {
        self.next.min(self.left)
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.matches.rewrite(|_| {});
    }

    /// Makes the match at `index` the next.
    #[inline(always)]
    pub fn seek(&mut self, index: usize) {
        (self.next, self.left) = (index, usize::MAX);
    }

    /// Whether there are matches, and nothing but skips lies between `start` and the first.
    #[inline(always)]
    pub fn starts_at(&self, start: usize) -> bool {
        self.get(0)
            .is_some_and(|(_, span)| start == self.base || start == span.start)
    }

    #[inline(always)]
    pub fn matches(&mut self) -> &mut Matches {
        &mut self.matches
    }

    /// The matches are new. They count from `base`, and the first token after them starts at `stop`.
    #[inline(always)]
    pub fn filled(&mut self, base: usize, stop: usize) {
        (self.base, self.stop, self.next, self.left) = (base, stop, 0, usize::MAX);
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.matches.len()
    }

    #[inline(always)]
    pub fn stop(&self) -> usize {
        self.stop
    }

    /// The state and span of the next match.
    #[inline(always)]
    pub fn front(&self) -> Option<(usize, Span)> {
        self.get(self.next)
    }

    /// The state and span of each match that is yet to be taken, if there is a queue.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn ahead(queue: Option<&Self>) -> impl Iterator<Item = (usize, Span)> + Clone {
        let base = queue.map_or(0, |it| it.base);
        let [starts, ends, states] = [0, 1, 2].map(|index| match queue {
            Some(queue) => &queue.matches.column(index)[queue.next.min(queue.len())..],
            None => &[],
        });
        let rows = starts.iter().zip(ends).zip(states);
        rows.map(move |((&start, &end), &state)| state_and_span(base, [start, end, state]))
    }

    /// The state of the match that was taken last.
    #[inline(always)]
    pub fn last_taken(&self) -> Option<usize> {
        Some(self.get(self.next.wrapping_sub(1))?.0)
    }

    /// Takes so many matches.
    #[inline(always)]
    pub fn skip(&mut self, count: usize) {
        self.next += count;
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<(usize, Span)> {
        if index >= self.matches.len() {
            return None;
        }
        let cell = |column| self.matches.column(column)[index];
        Some(state_and_span(self.base, [cell(0), cell(1), cell(2)]))
    }

    /// Gives no more matches until the lexer has rejoined.
    #[inline(always)]
    pub fn leave(&mut self) {
        self.left = self
            .left
            .min(core::mem::replace(&mut self.next, usize::MAX));
    }

    /// How many matches had been taken when the lexer left, if it has left some.
    #[inline(always)]
    pub fn left_at(&self) -> Option<usize> {
        (self.left < self.len()).then_some(self.left)
    }

    /// Goes on after the match that ends at `offset`, or from the one that starts there.
    /// `leads_here` says whether a match with this state is followed by the lexer's mode.
    #[inline]
    pub fn rejoin(&mut self, offset: usize, leads_here: impl Fn(usize) -> bool) -> Rejoin {
        while self
            .get(self.left)
            .is_some_and(|(_, span)| span.start < offset)
        {
            self.left += 1;
        }
        let (Some((state, before)), Some((_, after))) =
            (self.get(self.left.wrapping_sub(1)), self.get(self.left))
        else {
            return Rejoin::Never;
        };
        if offset < before.start || !leads_here(state) {
            Rejoin::Never
        } else if offset == before.end || offset == after.start {
            self.next = core::mem::replace(&mut self.left, usize::MAX);
            Rejoin::Done
        } else if before.end <= offset + NEAR {
            Rejoin::NotYet
        } else {
            Rejoin::Never
        }
    }
}
