//! A list of numbers in a table.

/// Unsigned numbers of one width, little-endian. A large table is then one byte string, which compiles
/// far more quickly than a list of numbers.
#[derive(Clone, Copy, PartialEq)]
pub struct Column {
    bytes: &'static [u8],
    width: usize,
}

impl Column {
    /// No numbers.
    pub const EMPTY: Column = Column::new(&[]);

    /// Numbers of one byte.
    pub const fn new(bytes: &'static [u8]) -> Self {
        Column::wide(bytes, 1)
    }

    /// Numbers of `width` bytes: 1, 2 or 4.
    pub const fn wide(bytes: &'static [u8], width: usize) -> Self {
        assert!(matches!(width, 1 | 2 | 4));
        Column { bytes, width }
    }

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    /// Zero, if there are no numbers.
    #[inline(always)]
    pub(crate) fn get_or_zero(&self, index: usize) -> usize {
        if self.bytes.is_empty() {
            0
        } else {
            self.get(index)
        }
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> usize {
        match self.width {
            1 => self.bytes[index] as usize,
            // Without library calls, which are slow in a debug build.
            2 => (self.bytes[2 * index + 1] as usize) << 8 | self.bytes[2 * index] as usize,
            _ => u32::from_le_bytes(self.bytes.as_chunks().0[index]) as usize,
        }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.bytes.len() / self.width
    }
}
