//! A sequence of tokens, as chunks in a tree of sums. It knows nothing of lexing.

use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use super::chunk::{Chunk, MAX_TOKENS};
use super::states::Detail;
use super::tree::{Sums, Tree};
use crate::scanner::Span;

/// No chunk but a sequence's last is smaller, which bounds the memory for each token.
const MIN_TOKENS: usize = MAX_TOKENS / 2;

/// A token or an error, as the storage sees it.
pub trait Stored {
    /// Whether the value may hold an offset in the text, and so change when it moves.
    fn may_hold_offset(&self) -> bool;
}

/// Tokens `I`, each with its span, its reach and the state `S` after it.
#[derive(Clone)]
pub struct Storage<I, S>(Tree<Chunk<I, S>>);

/// Collects chunks of any size, and joins and divides them so that none is too small or too large.
pub struct Builder<I, S> {
    leaves: Vec<Tree<Chunk<I, S>>>,
    /// It is kept open, since the next may be too small to stand alone.
    last: Chunk<I, S>,
}

impl<I: Stored, S: Clone + PartialEq> Builder<I, S> {
    pub fn new() -> Self {
        let (leaves, last) = (Vec::new(), Chunk::default());
        Builder { leaves, last }
    }

    pub fn push(&mut self, chunk: Chunk<I, S>) {
        if self.last.len() == 0 || self.last.len().min(chunk.len()) >= MIN_TOKENS {
            return self.close_last(chunk);
        }
        self.last.append(chunk);
        if self.last.len() > MAX_TOKENS {
            let second = self.last.split_off(self.last.len() / 2);
            self.close_last(second);
        }
    }

    fn close_last(&mut self, next: Chunk<I, S>) {
        let mut chunk = mem::replace(&mut self.last, next);
        if chunk.len() > 0 {
            chunk.shrink_to_fit();
            let holding_offsets = chunk.items.iter().filter(|it| it.may_hold_offset());
            let sums = Sums {
                leaves: 1,
                tokens: chunk.len(),
                holding_offsets: holding_offsets.count(),
                bytes: chunk.bytes(),
                reach: chunk.reach(),
            };
            self.leaves.push(Tree::leaf(sums, chunk));
        }
    }

    fn into_leaves(mut self) -> Vec<Tree<Chunk<I, S>>> {
        self.close_last(Chunk::default());
        self.leaves
    }

    pub fn finish(self) -> Storage<I, S> {
        Storage(Tree::new(self.into_leaves()))
    }
}

/// One stored token.
pub struct Entry<'a, I, S> {
    chunk: &'a Chunk<I, S>,
    /// The totals of the chunks before this one.
    before: Sums,
    in_chunk: usize,
}

impl<I, S> Copy for Entry<'_, I, S> {}

impl<I, S> Clone for Entry<'_, I, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'a, I, S> Entry<'a, I, S> {
    #[inline]
    pub fn index(&self) -> usize {
        self.before.tokens + self.in_chunk
    }

    #[inline]
    pub fn item(&self) -> &'a I {
        &self.chunk.items[self.in_chunk]
    }

    #[inline]
    pub fn span(&self) -> Span {
        let span = self.chunk.spans.get(self.in_chunk);
        self.before.bytes + span.start..self.before.bytes + span.end
    }

    #[inline]
    pub fn item_and_span(self) -> (&'a I, Span) {
        (self.item(), self.span())
    }

    /// The stored state and its detail, unless the grammar has no states.
    pub fn state_after(&self) -> Option<(&'a S, Detail)> {
        self.chunk.states.after(self.in_chunk)
    }
}

impl<I, S> Storage<I, S> {
    #[inline]
    pub fn len(&self) -> usize {
        self.0.sums().tokens
    }

