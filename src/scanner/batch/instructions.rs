//! What a batch asks of vector instructions. Holding a value of either trait proves that the CPU has them.

use super::rows::Writer;

/// The most symbols in a block.
pub const BLOCK: usize = 2048;

/// Whole vectors are read and written past the end of a block.
pub const PADDED: usize = BLOCK + 320;

/// The bytes that are looked at together, with a bit for each in a mask.
pub const WINDOW: usize = 64;

/// Instructions that can look up a window's bytes, and drop some.
pub trait Squeezer: Copy {
    type Window: Copy;

    fn window(self, bytes: &[u8; WINDOW]) -> Self::Window;

    fn bytes(self, window: Self::Window) -> [u8; WINDOW];

    /// Asks for an address to be brought into the cache. It is not read.
    #[inline(always)]
    fn prefetch(self, _address: *const u8) {}

    /// Which bytes lie from `first` to `last`, which is below 127.
    fn in_range(self, window: Self::Window, first: u8, last: u8) -> u64;

    /// Which bytes are ASCII and have the bit `byte >> 4` in `nibbles[byte % 16]`.
    fn in_table(self, window: Self::Window, nibbles: &[u8; 16]) -> u64;

    /// Which bytes are below `limit`, both taken as signed.
    fn below(self, window: Self::Window, limit: i8) -> u64;

    /// Looks up each ASCII byte in `table`, and the next 16 bytes in `codes`. Others give anything.
    fn look_up(self, window: Self::Window, table: &[u8; 256], codes: &[u8; 16]) -> Self::Window;

    /// Puts `byte` wherever `mask` has a bit.
    fn replace(self, window: Self::Window, mask: u64, byte: u8) -> Self::Window;

    /// Adds the bytes of `mask` to the symbols, and their offsets, counted from `offset`, to the offsets.
    fn keep(self, window: Self::Window, mask: u64, offset: usize, block: &mut Block<'_>);
}

/// The symbols of a block, and where in its text each starts.
pub struct Block<'a> {
    pub symbols: Writer<'a, u8, 1, PADDED>,
    pub offsets: Writer<'a, u16, 1, PADDED>,
}

/// The items that are looked at together, with a bit for each in a mask.
pub const WIDTH: usize = 32;

/// Where one token ends and the next starts, in the high half, and the transducer's state at the end of
/// the first, in the low half.
pub type Edge = u32;

pub type Numbers = [u16; WIDTH];
pub type Edges = [Edge; WIDTH];

/// Instructions that can compare states, and drop some edges.
pub trait Picker: Copy {
    /// Which `states` are below `limit`, both taken as signed.
    fn states_below(self, states: &Numbers, limit: u16) -> u32;

    /// Adds the rows that `mask` has a bit for.
    fn pick<const C: usize, const N: usize>(
        self,
        columns: [&Edges; C],
        mask: u32,
        rows: &mut Writer<'_, Edge, C, N>,
    );

    /// Adds the edges that `mask` has a bit for.
    fn pick_edges<const N: usize>(
        self,
        states: &Numbers,
        offsets: &Numbers,
        mask: u32,
        rows: &mut Writer<'_, Edge, 1, N>,
    );
}
