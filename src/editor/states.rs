//! The states after a chunk's tokens. Each distinct one is stored once, or nearly so.

use alloc::vec::Vec;
use core::ops::Range;

/// A state is compared with so many earlier ones before it is stored.
const STATES_COMPARED: usize = 16;

/// The state after a token.
#[derive(Clone, Copy, Default)]
pub struct StateRef {
    /// Its index among the distinct states.
    pub number: u8,
    pub detail: Detail,
}

/// The part of a state that changes too often to be stored with the rest.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Detail {
    pub mode: u8,
    /// With indentation, whether the line has begun and how many brackets are open.
    pub line: u8,
}

/// At most 256 states, in the order of their first use.
#[derive(Clone)]
pub struct Distinct<S>(Vec<S>);

impl<S> Distinct<S> {
    pub const EMPTY: Self = Distinct(Vec::new());

    #[inline(always)]
    pub fn get(&self, number: u8) -> &S {
        &self.0[usize::from(number)]
    }

    /// The number of the state that `is_it` picks, or else of the one that `make` gives.
    #[inline(always)]
    pub fn number(&mut self, is_it: impl Fn(&S) -> bool, make: impl FnOnce() -> S) -> u8 {
        let count = self.0.len();
        let first = count.saturating_sub(STATES_COMPARED);
        if let Some(index) = self.0[first..].iter().rposition(is_it) {
            return (first + index) as u8;
        }
        self.0.push(make());
        count as u8
    }
}

/// Both lists are empty if the grammar has no states.
#[derive(Clone)]
pub struct States<S> {
    pub distinct: Distinct<S>,
    pub after_token: Vec<StateRef>,
}

impl<S> States<S> {
    pub const EMPTY: Self = States {
        distinct: Distinct::EMPTY,
        after_token: Vec::new(),
    };

    #[inline]
    pub fn after(&self, token: usize) -> Option<(&S, Detail)> {
        let state = self.after_token.get(token)?;
        Some((self.distinct.get(state.number), state.detail))
    }

    /// Keeps the states of the first `count` tokens.
    pub fn truncate(&mut self, count: usize) {
        self.after_token.truncate(count);
        let used = self.after_token.iter().map(|it| u16::from(it.number) + 1);
        self.distinct.0.truncate(used.fold(0, u16::max).into());
    }

    pub fn shrink_to_fit(&mut self) {
        self.distinct.0.shrink_to_fit();
        self.after_token.shrink_to_fit();
    }

    /// Adds the states of some of `other`'s tokens.
    pub fn extend_from(&mut self, other: &Self, tokens: Range<usize>)
    where
        S: Clone + PartialEq,
    {
        let Some(added) = other.after_token.get(tokens) else {
            return;
        };
        self.after_token.reserve_exact(added.len());
        for run in added.chunk_by(|one, next| one.number == next.number) {
            let state = other.distinct.get(run[0].number);
            let number = self.distinct.number(|it| it == state, || state.clone());
            (self.after_token).extend(run.iter().map(|&it| StateRef { number, ..it }));
        }
    }
}
