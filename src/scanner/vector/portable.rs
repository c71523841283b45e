//! The vector operations in ordinary integers, for any CPU and for `forbid_unsafe`.

use super::{Vector, run_end_by_blocks};
use crate::scanner::lanes::{Edges, Numbers, Picker};
use crate::scanner::queue::{Edge, edge};
use crate::scanner::rows::Writer;
use crate::scanner::sets::Run;

const ONES: u64 = 0x0101_0101_0101_0101;
const HIGH_BITS: u64 = ONES << 7;

#[derive(Clone, Copy, Default)]
pub struct Portable;

impl Vector for Portable {
    type Baseline = Portable;

    #[inline(always)]
    fn run_end(self, run: &Run, bytes: &[u8], at: usize) -> usize {
        let Some(exits) = run.exits else {
            return run.end_by_bytes(bytes, at);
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
}

impl Picker for Portable {
    #[inline(always)]
    fn states_below(self, states: &Numbers, limit: u16) -> u32 {
        mask_of(states, |state| (state as i16) < limit as i16)
    }

    #[inline(always)]
    fn pick<const C: usize, const N: usize>(
        self,
        columns: [&Edges; C],
        mask: u32,
        rows: &mut Writer<'_, Edge, C, N>,
    ) {
        pick_each(mask, rows, |index| columns.map(|column| [column[index]]));
    }

    #[inline(always)]
    fn pick_edges<const N: usize>(
        self,
        states: &Numbers,
        places: &Numbers,
        mask: u32,
        rows: &mut Writer<'_, Edge, 1, N>,
    ) {
        pick_each(mask, rows, |index| [[edge(states[index], places[index])]]);
    }
}

#[inline(always)]
fn mask_of<T: Copy>(items: &[T; 32], test: impl Fn(T) -> bool) -> u32 {
    let mut flags = [0; 32];
    for index in 0..32 {
        flags[index] = u8::from(test(items[index]));
    }
    // The product has the lowest bit of each byte in its highest byte.
    let gather =
        |eight| (u64::from_le_bytes(eight).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u32;
    flags
        .as_chunks()
        .0
        .iter()
        .rfold(0, |mask, &eight| mask << 8 | gather(eight))
}

/// Takes several rows at a time, so that the loop's end is easier to predict.
#[inline(always)]
fn pick_each<const C: usize, const N: usize>(
    mut mask: u32,
    rows: &mut Writer<'_, Edge, C, N>,
    row: impl Fn(usize) -> [[Edge; 1]; C],
) {
    while mask != 0 {
        rows.add_parts::<1, 4>(
            #[inline(always)]
            |_| {
                let (index, is_picked) = (mask.trailing_zeros() as usize % 32, mask != 0);
                mask &= mask.wrapping_sub(1);
                (row(index), is_picked.into())
            },
        );
    }
}
