//! The scanner's state between matches.

use super::batch::{HAS_QUEUE, ReadAhead};
use super::memo::{Memo, MemoCapacity};
use super::text::Span;
use crate::tables::Automaton;

/// A lexer walks so many matches before it makes a batch, since many lexers are dropped before that.
pub(super) const WALKS_BEFORE_A_BATCH: usize = 24;

/// A match in the queue.
pub struct Queued {
    pub rule: u16,
    pub span: Span,
    /// The mode after it, if it is a plain token.
    pub mode_after: usize,
}

impl Queued {
    #[inline(always)]
    fn new<G: Automaton>(state: usize, span: Span) -> Self {
        let transducer = G::tables().transducer;
        Queued {
            rule: transducer.rule(state),
            span,
            mode_after: transducer.mode_after(state),
        }
    }
}

/// The current match, and what is known of the text after it. All offsets are in the whole text.
// `start` and `end` are written apart. Side by side they would be read together, which stalls. A field
// that starts at zero must not follow padding, or moving a new lexer copies the two through a buffer.
#[repr(C)]
pub struct Scanner<C: MemoCapacity> {
    /// How many matches to walk before thinking of a batch.
    pub(super) walks_left: usize,
    /// Where the current match starts.
    pub start: usize,
    /// Where scanning goes on after the queue.
    pub(super) resume: usize,
    /// Where the current match ends.
    pub end: usize,
    pub memo: Memo<C>,
    pub(super) ahead: ReadAhead,
}

/// An offset to which a [`Scanner`] can go back.
#[repr(C)]
pub struct Bookmark<C: MemoCapacity> {
    start: usize,
    /// Where the next match starts, or the skips before it.
    resume: usize,
    end: usize,
    /// Which of the queue's matches that was.
    next: usize,
    memo: Memo<C>,
}

impl<C: MemoCapacity> Bookmark<C> {
    pub fn span(&self) -> Span {
        self.start..self.end
    }
}

impl<C: MemoCapacity> Clone for Bookmark<C> {
    #[inline]
    fn clone(&self) -> Self {
        Bookmark { ..*self }
    }
}

/// Most clones only look a token or two ahead. So a clone gets the next few matches, and then starts as a
/// new scanner does.
impl<C: MemoCapacity> Clone for Scanner<C> {
    #[inline(always)]
    fn clone(&self) -> Self {
        let (ahead, stop) = self.ahead.first_few();
        Scanner {
            resume: stop.unwrap_or(self.resume),
            walks_left: WALKS_BEFORE_A_BATCH,
            ahead,
            ..*self
        }
    }
}

impl<C: MemoCapacity> Scanner<C> {
    /// With `span` as the current match.
    #[inline(always)]
    pub fn after(span: Span) -> Self {
        Scanner {
            start: span.start,
            end: span.end,
            resume: span.end,
            walks_left: WALKS_BEFORE_A_BATCH,
            memo: Memo::EMPTY,
            ahead: ReadAhead::new(),
        }
    }

    #[inline(always)]
    pub fn span(&self) -> Span {
        self.start..self.end
    }

    /// Changes which match is the current one, but not where scanning goes on.
    #[inline(always)]
    pub fn set_span(&mut self, span: Span) {
        (self.start, self.end) = (span.start, span.end);
    }

    /// Leaves the queue, so that scanning goes on after the current match.
    #[inline]
    pub fn forget_ahead(&mut self) {
        self.ahead.queue.leave();
        self.resume = self.end;
    }

    /// Leaves the queue unless its next match was found in `mode`.
    #[inline(always)]
    pub fn check_mode<G: Automaton>(&mut self, mode: usize) {
        if let Some(state) = self.ahead.queue.last_taken()
            && G::tables().transducer.mode_after(state) != mode
        {
            self.forget_ahead();
        }
    }

    /// Moves the end of the current match. The scanner must have left the queue.
    #[inline]
    pub fn extend_to(&mut self, end: usize) {
        (self.end, self.resume) = (end, end);
    }

    #[inline(always)]
    pub fn has_queued(&self) -> bool {
        HAS_QUEUE && self.ahead.queue.next_index() < self.ahead.queue.len()
    }

    /// The next queued match. Its rule is no token's if it is not certain.
    #[inline(always)]
    pub fn front<G: Automaton>(&self) -> Option<Queued> {
        let (state, span) = self.ahead.queue.front()?;
        Some(Queued::new::<G>(state, span))
    }

    /// Makes the [`front`](Self::front) of the queue, which has this span, the current match.
    #[inline(always)]
    pub fn take_front(&mut self, span: Span) {
        self.ahead.queue.pop();
        self.set_span(span);
    }

    /// Each queued match, as for [`front`](Self::front).
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn queued<G: Automaton>(&self) -> impl Iterator<Item = Queued> + Clone {
        (self.ahead.queue.ahead()).map(|(state, span)| Queued::new::<G>(state, span))
    }

    /// Drops so many queued matches.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn skip_queued(&mut self, count: usize) {
        self.ahead.queue.skip(count);
    }

    /// Where the scanner stands, without its queue.
    #[inline(always)]
    pub fn mark(&self) -> Bookmark<C> {
        let (queue, resume) = (&self.ahead.queue, self.resume);
        Bookmark {
            start: self.start,
            next: queue.next_index(),
            resume: queue.front().map_or(resume, |(_, span)| span.start),
            end: self.end,
            memo: self.memo,
        }
    }

    /// Goes to a bookmark, after which the text is read in `mode`. The queue is kept if it holds the
    /// matches that follow; for that, `is_same_text` must say that the bookmark was made in this text.
    #[inline(always)]
    pub fn go_to<G: Automaton>(&mut self, bookmark: Bookmark<C>, mode: usize, is_same_text: bool) {
        (self.start, self.end, self.memo) = (bookmark.start, bookmark.end, bookmark.memo);
        if HAS_QUEUE && is_same_text && self.ahead.seek::<G>(bookmark.next, bookmark.resume, mode) {
            self.resume = self.ahead.queue.stop();
            return;
        }
        self.resume = bookmark.resume;
        if HAS_QUEUE && self.ahead.queue.len() > 0 {
            (self.ahead, self.walks_left) = (ReadAhead::new(), WALKS_BEFORE_A_BATCH);
        }
    }
}
