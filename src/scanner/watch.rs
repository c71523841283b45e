//! Keeps a stream linear when a long token arrives a little at a time.
//!
//! Scanning the token again for each chunk would be quadratic. Instead the one scan that it waits for
//! is followed through the new text, and the token is scanned again only when that has ended.

use super::closer::CloserSearch;
use super::delimited::closer_search;
use super::lookahead::{self, LookaheadResult};
use super::nested::Nesting;
use super::runs::{Native, RunSearch};
use super::text::Text;
use super::undecided::{Undecided, Waiting};
use crate::tables::{Automaton, DEAD};

/// A scan that reached the end of a partial text.
#[derive(Clone, Copy)]
pub struct Watch {
    scan: Undecided,
    /// An offset in the whole text.
    at: usize,
    /// With [`Undecided::Closer`], how far the search has come.
    closer: Option<CloserSearch>,
}

impl Watch {
    pub(super) fn new((scan, at): Waiting, text: Text<'_>) -> Self {
        let at = text.offset + at;
        Watch {
            scan,
            at,
            closer: None,
        }
    }

    /// Follows the scan through `text`. `None` when it has ended.
    pub fn follow<G: Automaton>(mut self, text: Text<'_>) -> Option<Self> {
        if !text.partial {
            return None;
        }
        let at = self.at - text.offset;
        let waiting = match self.scan {
            Undecided::Character => None,
            Undecided::Closer {
                index,
                opener_length,
            } => {
                let begin = || closer_search::<G>(text, at..at + opener_length, index);
                let search = self.closer.get_or_insert_with(begin);
                return search
                    .find::<Native>(&text.bytes[at..])
                    .is_none()
                    .then_some(self);
            }
            Undecided::Rules { state } => follow_rules::<G>(text, state, at),
            Undecided::Lookahead { state } => {
                let (result, state, at) = lookahead::follow::<G>(text, (state, at), |_, _| None);
                (result == LookaheadResult::Unknown).then_some((Undecided::Lookahead { state }, at))
            }
            Undecided::Nested { index, depth } => {
                match G::tables().nested[index].follow::<Native>(text, depth, at) {
                    Nesting::Closed { .. } => None,
                    Nesting::Open { depth, at } => Some((Undecided::Nested { index, depth }, at)),
                }
            }
        };
        waiting.map(|waiting| Watch::new(waiting, text))
    }
}

fn follow_rules<G: Automaton>(text: Text<'_>, mut state: usize, mut at: usize) -> Option<Waiting> {
    let tables = G::tables();
    while let Some(byte) = text.byte(at) {
        (state, at) = (tables.step(state, byte), at + 1);
        if state == DEAD {
            return None;
        }
        if let Some(run) = tables.run(state) {
            at = Native::run_end(run, text.bytes, at);
        }
    }
    tables
        .has_moves(state)
        .then_some((Undecided::Rules { state }, at))
}
