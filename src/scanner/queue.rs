//! The matches that were found ahead of a lexer.

use super::Text;
use super::pace::Pace;
use super::tables::UNMATCHED;
use crate::Span;
use crate::grammar::Grammar;
use crate::memory::Memory;

/// The places in the queue. The one after the last match holds a rule that is no token, so that taking
/// a plain token needs no other check.
pub const QUEUE: usize = 128;

/// A vector of 32 numbers can be written from any place.
pub(super) type Column = [u16; QUEUE + 31];

#[derive(Clone)]
pub struct Queue {
    pub(super) rules: Column,
    pub(super) starts: Column,
    pub(super) ends: Column,
    /// The position in the whole text from which `starts` and `ends` count.
    base: usize,
    next: usize,
    len: usize,
}

/// A request to fill the queue.
pub struct Job<'a, G: Grammar> {
    pub queue: &'a mut Queue,
    pub memory: &'a mut Memory<G::ScanRoom>,
    pub text: Text<'a>,
    /// Where a token starts. The queue's offsets count from here.
    pub origin: usize,
    pub pace: Pace,
}

impl Queue {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Queue {
            rules: [0; _],
            starts: [0; _],
            ends: [0; _],
            base: 0,
            next: 0,
            len: 0,
        }
    }

    #[inline(always)]
    pub(super) fn set(&mut self, index: usize, rule: u16, start: usize, end: usize) {
        self.rules[index % QUEUE] = rule;
        self.starts[index % QUEUE] = start as u16;
        self.ends[index % QUEUE] = end as u16;
    }

    #[inline(always)]
    pub(super) fn filled(&mut self, base: usize, len: usize) {
        (self.base, self.next, self.len) = (base, 0, len);
        self.rules[len % QUEUE] = UNMATCHED;
    }

    /// How many matches have been taken, and how many there were.
    #[inline(always)]
    pub(super) fn progress(&self) -> (usize, usize) {
        (self.next, self.len)
    }

    #[inline(always)]
    pub(super) fn last_rule(&self) -> u16 {
        self.rules[self.len.wrapping_sub(1) % QUEUE]
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.next >= self.len
    }

    /// The rule and span of the next match. With none, the rule is [`UNMATCHED`].
    #[inline(always)]
    pub(super) fn front(&self) -> (u16, Span) {
        self.get(self.next)
    }

    /// Makes the queue seem empty, and gives what [`reveal`](Self::reveal) needs to undo that.
    #[inline(always)]
    pub(super) fn hide(&mut self) -> usize {
        core::mem::replace(&mut self.next, self.len)
    }

    #[inline(always)]
    pub(super) fn reveal(&mut self, next: usize) {
        self.next = next;
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> (u16, Span) {
        self.next += 1;
        self.get(self.next - 1)
    }

    #[inline(always)]
    fn get(&self, index: usize) -> (u16, Span) {
        let offset = |column: &Column| self.base + column[index % QUEUE] as usize;
        (
            self.rules[index % QUEUE],
            offset(&self.starts)..offset(&self.ends),
        )
    }

    /// Takes the matches up to the first whose rule is not `wanted`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(super) fn take_while(
        &mut self,
        wanted: impl Fn(u16) -> bool,
    ) -> (
        &[u16],
        impl DoubleEndedIterator<Item = Span> + ExactSizeIterator + Clone,
    ) {
        let (from, base) = (self.next, self.base);
        let queued = &self.rules[from..self.len];
        // Without an early exit the usual case, that all are wanted, is checked a vector at a time.
        let count = match queued.iter().fold(true, |all, &rule| all & wanted(rule)) {
            true => queued.len(),
            false => queued.iter().take_while(|&&rule| wanted(rule)).count(),
        };
        self.next += count;
        let offsets = self.starts[from..][..count]
            .iter()
            .zip(&self.ends[from..][..count]);
        let spans = offsets.map(move |(&start, &end)| base + start as usize..base + end as usize);
        (&queued[..count], spans)
    }
}
