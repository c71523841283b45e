//! The scanner's state between matches.

use super::batch::{ReadAhead, ReadAheadSlot};
use super::memo::{Memo, MemoCapacity};
use super::text::Span;
use crate::tables::Automaton;

/// A lexer walks so many matches before it makes a batch, since many lexers are dropped before that.
/// Tests start sooner, so that their short texts reach the batches too.
const WALKS_BEFORE_A_BATCH: usize = if cfg!(feature = "testing") { 3 } else { 128 };

/// What a [`Scanner`] has room for.
pub trait ScanCapacity: MemoCapacity {
    type ReadAhead: ReadAheadSlot;
}

/// A match that is known before the lexer asks for it.
pub struct Ready {
    pub rule: u16,
    pub span: Span,
    /// The mode after it, if it is a plain token.
    pub mode_after: usize,
}

impl Ready {
    #[inline(always)]
    fn new<G: Automaton>(state: usize, span: Span) -> Self {
        let transducer = G::tables().transducer;
        Ready {
            rule: transducer.rule(state),
            span,
            mode_after: transducer.mode_after(state),
        }
    }
}

/// The current match, and what is known of the text after it. All offsets are in the whole text.
// `start` and `end` are written apart. Side by side they would be read together, which stalls. A field
// that starts at zero must not come first, after padding, or a new lexer is copied through a buffer.
#[repr(C)]
pub struct Scanner<C: ScanCapacity> {
    /// How many matches to walk before thinking of a batch.
    pub(super) walks_left: usize,
    /// Where the current match starts.
    pub start: usize,
    /// Where scanning goes on after the queue.
    pub(super) resume: usize,
    /// Where the current match ends.
    pub end: usize,
    pub memo: Memo<C>,
    pub(super) ahead: C::ReadAhead,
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
impl<C: ScanCapacity> Clone for Scanner<C> {
    #[inline(always)]
    fn clone(&self) -> Self {
        let (ahead, stop) = self.ahead.for_clone();
        Scanner {
            resume: match stop {
                Some(stop) => stop,
                None => self.resume,
            },
            walks_left: WALKS_BEFORE_A_BATCH,
            ahead,
            ..*self
        }
    }
}

impl<C: ScanCapacity> Scanner<C> {
    /// With `span` as the current match.
    #[inline(always)]
    pub fn after(span: Span) -> Self {
        Scanner {
            start: span.start,
            end: span.end,
            resume: span.end,
            walks_left: WALKS_BEFORE_A_BATCH,
            memo: Memo::EMPTY,
            ahead: ReadAheadSlot::new(),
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
    #[inline(always)]
    pub fn forget_ahead(&mut self) {
        if let Some(ahead) = self.ahead.get_mut() {
            ahead.queue.leave();
        }
        self.resume = self.end;
    }

    /// Leaves the queue unless its next match was found in `mode`.
    #[inline(always)]
    pub fn check_mode<G: Automaton>(&mut self, mode: usize) {
        if let Some(ahead) = self.ahead.get()
            && let Some(state) = ahead.queue.last_taken()
            && G::tables().transducer.mode_after(state) != mode
        {
            self.forget_ahead();
        }
    }

    /// Moves the end of the current match. The scanner must have left the queue.
    #[inline(always)]
    pub fn extend_to(&mut self, end: usize) {
        (self.end, self.resume) = (end, end);
    }

    /// The next queued match. Its rule is no token's if it is not certain.
    #[inline(always)]
    pub fn front<G: Automaton>(&self) -> Option<Ready> {
        let (state, span) = self.ahead.get()?.queue.front()?;
        Some(Ready::new::<G>(state, span))
    }

    /// Each queued match, as for [`front`](Self::front).
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn queued<G: Automaton>(&self) -> impl Iterator<Item = Ready> + Clone {
        let matches = super::batch::Queue::ahead(self.ahead.get().map(|it| &it.queue));
        matches.map(|(state, span)| Ready::new::<G>(state, span))
    }

    /// Drops so many queued matches.
    #[inline(always)]
    pub fn skip_queued(&mut self, count: usize) {
        if let Some(ahead) = self.ahead.get_mut() {
            ahead.queue.skip(count);
        }
    }

    /// Where the scanner stands, without its queue.
    #[inline(always)]
    pub fn mark(&self) -> Bookmark<C> {
        let (mut next, mut resume) = (0, self.resume);
        if let Some(ReadAhead { queue, .. }) = self.ahead.get() {
            next = queue.next_index();
            resume = queue.front().map_or(resume, |(_, span)| span.start);
        }
        Bookmark {
            start: self.start,
            resume,
            end: self.end,
            next,
            memo: self.memo,
        }
    }

    /// Goes to a bookmark, after which the text is read in `mode`. The queue is kept if it holds the
    /// matches that follow; for that, `is_same_text` must say that the bookmark was made in this text.
    #[inline(always)]
    pub fn go_to<G: Automaton>(&mut self, bookmark: Bookmark<C>, mode: usize, is_same_text: bool) {
        (self.start, self.end, self.memo) = (bookmark.start, bookmark.end, bookmark.memo);
        self.resume = bookmark.resume;
        if let Some(ahead) = self.ahead.get_mut() {
            if is_same_text && ahead.seek::<G>(bookmark.next, bookmark.resume, mode) {
                self.resume = ahead.queue.stop();
            } else if ahead.queue.len() > 0 {
                (*ahead, self.walks_left) = (ReadAhead::new(), WALKS_BEFORE_A_BATCH);
            }
        }
    }
}
