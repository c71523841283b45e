//! Stacks in arrays whose sizes the derive chooses. One of size zero costs no code.

/// A stack of bounded size. The auto traits let generic code send and share a lexer.
pub trait Stack<T>: Copy + Send + Sync + Unpin {
    const CAPACITY: usize;
    const EMPTY: Self;

    fn items(&self) -> &[T];
    fn is_empty(&self) -> bool;
    /// Adds `item`, and says whether there was room.
    fn push(&mut self, item: T) -> bool;
    fn pop(&mut self) -> Option<T>;
    /// Drops items, or brings back those that were popped.
    fn set_len(&mut self, len: u32);
    /// Replaces each item by what `change` gives for it, dropping repeats.
    fn filter_map_distinct(&mut self, change: impl FnMut(T) -> Option<T>);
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

    #[inline(always)]
    fn is_empty(&self) -> bool {
        N == 0 || self.len == 0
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
