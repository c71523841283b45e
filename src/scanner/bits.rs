//! One bit for each byte of a block. No operation here makes a window wait for the one before, so the
//! compiler does them a vector at a time. They are not inlined in a debug build, to spare its stack.

use core::ops::{BitAnd, BitOr, Not};

/// The bytes that are classified at once.
pub const WINDOW: usize = 64;

/// The most windows in a block.
pub const WINDOWS: usize = 16;

#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Bits(pub [u64; WINDOWS]);

/// A [`Bits`] with `$bits` in each window `$index`. A loop is far quicker than closures, unoptimised.
macro_rules! each_window {
    ($index:ident => $bits:expr) => {{
        let (mut all, mut $index) = ([0; WINDOWS], 0);
        while $index < WINDOWS {
            all[$index] = $bits;
            $index += 1;
        }
        Bits(all)
    }};
}

impl Bits {
    pub const NONE: Bits = Bits([0; WINDOWS]);

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has(&self, at: usize) -> bool {
        self.0[at / WINDOW % WINDOWS] >> (at % WINDOW) & 1 != 0
    }

    /// The byte after each of these.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn after(self) -> Bits {
        let carries = self.carries();
        each_window!(index => self.0[index] << 1 | carries.0[index])
    }

    /// The byte before each of these.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn before(self) -> Bits {
        let carries =
            each_window!(index => if index == WINDOWS - 1 { 0 } else { self.0[index + 1] << 63 });
        each_window!(index => self.0[index] >> 1 | carries.0[index])
    }

    /// The last bit of each window, as the first of the next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn carries(self) -> Bits {
        each_window!(index => if index == 0 { 0 } else { self.0[index - 1] >> 63 })
    }

    /// The byte after each run of these that starts at one of `firsts`: adding its first bit carries
    /// through a run. It misses a run that fills a window; see [`Self::ends_of_full_windows`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn after_runs(self, firsts: Bits) -> Bits {
        let sums = each_window!(index => self.0[index].wrapping_add(firsts.0[index]));
        let carries = (self & !sums).carries();
        each_window!(index => sums.0[index].wrapping_add(carries.0[index])) & !self
    }

    /// The last byte of each window that these fill.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn ends_of_full_windows(self) -> Bits {
        each_window!(index => self.0[index] & !self.0[index].wrapping_add(1) & 1 << 63)
    }

    /// A bit for each window that has any of these.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn windows_with_any(self) -> u32 {
        let any = each_window!(index => u64::from(self.0[index] != 0) << index);
        any.0.iter().fold(0, |all, bit| all | bit) as u32
    }
}

impl BitAnd for Bits {
    type Output = Bits;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bitand(self, other: Bits) -> Bits {
        each_window!(index => self.0[index] & other.0[index])
    }
}

impl BitOr for Bits {
    type Output = Bits;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bitor(self, other: Bits) -> Bits {
        each_window!(index => self.0[index] | other.0[index])
    }
}

impl Not for Bits {
    type Output = Bits;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn not(self) -> Bits {
        each_window!(index => !self.0[index])
    }
}

/// [`Bits::after`], a window at a time: `carry` comes from the window before, and goes to the next.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn shift(bits: u64, carry: &mut u64) -> u64 {
    bits << 1 | core::mem::replace(carry, bits >> 63)
}
