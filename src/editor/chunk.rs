//! A few consecutive tokens, with their spans, how far their lexing read, and the state after each.
//!
//! Offsets count from the end of the token before the chunk, so an edit elsewhere changes nothing here.

use alloc::vec::Vec;

use super::spans::Spans;
use super::states::States;

/// The most tokens in a stored chunk. A byte can number the tokens of two chunks that are being joined.
pub const MAX_TOKENS: usize = 128;

/// `I` is a token or an error, and `S` a lexer's state.
#[derive(Clone)]
pub struct Chunk<I, S> {
    pub items: Vec<I>,
    pub spans: Spans,
    /// The tokens that read more than one byte past their end, in order.
    pub far_reads: Vec<FarRead>,
    pub states: States<S>,
}

/// It is packed, since in some grammars nearly every token has one.
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub struct FarRead {
    pub token: u8,
    /// How many bytes after the token were read.
    pub past_end: u32,
}

impl<I, S> Default for Chunk<I, S> {
    fn default() -> Self {
        Chunk {
            items: Vec::new(),
            spans: Spans::default(),
            far_reads: Vec::new(),
            states: States::EMPTY,
        }
    }
}

impl<I, S> Chunk<I, S> {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.items.len()
    }

    /// Where the last token ends.
    pub fn bytes(&self) -> usize {
        self.spans.end_of_first(self.len())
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

    /// Keeps the first `count` tokens.
    pub fn truncate(&mut self, count: usize) {
        self.items.truncate(count);
        self.spans.truncate(count);
        (self.far_reads).retain(|read| usize::from(read.token) < count);
        self.states.truncate(count);
    }

    pub fn shrink_to_fit(&mut self) {
        self.items.shrink_to_fit();
        self.spans.shrink_to_fit();
        self.far_reads.shrink_to_fit();
        self.states.shrink_to_fit();
    }
}

impl<I, S: Clone + PartialEq> Chunk<I, S> {
    /// Adds the tokens of `other`.
    pub fn append(&mut self, mut other: Self) {
        self.take_from(&mut other, 0);
    }

    /// Takes out the tokens from `first` on.
    pub fn split_off(&mut self, first: usize) -> Self {
        let mut tail = Self::default();
        tail.take_from(self, first);
        self.truncate(first);
        tail
    }

    /// Adds `other`'s tokens from `first` on. Only its items are removed from it.
    fn take_from(&mut self, other: &mut Self, first: usize) {
        let (tokens, count) = (first..other.len(), self.len());
        self.spans.extend_from(&other.spans, tokens.clone());
        self.states.extend_from(&other.states, tokens.clone());
        let far_reads = other.far_reads.iter().filter_map(|read| {
            let token = (usize::from(read.token).checked_sub(first)? + count) as u8;
            Some(FarRead { token, ..*read })
        });
        self.far_reads.extend(far_reads);
        self.items.reserve_exact(tokens.len());
        self.items.extend(other.items.drain(tokens));
    }
}
