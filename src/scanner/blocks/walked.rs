//! Walks from each hard piece of a block, and notes which bytes those matches cover.

use super::cuts::Cuts;
use super::window::WINDOW;
use crate::grammar::Grammar;
use crate::memory::Memory;
use crate::scanner::is_continuation;
use crate::scanner::longest::longest_match;
use crate::scanner::tables::SKIP;
use crate::scanner::vector::Vector;
use crate::scanner::walk::walk;
use crate::scanner::{Match, Text};

/// The most walked tokens in a batch.
const WALKS: usize = 64;

/// The matches that were walked. Positions count from the block's start.
pub(super) struct Walked<const WINDOWS: usize> {
    /// For tokens, then for skips: the first byte of each, and the byte after it.
    pub edges: [[[u64; WINDOWS]; 2]; 2],
    /// The start and rule of each token.
    tokens: [(u16, u16); WALKS],
    count: usize,
    /// Where the tokens that are certain end.
    pub stop: usize,
    /// A match from `stop`, after which the bitmaps do not hold.
    pub last: Option<Match>,
}

impl<const WINDOWS: usize> Walked<WINDOWS> {
    #[inline(always)]
    pub fn new() -> Self {
        Walked {
            edges: [[[0; _]; 2]; 2],
            tokens: [(0, 0); _],
            count: 0,
            stop: 0,
            last: None,
        }
    }

    /// The start and rule of each token.
    #[inline(always)]
    pub fn tokens(&self) -> &[(u16, u16)] {
        &self.tokens[..self.count.min(WALKS)]
    }

    /// `near` is as much of `text` as a walk may read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn walk_hard_pieces<G: Grammar, V: Vector>(
        &mut self,
        vector: V,
        cuts: &Cuts<'_, WINDOWS>,
        memory: &mut Memory<G::ScanRoom>,
        (text, near): (Text<'_>, Text<'_>),
        origin: usize,
    ) {
        let (tables, mode) = (G::scan_tables(), memory.mode());
        let (mut at, mut count) = (0, 0);
        self.stop = loop {
            // A walk that ends inside a piece leaves a part of which nothing is proved.
            let mut start = at;
            if cuts.is_first(at) {
                let phase = cuts.phase(at);
                start = cuts.next_hard(at, phase);
                if start >= cuts.settled {
                    start = cuts.piece_start(cuts.settled, phase);
                    // Otherwise one piece fills the block, and is walked.
                    if start > 0 {
                        break start;
                    }
                } else if !cuts.is_first(start) || cuts.phase(start) != phase {
                    start = cuts.piece_start(start, phase);
                }
            }
            if count == WALKS {
                break start;
            }
            let (found, go_on) = match walk::<G, V>(vector, near, origin + start, mode) {
                Some(found) => (found, true),
                None => {
                    let near = text.until_boundary(near.bytes.len());
                    match longest_match::<G, V::Baseline>(memory, near, origin + start) {
                        Ok(found) => (found, memory.is_calm(text.offset + found.end)),
                        Err(_) => break start,
                    }
                }
            };
            let (rule, end) = (found.rule, found.end - origin);
            if end > cuts.settled || !go_on || tables.mode_change(rule).is_some() {
                self.last = Some(Match { rule, end });
                break start;
            }
            let skipped = usize::from(rule == SKIP);
            let [starts, ends] = &mut self.edges[skipped];
            starts[start / WINDOW % WINDOWS] |= 1 << (start % WINDOW);
            ends[end / WINDOW % WINDOWS] |= 1 << (end % WINDOW);
            self.tokens[count % WALKS] = (start as u16, rule);
            count += 1 - skipped;
            at = end;
        };
        self.count = count;
    }
}

impl Text<'_> {
    /// [`until`](Self::until), but no UTF-8 character is split.
    #[inline]
    fn until_boundary(self, mut end: usize) -> Self {
        for _ in 0..3 {
            end += usize::from(self.bytes.get(end).is_some_and(|&b| is_continuation(b)));
        }
        self.until(end)
    }
}
