//! Fills the queue a token at a time: for CPUs that cannot classify a window, and wherever a block's
//! worth of tokens would be thrown away.

use super::batch::Job;
use super::tables::SKIP;
use super::vector::Vector;
use super::walk::walk;
use super::Match;
use crate::grammar::Grammar;

/// How far a fill may read, for each token wanted and at the least. Work is thrown away when a callback
/// moves the lexer, so it must be bounded; and the queue's offsets have 16 bits.
const REACH_PER_TOKEN: usize = 128;
const LEAST_REACH: usize = 1024;

/// Queues tokens from the job's origin on, up to the first that a walk cannot settle. Gives where the
/// first that it left starts.
#[inline(always)]
pub fn fill<G: Grammar, V: Vector>(vector: V, job: Job<'_, G>) -> usize {
    let (tables, mode, origin) = (G::scan_tables(), job.memory.mode(), job.origin);
    let wanted = job.pace.tokens();
    let near = job.text.until(origin + LEAST_REACH + wanted * REACH_PER_TOKEN);
    let pieces = tables.pieces.get(mode);
    let (mut at, mut count) = (origin, 0);
    while count < wanted {
        let mut found = None;
        if let Some(pieces) = pieces {
            at = pieces.skip_spaces(near.bytes, at);
            found = pieces.easy_token(vector, near.bytes, at);
        }
        if found.is_none() {
            found = walk::<G, V>(vector, near, at, mode);
        }
        let Some(Match { rule, end }) = found else { break };
        job.queue.set(count, rule, at - origin, end - origin);
        count += usize::from(rule != SKIP);
        at = end;
        if tables.mode_change(rule).is_some() {
            break;
        }
    }
    job.queue.filled(job.text.offset + origin, count);
    at
}
