//! Room for a value that only some grammars need. For the others it has no size, so that making, cloning
//! and moving their lexers costs nothing for it.

use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

/// Either [`Used`] or [`Unused`]. The auto traits let generic code send and share a lexer.
pub trait Slot<T>: DerefMut<Target = T> + Copy + Send + Sync + Unpin {
    fn new(value: T) -> Self;
}

#[derive(Clone, Copy)]
pub struct Used<T>(T);

/// Code that would read it is left out of the build by a constant condition.
#[derive(Clone, Copy)]
pub struct Unused<T>(PhantomData<T>);

impl<T: Copy + Send + Sync + Unpin> Slot<T> for Used<T> {
    #[inline(always)]
    fn new(value: T) -> Self {
        Used(value)
    }
}

impl<T: Copy + Send + Sync + Unpin> Slot<T> for Unused<T> {
    #[inline(always)]
    fn new(_: T) -> Self {
        Unused(PhantomData)
    }
}

impl<T> Deref for Used<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> DerefMut for Used<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

impl<T> Deref for Unused<T> {
    type Target = T;

    fn deref(&self) -> &T {
        unreachable!("the grammar does not use this")
    }
}

impl<T> DerefMut for Unused<T> {
    fn deref_mut(&mut self) -> &mut T {
        unreachable!("the grammar does not use this")
    }
}
