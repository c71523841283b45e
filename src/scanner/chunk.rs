//! Reads of a fixed size, for [`Source::read`](crate::Source::read). They are here because logos's
//! form of the trait takes a raw pointer, and all unsafe code is in the scanner.

#![cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]

/// A fixed number of bytes from a source: `u8` or `&[u8; N]`.
pub trait Chunk<'s>: Sized + Copy + PartialEq + Eq {
    /// The number of bytes.
    const SIZE: usize;

    /// The chunk at the start of `bytes`, if there are enough.
    fn from_slice(bytes: &'s [u8]) -> Option<Self>;

    /// The chunk at `ptr`.
    ///
    /// # Safety
    ///
    /// [`SIZE`](Chunk::SIZE) bytes at `ptr` must be readable, and stay unchanged, for `'s`.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn from_ptr(ptr: *const u8) -> Self {
        // SAFETY: the caller promises exactly this slice.
        let bytes = unsafe { core::slice::from_raw_parts(ptr, Self::SIZE) };
        Self::from_slice(bytes).expect("SIZE bytes make a chunk")
    }
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    #[inline]
    fn from_slice(bytes: &[u8]) -> Option<u8> {
        bytes.first().copied()
    }
}

impl<'s, const N: usize> Chunk<'s> for &'s [u8; N] {
    const SIZE: usize = N;

    #[inline]
    fn from_slice(bytes: &'s [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}
