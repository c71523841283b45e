//! A lexer's place in its text, and the matches that were found ahead of it.
//!
//! The scanner runs ahead in batches, out of line, where it can keep its state in registers and use
//! the CPU's best instructions. What is inlined into the caller only takes a match from the queue.

mod refill;

use super::Text;
use super::pace::{Debt, Pace};
use super::queue::Queue;
use super::tables::UNMATCHED;
use super::vector::ScanPath;
use crate::Span;
use crate::grammar::Grammar;
use crate::memory::{Capacity, Memory, Stack};

/// A match in the queue.
pub struct Queued {
    pub rule: u16,
    pub span: Span,
    state: usize,
}

/// All positions here are in the whole text.
// `start` and `end` are written apart. Side by side they would be read together, which stalls.
#[repr(C)]
pub struct Cursor<R: Capacity> {
    /// Where the current token starts.
    pub start: usize,
    /// Where scanning goes on after the queue.
    resume: usize,
    /// Where the current token ends.
    pub end: usize,
    debt: Debt,
    pub memory: Memory<R>,
    /// Before `memory`, its padding would make a new lexer clear that elsewhere and copy it.
    pace: Pace,
    queue: Queue,
}

impl<R: Capacity> Clone for Cursor<R> {
    #[inline]
    fn clone(&self) -> Self {
        Cursor {
            queue: self.queue.clone(),
            ..*self
        }
    }
}

impl<R: Capacity> Cursor<R> {
    /// At the start of a text of `length` bytes.
    #[inline(always)]
    pub fn new(length: usize) -> Self {
        Self::with_pace(0..0, Pace::for_text(length))
    }

    /// With `span` as the current token.
    #[inline(always)]
    pub fn after(span: Span) -> Self {
        Self::with_pace(span, Pace::CAUTIOUS)
    }

    #[inline(always)]
    fn with_pace(span: Span, pace: Pace) -> Self {
        Cursor {
            start: span.start,
            end: span.end,
            resume: span.end,
            debt: Debt::NONE,
            pace,
            queue: Queue::new(),
            memory: Memory::new(span.end),
        }
    }

    #[inline(always)]
    pub fn span(&self) -> Span {
        self.start..self.end
    }

    /// Changes which token is the current one, but not where scanning goes on.
    #[inline(always)]
    pub fn set_span(&mut self, span: Span) {
        (self.start, self.end) = (span.start, span.end);
    }

    /// Leaves the queue, so that scanning goes on after the current token.
    #[inline]
    pub fn forget_ahead(&mut self) {
        self.queue.leave();
        self.resume = self.end;
    }

    /// Leaves the queue if its matches are of another mode than the lexer's.
    #[inline(always)]
    pub fn check_mode<G: Grammar<ScanRoom = R>>(&mut self) {
        if let Some(state) = self.queue.last_taken()
            && !self.memory.follows::<G>(state)
        {
            self.forget_ahead();
        }
    }

    /// Moves the end of the current token. The lexer must have left the queue.
    #[inline]
    pub fn extend_to(&mut self, end: usize) {
        (self.end, self.resume) = (end, end);
    }

    /// Makes the next match that is not a plain skip the current token, and gives its rule. At the end
    /// of the text, or where a partial text does not decide the match, the current token is empty.
    #[inline(always)]
    pub fn advance<G, P>(&mut self, text: Text<'_>) -> Option<u16>
    where
        G: Grammar<ScanRoom = R>,
        P: ScanPath,
    {
        if let Some(rule) = self.take_certain::<G>() {
            return Some(rule);
        }
        if self.resume == text.offset + text.bytes.len() && self.queue.front().is_none() {
            self.set_span(self.resume..self.resume);
            return None;
        }
        self.refill::<G, P>(text)
    }

    /// The next queued match. Its rule is no token's if it is not certain.
    #[inline(always)]
    pub fn front<G: Grammar<ScanRoom = R>>(&self) -> Option<Queued> {
        let (state, span) = self.queue.front()?;
        let rule = G::scan_tables().transducer.rule(state);
        Some(Queued { rule, span, state })
    }

    /// The rule and span of each queued match, as for [`front`](Self::front).
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn ahead<G: Grammar<ScanRoom = R>>(&self) -> impl Iterator<Item = (u16, Span)> + Clone {
        let rule = |(state, span)| (G::scan_tables().transducer.rule(state), span);
        self.queue.ahead().map(rule)
    }

    /// Takes so many queued matches, which are plain tokens.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn take_plains<G: Grammar<ScanRoom = R>>(&mut self, count: usize) {
        if count > 0 {
            self.queue.skip(count - 1);
            if let Some(last) = self.front::<G>() {
                self.take_plain::<G>(last);
            }
        }
    }

    /// Makes the queue seem empty, and gives what [`reveal_queue`](Self::reveal_queue) needs.
    #[inline(always)]
    pub fn hide_queue(&mut self) -> usize {
        self.queue.hide()
    }

    #[inline(always)]
    pub fn reveal_queue(&mut self, hidden: usize) {
        self.queue.reveal(hidden);
    }

    /// Makes the front of the queue, which is a plain token, the current one.
    #[inline(always)]
    pub fn take_plain<G: Grammar<ScanRoom = R>>(&mut self, front: Queued) {
        self.queue.pop();
        self.set_span(front.span);
        if const { R::Modes::CAPACITY > 0 } {
            self.memory.mode = G::scan_tables().transducer.mode_after(front.state) as u8;
        }
    }

    /// Makes the next queued match the current token, if there is one and it is certain.
    #[inline(always)]
    fn take_certain<G: Grammar<ScanRoom = R>>(&mut self) -> Option<u16> {
        let front = self.front::<G>().filter(|front| front.rule != UNMATCHED)?;
        self.queue.pop();
        self.set_span(front.span);
        Some(front.rule)
    }

    /// After [`advance`](Self::advance) has given `None`: the scan that waits for more text, if any.
    #[cfg(feature = "alloc")]
    #[cold]
    pub fn watch<G: Grammar<ScanRoom = R>>(&self, text: Text<'_>) -> Option<super::Watch> {
        use super::{Baseline, longest::longest_match};
        let start = self.resume - text.offset;
        let may_be_bom =
            G::scan_tables().skip_bom && text.offset + text.bytes.len() < crate::BOM.len();
        if start == text.bytes.len() || may_be_bom {
            return None;
        }
        let found = longest_match::<G, Baseline>(&mut { self.memory }, text, start);
        Some(super::Watch::new(found.err()?, text))
    }
}

impl<R: Capacity> Memory<R> {
    /// Whether the transducer reads the token after `state` in the current mode.
    #[inline(always)]
    fn follows<G: Grammar>(&self, state: usize) -> bool {
        G::scan_tables().transducer.mode_after(state) == self.mode()
    }

    /// Whether no long scan has failed that bears on a token at `position`. Otherwise only
    /// [`longest_match`] keeps the time linear.
    #[inline(always)]
    pub(super) fn is_calm(&self, position: usize) -> bool {
        self.doomed.is_empty() && !self.fates.tracks(position)
    }
}
