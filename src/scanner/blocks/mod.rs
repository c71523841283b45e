//! Fills the queue from a block of text, in passes.
//!
//! A lexer's time goes into the mispredicted branch at the end of each token, and into the chain of
//! loads from one token to the next. So only the hard pieces are walked, in a pass of their own, and in
//! the other passes no token waits for another:
//!
//! 1. Cut the block into pieces, as bitmaps.
//! 2. Walk from each hard piece, and note which bytes those matches cover.
//! 3. Turn the bitmaps into offsets, and give each token the rule of its first byte.
//! 4. Hash the tokens that may be keywords, and put in the rules of the walked ones.

mod cuts;
mod keywords;
mod listing;
mod walked;
mod window;

pub use listing::{Listing, WindowTokens};
pub use window::{Bitmaps, WINDOW, Window};
pub(crate) use window::{each_set, for_each_set};

use crate::grammar::Grammar;
use crate::scanner::Match;
use crate::scanner::pieces::Pieces;
use crate::scanner::queue::{Job, QUEUE};
use crate::scanner::tables::SKIP;
use crate::scanner::vector::Classifier;
use crate::scanner::words::KEY;
use cuts::{Cuts, Strings};
use keywords::{name_keywords, walk_unnamed};
use walked::Walked;
use window::shift;

/// The most tokens from bitmaps: a place is kept for the last walk, and one for the queue's end mark.
const LISTED: usize = QUEUE - 2;

/// How far past its block a walk may read, for each window in it. Work is thrown away when a callback
/// moves the lexer, so it must be bounded; and the queue's offsets have 16 bits.
const OVERHANG: usize = 1024;

/// The most windows in a block.
pub const MOST_WINDOWS: usize = 16;

/// A block of no more windows than this has code of its own, whose arrays take less time to clear.
const FEW_WINDOWS: usize = 2;

/// Queues the tokens from the job's origin on, and gives where the first that it left starts.
#[inline(always)]
pub fn fill<G: Grammar, V: Classifier>(vector: V, job: &mut Job<'_, G>) -> usize {
    macro_rules! fill_at_most {
        ($most:expr, $windows:expr) => {
            vector.enter(
                #[inline(always)]
                || {
                    fill_block::<G, V, $most, { $most + 2 }, { $most * WINDOW + KEY }>(
                        vector, job, $windows,
                    )
                },
            )
        };
    }
    let left = job.text.bytes.len() - job.origin;
    let windows = job
        .pace
        .windows(left)
        .filter(|_| left >= least_bytes::<G>(job.memory.mode()));
    match windows {
        None => crate::scanner::serial::fill(vector, job),
        Some(windows @ ..=FEW_WINDOWS) => fill_at_most!(FEW_WINDOWS, windows),
        Some(windows) => fill_at_most!(MOST_WINDOWS, windows),
    }
}

/// The shortest text for which a block pays. Without keywords, a token at a time is quick too.
#[inline(always)]
fn least_bytes<G: Grammar>(mode: usize) -> usize {
    match G::scan_tables().pieces.get(mode) {
        Some(pieces) if pieces.words.is_some() => WINDOW / 2,
        _ => WINDOW,
    }
}

/// `BYTES` is the windows, and enough after them to read a whole key from their last byte. At the end of
/// the text they are a copy, padded with NUL, which is never part of a longer piece.
#[inline(always)]
fn fill_block<
    G: Grammar,
    V: Classifier,
    const WINDOWS: usize,
    const PADDED: usize,
    const BYTES: usize,
