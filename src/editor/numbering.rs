//! Finds or stores the state after each token, in the chunk that is being filled.
//!
//! To make a snapshot and search the chunk for it costs more than lexing a token. Two things make that
//! rare. What most tokens can change is kept beside the snapshot, as a [`Detail`]. And the snapshots'
//! numbers are cached, for tokens that push and pop modes.

use super::snapshot::Snapshot;
use super::states::{Detail, Distinct, StateRef};
use crate::driver::{Capacity, Context, indents};
use crate::scanner::Stack;

/// What lexing needs to go on after a token, apart from the text and the [`Detail`]: the context, and
/// the extras `X`. It is `None` if lexing cannot start there.
pub type Restart<X> = Option<(Snapshot, X)>;

const CACHE_SIZE: usize = 8;

/// A key has room for so many outer modes, and a bit that marks the first.
const MODES_IN_KEY: usize = 7;

/// No modes have this key.
const VACANT: u64 = 0;

#[derive(Default)]
pub struct Numbering {
    /// The number of the latest state at the start of a line, if the blocks are still the same.
    latest: Option<u8>,
    /// By their outer modes, the numbers of states that differ from `latest` in nothing else.
    cache: [(u64, u8); CACHE_SIZE],
}

impl Numbering {
    /// For a token after which lexing cannot start. Only such a token changes the blocks.
    pub fn no_restart<X>(&mut self, states: &mut Distinct<Restart<X>>) -> StateRef {
        self.latest = None;
        StateRef {
            number: states.number(Option::is_none, || None),
            detail: Detail::default(),
        }
    }

    /// For a token that ends at `end`. Unless a rule `has_acted`, the extras and the outer modes are as
    /// they were after the last token.
    #[inline(always)]
    pub fn restart<X: Clone + PartialEq, R: Capacity>(
        &mut self,
        states: &mut Distinct<Restart<X>>,
        (context, extras): (&Context<R>, &X),
        end: usize,
        has_acted: bool,
    ) -> StateRef {
        let line = match indents::<R>() {
            true => context.indentation.line_as_byte(),
            false => Some(0),
        };
        let number = match (line, self.latest) {
            (Some(_), Some(latest)) if !has_acted => latest,
            (Some(_), _) => self.number_at_line_start(states, context, extras),
            (None, _) => {
                self.latest.take_if(|_| has_acted);
                look_up(states, Snapshot::of(context, end), extras)
            }
        };
        let (mode, line) = (context.mode() as u8, line.unwrap_or(0));
        let detail = Detail { mode, line };
        StateRef { number, detail }
    }

    #[inline]
    fn number_at_line_start<X: Clone + PartialEq, R: Capacity>(
        &mut self,
        states: &mut Distinct<Restart<X>>,
        context: &Context<R>,
        extras: &X,
    ) -> u8 {
        let has_extras = |number| matches!(states.get(number), Some((_, it)) if it == extras);
        if !self.latest.is_some_and(has_extras) {
            self.cache = [(VACANT, 0); CACHE_SIZE];
        }
        let key = key_of(context.modes.outer.items());
        let slot = &mut self.cache[slot_of(key)];
        if slot.0 != key || key == VACANT {
            *slot = (key, look_up(states, Snapshot::of_stacks(context), extras));
        }
        *self.latest.insert(slot.1)
    }
}

#[inline(never)]
fn look_up<X: Clone + PartialEq>(
    states: &mut Distinct<Restart<X>>,
    snapshot: Snapshot,
    extras: &X,
) -> u8 {
    states.number(
        |it| matches!(it, Some(it) if it.1 == *extras && it.0 == snapshot),
        || Some((snapshot.clone(), extras.clone())),
    )
}

/// [`VACANT`] if there are too many.
#[inline(always)]
fn key_of(modes: &[u8]) -> u64 {
    match modes.len() <= MODES_IN_KEY {
        true => (modes.iter()).fold(1, |key, &mode| key << 8 | u64::from(mode)),
        false => VACANT,
    }
}

/// Multiplying by 2^64 over the golden ratio mixes every bit into the top ones.
#[inline(always)]
fn slot_of(key: u64) -> usize {
    (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (u64::BITS - CACHE_SIZE.ilog2())) as usize
}
