//! The transducer's moves, and the loop that takes several at once.
//!
//! Moves are stored by symbol, so that all of a step but one load is done before its state is known. Each
//! takes two bytes, and a state is known by twice its number: its offset among a symbol's moves.

#![cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]

/// Symbols are made ready so many at a time.
pub const GROUP: usize = 64;

/// The steps of one lane that are written out in the loop.
pub const UNROLLED: usize = 4;

/// An item or a part of a slice, which is checked only if unsafe code is forbidden. Each use says why it is in bounds.
macro_rules! trusted {
    ($slice:expr, $index:expr) => {{
        #[cfg(feature = "forbid_unsafe")]
        let item = &$slice[$index];
        // SAFETY: the macro is private to this file, where each use gives its bound.
        #[cfg(not(feature = "forbid_unsafe"))]
        let item = unsafe { $slice.get_unchecked($index) };
        item
    }};
}

/// The state after each state reads each symbol.
pub struct Steps {
    /// For each symbol, `size` bytes. Every move in it is to an even state of at most `size - 2`.
    next: &'static [u8],
    size: usize,
    last_symbol: u16,
    /// `size` is a multiple of two to this power, in which unit every symbol's row fits 16 bits.
    shift: u32,
    /// The [`row`](Self::row) of each byte's symbol.
    row_of_byte: [u16; 256],
}

/// A state of some [`Steps`], which only that can make or move.
#[derive(Clone, Copy)]
pub struct Lane<'a> {
    steps: &'a Steps,
    /// Even, and at most `size - 2`.
    state: usize,
}

impl Steps {
    /// `next` has the moves on each of so many `symbols` in turn, little-endian.
    pub const fn new(next: &'static [u8], symbols: usize) -> Self {
        let (size, mut shift) = (next.len() / symbols, 0);
        while (symbols * size) >> shift > 0xFFFF {
            shift += 1;
        }
        assert!(symbols <= 256 && size >= 2 && size < 0x7FFF);
        assert!(size.trailing_zeros() >= shift && size % 2 == 0);
        assert!(
            all_even_and_at_most(next, size as u128 - 2),
            "a move leads to no state"
        );
        Steps {
            next,
            size,
            last_symbol: (symbols - 1) as u16,
            shift,
            row_of_byte: [0; 256],
        }
    }

    /// Notes the symbol of each byte, for [`Lane::step_by_byte`].
    pub(crate) const fn with_bytes(mut self, symbols: &[u8; 256]) -> Self {
        let mut byte = 0;
        while byte < 256 {
            self.row_of_byte[byte] = self.row(symbols[byte] as u16);
            byte += 1;
        }
        self
    }

    /// The bytes for [`new`](Self::new), from the number of the next state by symbol and state.
    pub const fn pack<const STATES: usize, const N: usize>(next: &[[u16; STATES]]) -> [u8; N] {
        let (mut bytes, mut at, next) = ([0; N], 0, next.as_flattened());
        while at < next.len() {
            [bytes[2 * at], bytes[2 * at + 1]] = (2 * next[at]).to_le_bytes();
            at += 1;
        }
        bytes
    }

    #[inline(always)]
    pub(crate) fn lane(&self, state: usize) -> Lane<'_> {
        assert!(state <= self.size - 2 && state & 1 == 0);
        Lane { steps: self, state }
    }

    /// Where the moves on `symbol` start, in the unit of `shift`. A symbol that there is not is read as
    /// the last.
    #[inline(always)]
    const fn row(&self, symbol: u16) -> u16 {
        let symbol = if symbol < self.last_symbol {
            symbol
        } else {
            self.last_symbol
        };
        symbol * (self.size >> self.shift) as u16
    }

    /// Cuts `cells`, which hold symbols, into stretches, runs a lane along each, and replaces each symbol
    /// by the state after it. `stretch` is a multiple of [`UNROLLED`].
    ///
    /// The first lane starts in the state `first`. The others start in `guess` and a few symbols early, so
    /// that they may find the right state. Gives the state in which each reached its stretch.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn run<const LANES: usize>(
        &self,
        [first, guess]: [usize; 2],
        cells: &mut [[u16; GROUP]],
        stretch: usize,
    ) -> [usize; LANES] {
        for group in &mut *cells {
            for cell in group {
                *cell = self.row(*cell);
            }
        }
        assert!((UNROLLED..=usize::MAX / LANES).contains(&stretch));
        // A cell holds its symbol's row until its own lane, the last to read it, puts the state there.
        let cells = &mut cells.as_flattened_mut()[..LANES * stretch];
        let cells = core::cell::Cell::from_mut(cells).as_slice_of_cells();
        let mut lanes = [self.lane(guess); LANES];
        lanes[0] = self.lane(first);
        for step in 0..UNROLLED {
            for (number, lane) in lanes.iter_mut().enumerate().skip(1) {
                // The index is in the stretch before this lane's.
                lane.step_at(trusted!(cells, number * stretch - UNROLLED + step).get());
            }
        }
        let mut entered = [0; LANES];
        for lane in 0..LANES {
            entered[lane] = lanes[lane].state;
        }
        for round in 0..stretch / UNROLLED {
            for pair in 0..UNROLLED / 2 {
                for (number, lane) in lanes.iter_mut().enumerate() {
                    // The indices are in this lane's stretch. Some CPUs take much longer over small stores
                    // unless they come side by side.
                    let at = number * stretch + round * UNROLLED + 2 * pair;
                    let (first, second) = (trusted!(cells, at), trusted!(cells, at + 1));
                    let between = lane.step_at(first.get());
                    let after = lane.step_at(second.get());
                    first.set(between as u16);
                    second.set(after as u16);
                }
            }
        }
        entered
    }
}

