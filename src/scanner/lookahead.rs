//! Runs the automata of `followed_by` and `not_followed_by`, in linear time overall.
//!
//! A lookahead such as `a*b` may read far, again for each token. So once one has, then for as far as it
//! read, every lookahead is started at every offset, and the result of each run is kept beside its
//! state. A new run stops as soon as it meets a known one, and takes its result. Starting runs only where
//! a rule asks would not do: what is learnt past the end of a token cannot be carried back to it.

use super::gauge::{Gauge, NoGauge};
use super::reads::count_reads;
use super::side::{allows_side_after, lookahead_start};
use super::stack::{Item, Stack};
use super::text::{Text, is_continuation};
use crate::tables::{ANY_SIDE, Automaton, DEAD, SIDES};

/// A run that reads more than this is worth remembering.
const LONG_RUN: usize = 32;

/// How a lookahead's run ends.
#[derive(Clone, Copy, PartialEq)]
pub enum LookaheadResult {
    Matches,
    Fails,
    /// A partial text ends first.
    Unknown,
}

impl Item for (u32, LookaheadResult) {
    const UNUSED: Self = (0, LookaheadResult::Matches);
}

/// The results of the lookaheads that are under way.
#[derive(Clone, Copy)]
pub struct Lookaheads<Known> {
    /// States at `at`, each with the result of a run that has it there.
    known: Known,
    /// An offset in the whole text.
    at: usize,
    /// How far long runs have read. Results are tracked before here.
    until: usize,
    /// The end of the text when the results were found: more text changes the unknown ones.
    text_end: (usize, bool),
}

/// The result of a run that has `state` at `at`, if it ends there.
#[inline]
fn ends_here<G: Automaton>(text: Text<'_>, state: usize, at: usize) -> Option<LookaheadResult> {
    if state == DEAD {
        return Some(LookaheadResult::Fails);
    }
    let sides = G::tables().accept.get(state) as u8;
    match allows_side_after::<G>(sides, text, at) {
        Some(true) => Some(LookaheadResult::Matches),
        None => Some(LookaheadResult::Unknown),
        Some(false) if at < text.bytes.len() => None,
        Some(false) if text.partial => Some(LookaheadResult::Unknown),
        Some(false) => Some(LookaheadResult::Fails),
    }
}

/// Follows a run to its end, or until `meet` knows its result. Gives that, and its last state and offset.
#[inline]
pub(super) fn follow<G: Automaton>(
    text: Text<'_>,
    (mut state, mut at): (usize, usize),
    mut meet: impl FnMut(usize, usize) -> Option<LookaheadResult>,
) -> (LookaheadResult, usize, usize) {
    loop {
        if let Some(result) = ends_here::<G>(text, state, at).or_else(|| meet(state, at)) {
            return (result, state, at);
        }
        count_reads(1);
        state = G::tables().step(state, text.bytes[at]);
        at += 1;
    }
}

impl<Known: Stack<(u32, LookaheadResult)>> Lookaheads<Known> {
    pub const NONE: Self = Lookaheads {
        known: Known::EMPTY,
        at: 0,
        until: 0,
        text_end: (0, false),
    };

    /// Whether results are tracked at an offset of the whole text.
    #[inline(always)]
    pub(super) fn tracks(&self, offset: usize) -> bool {
        Known::CAPACITY > 0 && offset < self.until
    }

    /// Moves along to the start of a token. Its scan then works on a copy.
    #[inline(always)]
    pub(super) fn start_token<G: Automaton>(&mut self, text: Text<'_>, start: usize) {
        if Known::CAPACITY == 0 {
            return;
        }
        let text_end = (text.offset + text.bytes.len(), text.partial);
        let reachable = self.at.wrapping_sub(text.offset) <= start;
        if self.tracks(text.offset + start) && reachable && self.text_end == text_end {
            self.advance_to::<G>(text, start);
        } else {
            (self.known, self.at) = (Known::EMPTY, text.offset + start);
            self.text_end = text_end;
        }
    }

    /// Takes over how far the runs of a token's scan have read.
    #[inline(always)]
    pub(super) fn learn_from(&mut self, scan: &Self) {
        if Known::CAPACITY > 0 {
            self.until = scan.until;
        }
    }

    /// The result of a lookahead that starts in `state` at `at`, which is not before the last one asked.
    #[inline]
    pub(super) fn result<G: Automaton>(
        &mut self,
        text: Text<'_>,
        state: usize,
        at: usize,
        gauge: impl Gauge,
    ) -> LookaheadResult {
        if self.tracks(text.offset + at) {
            self.advance_to::<G>(text, at);
        } else {
            (self.known, self.at) = (Known::EMPTY, text.offset + at);
        }
        self.find::<G>(text, state, at, gauge)
    }

    #[cold]
    fn advance_to<G: Automaton>(&mut self, text: Text<'_>, offset: usize) {
        let tables = G::tables();
        for from in self.at - text.offset..offset {
            step::<G>(&mut self.known, text, from);
            let at = from + 1;
            if tables.utf8 && text.byte(at).is_some_and(is_continuation) {
                continue;
            }
            for lookahead in 0..tables.lookahead_start.len() / SIDES {
                let state = lookahead_start::<G>(text, at, lookahead);
                let entry = (state as u32, self.find::<G>(text, state, at, NoGauge));
                if state != DEAD && !self.known.items().contains(&entry) {
                    self.known.push(entry);
                }
            }
        }
        self.at = text.offset + offset;
    }

    #[inline]
    fn find<G: Automaton>(
        &mut self,
        text: Text<'_>,
        state: usize,
        start: usize,
        gauge: impl Gauge,
    ) -> LookaheadResult {
        let mut beside = self.known;
        let (result, last, end) = follow::<G>(text, (state, start), |state, at| {
            if beside.is_empty() {
                return None;
            }
            let mut known = beside.items().iter();
            let met = known
                .find(|known| known.0 as usize == state)
                .map(|known| known.1);
            if met.is_some() {
                // The known run was a short one, or else it is counted in `until`.
                gauge.read_to((start + LONG_RUN).max(self.until.saturating_sub(text.offset)) + 1);
            }
            step::<G>(&mut beside, text, at);
            met
        });
        let is_settled = last == DEAD || G::tables().accept.get(last) == ANY_SIDE.into();
        gauge.read_to(end + usize::from(!is_settled));
        if end - start > LONG_RUN {
            self.until = self.until.max(text.offset + end);
        }
        result
    }
}

/// Moves each run past the byte at `at`, dropping those that end there.
fn step<G: Automaton>(known: &mut impl Stack<(u32, LookaheadResult)>, text: Text<'_>, at: usize) {
    count_reads(1);
    known.filter_map_distinct(|(state, result)| {
        if ends_here::<G>(text, state as usize, at).is_some() {
            return None;
        }
        let next = G::tables().step(state as usize, text.bytes[at]);
        (next != DEAD).then_some((next as u32, result))
    });
}
