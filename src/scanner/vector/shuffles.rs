//! Shuffles that bring to the front the items that a mask picks, for instructions that cannot do so
//! themselves.

/// For each mask, the places of its bits, and then zeros.
static FIRST_HALF: [[u8; 8]; 256] = shuffles(0);

/// The same from 8 on. Each row starts with eight zeros, so that it can be read shifted.
static SECOND_HALF: [[u8; 16]; 257] = shuffles(8);

/// For each mask, how many bits it lacks. Were they counted, the compiler would do so with vectors, slowly.
static GAPS: [u8; 256] = {
    let (mut gaps, mut mask) = ([0; 256], 0);
    while mask < 256 {
        gaps[mask] = (mask as u8).count_zeros() as u8;
        mask += 1;
    }
    gaps
};

/// The places, and their numbers, start at `first`.
const fn shuffles<const N: usize, const ROWS: usize>(first: usize) -> [[u8; N]; ROWS] {
    let (mut rows, mut mask) = ([[0; N]; ROWS], 0);
    while mask < 256 {
        let (mut bits, mut at) = (mask, first);
        while bits != 0 {
            rows[mask][at] = first as u8 + bits.trailing_zeros() as u8;
            (bits, at) = (bits & (bits - 1), at + 1);
        }
        mask += 1;
    }
    rows
}

/// The places of the bits of `mask`.
#[inline(always)]
pub fn of_eight(mask: u8) -> &'static [u8; 8] {
    &FIRST_HALF[usize::from(mask)]
}

/// Two parts, whose union has the places of the bits of `mask`.
#[inline(always)]
pub(super) fn of_sixteen(mask: u16) -> (&'static [u8; 8], &'static [u8]) {
    let [low, high] = mask.to_le_bytes();
    let start = 16 * usize::from(high) + usize::from(GAPS[usize::from(low)] % 16);
    (of_eight(low), &SECOND_HALF.as_flattened()[start..][..16])
}
