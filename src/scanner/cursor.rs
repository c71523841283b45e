//! A lexer's place in its text, and the matches that were found ahead of it.
//!
//! The scanner runs ahead in batches, out of line, where it can keep its state in registers and use
//! the CPU's best instructions. What is inlined into the caller only takes a match from the queue.

use super::longest::longest_match;
use super::pace::Pace;
use super::queue::{Job, Queue};
use super::tables::SKIP;
use super::vector::{ScanPath, Task, Vector};
use super::{Match, Text};
use crate::grammar::Grammar;
use crate::memory::{Capacity, Memory};
use crate::{BOM, Span};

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
    pace: Pace,
    queue: Queue,
    pub memory: Memory<R>,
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

    /// Empties the queue, so that scanning goes on after the current token.
    #[inline]
    pub fn forget_ahead(&mut self) {
        self.pace.interrupted(self.queue.progress().0);
        self.queue.filled(0, 0);
        self.resume = self.end;
    }

    /// Moves the end of the current token. The queue must be empty.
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
        if !self.queue.is_empty() {
            return Some(self.take());
        }
        if self.resume == text.offset + text.bytes.len() {
            self.set_span(self.resume..self.resume);
            return None;
        }
        P::run(Refill::<G> { cursor: self, text })
    }

    /// The rule and span of the next queued match. With none, the rule is no token's.
    #[inline(always)]
    pub fn front(&self) -> (u16, Span) {
        self.queue.front()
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

    /// Makes the next queued match, which must exist, the current token, and gives its rule.
    #[inline(always)]
    pub fn take(&mut self) -> u16 {
        let (rule, span) = self.queue.pop();
        self.set_span(span);
        rule
    }

    /// Takes the queued matches up to the first whose rule is not `wanted`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn take_while(
        &mut self,
        wanted: impl Fn(u16) -> bool,
    ) -> (&[u16], impl ExactSizeIterator<Item = Span> + Clone) {
        let (rules, spans) = self.queue.take_while(wanted);
        if let Some(last) = spans.clone().next_back() {
            (self.start, self.end) = (last.start, last.end);
        }
        (rules, spans)
    }

    /// After [`advance`](Self::advance) has given `None`: the scan that waits for more text, if any.
    #[cfg(feature = "alloc")]
    #[cold]
    pub fn watch<G: Grammar<ScanRoom = R>>(&self, text: Text<'_>) -> Option<super::Watch> {
        let start = self.resume - text.offset;
        let may_be_bom = G::scan_tables().skip_bom && text.offset + text.bytes.len() < BOM.len();
        if start == text.bytes.len() || may_be_bom {
            return None;
        }
        let found = longest_match::<G, super::Baseline>(&mut { self.memory }, text, start);
        Some(super::Watch::new(found.err()?, text))
    }
}

/// [`Cursor::advance`], when the queue is empty.
struct Refill<'a, G: Grammar> {
    cursor: &'a mut Cursor<G::ScanRoom>,
    text: Text<'a>,
}

impl<G: Grammar> Task for Refill<'_, G> {
    type Output = Option<u16>;

    #[inline(always)]
    fn run<V: Vector>(self, vector: V) -> Option<u16> {
        let (Refill { cursor, text }, tables) = (self, G::scan_tables());
        let mut at = cursor.resume - text.offset;
        if tables.skip_bom && cursor.resume == 0 {
            if text.bytes.starts_with(BOM) {
                at = BOM.len();
            } else if text.partial && BOM.starts_with(text.bytes) {
                return None;
            }
        }
        while at < text.bytes.len() {
            if const { V::FAST } && cursor.memory.is_calm(text.offset + at) {
                let origin = at;
                at = vector.fill(&mut Job::<G> {
                    queue: &mut cursor.queue,
                    memory: &mut cursor.memory,
                    text,
                    origin,
                    pace: cursor.pace,
                });
                let count = cursor.queue.progress().1;
                let changes_mode =
                    count > 0 && tables.mode_change(cursor.queue.last_rule()).is_some();
                cursor.pace.filled(at - origin, count, changes_mode);
                if count > 0 {
                    cursor.resume = text.offset + at;
                    return Some(cursor.take());
                }
                if at > origin {
                    continue;
                }
            }
            let found = longest_match::<G, V::Baseline>(&mut cursor.memory, text, at);
            let Ok(Match { rule, end }) = found else {
                break;
            };
            if rule != SKIP {
                cursor.start = text.offset + at;
                cursor.extend_to(text.offset + end);
                return Some(rule);
            }
            at = end;
        }
        cursor.start = text.offset + at;
        cursor.extend_to(text.offset + at);
        None
    }
}

impl<R: Capacity> Memory<R> {
    /// Whether no long scan has failed that bears on a token at `position`. Otherwise only
    /// [`longest_match`] keeps the time linear.
    #[inline(always)]
    pub(super) fn is_calm(&self, position: usize) -> bool {
        self.doomed.is_empty() && !self.fates.tracks(position)
    }
}
