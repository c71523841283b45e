//! Fills the queue by running the transducer once along the text: for short texts and small batches.

use core::hint::select_unpredictable;

use super::queue::{Edge, Job, MatchWriter, Progress, QUEUE, edge, place_of};
use super::steps::Lane;
use super::transducer::Transducer;
use super::vector::RunSearch;
use crate::grammar::Grammar;
use crate::testing::count_reads;

/// How far a batch may read, for each token wanted and at the least. Work is thrown away when a callback
/// moves the lexer, so it must be bounded; and the queue's offsets have 16 bits.
const REACH_PER_TOKEN: usize = 128;
const LEAST_REACH: usize = 256;
const _: () = assert!(LEAST_REACH + QUEUE * REACH_PER_TOKEN <= u16::MAX as usize);

/// The bytes that are read between two looks at how things stand.
const STRIDE: usize = 8;

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn fill<G: Grammar, S: RunSearch>(job: Job<'_>) -> Progress {
    let (text, wanted, tables) = (job.text, job.pace.tokens(), G::scan_tables());
    let near = &text[..text.len().min(LEAST_REACH + wanted * REACH_PER_TOKEN)];
    job.matches.rewrite(
        #[inline(always)]
        |matches| {
            let mut reader = Reader::new(tables.transducer, text, job.mode);
            while reader.at < near.len() && matches.len() < wanted {
                reader.stride(text, near.len(), matches);
                if let Some(run) = tables.run(tables.transducer.run(reader.lane.state()))
                    && run.set.non_ascii
                {
                    reader.at = S::run_end(run, near, reader.at);
                }
            }
            let read = reader.at;
            count_reads(read);
            if reader.at == text.len() && !job.partial {
                let (row, count) = reader.cross(reader.lane.state(), 0);
                matches.add(&row, count);
            }
            Progress {
                stop: place_of(reader.start),
                read,
                symbols: read,
                mended: 0,
            }
        },
    )
}

/// One lane, and its place in the text.
struct Reader<'a> {
    transducer: &'a Transducer,
    lane: Lane<'a>,
    /// The edge before the current token.
    start: Edge,
    /// The next byte.
    at: usize,
}

impl<'a> Reader<'a> {
    /// Has read the first byte, or all the spaces that `text` starts with.
    #[inline(always)]
    fn new(transducer: &'a Transducer, text: &[u8], mode: usize) -> Self {
        let mut lane = transducer.steps.lane(transducer.start(mode));
        let (mut symbol, mut at) = (transducer.symbol_at(text, 0), 1);
        if let Some(spaces) = transducer.spaces {
            let count = leading_spaces(text);
            (symbol, at) = (
                select_unpredictable(count > 1, spaces, symbol),
                count.max(1),
            );
        }
        lane.step(symbol);
        Reader {
            transducer,
            lane,
            start: edge(0, 0),
            at,
        }
    }

    /// Reads [`STRIDE`] bytes, or up to `end`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn stride(&mut self, text: &[u8], end: usize, matches: &mut MatchWriter<'_>) {
        let transducer = self.transducer;
        if let Some(bytes) = text[..end][self.at..].first_chunk::<STRIDE>()
            && (!transducer.tells_characters() || u64::from_ne_bytes(*bytes) & HIGH_BITS == 0)
        {
            return matches.add_parts::<1, STRIDE>(
                #[inline(always)]
                |index| {
                    let before = self.lane.state();
                    let after = self.lane.step_by_byte(bytes[index]);
                    self.cross(before, after)
                },
            );
        }
        for at in self.at..end.min(self.at + STRIDE) {
            let before = self.lane.state();
            let after = match text[at] {
                0xC0.. if transducer.tells_characters() => {
                    self.lane.step(transducer.symbol_at(text, at))
                }
                byte => self.lane.step_by_byte(byte),
            };
            let (row, count) = self.cross(before, after);
            matches.add(&row, count);
        }
    }

    /// Passes a byte that led from one state to another. Gives the match that would end before it, and
    /// one if that is to be queued.
    #[inline(always)]
    fn cross(&mut self, before: usize, after: usize) -> ([[Edge; 1]; 2], usize) {
        let (start, end) = (self.start, edge(before as u16, self.at as u16));
        let is_mark = self.transducer.is_mark(after);
        self.start = select_unpredictable(is_mark, end, start);
        self.at += 1;
        let count = usize::from(is_mark & !self.transducer.is_skip(before));
        ([[start], [end]], count)
    }
}

const HIGH_BITS: u64 = 0x8080_8080_8080_8080;

/// How many spaces `text` starts with, or fewer.
#[inline(always)]
fn leading_spaces(text: &[u8]) -> usize {
    let mut count = 0;
    for &bytes in text.as_chunks().0.iter().take(4) {
        let others = u128::from_le_bytes(bytes) ^ u128::from_le_bytes([b' '; 16]);
        if others != 0 {
            return count + others.trailing_zeros() as usize / 8;
        }
        count += 16;
    }
    count
}
