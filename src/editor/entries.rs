//! Iterates over stored tokens. It searches the tree once for each chunk.

use core::ops::Range;

use super::storage::{Entry, Storage};
use crate::scanner::Span;

pub struct Entries<'a, I, S> {
    storage: &'a Storage<I, S>,
    indices: Range<usize>,
    last_given: Option<Entry<'a, I, S>>,
}

impl<'a, I, S> Entries<'a, I, S> {
    pub fn new(storage: &'a Storage<I, S>, indices: Range<usize>) -> Self {
        Entries {
            storage,
            indices,
            last_given: None,
        }
    }

    #[inline]
    fn give(&mut self, index: usize) -> Option<(&'a I, Span)> {
        self.last_given = self.storage.get_near(self.last_given, index);
        self.last_given.map(Entry::item_and_span)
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