    pub fn get(&self, index: usize) -> Option<Entry<'_, I, S>> {
        self.find(
            |sums| sums.tokens > index,
            |before, _| index - before.tokens,
        )
    }

    /// As [`get`](Self::get), in constant time if the token is in the same chunk as `near`.
    #[inline]
    pub fn get_near<'a>(
        &'a self,
        near: Option<Entry<'a, I, S>>,
        index: usize,
    ) -> Option<Entry<'a, I, S>> {
        if let Some(near) = near
            && let in_chunk = index.wrapping_sub(near.before.tokens)
            && in_chunk < near.chunk.len()
        {
            return Some(Entry { in_chunk, ..near });
        }
        self.get(index)
    }

    pub fn first_to_end_after(&self, offset: usize) -> Option<Entry<'_, I, S>> {
        self.find(
            |sums| sums.bytes > offset,
            |before, chunk| chunk.spans.count_ending_by(offset - before.bytes),
        )
    }

    /// The first token whose lexing read the byte at `offset`, or one after it.
    pub fn first_to_reach(&self, offset: usize) -> Option<Entry<'_, I, S>> {
        self.find(
            |sums| sums.reach > offset,
            |before, chunk| chunk.first_to_reach(offset - before.bytes),
        )
    }

    #[inline]
    fn find(
        &self,
        enough: impl Fn(Sums) -> bool,
        token: impl FnOnce(Sums, &Chunk<I, S>) -> usize,
    ) -> Option<Entry<'_, I, S>> {
        let (before, chunk) = self.0.find(enough)?;
        let in_chunk = token(before, chunk);
        Some(Entry {
            chunk,
            before,
            in_chunk,
        })
    }
}

impl<I: Stored, S: Clone + PartialEq> Storage<I, S> {
    /// The first token from `index` on that may hold an offset.
    pub fn next_holding_offset(&self, mut index: usize) -> Option<Entry<'_, I, S>> {
        loop {
            if self.0.sums().holding_offsets == 0 {
                return None;
            }
            let passed = self.get(index)?.before.holding_offsets;
            let mut entry = self.find(
                |sums| sums.holding_offsets > passed,
                |before, _| index.saturating_sub(before.tokens),
            )?;
            let rest = &entry.chunk.items[entry.in_chunk..];
            if let Some(distance) = rest.iter().position(I::may_hold_offset) {
                entry.in_chunk += distance;
                return Some(entry);
            }
            index = entry.index() + rest.len();
        }
    }

    /// Changes the value of a token that may hold an offset.
    pub fn set(&mut self, index: usize, item: I) {
        let (leaf, in_chunk) = self.locate(index);
        self.0.leaf_mut(leaf).items[in_chunk] = item;
    }

    /// Replaces a range of tokens. Those after it keep their distance from the token before them.
    pub fn splice(&mut self, range: Range<usize>, new: Self) {
        if self.len() == 0 {
            return *self = new;
        }
        let (first, kept) = self.locate(range.start);
        let (mut last, dropped) = match kept + range.len() {
            dropped if dropped <= self.0.leaf_mut(first).len() => (first, dropped),
            _ => self.locate(range.end),
        };
        let mut head = mem::take(self.0.leaf_mut(first));
        let tail = match first == last {
            true => head.split_off(dropped),
            false => self.0.leaf_mut(last).split_off(dropped),
        };
        head.truncate(kept);

        let mut builder = Builder::new();
        builder.push(head);
        new.0.into_leaves(&mut |chunk| builder.push(chunk));
        builder.push(tail);
        if builder.last.len() < MIN_TOKENS && last + 1 < self.0.sums().leaves {
            last += 1;
            builder.push(mem::take(self.0.leaf_mut(last)));
        }
        self.0.splice(first..last + 1, builder.into_leaves());
    }

    /// The index of a token's chunk, and its index there. One past the last token is in the last chunk.
    fn locate(&self, index: usize) -> (usize, usize) {
        let entry = self.get(index.min(self.len() - 1));
        let before = entry.expect("the storage has a token").before;
        (before.leaves, index - before.tokens)
    }
}
