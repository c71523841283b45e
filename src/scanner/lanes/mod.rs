//! Fills the queue from a block of text, in passes that hardly branch on what the text holds.
//!
//! 1. [`squeeze`](mod@squeeze) turns the bytes into fewer symbols.
//! 2. The transducer reads them. A step must wait for the one before it, so the block is cut into
//!    stretches, and a *lane* runs along each, all at once. Every lane but the first starts from a guess.
//! 3. [`mending`] corrects the states that came of a wrong guess.
//! 4. [`listing`] turns the marks among the states into matches.
//!
//! Without instructions that shuffle bytes, [`bytewise`] does the first and the last.

pub mod bytewise;
mod listing;
mod mending;
mod squeeze;

pub use listing::{Edges, Numbers, Picker, Track, list};
pub use squeeze::{Block, Request, Squeezer, squeeze};

use super::queue::{Job, Progress};
use super::rows::{Scratch, Writer};
use super::steps::{GROUP, UNROLLED};
use super::transducer::Transducer;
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

/// Before the states of a block, so that those start a cache line and the first symbol has one before it.
const MARGIN: usize = GROUP;

#[inline(always)]
pub fn fill<G: Grammar, V: Vector>(vector: V, job: Job<'_>) -> Progress {
    let tables = G::scan_tables();
    let mut symbols = const { Scratch::new(0) };
    let mut places = const { Scratch::new(0) };
    let mut states = const { Scratch::new(0) };
    let mut block = Block {
        symbols: symbols.writer(),
        places: places.writer(),
    };
    let request = Request {
        transducer: tables.transducer,
        utf8: tables.utf8,
        text: job.text,
        wanted: job.pace.symbols(),
    };
    let read = vector.symbols(request, &mut block);
    crate::testing::count_reads(read);
    let count = match read < job.text.len() {
        true => block.symbols.len().min(request.wanted),
        false => block.symbols.len(),
    };
    block.symbols.add(&[[0; 2 * GROUP]], 2 * GROUP);
    block.places.add(&[[read as u16; GROUP]], GROUP);

    let mut states = states.writer();
    let modes = [job.mode, job.pace.guess_mode(job.mode)];
    let mended = run(
        tables.transducer,
        modes,
        block.symbols.column(0),
        count,
        &mut states,
    );
    let states = &mut states.column(0)[MARGIN - 1..];
    // The end of the text ends a token, as a mark does.
    let is_last = read == job.text.len() && !job.partial;
    if is_last {
        states[1 + count] = tables.transducer.start(0) as u16;
    }
    let track = Track {
        states,
        places: block.places.column(0),
        count: count + usize::from(is_last),
    };
    let stop = job.matches.rewrite(
        #[inline(always)]
        |matches| vector.list(tables.transducer, track, matches),
    );
    Progress {
        stop,
        read,
        symbols: count,
        mended,
    }
}

/// Writes the state after each of the first `count` symbols, with [`BEYOND`] on both sides. `modes` are
/// that of the first symbol, and a guess for any other. Gives how many states had to be mended.
#[cfg_attr(not(debug_assertions), inline(always))]
#[cfg_attr(debug_assertions, inline)]
fn run(
    transducer: &Transducer,
    modes: [usize; 2],
    symbols: &[u8],
    count: usize,
    states: &mut Writer<'_, u16, 1, PADDED>,
) -> usize {
    let stretch = count.div_ceil(LANES * UNROLLED).max(1) * UNROLLED;
    let groups = &symbols.as_chunks().0[..(LANES * stretch).div_ceil(GROUP)];
    let starts = [transducer.start(modes[0]), transducer.start(modes[1])];
    states.add(&[[BEYOND; MARGIN]], MARGIN);
    let entered: [usize; LANES] = transducer.steps.run(starts, groups, stretch, states);
    states.add(&[[BEYOND; GROUP]], GROUP);
    let states = &mut states.column(0)[MARGIN..];
    states[count..][..GROUP].fill(BEYOND);
    mending::mend(
        &transducer.steps,
        &symbols[..count],
        states,
        stretch,
        &entered,
    )
}