impl Lane<'_> {
    /// Reads `symbol`, and gives the new state.
    #[inline(always)]
    pub fn step(&mut self, symbol: u8) -> usize {
        self.step_at(self.steps.row(symbol.into()))
    }

    /// [`step`](Self::step), with the symbol of `byte`.
    #[inline(always)]
    pub fn step_by_byte(&mut self, byte: u8) -> usize {
        self.step_at(self.steps.row_of_byte[byte as usize])
    }

    /// `row` must be from [`Steps::row`].
    #[inline(always)]
    fn step_at(&mut self, row: u16) -> usize {
        // `next` has `size` bytes from any symbol's row on, and the state is at most `size - 2`.
        let at = ((row as usize) << self.steps.shift) + self.state;
        #[cfg(any(
            all(debug_assertions, not(feature = "testing")),
            feature = "forbid_unsafe"
        ))]
        let state = self.steps.next[at] as usize | (self.steps.next[at + 1] as usize) << 8;
        // SAFETY: as above. The row's address is taken first, so that only the load waits for the state.
        #[cfg(not(any(
            all(debug_assertions, not(feature = "testing")),
            feature = "forbid_unsafe"
        )))]
        let state = unsafe {
            let moves = self.steps.next.as_ptr().add(at - self.state);
            u16::from_le_bytes(*moves.add(self.state).cast()) as usize
        };
        self.state = state;
        self.state
    }
}

/// What `numbers` has for `state`, which is even, or else zero. It saves halving the state, for every token.
#[inline(always)]
pub(crate) fn number_at(numbers: &[u16], state: usize) -> u16 {
    if state >= (2 * numbers.len()).saturating_sub(1) {
        return 0;
    }
    #[cfg(any(
        all(debug_assertions, not(feature = "testing")),
        feature = "forbid_unsafe"
    ))]
    return numbers[state / 2];
    // SAFETY: the two bytes from `state` on lie in `numbers`.
    #[cfg(not(any(
        all(debug_assertions, not(feature = "testing")),
        feature = "forbid_unsafe"
    )))]
    unsafe {
        numbers.as_ptr().byte_add(state).read_unaligned()
    }
}

/// Whether every number of two bytes is even and at most `most`. It runs at compile time, so it takes
/// eight at once.
const fn all_even_and_at_most(numbers: &[u8], most: u128) -> bool {
    const ONES: u128 = u128::MAX / u32::MAX as u128;
    const EVERY_OTHER: u128 = ONES * 0xFFFF;
    const LOW_BITS: u128 = u128::MAX / 0xFFFF;
    // Adding this to a number sets the bit above it if the number is too large.
    let bias = ONES * (0xFFFF - most);
    let ((mut chunks, rest), mut chunk, mut sums) = (numbers.as_chunks(), [0; 16], 0);
    chunk.split_at_mut(rest.len()).0.copy_from_slice(rest);
    loop {
        let eight = u128::from_le_bytes(chunk);
        sums |= ((eight & EVERY_OTHER) + bias) | ((eight >> 16 & EVERY_OTHER) + bias);
        sums |= (eight & LOW_BITS) << 16 | eight & LOW_BITS;
        let [next, later @ ..] = chunks else {
            return sums & !EVERY_OTHER == 0;
        };
        (chunk, chunks) = (*next, later);
    }
}
