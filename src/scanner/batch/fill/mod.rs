//! Fills the queue from a block of text, in passes that hardly branch on what the text holds.
//!
//! 1. [`squeeze`](fn@squeeze) turns the bytes into fewer symbols.
//! 2. The transducer reads them. A step must wait for the one before it, so the block is cut into
//!    stretches, and a *lane* runs along each, all at once. Every lane but the first starts from a guess.
//! 3. [`mend`] corrects the states that came of a wrong guess.
//! 4. [`list`] turns the marks among the states into matches.

mod listing;
mod mending;
mod squeeze;
mod tails;

use super::batcher::{Job, Progress};
use super::instructions::{Block, PADDED, Picker, Squeezer};
use super::rows::{Scratch, Writer};
use crate::scanner::reads::count_batch;
use crate::tables::{Automaton, GROUP, Transducer, UNROLLED};
use listing::{Track, list};
use mending::mend;
use squeeze::{Request, squeeze};

const LANES: usize = 4;

/// No state: it is no mark.
const BEYOND: u16 = 0x7FFF;

/// Before the states of a block, so that those start a cache line and the first symbol has one before it.
const MARGIN: usize = GROUP;

#[inline(always)]
pub fn fill<G: Automaton, V: Squeezer + Picker>(vector: V, job: Job<'_>) -> Progress {
    let tables = G::tables();
    let mut symbols = const { Scratch::new(0) };
    let mut offsets = const { Scratch::new(0) };
    let mut states = const { Scratch::new(0) };
    let mut block = Block {
        symbols: symbols.writer(),
        offsets: offsets.writer(),
    };
    let request = Request {
        transducer: tables.transducer,
        utf8: tables.utf8,
        text: job.text,
        wanted: job.symbols,
    };
    let read = squeeze(vector, request, &mut block);
    count_batch(vector, read);
    let count = match read < job.text.len() {
        true => block.symbols.len().min(request.wanted),
        false => block.symbols.len(),
    };
    block.symbols.add(&[[0; 2 * GROUP]], 2 * GROUP);
    block.offsets.add(&[[read as u16; GROUP]], GROUP);

    let mut states = states.writer();
    let mended = run(
        tables.transducer,
        job.modes,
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
        offsets: block.offsets.column(0),
        count: count + usize::from(is_last),
    };
    let stop = list(vector, tables.transducer, track, job.matches);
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
    let groups = &symbols.as_chunks::<GROUP>().0[..(LANES * stretch).div_ceil(GROUP)];
    let starts = [transducer.start(modes[0]), transducer.start(modes[1])];
    states.add(&[[BEYOND; MARGIN]], MARGIN);
    for group in groups {
        let mut cells = [0; GROUP];
        for index in 0..GROUP {
            cells[index] = group[index].into();
        }
        states.add(&[cells], GROUP);
    }
    let cells = states.column(0)[MARGIN..].as_chunks_mut().0;
    let entered: [usize; LANES] = transducer.steps.run(starts, cells, stretch);
    states.add(&[[BEYOND; GROUP]], GROUP);
    let states = &mut states.column(0)[MARGIN..];
    states[count..][..GROUP].fill(BEYOND);
    mend(
        &transducer.steps,
        &symbols[..count],
        states,
        stretch,
        &entered,
    )
}
