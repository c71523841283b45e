//! The sizes of a lexer's arrays, which the derive chooses. A feature that a grammar does not use has
//! size zero, and its code is never built.

use super::indentation::blocks::{INDENT_DEPTH, STRICT_INDENT_DEPTH};
use super::indentation::state::Indentation;
use super::slot::{Slot, Unused, Used};
use crate::scanner::{
    ArrayStack, Batches, ChooseSlot, LookaheadResult, MemoCapacity, Note, ScanCapacity, Stack,
};

/// How many doomed states, results of lookaheads, modes and levels of indentation a lexer can hold.
/// `NOTES` is 1 for a grammar with a fallback or a delimited rule. Without `BATCHES`, it has no queue.
pub struct Capacities<
    const DOOMED: usize,
    const LOOKAHEADS: usize,
    const MODES: usize,
    const LEVELS: usize,
    const NOTES: usize = 0,
    const BATCHES: bool = true,
>;

/// [`Capacities`], as types.
pub trait Capacity: ScanCapacity {
    /// The modes to return to.
    type Modes: Stack<u8>;
    /// The open blocks.
    type Levels: Stack<u32>;
    /// All that indentation remembers.
    type Indentation: Slot<Indentation<Self::Levels>>;
}

impl<const D: usize, const A: usize, const M: usize, const L: usize, const N: usize, const B: bool>
    MemoCapacity for Capacities<D, A, M, L, N, B>
{
    type Doomed = ArrayStack<u32, D>;
    type Lookaheads = ArrayStack<(u32, LookaheadResult), A>;
    type Note = [Note; N];
}

impl<const D: usize, const A: usize, const M: usize, const L: usize, const N: usize, const B: bool>
    ScanCapacity for Capacities<D, A, M, L, N, B>
where
    Batches<B>: ChooseSlot,
{
    type ReadAhead = <Batches<B> as ChooseSlot>::Slot;
}

macro_rules! capacity_by_levels {
    ($($levels:expr => $slot:ident),*) => {$(
        impl<const D: usize, const A: usize, const M: usize, const N: usize, const B: bool> Capacity
            for Capacities<D, A, M, { $levels }, N, B>
        where
            Batches<B>: ChooseSlot,
        {
            type Modes = ArrayStack<u8, M>;
            type Levels = ArrayStack<u32, { $levels }>;
            type Indentation = $slot<Indentation<Self::Levels>>;
        }
    )*};
}

capacity_by_levels!(0 => Unused, INDENT_DEPTH => Used, STRICT_INDENT_DEPTH => Used);

/// Whether the grammar has indentation.
pub const fn indents<R: Capacity>() -> bool {
    R::Levels::CAPACITY > 0
}