>(
    vector: V,
    job: &mut Job<'_, G>,
    windows: usize,
) -> usize {
    let (queue, memory) = (&mut *job.queue, &mut *job.memory);
    let (text, origin) = (job.text, job.origin);
    let mode = memory.mode();
    let Some(pieces) = G::scan_tables().pieces.get(mode) else {
        return origin;
    };
    let rest = &text.bytes[origin..];
    let mut padded: [u8; BYTES];
    let block = match rest.first_chunk() {
        Some(block) => block,
        None => {
            padded = [0; _];
            vector.copy(rest, &mut padded);
            &padded
        }
    };
    let mut cuts = Cuts::<WINDOWS> {
        firsts: &mut [0; _],
        skipped: &mut [0; _],
        quotes: &mut [0; _],
        suspects: &mut [0; _],
        has_strings: pieces.has_strings(),
        in_string: &mut [0; _],
        hard: &mut [[0; _]; 2],
        hard_windows: 0,
        settled: 0,
    };
    cuts.cut::<V, PADDED>(vector, pieces, block, (rest.len(), text.partial), windows);
    let mut walked = Walked::new();
    let near = text.until(origin + cuts.settled + windows * OVERHANG);
    walked.walk_hard_pieces::<G, V>(vector, &cuts, memory, (text, near), origin);

    let mut listing = Listing {
        queue,
        start_count: 0,
        end_count: 0,
        suspects: &mut [0; _],
        suspect_count: 0,
    };
    let mut ranks = [LISTED as u8; WINDOWS];
    let whole = list_tokens(
        vector,
        pieces,
        block,
        &mut cuts,
        &walked,
        &mut listing,
        &mut ranks,
    );
    let (queue, mut count) = (listing.queue, listing.end_count);
    if let Some(words) = &pieces.words {
        let suspects = &listing.suspects[..listing.suspect_count.min(QUEUE)];
        if !name_keywords::<V, WINDOWS>(vector, words, block, suspects, queue) {
            let unfinished = suspects.partition_point(|&index| usize::from(index) < count);
            walk_unnamed::<G>(&suspects[..unfinished], queue, text, origin, mode);
        }
    }
    for &(start, rule) in walked.tokens() {
        let (window, bit) = (start as usize / WINDOW % WINDOWS, start as usize % WINDOW);
        let before = cuts.firsts[window] & ((1 << bit) - 1);
        let index = ranks[window] as usize + before.count_ones() as usize;
        queue.rules[index.min(LISTED)] = rule;
    }

    let mut stop = if whole {
        walked.stop
    } else {
        queue.ends[count - 1] as usize
    };
    if let (true, Some(Match { rule, end })) = (whole, walked.last) {
        queue.set(count, rule, stop, end);
        count += usize::from(rule != SKIP);
        stop = end;
    }
    queue.filled(text.offset + origin, count);
    origin + stop
}

/// Lists the tokens before `walked.stop`, and says whether all had room. It leaves their first bytes in
/// `cuts.firsts`, and in `ranks` how many start before each window.
#[inline(always)]
fn list_tokens<V: Classifier, const WINDOWS: usize>(
    vector: V,
    pieces: &Pieces,
    block: &[u8],
    cuts: &mut Cuts<'_, WINDOWS>,
    walked: &Walked<WINDOWS>,
    listing: &mut Listing<'_>,
    ranks: &mut [u8; WINDOWS],
) -> bool {
    let [[token_starts, token_ends], [skip_starts, skip_ends]] = &walked.edges;
    let (mut covered, mut easy_before, mut strings) = (0u64, 0, Strings::default());
    let last = walked.stop / WINDOW % WINDOWS;
    for (window, bytes) in block.as_chunks().0[..=last].iter().enumerate() {
        // Taking the first bit of a match from the bit after it sets the bits between.
        covered = (token_ends[window] | skip_ends[window])
            .wrapping_sub(token_starts[window] | skip_starts[window])
            .wrapping_sub(covered >> 63);
        let beyond = if window == last {
            !0 << (walked.stop % WINDOW)
        } else {
            0
        };
        let easy = !(cuts.skipped[window] | covered | beyond);
        let mut firsts = cuts.firsts[window];
        if pieces.has_strings() {
            firsts &= !strings.next(vector, cuts.quotes[window] & easy);
        }
        let starts = firsts & easy | token_starts[window];
        let ends = firsts & shift(easy, &mut easy_before) | token_ends[window];
        if listing.start_count + starts.count_ones() as usize > LISTED {
            return false;
        }
        (cuts.firsts[window], ranks[window]) = (starts, listing.start_count as u8);
        let offset = window * WINDOW;
        vector.list(
            listing,
            WindowTokens {
                bytes,
                offset,
                starts,
                ends,
                suspects: cuts.suspects[window] & easy,
            },
            pieces,
        );
    }
    true
}
