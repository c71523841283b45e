//! Tables of small numbers that grow in place, and cost nothing to make.
//!
//! A lexer's queue and a batch's buffers take kilobytes, and clearing them would take longer than lexing
//! a short text. So the cells past the last row are left uninitialised, unless unsafe code is forbidden.

#![cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]

#[cfg(not(feature = "forbid_unsafe"))]
type Cell<T> = core::mem::MaybeUninit<T>;
#[cfg(feature = "forbid_unsafe")]
type Cell<T> = T;

/// Room for `N` rows of `C` numbers, column by column.
pub struct Cells<T: Copy, const C: usize, const N: usize>([[Cell<T>; N]; C]);

/// [`Cells`] that start a cache line, for whole vectors.
#[repr(align(64))]
pub struct Scratch<T: Copy, const C: usize, const N: usize>(Cells<T, C, N>);

/// [`Cells`] in three columns, and how many rows they hold.
#[repr(C)]
pub struct Rows<const N: usize> {
    /// As in [`Writer`].
    len: usize,
    cells: Cells<u16, 3, N>,
}

/// Adds rows. Their count is kept apart from them, so that it can stay in a register.
pub struct Writer<'a, T: Copy, const C: usize, const N: usize> {
    /// At most `N`. So many cells of each column have been written.
    len: usize,
    cells: &'a mut Cells<T, C, N>,
}

impl<T: Copy, const C: usize, const N: usize> Cells<T, C, N> {
    #[inline(always)]
    const fn new(_blank: T) -> Self {
        #[cfg(not(feature = "forbid_unsafe"))]
        return Cells([const { [const { Cell::uninit() }; N] }; C]);
        #[cfg(feature = "forbid_unsafe")]
        Cells([[_blank; N]; C])
    }
}

impl<T: Copy, const C: usize, const N: usize> Scratch<T, C, N> {
    /// `blank` fills the cells if they must be initialised. Call it in a `const` block: an unoptimised
    /// call leaves several copies on the stack.
    pub const fn new(blank: T) -> Self {
        Scratch(Cells::new(blank))
    }

    #[inline(always)]
    pub fn writer(&mut self) -> Writer<'_, T, C, N> {
        let cells = &mut self.0;
        Writer { len: 0, cells }
    }
}

impl<const N: usize> Rows<N> {
    #[inline(always)]
    pub fn new() -> Self {
        let cells = Cells::new(0);
        Rows { len: 0, cells }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn column(&self, index: usize) -> &[u16] {
        let cells = &self.cells.0[index];
        #[cfg(feature = "forbid_unsafe")]
        return &cells[..self.len.min(N)];
        // SAFETY: the column has `len` cells that have been written, and a cell is laid out as a number.
        #[cfg(not(feature = "forbid_unsafe"))]
        unsafe {
            core::slice::from_raw_parts(cells.as_ptr().cast(), self.len)
        }
    }

    /// Replaces all the rows by those that `write` adds. It must be `#[inline(always)]`.
    #[inline(always)]
    pub fn rewrite<R>(&mut self, write: impl FnOnce(&mut Writer<'_, u16, 3, N>) -> R) -> R {
        let own = &raw const self.cells;
        let cells = &mut self.cells;
        let mut writer = Writer { len: 0, cells };
        let result = write(&mut writer);
        // The length of another writer would say nothing of these cells.
        assert!(core::ptr::eq(writer.cells, own));
        self.len = writer.len;
        result
    }

    /// Up to four rows, from `first` on or if there is no room for that from a little before, and the index
    /// here of the first of them.
    #[inline(always)]
    pub fn four_from(&self, first: usize) -> (Self, usize) {
        let mut four = Self::new();
        let from = first.min(N - 4);
        // Cell by cell, so that the compiler sees that the other cells need not be moved with them.
        let mut copy = |row: usize| {
            four.cells.0[0][row] = self.cells.0[0][from + row];
            four.cells.0[1][row] = self.cells.0[1][from + row];
            four.cells.0[2][row] = self.cells.0[2][from + row];
        };
        copy(0);
        copy(1);
        copy(2);
        copy(3);
        four.len = self.len.saturating_sub(from).min(4);
        (four, from)
    }
}

impl<'a, T: Copy, const C: usize, const N: usize> Writer<'a, T, C, N> {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Adds the first `count` of `K` rows, without a branch on `count`. There must be room for all `K`.
    #[inline(always)]
    pub fn add<const K: usize>(&mut self, rows: &[[T; K]; C], count: usize) {
        self.add_parts::<K, 1>(
            #[inline(always)]
            |_| (*rows, count),
        );
    }

    /// [`add`](Self::add) for each of `P` parts, which are asked for by number.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn add_parts<const K: usize, const P: usize>(
        &mut self,
        mut part: impl FnMut(usize) -> ([[T; K]; C], usize),
    ) {
        assert!(self.len <= N - P * K);
        for index in 0..P {
            let (rows, count) = part(index);
            for (cells, values) in self.cells.0.iter_mut().zip(rows) {
                #[cfg(feature = "forbid_unsafe")]
                cells[self.len..][..K].copy_from_slice(&values);
                // SAFETY: there was room for `P` parts, and none before has added more than `K` rows. A cell
                // is laid out as a number.
                #[cfg(not(feature = "forbid_unsafe"))]
                unsafe {
                    cells
                        .as_mut_ptr()
                        .add(self.len)
                        .cast::<[T; K]>()
                        .write(values);
                }
            }
            self.len += count.min(K);
        }
    }

    #[inline(always)]
    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    /// The rows so far, in one column.
    #[inline(always)]
    pub fn column(&mut self, index: usize) -> &mut [T] {
        let cells = &mut self.cells.0[index][..self.len];
        // SAFETY: these cells have been written, and a cell is laid out as a number.
        #[cfg(not(feature = "forbid_unsafe"))]
        let cells = unsafe { &mut *(cells as *mut [Cell<T>] as *mut [T]) };
        cells
    }
}
