//! What a batch is asked for, and what it reports.

use super::queue::Matches;
use crate::tables::Automaton;

/// A request for a batch.
pub struct Job<'a> {
    pub matches: &'a mut Matches,
    /// The text from the start of a token on. The matches count from there.
    pub text: &'a [u8],
    /// Whether more text may follow.
    pub partial: bool,
    /// The mode of the first token, and a guess at that of any other.
    pub modes: [usize; 2],
    /// How many symbols to read.
    pub symbols: usize,
}

/// How far a batch got.
pub struct Progress {
    /// Where the first token that it left starts.
    pub stop: usize,
    /// How many bytes it read.
    pub read: usize,
    /// How many symbols those were.
    pub symbols: usize,
    /// How many of those it read again, since a lane had guessed wrong.
    pub mended: usize,
}

/// A way to make batches.
pub trait Batcher {
    /// Whether this CPU can.
    fn is_available() -> bool;

    /// Makes a batch, in a function of its own that may use the CPU's instructions.
    fn fill<G: Automaton>(job: Job<'_>) -> Progress;
}

/// For where the walk is quicker.
pub struct NoBatches;

impl Batcher for NoBatches {
    #[inline(always)]
    fn is_available() -> bool {
        false
    }

    fn fill<G: Automaton>(_: Job<'_>) -> Progress {
        unreachable!("no batches are available")
    }
}
