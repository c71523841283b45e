//! Fills the queue by running the transducer once along the text: for short texts and small batches.

use core::hint::select_unpredictable;

use super::queue::{Job, Progress, edge};
use super::transducer::Transducer;
use super::vector::Vector;
use crate::grammar::Grammar;
use crate::testing::count_reads;

/// How far a batch may read, for each token wanted and at the least. Work is thrown away when a callback
/// moves the lexer, so it must be bounded; and the queue's offsets have 16 bits.
const REACH_PER_TOKEN: usize = 128;
const LEAST_REACH: usize = 256;

/// After this many bytes of one token, a search for the end of a run pays.
const PATIENCE: usize = 12;

#[inline(always)]
pub fn fill<G: Grammar, V: Vector>(vector: V, transducer: &Transducer, job: Job<'_>) -> Progress {
    let (wanted, rest) = (job.pace.tokens(), &job.text.bytes[job.origin..]);
    let bytes = &rest[..rest.len().min(LEAST_REACH + wanted * REACH_PER_TOKEN)];
    let symbol = |at: usize| transducer.symbol_at(rest, at);
    job.matches.rewrite(
        #[inline(always)]
        |matches| {
            let mut lane = transducer.steps.lane(transducer.start(job.mode));
            let (mut state, mut start, mut at) = (lane.step(symbol(0)), 0, 1);
            while at < bytes.len() {
                let next = lane.step(symbol(at));
                let is_mark = transducer.is_mark(next);
                let ended = usize::from(is_mark & !transducer.is_skip(state));
                matches.add(
                    &[[edge(0, start as u16)], [edge(state as u16, at as u16)]],
                    ended,
                );
                (state, start, at) = (next, select_unpredictable(is_mark, at, start), at + 1);
                count_reads(1);
                if matches.len() >= wanted {
                    return Progress {
                        stop: start,
                        read: at,
                        symbols: at,
                    };
                }
                if at - start >= PATIENCE
                    && let Some(run) = G::scan_tables().run(transducer.run(state))
                {
                    at = vector.run_end(run, bytes, at);
                }
            }
            if at == rest.len() && !job.text.partial {
                let ended = usize::from(!transducer.is_skip(state));
                matches.add(
                    &[[edge(0, start as u16)], [edge(state as u16, at as u16)]],
                    ended,
                );
                start = at;
            }
            Progress {
                stop: start,
                read: at,
                symbols: at,
            }
        },
    )
}
