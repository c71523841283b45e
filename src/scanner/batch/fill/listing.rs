//! Turns the states of a block into matches.
//!
//! One pass picks out the edges between tokens. Each with the next makes a match, and a second pass drops
//! the skips. A third writes the rest to the queue, in narrower numbers.

use core::ops::Range;

use crate::scanner::batch::instructions::{Edge, Edges, PADDED, Picker, WIDTH};
use crate::scanner::batch::queue::{Matches, QUEUE};
use crate::scanner::batch::rows::{Scratch, Writer};
use crate::tables::Transducer;

/// A whole vector can be written after any match.
const PICKED: usize = QUEUE + 2 * WIDTH;

/// A block that the transducer has read. Its first symbol begins a token.
pub struct Track<'a> {
    /// The state before each symbol, and so after the one before. No marks follow those of the symbols.
    pub states: &'a [u16],
    /// Where each symbol is in the block.
    pub offsets: &'a [u16],
    /// The number of symbols.
    pub count: usize,
}

/// Queues the matches that end in the block, while there is room. Gives the start of the next token.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn list(
    picker: impl Picker,
    transducer: &Transducer,
    track: Track<'_>,
    matches: &mut Matches,
) -> usize {
    let mut picked = const { Scratch::new(0) };
    let mut picked = picked.writer();
    let stop = pick_matches(picker, transducer, track, &mut picked);
    let count = picked.len().min(QUEUE);
    let stop = picked
        .column(0)
        .get(QUEUE)
        .map_or(stop, |&edge| offset_of(edge).into());
    picked.add(&[[0; WIDTH]; 2], WIDTH);
    matches.rewrite(
        #[inline(always)]
        |matches| {
            for index in 0..count.div_ceil(WIDTH) {
                let mut rows = [[0; WIDTH]; 3];
                let starts: Edges = picked.column(0).as_chunks().0[index];
                let ends: Edges = picked.column(1).as_chunks().0[index];
                for at in 0..WIDTH {
                    rows[0][at] = offset_of(starts[at]);
                    rows[1][at] = offset_of(ends[at]);
                    rows[2][at] = state_of(ends[at]);
                }
                matches.add(&rows, count - index * WIDTH);
            }
        },
    );
    stop
}

/// Adds the edges before and after each match, until there are enough. Gives the start of the next token.
#[cfg_attr(not(debug_assertions), inline(always))]
fn pick_matches(
    picker: impl Picker,
    transducer: &Transducer,
    track: Track<'_>,
    matches: &mut Writer<'_, Edge, 2, PICKED>,
) -> usize {
    let mut edges = const { Scratch::<Edge, 1, PADDED>::new(0) };
    let mut edges = edges.writer();
    let vectors = track.count.div_ceil(WIDTH);
    let (befores, afters) = (
        chunks(track.states, vectors),
        chunks(&track.states[1..], vectors),
    );
    let offsets = chunks(track.offsets, vectors);
    for index in 0..vectors {
        let mask = picker.states_below(&afters[index], transducer.marks);
        picker.pick_edges(&befores[index], &offsets[index], mask, &mut edges);
    }

    let (count, skips) = (edges.len() - 1, &transducer.skips);
    edges.add(&[[0; WIDTH]], WIDTH);
    let (edges, vectors) = (&*edges.column(0), count.div_ceil(WIDTH));
    let (starts, ends) = (chunks(edges, vectors), chunks(&edges[1..], vectors));
    for index in 0..vectors {
        if matches.len() >= QUEUE {
            return offset_of(starts[index][0]).into();
        }
        let present = u32::MAX >> (WIDTH * (index + 1)).saturating_sub(count);
        let skipped = within(picker, &ends[index], skips);
        picker.pick([&starts[index], &ends[index]], present & !skipped, matches);
    }
    offset_of(edges[count]).into()
}

#[inline(always)]
fn offset_of(edge: Edge) -> u16 {
    (edge >> 16) as u16
}

#[inline(always)]
fn state_of(edge: Edge) -> u16 {
    edge as u16
}

/// Which `edges` have one of these `states`.
#[inline(always)]
fn within(picker: impl Picker, edges: &Edges, states: &Range<u16>) -> u32 {
    const SIGN: u16 = 0x8000;
    // This moves the range to the least of the signed numbers.
    let mut moved = [0; WIDTH];
    for index in 0..WIDTH {
        moved[index] = state_of(edges[index]).wrapping_sub(states.start) ^ SIGN;
    }
    picker.states_below(&moved, states.len() as u16 ^ SIGN)
}

#[inline(always)]
fn chunks<T>(items: &[T], count: usize) -> &[[T; WIDTH]] {
    &items.as_chunks().0[..count]
}
