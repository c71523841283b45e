//! Fills the queue from a block of text, in passes.
//!
//! A lexer's time goes into the mispredicted branch at the end of each token, and into the chain of
//! loads from one token to the next. So only the hard pieces are walked, in a pass of their own, and the
//! other passes have no branch that depends on the text:
//!
//! 1. Cut the block into pieces, as bitmaps.
//! 2. Walk from each hard piece, and note which bytes those tokens cover.
//! 3. Turn the bitmaps into offsets.
//! 4. Give each token the rule of its first byte, and list those that may be keywords.
//! 5. Hash those, and put in the rules of the walked tokens.

use super::block::{BLOCK, Bits, Block, Cuts, WINDOWS};
use super::longest::longest_match;
use super::pieces::{Pieces, WINDOW, shift};
use super::queue::{QUEUE, Queue};
use super::tables::SKIP;
use super::vector::{Baseline, Vector};
use super::walk::{rule_of, walk};
use super::{Match, Text};
use crate::grammar::Grammar;
use crate::memory::Memory;

/// How far past its block a walk may read. Work is thrown away when a callback moves the lexer, so it
/// must be bounded.
const OVERHANG: usize = 1024;

/// The most walked tokens in a batch.
const WALKS: usize = 64;

/// One call of [`fill`].
pub struct Job<'a, G: Grammar> {
    pub queue: &'a mut Queue,
    pub memory: &'a mut Memory<G::ScanRoom>,
    pub text: Text<'a>,
    /// Where a token starts. The queue's offsets count from here.
    pub origin: usize,
    /// About how many tokens are wanted, at most [`QUEUE`].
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
    let mode = memory.mode();
    let Some(pieces) = G::scan_tables().pieces.get(mode) else {
        return origin;
    };
    let rest = &text.bytes[origin..];
    let mut padded: Block;
    let block = match rest.first_chunk() {
        Some(block) => block,
        None => {
            padded = [0; _];
            padded[..rest.len()].copy_from_slice(rest);
            &padded
        }
    };
    let mut cuts = Cuts::new();
    cuts.cut(vector, pieces, block, (rest.len(), text.partial), wanted);
    let mut walked = Walked::new();
    walked.walk_hard_pieces::<G, V>(vector, &cuts, memory, text, origin);

    let mut ranks = [0; WINDOWS];
    let (mut count, whole) = list_tokens(vector, &mut cuts, &walked, queue, &mut ranks);
    name_pieces::<G>(pieces, block, queue, count, |span| {
        rule_of::<G>(text, origin, span, mode)
    });
    for &(start, rule) in &walked.tokens[..walked.count] {
        let (window, bit) = (start as usize / WINDOW % WINDOWS, start as usize % WINDOW);
        let before = cuts.firsts[window] & ((1 << bit) - 1);
        let index = ranks[window] as usize + before.count_ones() as usize;
        queue.rules[index.min(QUEUE)] = rule;
    }

    let mut stop = if whole {
        walked.stop
    } else {
        queue.ends[count - 1] as usize
    };
    if let (true, Some(Match { rule, end })) = (whole, walked.overhanging) {
        queue.set(count, rule, stop, end);
        count += usize::from(rule != SKIP);
        stop = end;
    }
    queue.filled(text.offset + origin, count);
    origin + stop
}

/// The matches that were walked. Positions count from the block's start.
struct Walked {
    /// The first byte of each, and the byte after it: of tokens, then of skips.
    starts: [Bits; 2],
    ends: [Bits; 2],
    /// The start and rule of each token.
    tokens: [(u16, u16); WALKS],
    count: usize,
    /// Where the tokens that are certain end.
    stop: usize,
    /// A match from `stop` that leaves the bitmaps.
    overhanging: Option<Match>,
}

impl Walked {
    #[inline(always)]
    fn new() -> Self {
        Walked {
            starts: [[0; _]; 2],
            ends: [[0; _]; 2],
            tokens: [(0, 0); _],
            count: 0,
            stop: 0,
            overhanging: None,
        }
    }

