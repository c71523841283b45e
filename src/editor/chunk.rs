//! A few consecutive tokens, with their spans, how far their lexing read, and the state after each.
//!
//! Offsets count from the end of the token before the chunk, so an edit elsewhere changes nothing here.

use alloc::vec::Vec;
use core::ops::Range;

use super::spans::Spans;
use crate::scanner::Span;

/// The most tokens in a stored chunk. Twice as many can have their states numbered by a byte.
pub const MAX_TOKENS: usize = 128;

/// A state is compared with so many earlier ones, to store it only once.
const STATES_COMPARED: usize = 32;

/// `I` is a token or an error, and `S` a lexer's state.
#[derive(Clone)]
pub struct Chunk<I, S> {
    items: Vec<I>,
    spans: Spans,
    /// The tokens that read more than one byte past their end, in order.
    far_reads: Vec<FarRead>,
    /// In the order of their first use. Empty if the grammar has no states.
    states: Vec<S>,
    /// For each token, an index into `states`.
    state_after: Vec<u8>,
}

/// It is packed, since in some grammars nearly every token has one.
#[derive(Clone, Copy)]
#[repr(C, packed)]
struct FarRead {
    token: u8,
    /// How many bytes after the token were read. The end of the text counts as one.
    past_end: u32,
}

impl<I, S> Default for Chunk<I, S> {
    fn default() -> Self {
        Self::with_capacity(0)
    }
}

impl<I, S> Chunk<I, S> {
    pub fn with_capacity(tokens: usize) -> Self {
        Chunk {
            items: Vec::with_capacity(tokens),
            spans: Spans::with_capacity(tokens),
            far_reads: Vec::new(),
            states: Vec::new(),
            state_after: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.items.len()
    }

    #[inline(always)]
    pub fn items(&self) -> &[I] {
        &self.items
    }

    pub fn items_mut(&mut self) -> &mut [I] {
        &mut self.items
    }

    #[inline(always)]
    pub fn spans(&self) -> &Spans {
        &self.spans
    }

    /// Where the last token ends.
    pub fn bytes(&self) -> usize {
        self.spans.end_of_first(self.len())
    }

    pub fn state_after(&self, token: usize) -> Option<&S> {
        Some(&self.states[usize::from(*self.state_after.get(token)?)])
    }

    /// The end of all that was read.
    pub fn reach(&self) -> usize {
        let far = self.far_reads.iter().map(|read| self.reach_of(read));
        far.fold(self.bytes() + 1, usize::max)
    }

    /// The first token whose lexing read the byte at `offset`, or one after it.
    pub fn first_to_reach(&self, offset: usize) -> usize {
        let near = (offset.checked_sub(1)).map_or(0, |before| self.spans.count_ending_by(before));
        let far = (self.far_reads.iter()).find(|read| self.reach_of(read) > offset);
        far.map_or(near, |read| near.min(read.token.into()))
    }

    fn reach_of(&self, read: &FarRead) -> usize {
        self.spans.get(read.token.into()).end + read.past_end as usize
    }

    #[inline(always)]
    pub fn push(&mut self, item: I, span: Span) {
        self.items.push(item);
        self.spans.push(span);
    }

    /// Notes that the last token's lexing read so many bytes after it.
    pub fn note_far_read(&mut self, past_end: usize) {
        let (token, past_end) = ((self.len() - 1) as u8, past_end as u32);
        self.far_reads.push(FarRead { token, past_end });
    }

    /// The number of the state that `is_it` picks, or else of the one that `make` gives.
    #[inline]
    pub fn number_state(&mut self, is_it: impl Fn(&S) -> bool, make: impl FnOnce() -> S) -> u8 {
        let count = self.states.len();
        let mut recent = self.states.iter().rev().take(STATES_COMPARED);
        if let Some(age) = recent.position(is_it) {
            return (count - 1 - age) as u8;
        }
        self.states.push(make());
        count as u8
    }

    /// Gives the last token the state with this number.
    #[inline(always)]
    pub fn note_state(&mut self, number: u8) {
        self.state_after.push(number);
    }

    /// Keeps the first `count` tokens.
    pub fn truncate(&mut self, count: usize) {
        self.items.truncate(count);
        self.spans.truncate(count);
        (self.far_reads).retain(|read| usize::from(read.token) < count);
        self.state_after.truncate(count);
        let last_used = self.state_after.iter().max();
        (self.states).truncate(last_used.map_or(0, |&last| usize::from(last) + 1));
    }

    pub fn shrink_to_fit(&mut self) {
        self.items.shrink_to_fit();
        self.spans.shrink_to_fit();
        self.far_reads.shrink_to_fit();
        self.states.shrink_to_fit();
        self.state_after.shrink_to_fit();
    }
}

impl<I, S: Clone + PartialEq> Chunk<I, S> {
    /// Moves some of `other`'s tokens to the end of this chunk. `other` keeps those before them.
    pub fn take_from(&mut self, other: &mut Self, first: usize) {
        let (range, count) = (first..other.len(), self.len());
        self.spans.extend_from(&other.spans, range.clone());
        self.far_reads
            .extend(other.far_reads.iter().filter_map(|read| {
                let token = (usize::from(read.token).checked_sub(first)? + count) as u8;
                Some(FarRead { token, ..*read })
            }));
        if !other.states.is_empty() {
            self.copy_states(other, range.clone());
        }
        self.items.extend(other.items.drain(range));
        other.truncate(first);
    }

    fn copy_states(&mut self, other: &Self, tokens: Range<usize>) {
        let mut renumbered = [None; 2 * MAX_TOKENS];
        self.state_after.reserve(tokens.len());
        for &old in &other.state_after[tokens] {
            let state = &other.states[usize::from(old)];
            let number = *renumbered[usize::from(old)]
                .get_or_insert_with(|| self.number_state(|it| it == state, || state.clone()));
            self.note_state(number);
        }
    }
}
