//! Fills the queue a token at a time: for CPUs that cannot classify a window, and wherever a block's
//! worth of tokens would be thrown away.

use core::hint::{black_box, select_unpredictable};

use super::Match;
use super::pieces::*;
use super::queue::Job;
use super::tables::{SKIP, UNMATCHED};
use super::vector::Vector;
use super::walk::walk;
use crate::grammar::Grammar;
use crate::testing::count_reads;

/// How far a fill may read, for each token wanted and at the least. Work is thrown away when a callback
/// moves the lexer, so it must be bounded; and the queue's offsets have 16 bits.
const REACH_PER_TOKEN: usize = 128;
const LEAST_REACH: usize = 1024;

/// Queues tokens from the job's origin on, up to the first that a walk cannot settle. Gives where the
/// first that it left starts.
#[inline(always)]
pub fn fill<G: Grammar, V: Vector>(vector: V, job: &mut Job<'_, G>) -> usize {
    let (tables, mode, origin) = (G::scan_tables(), job.memory.mode(), job.origin);
    let wanted = job.pace.tokens();
    let near = job
        .text
        .until(origin + LEAST_REACH + wanted * REACH_PER_TOKEN);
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
        let Some(Match { rule, end }) = found else {
            break;
        };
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

impl Pieces {
    #[inline(always)]
    fn holds(&self, set: usize, byte: u8) -> bool {
        !self.sets[set].is_empty() && self.set_bits[set / 8][byte as usize] >> (set % 8) & 1 != 0
    }

    /// Where the run of `set` from `at` on ends, and the byte there. `None` if the text ends first.
    #[inline(always)]
    fn end_of_run(&self, set: usize, bytes: &[u8], mut at: usize) -> Option<(usize, u8)> {
        while at < bytes.len() {
            count_reads(1);
            if !self.holds(set, bytes[at]) {
                return Some((at, bytes[at]));
            }
            at += 1;
        }
        None
    }

    /// Passes the spaces at `at`, if they are skipped and easy.
    #[inline(always)]
    fn skip_spaces(&self, bytes: &[u8], at: usize) -> usize {
        if !self.skips_spaces || at >= bytes.len() {
            return at;
        }
        // One space or none is the usual choice, and takes no branch.
        let second = at + usize::from(self.holds(SPACE, bytes[at]));
        // A long run is left to the walk. If that takes one space at a time, each would read the rest.
        let near = &bytes[..bytes.len().min(at + 32)];
        match self.end_of_run(SPACE, near, second) {
            Some((end, after)) if !self.holds(AFTER_SPACE, after) => end,
            _ => at,
        }
    }

    /// The token at `at`, if it is an easy word or an easy byte. Other pieces are left to a walk, and so
    /// are words where there are no keywords, since they may be long.
    #[inline(always)]
    fn easy_token<V: Vector>(&self, vector: V, bytes: &[u8], at: usize) -> Option<Match> {
        let &[first, second] = bytes[at..].first_chunk()?;
        let usual = self.rule[first as usize];
        count_reads(2);
        if self.holds(HARD_FIRST, first) | self.holds(DIGIT, first) {
            return None;
        }
        if self.holds(WORD, first) {
            let (words, key) = (self.words.as_ref()?, bytes[at..].first_chunk()?);
            let (end, after) = self.end_of_run(WORD, bytes, at + 1)?;
            let (rule, is_keyword) = words.find(vector, key, end - at);
            // A choice between two loads would be compiled to a branch.
            let rule = select_unpredictable(is_keyword, black_box(rule), usual);
            let easy = !self.holds(AFTER_WORD, after) && rule != UNMATCHED;
            return easy.then_some(Match { rule, end });
        }
        let goes_on = self.holds(SPACE, first)
            | self.holds(SIGN, first)
            | self.holds(QUOTE, first)
            | self.holds(OPERATOR, first)
                & (self.holds(AFTER_OPERATOR, second) | (second == first))
            | self.holds(BEFORE_DIGIT, first) & self.holds(DIGIT, second);
        (!goes_on).then_some(Match {
            rule: usual,
            end: at + 1,
        })
    }
}
