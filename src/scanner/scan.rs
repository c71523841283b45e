//! The scanner's state between matches, and its choice of a way to find the next.

use super::batch::{Batcher, ReadAhead};
use super::gauge::Gauge;
use super::longest::longest_match;
use super::memo::{Memo, MemoCapacity};
use super::path::ScanPath;
use super::text::{BOM, Match, Span, Text};
use super::walk::walk;
use crate::tables::{Automaton, SKIP, UNMATCHED};

/// A lexer walks so many matches before it makes a batch, since many lexers are dropped before that.
const WALKS_BEFORE_A_BATCH: u32 = 24;

/// A match in the queue.
pub struct Queued {
    pub rule: u16,
    pub span: Span,
    /// The mode after it, if it is a plain token.
    pub mode_after: usize,
}

/// The current match, and what is known of the text after it. All offsets are in the whole text.
// `start` and `end` are written apart. Side by side they would be read together, which stalls.
#[repr(C)]
pub struct Scanner<C: MemoCapacity> {
    /// Where the current match starts.
    pub start: usize,
    /// Where scanning goes on after the queue.
    resume: usize,
    /// Where the current match ends.
    pub end: usize,
    walks_before_batch: u32,
    pub memo: Memo<C>,
    ahead: ReadAhead,
}

impl<C: MemoCapacity> Clone for Scanner<C> {
    #[inline]
    fn clone(&self) -> Self {
        Scanner {
            ahead: self.ahead.clone(),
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
            walks_before_batch: WALKS_BEFORE_A_BATCH,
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

    /// Makes the next match that is not a plain skip the current one, and gives its rule. At the end of
    /// the text, or where a partial text does not decide the match, the current match is empty.
    #[inline(always)]
    pub fn advance<G: Automaton, P: ScanPath>(
        &mut self,
        text: Text<'_>,
        mode: usize,
        gauge: impl Gauge,
    ) -> Option<u16> {
        self.take_certain::<G>()
            .or_else(|| self.search::<G, P>(text, mode, gauge))
    }

    /// The rest of [`advance`](Self::advance), when the queue has no certain match.
    #[inline(never)]
    fn search<G: Automaton, P: ScanPath>(
        &mut self,
        text: Text<'_>,
        mode: usize,
        gauge: impl Gauge,
    ) -> Option<u16> {
        if G::tables().skip_bom && self.resume == 0 {
            if text.bytes.starts_with(BOM) {
                self.resume = BOM.len();
            } else if text.partial && BOM.starts_with(text.bytes) {
                return None;
            }
        }
        let end_of_text = text.offset + text.bytes.len();
        loop {
            let has_shortcuts = P::HAS_SHORTCUTS && !self.memo.applies_at(self.resume);
            self.walks_before_batch = self.walks_before_batch.saturating_sub(1);
            if has_shortcuts
                && self.walks_before_batch == 0
                && P::Batcher::is_available()
                && G::tables().transducer.exists()
                && self.ahead.queue.front().is_none()
            {
                self.resume = self.ahead.refill::<G, P::Batcher>(text, self.resume, mode);
                if let Some(rule) = self.take_certain::<G>() {
                    return Some(rule);
                }
            }
            if let Some((_, uncertain)) = self.ahead.queue.front() {
                self.ahead.queue.pop();
                self.ahead.queue.leave();
                self.resume = uncertain.start;
            }
            self.set_span(self.resume..self.resume);
            if self.resume >= end_of_text {
                return None;
            }
            let start = self.resume - text.offset;
            let walked = has_shortcuts.then(|| walk::<G, P::Search>(text, start, mode));
            let Match { rule, end } = match walked.flatten() {
                Some(found) => found,
                None => longest_match::<G, P::Search, C>(&mut self.memo, text, start, mode, gauge)
                    .ok()?,
            };
            self.extend_to(text.offset + end);
            if rule != SKIP {
                return Some(rule);
            }
        }
    }

    /// The next queued match. Its rule is no token's if it is not certain.
    #[inline(always)]
    pub fn front<G: Automaton>(&self) -> Option<Queued> {
        let (state, span) = self.ahead.queue.front()?;
        let transducer = G::tables().transducer;
        Some(Queued {
            rule: transducer.rule(state),
            span,
            mode_after: transducer.mode_after(state),
        })
    }

    /// Makes the [`front`](Self::front) of the queue, which has this span, the current match.
    #[inline(always)]
    pub fn take_front(&mut self, span: Span) {
        self.ahead.queue.pop();
        self.set_span(span);
    }

    /// The rule and span of each queued match, as for [`front`](Self::front).
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn queued<G: Automaton>(&self) -> impl Iterator<Item = (u16, Span)> + Clone {
        let rule = |(state, span)| (G::tables().transducer.rule(state), span);
        self.ahead.queue.ahead().map(rule)
    }

    /// Drops so many queued matches.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn skip_queued(&mut self, count: usize) {
        self.ahead.queue.skip(count);
    }

    /// Makes the queue seem empty, and gives what [`reveal_queue`](Self::reveal_queue) needs.
    #[inline(always)]
    pub fn hide_queue(&mut self) -> usize {
        self.ahead.queue.hide()
    }

    #[inline(always)]
    pub fn reveal_queue(&mut self, hidden: usize) {
        self.ahead.queue.reveal(hidden);
    }

    /// Makes the next queued match the current one, if there is one and it is certain.
    #[inline(always)]
    fn take_certain<G: Automaton>(&mut self) -> Option<u16> {
        let front = self.front::<G>().filter(|front| front.rule != UNMATCHED)?;
        self.take_front(front.span);
        Some(front.rule)
    }

    /// After [`advance`](Self::advance) has given `None`: the scan that waits for more text, if any.
    #[cfg(feature = "alloc")]
    #[cold]
    pub fn watch<G: Automaton>(&self, text: Text<'_>, mode: usize) -> Option<super::watch::Watch> {
        use super::{gauge::NoGauge, runs::Native, watch::Watch};
        let start = self.resume - text.offset;
        let may_be_bom = G::tables().skip_bom && text.offset + text.bytes.len() < BOM.len();
        if start == text.bytes.len() || may_be_bom {
            return None;
        }
        let found = longest_match::<G, Native, C>(&mut { self.memo }, text, start, mode, NoGauge);
        Some(Watch::new(found.err()?, text))
    }
}
