//! The search in ordinary integers, for any CPU and for `forbid_unsafe`.

use super::pair::BytePair;
use super::search::{RunSearch, run_end_by_blocks, run_end_by_bytes};
use crate::tables::Run;

const ONES: u64 = 0x0101_0101_0101_0101;
const HIGH_BITS: u64 = ONES << 7;

/// A debug build is quicker a byte at a time.
const IS_UNOPTIMISED: bool = cfg!(all(debug_assertions, not(feature = "testing")));

pub struct Portable;

impl RunSearch for Portable {
    #[inline(always)]
    fn run_end(run: &Run, bytes: &[u8], at: usize) -> usize {
        let (Some(exits), false) = (&run.exits, IS_UNOPTIMISED) else {
            return run_end_by_bytes(run, bytes, at);
        };
        run_end_by_blocks(run, bytes, at, |block: &[u8; 8]| {
            let block = u64::from_le_bytes(*block);
            // Exits are ASCII. A borrow can only mark a byte above one that is rightly marked.
            let marks = |exit: u8| (block ^ (ONES * u64::from(exit))).wrapping_sub(ONES);
            let marked = marks(exits[0]) | marks(exits[1]) | marks(exits[2]) | marks(exits[3]);
            let found = marked & !block & HIGH_BITS;
            (found != 0).then(|| found.trailing_zeros() as usize / 8)
        })
    }

    #[inline(always)]
    fn find_pair(pair: BytePair, bytes: &[u8], at: usize) -> usize {
        let [wanted, ignored] =
            [pair.wanted, pair.ignored].map(|it| it.map(|byte| ONES * u64::from(byte)));
        pair.find_by_blocks(bytes, at, |blocks: [&[u8; 8]; 2]| {
            let differs = |which: usize| {
                (u64::from_le_bytes(*blocks[which]) | ignored[which]) ^ wanted[which]
            };
            let either = differs(0) | differs(1);
            // The lowest mark is on the first byte that is zero.
            let found = either.wrapping_sub(ONES) & !either & HIGH_BITS;
            (found != 0).then(|| found.trailing_zeros() as usize / 8)
        })
    }
}
