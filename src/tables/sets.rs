//! Sets of bytes, in the forms that each kind of vector instruction tests most quickly.

/// Some ASCII bytes, and either all the others or none.
#[derive(Clone, Copy)]
pub struct ByteSet {
    pub(crate) ranges: &'static [[u8; 2]],
    /// Bit `high` of `nibbles[low]` says whether the ASCII byte `high << 4 | low` is in the set.
    pub(crate) nibbles: [u8; 16],
    pub(crate) non_ascii: bool,
}

impl ByteSet {
    /// No bytes.
    pub const EMPTY: ByteSet = ByteSet::new(&[]);

    /// The bytes in these ranges, each a first and a last byte. A range that leaves ASCII must hold
    /// all that is not ASCII.
    pub const fn new(ranges: &'static [u8]) -> Self {
        let ranges = ranges.as_chunks().0;
        let mut set = ByteSet {
            ranges,
            nibbles: [0; 16],
            non_ascii: false,
        };
        let mut index = 0;
        while index < ranges.len() {
            let [mut byte, last] = ranges[index];
            assert!(last < 128 || (byte <= 128 && last == 255));
            set.non_ascii |= last == 255;
            while byte <= last && byte < 128 {
                set.nibbles[byte as usize % 16] |= 1 << (byte >> 4);
                byte += 1;
            }
            index += 1;
        }
        set
    }

    pub(crate) const fn contains(&self, byte: u8) -> bool {
        match byte {
            0..128 => self.nibbles[byte as usize % 16] >> (byte >> 4) & 1 != 0,
            _ => self.non_ascii,
        }
    }
}

/// Splits the first set off a list of sets, each the number of its ranges and then their first and last
/// bytes.
pub(crate) const fn split_set(sets: &'static [u8]) -> (&'static [u8], &'static [u8]) {
    let (count, rest) = sets.split_at(1);
    rest.split_at(2 * count[0] as usize)
}

/// The class of each byte, given the sets of classes 1, 2, .. as for [`Run::all`].
pub const fn classes(mut sets: &'static [u8]) -> [u8; 256] {
    let (mut classes, mut class) = ([0; 256], 0);
    while !sets.is_empty() {
        let mut ranges;
        (ranges, sets) = split_set(sets);
        class += 1;
        while let [first, last, rest @ ..] = ranges {
            let mut byte = *first as usize;
            while byte <= *last as usize {
                classes[byte] = class;
                byte += 1;
            }
            ranges = rest;
        }
    }
    classes
}

/// The bytes on which a state loops. In a `str`, the non-ASCII bytes are among them when every
/// non-ASCII character leads back to the state.
pub struct Run {
    #[allow(dead_code, reason = "only NEON reads it")]
    pub(crate) set: ByteSet,
    pub(crate) stays: [bool; 256],
    /// The bytes that end the run, with repeats, when there are no more than four.
    pub(crate) exits: Option<[u8; 4]>,
    #[allow(dead_code, reason = "only SSE2 reads it")]
    pub(crate) widest: WidestRanges,
}

/// The four widest ranges of a set, for instructions that can only compare. A range may wrap round from
/// 255 to 0.
#[derive(Clone, Copy)]
#[repr(C, align(16))]
pub struct WidestRanges {
    /// A byte is in a range if adding the range's shift makes it greater than its limit, as signed
    /// numbers. Each is repeated to fill a vector.
    pub(crate) shifts_and_limits: [[[u8; 16]; 2]; 4],
    /// Whether the set has no other bytes.
    pub(crate) are_all: bool,
}

impl WidestRanges {
    const fn new(mut ranges: &[[u8; 2]]) -> Self {
        let (mut widest, mut count) = ([(0, 0); 4], 0);
        let mut wrapped = 0;
        if let [[0, last], rest @ ..] = ranges
            && let [.., [_, 255]] = rest
        {
            (wrapped, ranges) = (*last as usize + 1, rest);
        }
        while let [[first, last], rest @ ..] = ranges {
            let width = (*last - *first) as usize + 1 + if rest.is_empty() { wrapped } else { 0 };
            let (mut narrowest, mut index) = (0, 1);
            while index < 4 {
                if widest[index].1 < widest[narrowest].1 {
                    narrowest = index;
                }
                index += 1;
            }
            if width > widest[narrowest].1 {
                widest[narrowest] = (*first, width);
            }
            (ranges, count) = (rest, count + 1);
        }
        let (mut shifts_and_limits, mut index) = ([[[0; 16]; 2]; 4], 0);
        while index < 4 {
            // The shift moves the range's last byte to 127. All 256 bytes are one too many for a limit.
            let (first, width) = widest[index];
            let width = if width > 255 { 255 } else { width as u8 };
            let shift = 128u8.wrapping_sub(first).wrapping_sub(width);
            shifts_and_limits[index] = [[shift; 16], [127u8.wrapping_sub(width); 16]];
            index += 1;
        }
        WidestRanges {
            shifts_and_limits,
            are_all: count <= 4 && widest[0].1 < 256,
        }
    }
}

impl Run {
    /// A run of the bytes in these ranges, each a first and a last byte.
    pub const fn new(ranges: &'static [u8]) -> Self {
        let set = ByteSet::new(ranges);
        let mut stays = [set.non_ascii; 256];
        let (mut exits, mut exit_count) = ([0; 4], 0);
        let mut byte = 0;
        while byte < 128 {
            stays[byte as usize] = set.contains(byte);
            if !stays[byte as usize] {
                exits = [byte, exits[0], exits[1], exits[2]];
                if exit_count == 0 {
                    exits = [byte; 4];
                }
                exit_count += 1;
            }
            byte += 1;
        }
        let few_exits = set.non_ascii && matches!(exit_count, 1..=4);
        Run {
            set,
            stays,
            widest: WidestRanges::new(set.ranges),
            exits: if few_exits { Some(exits) } else { None },
        }
    }

    /// A run for each of `N` sets, each the number of its ranges and then those.
    pub const fn all<const N: usize>(mut sets: &'static [u8]) -> [Run; N] {
        let (mut runs, mut index) = ([const { Run::new(&[]) }; N], 0);
        while index < N {
            let ranges;
            (ranges, sets) = split_set(sets);
            runs[index] = Run::new(ranges);
            index += 1;
        }
        runs
    }
}
