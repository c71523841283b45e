//! Room for a [`ReadAhead`], in the lexers that can make batches. The others are much smaller.

use super::read_ahead::ReadAhead;
use super::vector::BUILD_HAS_BATCHES;

/// A [`ReadAhead`], or [`NoReadAhead`]. The auto traits let generic code send and share a lexer.
pub trait ReadAheadSlot: Sized + Send + Sync + Unpin {
    const IS_USED: bool;

    fn new() -> Self;
    /// As [`ReadAhead::first_few`].
    fn for_clone(&self) -> (Self, Option<usize>);
    fn get(&self) -> Option<&ReadAhead>;
    fn get_mut(&mut self) -> Option<&mut ReadAhead>;
}

pub struct NoReadAhead;

impl ReadAheadSlot for ReadAhead {
    const IS_USED: bool = true;

    #[inline(always)]
    fn new() -> Self {
        ReadAhead::new()
    }

    #[inline(always)]
    fn for_clone(&self) -> (Self, Option<usize>) {
        self.first_few()
    }

    #[inline(always)]
    fn get(&self) -> Option<&ReadAhead> {
        Some(self)
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut ReadAhead> {
        Some(self)
    }
}

impl ReadAheadSlot for NoReadAhead {
    const IS_USED: bool = false;

    #[inline(always)]
    fn new() -> Self {
        NoReadAhead
    }

    #[inline(always)]
    fn for_clone(&self) -> (Self, Option<usize>) {
        (NoReadAhead, None)
    }

    #[inline(always)]
    fn get(&self) -> Option<&ReadAhead> {
        None
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut ReadAhead> {
        None
    }
}

/// Whether a grammar wants batches, as a type.
pub struct Batches<const WANTED: bool>;

/// The slot for a grammar that wants batches, or one that does not.
pub trait ChooseSlot {
    type Slot: ReadAheadSlot;
}

impl ChooseSlot for Batches<false> {
    type Slot = NoReadAhead;
}

impl ChooseSlot for Batches<true> {
    type Slot = <Available<BUILD_HAS_BATCHES> as ChooseSlot>::Slot;
}

pub struct Available<const IN_THIS_BUILD: bool>;

impl ChooseSlot for Available<false> {
    type Slot = NoReadAhead;
}

impl ChooseSlot for Available<true> {
    type Slot = ReadAhead;
}
