//! Iterates over stored tokens. It searches the tree once for each chunk.

use core::ops::Range;

use super::storage::{Entry, Storage};
use crate::scanner::Span;

pub struct Entries<'a, I, S> {
    storage: &'a Storage<I, S>,
    indices: Range<usize>,
    near: Option<Entry<'a, I, S>>,
}

impl<'a, I, S> Entries<'a, I, S> {
    /// `near` saves a search if it is in the same chunk as the first token that is asked for.
    pub fn new(
        storage: &'a Storage<I, S>,
        indices: Range<usize>,
        near: Option<Entry<'a, I, S>>,
    ) -> Self {
        Entries {
            storage,
            indices,
            near,
        }
    }

    #[inline]
    fn give(&mut self, index: usize) -> Option<(&'a I, Span)> {
        self.near = self.storage.get_near(self.near, index);
        self.near.map(Entry::item_and_span)
    }
}

impl<I, S> Clone for Entries<'_, I, S> {
    fn clone(&self) -> Self {
        let indices = self.indices.clone();
        Entries { indices, ..*self }
    }
}

impl<'a, I, S> Iterator for Entries<'a, I, S> {
    type Item = (&'a I, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.indices.next().and_then(|index| self.give(index))
    }

    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        self.indices.nth(n).and_then(|index| self.give(index))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl<I, S> DoubleEndedIterator for Entries<'_, I, S> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.indices.next_back().and_then(|index| self.give(index))
    }

    fn nth_back(&mut self, n: usize) -> Option<Self::Item> {
        self.indices.nth_back(n).and_then(|index| self.give(index))
    }
}

impl<I, S> ExactSizeIterator for Entries<'_, I, S> {}
