//! What a lexer remembers between tokens, in arrays whose sizes the derive chooses. A feature that a
//! grammar does not use has size zero, and its code is never built.

use crate::indentation::Indentation;
use crate::scanner::{Doomed, Fate, Fates};

/// The sizes of a grammar's arrays: doomed states, fates of lookaheads, modes and indentation levels.
pub struct Room<const DOOMED: usize, const FATES: usize, const MODES: usize, const LEVELS: usize>;

/// [`Room`], as types.
pub trait Capacity: 'static {
    type Doomed: Stack<u32>;
    type Fates: Stack<(u32, Fate)>;
    type Modes: Stack<u8>;
    type Levels: Stack<u32>;
}

impl<const D: usize, const F: usize, const M: usize, const L: usize> Capacity for Room<D, F, M, L> {
    type Doomed = ArrayStack<u32, D>;
    type Fates = ArrayStack<(u32, Fate), F>;
    type Modes = ArrayStack<u8, M>;
    type Levels = ArrayStack<u32, L>;
}

/// All that carries over from one token to the next, apart from the position.
pub struct Memory<R: Capacity> {
    pub doomed: Doomed<R::Doomed>,
    pub fates: Fates<R::Fates>,
    pub mode: u8,
    /// The modes to return to.
    pub outer_modes: R::Modes,
    pub indentation: Indentation<R::Levels>,
    /// Whether the `#[eof]` token has been given.
    pub ended: bool,
}

impl<R: Capacity> Memory<R> {
    /// As a constant it is written in one go, which matters for short texts.
    const EMPTY: Self = Memory {
        doomed: Doomed::NONE,
        fates: Fates::NONE,
        mode: 0,
        outer_modes: Stack::EMPTY,
        indentation: Indentation::NONE,
        ended: false,
    };

    #[inline(always)]
    pub fn new(position: usize) -> Self {
        if R::Levels::CAPACITY == 0 {
            return Self::EMPTY;
        }
        Memory {
            indentation: Indentation::at_line_start(position),
            ..Self::EMPTY
        }
    }

    /// The current mode: a constant, in a grammar without modes.
    #[inline(always)]
    pub fn mode(&self) -> usize {
        if R::Modes::CAPACITY == 0 {
            0
        } else {
            self.mode.into()
        }
    }
}

impl<R: Capacity> Copy for Memory<R> {}

impl<R: Capacity> Clone for Memory<R> {
    fn clone(&self) -> Self {
        *self
    }
}

/// A stack of bounded size. The auto traits let generic code send and share a lexer.
pub trait Stack<T>: Copy + Send + Sync + Unpin {
    const CAPACITY: usize;
    const EMPTY: Self;

    fn items(&self) -> &[T];
    /// Adds `item`, and says whether there was room.
    fn push(&mut self, item: T) -> bool;
    fn pop(&mut self) -> Option<T>;
    /// Drops items, or brings back those that were popped.
    fn set_len(&mut self, len: u32);
    /// Replaces each item by what `change` gives for it, dropping repeats.
    fn filter_map_distinct(&mut self, change: impl FnMut(T) -> Option<T>);

    #[inline(always)]
    fn is_empty(&self) -> bool {
        Self::CAPACITY == 0 || self.items().is_empty()
    }
}

/// What a stack may hold.
pub trait Item: Copy + PartialEq + Send + Sync + Unpin {
    const UNUSED: Self;
}

impl Item for u8 {
    const UNUSED: u8 = 0;
}

impl Item for u32 {
    const UNUSED: u32 = 0;
}

impl Item for (u32, Fate) {
    const UNUSED: Self = (0, Fate::Matches);
}

#[derive(Clone, Copy)]
pub struct ArrayStack<T, const N: usize> {
    items: [T; N],
    len: u32,
}

impl<T, const N: usize> Stack<T> for ArrayStack<T, N>
where
    T: Item,
{
    const CAPACITY: usize = N;
    const EMPTY: Self = ArrayStack {
        items: [T::UNUSED; N],
        len: 0,
    };

    #[inline]
    fn items(&self) -> &[T] {
        &self.items[..N.min(self.len as usize)]
    }

    #[inline]
    fn push(&mut self, item: T) -> bool {
        let Some(slot) = self.items.get_mut(self.len as usize) else {
            return false;
        };
        *slot = item;
        self.len += 1;
        true
    }

    #[inline]
    fn pop(&mut self) -> Option<T> {
        let item = *self.items().last()?;
        self.len -= 1;
        Some(item)
    }

    #[inline]
    fn set_len(&mut self, len: u32) {
        self.len = len;
    }

    #[inline]
    fn filter_map_distinct(&mut self, mut change: impl FnMut(T) -> Option<T>) {
        let count = self.items().len();
        self.len = 0;
        for index in 0..count {
            if let Some(item) = change(self.items[index])
                && !self.items().contains(&item)
            {
                self.push(item);
            }
        }
    }
}
