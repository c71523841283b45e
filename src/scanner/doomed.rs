//! Keeps longest match linear.
//!
//! With `/`, `*` and block comments, `/* /* /* ..` would be scanned to its end from every opener. So
//! after a scan has read far past its token in vain, its state is kept as *doomed*: from there the text
//! leads to no match. Doomed states move along beside later scans, and a scan that meets one stops.
//!
//! Two doomed states that meet become one, so their number is bounded by the DFA, and the compiler
//! makes room for that many. Past its first `long_overshoot` bytes, no scan has a state at a position
//! at which an earlier one had it.

use super::Text;
use super::tables::DEAD;
use crate::grammar::Grammar;
use crate::memory::Stack;

#[derive(Clone, Copy)]
pub struct Doomed<States> {
    states: States,
    /// The position in the whole text at which they are doomed.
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

    /// Moves the states along to `position`. They are forgotten if the lexer has gone back, or if a
    /// stream has dropped the text between.
    #[inline(always)]
    pub(super) fn advance_to<G: Grammar>(&mut self, text: Text<'_>, position: usize) {
        if self.is_empty() {
            return;
        }
        let mut at = self.at.wrapping_sub(text.offset);
        if at > position {
            self.states = States::EMPTY;
        }
        while at < position && !self.is_empty() {
            self.step::<G>(text.bytes[at]);
            at += 1;
        }
        self.at = text.offset + position;
    }

    #[inline]
    fn step<G: Grammar>(&mut self, byte: u8) {
        crate::testing::count_reads(1);
        self.states.filter_map_distinct(|state| {
            let next = G::scan_tables().step(state as usize, byte);
            (next != DEAD).then_some(next as u32)
        });
    }

    /// Reads `byte`, and says whether `state` is then doomed.
    #[inline]
    pub(super) fn step_and_meet<G: Grammar>(&mut self, byte: u8, state: usize) -> bool {
        self.step::<G>(byte);
        self.states.items().contains(&(state as u32))
    }

    /// Dooms the state in which a scan from `state` at `start` ended its token, at `end`.
    #[cold]
    pub(super) fn record<G: Grammar>(
        &mut self,
        text: Text<'_>,
        state: usize,
        start: usize,
        end: usize,
    ) {
        crate::testing::count_reads(end - start);
        let token = text.bytes[start..end].iter();
        let state = token.fold(state, |state, &byte| G::scan_tables().step(state, byte));
        self.advance_to::<G>(text, end);
        self.at = text.offset + end;
        self.states.push(state as u32);
    }
}
