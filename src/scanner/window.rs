//! Fills the queue, a window at a time.
//!
//! A lexer's time goes into the mispredicted branch at the end of each token, and into the chain of
//! loads from one token to the next. Stepping through two bitmaps has neither.

use super::cursor::{QUEUE, Queue};
use super::longest::longest_match;
use super::pieces::{Pieces, Verdict, WINDOW, Window};
use super::tables::SKIP;
use super::vector::{Baseline, Vector};
use super::walk::walk;
use super::{Match, Text};
use crate::grammar::Grammar;
use crate::memory::Memory;
use crate::testing::count_reads;

/// How far a fill may read for each token wanted. Work is thrown away when a callback moves the
/// lexer, so it must be bounded; and the queue's offsets have 16 bits.
const REACH_PER_TOKEN: usize = 128;

const _: () = assert!((QUEUE + 2) * REACH_PER_TOKEN <= u16::MAX as usize);

/// One call of [`fill`].
pub struct Job<'a, G: Grammar> {
    pub queue: &'a mut Queue,
    pub memory: &'a mut Memory<G::ScanRoom>,
    pub text: Text<'a>,
    /// Where a token starts. The queue's offsets count from here.
    pub origin: usize,
    /// How many tokens are wanted, at most [`QUEUE`]. More or fewer may come.
    pub wanted: usize,
}

/// Queues the tokens from the job's origin on, and gives where the first that it left starts.
#[inline(always)]
pub fn fill<G: Grammar, V: Vector>(vector: V, job: Job<'_, G>) -> usize {
    let Job {
        queue,
        memory,
        text,
        origin,
        wanted,
    } = job;
    let (tables, mode) = (G::scan_tables(), memory.mode());
    let Some(pieces) = tables.pieces.get(mode) else {
        return origin;
    };
    let horizon = text.bytes.len().min(origin + wanted * REACH_PER_TOKEN);
    let near = text.until(horizon + REACH_PER_TOKEN);
    let (mut at, mut count) = (origin, 0);
    let mut padded: Window;
    'windows: while at < horizon && count < wanted {
        let rest = &text.bytes[at..];
        let window = match rest.first_chunk() {
            Some(window) => window,
            None => {
                padded = [0; _];
                padded[..rest.len()].copy_from_slice(rest);
                &padded
            }
        };
        count_reads(WINDOW);
        let (cuts, skipped) = pieces.cut(&vector.classify(window, pieces));
        let settled = settled_length(pieces, cuts, skipped, rest.len(), text.partial);
        let kept = !skipped & ((1 << settled) - 1);
        let (mut firsts, mut lasts) = (cuts & kept, cuts >> 1 & kept);
        // A piece that fills the window is walked, as if it had been judged.
        let mut long_piece = settled == 0;
        if count + (firsts.count_ones() as usize).max(1) > QUEUE {
            break;
        }
        let shift = at - origin;
        // The spaces that no walk has taken.
        let mut spaces = skipped;
        loop {
            let mut start = at;
            loop {
                if long_piece {
                    break;
                }
                if firsts == 0 {
                    at += settled;
                    continue 'windows;
                }
                let first = firsts.trailing_zeros() as usize;
                let last = (lasts | 1 << 63).trailing_zeros() as usize;
                let (verdict, holds) = pieces.judge(window, first, last);
                if !holds {
                    start = at
                        + match pieces.spaces_may_continue && verdict == Verdict::WALK_FROM_SPACES {
                            true => start_of_spaces(spaces, first),
                            false => first,
                        };
                    break;
                }
                queue.set(count, verdict.rule(), shift + first, shift + last + 1);
                count += 1;
                firsts &= firsts - 1;
                lasts &= lasts.wrapping_sub(1);
            }
            long_piece = false;

            let (found, go_on) = match walk::<G, V>(vector, near, start, mode) {
                Some(found) => (found, true),
                None => match longest_match::<G, Baseline>(memory, near, start) {
                    Ok(found) => (found, memory.is_calm(text.offset + found.end)),
                    Err(_) => {
                        at = start;
                        break 'windows;
                    }
                },
            };
            let Match { rule, end } = found;
            queue.set(count, rule, start - origin, end - origin);
            count += usize::from(rule != SKIP);
            if !go_on || tables.mode_change(rule).is_some() {
                at = end;
                break 'windows;
            }
            let taken = end - at;
            if taken >= settled || cuts >> taken & 1 == 0 {
                at = end;
                continue 'windows;
            }
            let ahead = !0 << taken;
            (firsts, lasts, spaces) = (firsts & ahead, lasts & ahead, spaces & ahead);
        }
    }
    queue.filled(text.offset + origin, count);
    at
}

/// The length of the window's start that holds whole pieces only. The last piece may go on past the
/// window, so it opens the next one.
#[inline(always)]
fn settled_length(pieces: &Pieces, cuts: u64, skipped: u64, rest: usize, partial: bool) -> usize {
    let known = match rest {
        0..WINDOW => cuts & (1u64 << rest << u32::from(!partial)).wrapping_sub(1),
        _ => cuts,
    };
    let last_cut = (known | 1).ilog2() as usize;
    match pieces.spaces_may_continue {
        true => start_of_spaces(skipped, last_cut),
        false => last_cut,
    }
}

/// Where the spaces just before `position` start: `position` itself, if there are none.
#[inline(always)]
fn start_of_spaces(spaces: u64, position: usize) -> usize {
    let others = !spaces & ((1 << position) - 1);
    WINDOW - others.leading_zeros() as usize
}
