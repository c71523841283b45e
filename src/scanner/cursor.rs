//! A lexer's place in its text, and the matches that were found ahead of it.
//!
//! The scanner runs ahead in batches, out of line, where it can keep its state in registers and use
//! the CPU's best instructions. What is inlined into the caller only takes a match from the queue.

use super::batch::Job;
use super::longest::longest_match;
use super::queue::{QUEUE, Queue};
use super::tables::SKIP;
use super::vector::ScanPath;
use super::{Match, Text};
use crate::grammar::Grammar;
use crate::memory::{Capacity, Memory};
use crate::{BOM, Span};

/// Until this many tokens have come in a row, with no `bump`, `morph` or change of mode, they
/// are found one at a time: a batch would probably be thrown away.
const STREAK_FOR_BATCHES: usize = 8;

/// A text this short is lexed in one batch from the start. In a longer one the batches grow, since
/// some programs make a new lexer for every token.
const SHORT_TEXT: usize = 256;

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
    /// How many tokens the next batch is likely to be good for.
    streak: usize,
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
        Cursor {
            streak: if length <= SHORT_TEXT { QUEUE } else { 0 },
            ..Self::after(0..0)
        }
    }

    /// With `span` as the current token.
    #[inline(always)]
    pub fn after(span: Span) -> Self {
        Cursor {
            start: span.start,
            end: span.end,
            resume: span.end,
            streak: 0,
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
        let (taken, len) = self.queue.progress();
        self.streak = match self.streak {
            0..STREAK_FOR_BATCHES => 0,
            streak if taken < len => (streak / 2).max(taken) - 1,
            streak => streak,
        };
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
        match self.front() {
            Some(_) => Some(self.take()),
            None => self.refill::<G, P>(text.bytes, text.offset, text.partial),
        }
    }

    /// The rule and span of the next queued match.
    #[inline(always)]
    pub fn front(&self) -> Option<(u16, Span)> {
        self.queue.front()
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

    // The text comes in parts so that the caller passes it in registers.
    #[inline(never)]
    fn refill<G, P>(&mut self, bytes: &[u8], offset: usize, partial: bool) -> Option<u16>
    where
        G: Grammar<ScanRoom = R>,
        P: ScanPath,
    {
        let text = Text {
            bytes,
            offset,
            partial,
        };
        let mut at = self.resume - offset;
        if G::scan_tables().skip_bom && self.resume == 0 {
            if bytes.starts_with(BOM) {
                at = BOM.len();
            } else if partial && BOM.starts_with(bytes) {
                return None;
            }
        }
        while at < bytes.len() {
            let calm = self.memory.is_calm(offset + at);
            if calm && self.streak >= STREAK_FOR_BATCHES {
                let job = Job::<G> {
                    queue: &mut self.queue,
                    memory: &mut self.memory,
                    text,
                    origin: at,
                    wanted: self.streak,
                };
                let origin = core::mem::replace(&mut at, P::fill(job));
                self.streak = QUEUE.min(self.streak * 2);
                if self.front().is_some() {
                    if G::scan_tables()
                        .mode_change(self.queue.last_rule())
                        .is_some()
                    {
                        self.streak = self.queue.progress().1;
                    }
                    self.resume = offset + at;
                    return Some(self.take());
                }
                if at > origin {
                    continue;
                }
                // A piece that fills the block may hold many tokens. Do not cut it again for each.
                self.streak = 0;
            }
            let walked = calm.then(|| P::walk::<G>(text, at, self.memory.mode()));
            let Some(Match { rule, end }) =
                walked.flatten().or_else(|| self.longest::<G, P>(text, at))
            else {
                break;
            };
            if rule != SKIP {
                self.streak = match G::scan_tables().mode_change(rule) {
                    Some(_) => 0,
                    None => QUEUE.min(self.streak + 1),
                };
                self.start = offset + at;
                self.extend_to(offset + end);
                return Some(rule);
            }
            at = end;
        }
        self.start = offset + at;
        self.extend_to(offset + at);
        None
    }

    #[inline(always)]
    fn longest<G, P>(&mut self, text: Text<'_>, start: usize) -> Option<Match>
    where
        G: Grammar<ScanRoom = R>,
        P: ScanPath,
    {
        longest_match::<G, P::Runs>(&mut self.memory, text, start).ok()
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

impl<R: Capacity> Memory<R> {
    /// Whether no long scan has failed that bears on a token at `position`. Otherwise only
    /// [`longest_match`] keeps the time linear.
    #[inline(always)]
    pub(super) fn is_calm(&self, position: usize) -> bool {
        self.doomed.is_empty() && !self.fates.tracks(position)
    }
}
