//! Fills the queue from a block of text, in passes that hardly branch on what the text holds.

pub mod bytewise;
mod listing;
mod mending;
mod squeeze;

pub use listing::{Edges, Numbers, Picker, Track, list};
pub use squeeze::{Block, Request, Squeezer, squeeze};

use super::queue::{Job, Progress};
use super::rows::Scratch;
use super::steps::{GROUP, UNROLLED};
use super::vector::Vector;
use crate::grammar::Grammar;

const LANES: usize = 4;

/// The most symbols in a block.
pub const BLOCK: usize = 2048;

/// Whole vectors are read and written past the end of a block.
pub const PADDED: usize = BLOCK + 320;

/// For fewer symbols than this, one lane is quicker.
pub const LEAST: usize = 128;

/// No state: it is no mark.
const BEYOND: u16 = 0x7FFF;

#[inline(always)]
pub fn fill<G: Grammar, V: Vector>(vector: V, job: Job<'_>) -> Progress {
    let (transducer, rest) = (G::scan_tables().transducer, job.text);
    let (mut symbols, mut places) = (Scratch::new(), Scratch::new());
    let mut block = Block {
        symbols: symbols.writer(),
        places: places.writer(),
    };
    let wanted = job.pace.symbols();
    let read = vector.symbols(
        Request {
            transducer,
            utf8: G::scan_tables().utf8,
            text: rest,
            wanted,
        },
        &mut block,
    );
    crate::testing::count_reads(read);
    let mut count = block.symbols.len();
    let is_last = read == rest.len() && !job.partial;
    block.symbols.add(&[[0; 2 * GROUP]], 2 * GROUP);
    block.places.add(&[[read as u16; GROUP]], GROUP);
    let ([symbols], [places]) = (block.symbols.columns(), block.places.columns());
    if read < rest.len() && count > wanted {
        count = wanted;
    }
    let mut states = Scratch::<u16, 1, PADDED>::new();
    let mut states = states.writer();
    states.add(&[[BEYOND; GROUP]], GROUP);
    let stretch = count.div_ceil(LANES * UNROLLED).max(1) * UNROLLED;
    let groups = &symbols.as_chunks().0[..(LANES * stretch).div_ceil(GROUP)];
    let entered: [usize; LANES] =
        transducer
            .steps
            .run(transducer.start(job.mode), groups, stretch, &mut states);
    states.add(&[[BEYOND; GROUP]], GROUP);
    let states = &mut states.column(0)[GROUP - 1..];
    mending::mend(
        &transducer.steps,
        &symbols[..count],
        &mut states[1..],
        stretch,
        &entered,
    );
    states[1 + count..][..GROUP].fill(BEYOND);
    if is_last {
        states[1 + count] = 0;
    }
    let track = Track {
        states,
        places,
        count: count + usize::from(is_last),
    };
    let stop = job.matches.rewrite(
        #[inline(always)]
        |matches| vector.list(transducer, track, matches),
    );
    Progress {
        stop,
        symbols: count,
    }
}
