//! Keeps longest match linear.
//!
//! With `/`, `*` and block comments, `/* /* /* ..` would be scanned to its end from every opener. So
//! after a scan has read far past its token in vain, its state is kept as *doomed*: from there the text
//! leads to no match. Doomed states move along beside later scans, and a scan that meets one stops.
//!
//! Two doomed states that meet become one, so their number is bounded by the DFA, and the compiler
//! makes room for that many. Past its first `long_overshoot` bytes, no scan has a state at an offset
//! at which an earlier one had it.

use super::reads::count_reads;
use super::stack::Stack;
use super::text::Text;
use crate::tables::{Automaton, DEAD};

#[derive(Clone, Copy)]
pub struct Doomed<States> {
    states: States,
    /// The offset in the whole text at which they are doomed.
    at: usize,
}

impl<States: Stack<u32>> Doomed<States> {
    pub const NONE: Self = Doomed {
        states: States::EMPTY,
        at: 0,
    };

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.states.is_empty()
    }

    /// Moves the states along to `offset`. They are forgotten if the lexer has gone back, or if a
    /// stream has dropped the text between.
    #[inline(always)]
    pub(super) fn advance_to<G: Automaton>(&mut self, text: Text<'_>, offset: usize) {
        if self.is_empty() {
            return;
        }
        let mut at = self.at.wrapping_sub(text.offset);
        if at > offset {
            self.states = States::EMPTY;
        }
        while at < offset && !self.is_empty() {
            self.step::<G>(text.bytes[at]);
            at += 1;
        }
        self.at = text.offset + offset;
    }

    #[inline]
    fn step<G: Automaton>(&mut self, byte: u8) {
        count_reads(1);
        self.states.filter_map_distinct(|state| {
            let next = G::tables().step(state as usize, byte);
            (next != DEAD).then_some(next as u32)
        });
    }

    /// Reads `byte`, and says whether `state` is then doomed.
    #[inline]
    pub(super) fn step_and_meet<G: Automaton>(&mut self, byte: u8, state: usize) -> bool {
        self.step::<G>(byte);
        self.states.items().contains(&(state as u32))
    }

    /// Dooms the state in which a scan from `state` at `start` ended its token, at `end`.
    #[cold]
    pub(super) fn record<G: Automaton>(
        &mut self,
        text: Text<'_>,
        state: usize,
        start: usize,
        end: usize,
    ) {
        count_reads(end - start);
        let token = text.bytes[start..end].iter();
        let state = token.fold(state, |state, &byte| G::tables().step(state, byte));
        self.advance_to::<G>(text, end);
        self.at = text.offset + end;
        self.states.push(state as u32);
    }
}
