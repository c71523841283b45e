//! What a lexer reads: `str`, `[u8]`, and whatever dereferences to one of them.

use core::fmt::Debug;
use core::ops::{Deref, Range};

pub use crate::scanner::Chunk;

/// The input of a [`Lexer`](struct@crate::Lexer).
#[allow(clippy::len_without_is_empty)]
pub trait Source {
    /// A part of the input, as [`Lexer::slice`](crate::Lexer::slice) gives it.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// The length in bytes.
    fn len(&self) -> usize;

    /// A byte or an array of bytes at `offset`, unless it would pass the end.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The part in `range`, unless that passes the end or splits a character.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// The part in `range`.
    ///
    /// # Safety
    ///
    /// [`slice`](Source::slice) must accept `range`. This crate's own sources check it all the same.
    #[cfg(not(feature = "forbid_unsafe"))]
    #[allow(unsafe_code, reason = "logos's signature; the body is safe")]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        self.slice(range).expect("the range is outside the source")
    }

    /// The first boundary at or after `index`.
    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        index
    }

    /// Whether a slice may start or end at `index`.
    fn is_boundary(&self, index: usize) -> bool;
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn len(&self) -> usize {
        str::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        Source::read(self.as_bytes(), offset)
    }

    #[inline(always)]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }

    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        let end = str::len(self);
        (index..end)
            .find(|&at| self.is_char_boundary(at))
            .unwrap_or(end)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn len(&self) -> usize {
        <[u8]>::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(self.get(offset..)?)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= <[u8]>::len(self)
    }
}

impl<T: Deref<Target: Source>> Source for T {
    type Slice<'a>
        = <T::Target as Source>::Slice<'a>
    where
        T: 'a;

    #[inline]
    fn len(&self) -> usize {
        T::Target::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        T::Target::read(self, offset)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        T::Target::slice(self, range)
    }

    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        T::Target::find_boundary(self, index)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        T::Target::is_boundary(self, index)
    }
}
