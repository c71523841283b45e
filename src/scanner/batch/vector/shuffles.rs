//! Shuffles that bring to the front the items that a mask picks, for instructions that cannot do so
//! themselves.

/// By a mask of eight bits. The tables are together so that one register can point at them all.
#[repr(C, align(64))]
struct Shuffles {
    /// The indices of its bits, from 8 on. Each row starts with eight zeros, so that it can be read
    /// shifted. The spare rows make any shift safe.
    second_half: [[u8; 16]; 256 + 16],
    /// The indices of its bits, and then zeros.
    first_half: [[u8; 8]; 256],
    /// How many bits it lacks. Were they counted, the compiler would do so with vectors, slowly.
    gaps: [u8; 256],
}

static SHUFFLES: Shuffles = {
    let (mut first_half, mut second_half) = ([[0; 8]; _], [[0; 16]; _]);
    let (mut gaps, mut mask) = ([0; _], 0);
    while mask < 256 {
        let (mut bits, mut count) = (mask, 0);
        while bits != 0 {
            first_half[mask][count] = bits.trailing_zeros() as u8;
            second_half[mask][8 + count] = 8 + bits.trailing_zeros() as u8;
            (bits, count) = (bits & (bits - 1), count + 1);
        }
        gaps[mask] = 8 - count as u8;
        mask += 1;
    }
    Shuffles {
        second_half,
        first_half,
        gaps,
    }
};

/// The indices of the bits of `mask`.
#[inline(always)]
pub fn of_eight(mask: u8) -> &'static [u8; 8] {
    &SHUFFLES.first_half[usize::from(mask)]
}

/// Two parts, whose union has the indices of the bits of `mask`.
#[inline(always)]
pub(super) fn of_sixteen(mask: u16) -> (&'static [u8; 8], &'static [u8]) {
    let [low, high] = mask.to_le_bytes();
    let start = 16 * usize::from(high) + usize::from(SHUFFLES.gaps[usize::from(low)]);
    (
        of_eight(low),
        &SHUFFLES.second_half.as_flattened()[start..][..16],
    )
}

/// How many bits `mask` has, for a CPU that can count them only in a vector.
#[allow(dead_code, reason = "only NEON has a use for it")]
#[inline(always)]
pub(super) fn count(mask: u8) -> usize {
    8 - usize::from(SHUFFLES.gaps[usize::from(mask)])
}
