//! A lexer's place in its text, and the matches that were found ahead of it.
//!
//! The scanner runs ahead in batches, out of line, where it can keep its state in registers and use
//! the CPU's best instructions. What is inlined into the caller only takes a match from the queue.

use super::longest::longest_match;
use super::tables::SKIP;
use super::vector::ScanPath;
use super::window::Job;
use super::{Match, Text};
use crate::grammar::Grammar;
use crate::memory::{Capacity, Memory};
use crate::{BOM, Span};

/// The most matches in a batch. A window may hold 64.
pub const QUEUE: usize = 128;

/// Until this many tokens have come in a row, with no `bump`, `morph` or change of mode by hand, they
/// are found one at a time: a batch would probably be thrown away.
const STREAK_FOR_BATCHES: usize = 8;

/// A text this short is lexed in one batch from the start. In a longer one the batches grow, since
/// some programs make a new lexer for every token.
const SHORT_TEXT: usize = 256;

#[derive(Clone)]
pub struct Queue {
    rules: [u16; QUEUE],
    starts: [u16; QUEUE],
    ends: [u16; QUEUE],
    /// The position in the whole text from which `starts` and `ends` count.
    base: usize,
    next: usize,
    len: usize,
}

impl Queue {
    #[inline(always)]
    pub(super) fn set(&mut self, index: usize, rule: u16, start: usize, end: usize) {
        self.rules[index % QUEUE] = rule;
        self.starts[index % QUEUE] = start as u16;
        self.ends[index % QUEUE] = end as u16;
    }

    #[inline(always)]
    pub(super) fn filled(&mut self, base: usize, len: usize) {
        (self.base, self.next, self.len) = (base, 0, len);
    }
}

/// All positions here are in the whole text.
pub struct Cursor<R: Capacity> {
    /// Where the current token starts.
    pub start: usize,
    /// Where the current token ends.
    pub end: usize,
    /// Where scanning goes on after the queue.
    resume: usize,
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
            queue: Queue {
                rules: [0; QUEUE],
                starts: [0; QUEUE],
                ends: [0; QUEUE],
                base: 0,
                next: 0,
                len: 0,
            },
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
        self.streak = match self.streak {
            0..STREAK_FOR_BATCHES => 0,
            streak if self.queue.next < self.queue.len => (streak / 2).max(self.queue.next) - 1,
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
        if self.queue.next < self.queue.len {
            return Some(self.take());
        }
        self.refill::<G, P>(text.bytes, text.offset, text.partial)
    }

    #[inline(always)]
    fn take(&mut self) -> u16 {
        let index = self.queue.next % QUEUE;
        self.queue.next += 1;
        self.start = self.queue.base + self.queue.starts[index] as usize;
        self.end = self.queue.base + self.queue.ends[index] as usize;
        self.queue.rules[index]
    }

    /// Takes the queued matches up to the first whose rule is not `wanted`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn take_while(
        &mut self,
        wanted: impl Fn(u16) -> bool,
    ) -> (&[u16], impl ExactSizeIterator<Item = Span> + Clone) {
        let (from, base) = (self.queue.next, self.queue.base);
        let queued = &self.queue.rules[from..self.queue.len];
        // Without an early exit the usual case, that all are wanted, is checked a vector at a time.
        let count = match queued.iter().fold(true, |all, &rule| all & wanted(rule)) {
            true => queued.len(),
            false => queued.iter().take_while(|&&rule| wanted(rule)).count(),
        };
        if count > 0 {
            self.queue.next += count - 1;
            self.take();
        }
        let Queue {
            rules,
            starts,
            ends,
            ..
        } = &self.queue;
        let offsets = starts[from..][..count].iter().zip(&ends[from..][..count]);
        let spans = offsets.map(move |(&start, &end)| base + start as usize..base + end as usize);
        (&rules[from..][..count], spans)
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
                if self.queue.next < self.queue.len {
                    self.resume = offset + at;
                    return Some(self.take());
                }
                if at > origin {
                    continue;
                }
            }
            let walked = calm.then(|| P::walk::<G>(text, at, self.memory.mode()));
            let Some(Match { rule, end }) =
                walked.flatten().or_else(|| self.longest::<G, P>(text, at))
            else {
                break;
            };
            if rule != SKIP {
                self.streak = QUEUE.min(self.streak + 1);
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