    #[inline(always)]
    fn walk_hard_pieces<G: Grammar, V: Vector>(
        &mut self,
        vector: V,
        cuts: &Cuts,
        memory: &mut Memory<G::ScanRoom>,
        text: Text<'_>,
        origin: usize,
    ) {
        let (tables, mode) = (G::scan_tables(), memory.mode());
        let near = text.until(origin + cuts.settled + OVERHANG);
        let (mut at, mut count) = (0, 0);
        self.stop = loop {
            // A walk that ends inside a piece leaves a part of which nothing is proved.
            let start = match cuts.is_first(at) {
                true => cuts.next_hard(at),
                false => at,
            };
            if start >= cuts.settled || count == WALKS {
                break start.min(cuts.settled).max(at);
            }
            let (found, go_on) = match walk::<G, V>(vector, near, origin + start, mode) {
                Some(found) => (found, true),
                None => match longest_match::<G, Baseline>(
                    memory,
                    text.until_boundary(near.bytes.len()),
                    origin + start,
                ) {
                    Ok(found) => (found, memory.is_calm(text.offset + found.end)),
                    Err(_) => break start,
                },
            };
            let (rule, end) = (found.rule, found.end - origin);
            // Text after a change of mode is cut in another way.
            if end > cuts.settled || !go_on || tables.mode_change(rule).is_some() {
                self.overhanging = Some(Match { rule, end });
                break start;
            }
            let skipped = usize::from(rule == SKIP);
            self.starts[skipped][start / WINDOW % WINDOWS] |= 1 << (start % WINDOW);
            self.ends[skipped][end / WINDOW % WINDOWS] |= 1 << (end % WINDOW);
            self.tokens[count % WALKS] = (start as u16, rule);
            count += 1 - skipped;
            at = end;
        };
        self.count = count;
    }
}

/// Queues the spans of the tokens before `walked.stop`, and leaves their first bytes in `cuts.firsts`,
/// and the number before each window in `ranks`. Gives their number, and whether all had room.
#[inline(always)]
fn list_tokens<V: Vector>(
    vector: V,
    cuts: &mut Cuts,
    walked: &Walked,
    queue: &mut Queue,
    ranks: &mut [u16; WINDOWS],
) -> (usize, bool) {
    let (mut start_count, mut end_count) = (0, 0);
    let (mut inside, mut carry) = (false, 0);
    *ranks = [QUEUE as u16; _];
    let last = walked.stop / WINDOW % WINDOWS;
    for window in 0..last + 1 {
        // Taking the first bit of a match from the bit after it sets the bits between.
        let starts = walked.starts[0][window] | walked.starts[1][window];
        let ends = walked.ends[0][window] | walked.ends[1][window];
        let covered = ends.wrapping_sub(starts).wrapping_sub(inside.into());
        inside = covered >> 63 != 0;
        let beyond = if window == last {
            !0 << (walked.stop % WINDOW)
        } else {
            0
        };
        let easy = !(cuts.skipped[window] | covered | beyond);
        let starts = cuts.firsts[window] & easy | walked.starts[0][window];
        let ends = cuts.firsts[window] & shift(easy, &mut carry) | walked.ends[0][window];
        // One place is kept for an overhanging token.
        let new_count = start_count + starts.count_ones() as usize;
        if new_count >= QUEUE {
            return (end_count, false);
        }
        (cuts.firsts[window], ranks[window]) = (starts, start_count as u16);
        Queue::list_bits(
            vector,
            &mut queue.starts,
            start_count,
            starts,
            window * WINDOW,
        );
        Queue::list_bits(vector, &mut queue.ends, end_count, ends, window * WINDOW);
        (start_count, end_count) = (new_count, end_count + ends.count_ones() as usize);
    }
    (end_count, true)
}

/// Gives each of the first `count` tokens the rule that it has as a piece.
#[inline(always)]
fn name_pieces<G: Grammar>(
    pieces: &Pieces,
    block: &Block,
    queue: &mut Queue,
    count: usize,
    walk: impl Fn(crate::Span) -> u16,
) {
    let (mut suspects, mut suspect_count) = ([0u8; QUEUE], 0);
    for index in 0..count.min(QUEUE) {
        let (start, end) = (queue.starts[index], queue.ends[index]);
        let usual = pieces.usual[block[start as usize % BLOCK] as usize];
        queue.rules[index] = usual.rule;
        if pieces.words.is_some() {
            suspects[suspect_count % QUEUE] = index as u8;
            suspect_count +=
                usize::from(usual.keyword_lengths >> (end.wrapping_sub(start) % 16) & 1);
        }
    }
    let Some(words) = &pieces.words else { return };
    for &index in &suspects[..suspect_count.min(QUEUE)] {
        let index = index as usize % QUEUE;
        let span = queue.starts[index] as usize % BLOCK..queue.ends[index] as usize;
        let rule = words.rule(block, span.clone(), queue.rules[index]);
        queue.rules[index] = rule.unwrap_or_else(|| walk(span));
    }
}
