//! How much a lexer must remember to stay linear. For most grammars it is little, or nothing.

use super::moves::{DEAD, Moves, state_indices};
use crate::automata::StateId;
use crate::machine::{ANY_SIDE, Accept, Machine};
use crate::spec::Spec;

/// Reading this far in vain costs too little to remember.
const SHORT_OVERSHOOT: usize = 32;

/// The sizes of the runtime's arrays.
#[derive(Clone, Copy)]
pub struct MemoSize {
    /// The most states that can be doomed at once.
    pub doomed: usize,
    /// The most runs of lookaheads that can be under way at once. Zero if all are short.
    pub lookaheads: usize,
    /// The notes on the latest token: one with a fallback or a delimited rule, and otherwise none.
    pub notes: usize,
    /// A scan that passes the end of its token by more than this has been round a cycle.
    pub long_overshoot: usize,
}

impl MemoSize {
    pub(super) fn new(spec: &Spec, moves: &Moves<'_>, machine: &Machine) -> MemoSize {
        // A scan overshoots its token through states that may fail to accept.
        let may_fail =
            |state: u32| !(1..moves.first_choice).contains(&moves.accept[state as usize]);
        let mut after_accepting = Vec::new();
        for state in 0..moves.state_count() {
            if moves.accept[state as usize] != 0 {
                after_accepting.extend_from_slice(moves.successors.of(state));
            }
        }
        // A fallback tries the rules at each character, so there all of a failed scan is in vain.
        for rule in &spec.rules {
            if rule.is_fallback {
                for &mode in &rule.modes {
                    for start in state_indices(&machine.starts[mode]) {
                        after_accepting.extend_from_slice(moves.successors.of(start));
                    }
                }
            }
        }
        let overshoot = Region::new(moves, &after_accepting, &may_fail);
        let doomed = Region::new(moves, &overshoot.unbounded(), &may_fail);

        let goes_on = |state: u32| {
            let label = machine.dfa.accept(StateId::new(state as usize));
            let matched = Accept::Lookahead { after: ANY_SIDE };
            label.is_none_or(|label| machine.accepts[label as usize] != matched)
        };
        let starts = state_indices(machine.lookaheads.as_flattened());
        let lookaheads = match Region::new(moves, &starts, &goes_on).unbounded().is_empty() {
            true => 0,
            false => Region::new(moves, &starts, &|_| true).count_between_characters(),
        };
        MemoSize {
            // One more, for the state in which the token ended.
            doomed: doomed.count_between_characters() + usize::from(!doomed.states.is_empty()),
            lookaheads,
            notes: usize::from(
                spec.rules
                    .iter()
                    .any(|it| it.is_fallback || it.closer.is_some()),
            ),
            long_overshoot: SHORT_OVERSHOOT.max(overshoot.longest_bounded_path()),
        }
    }
}

/// Some states, and for each the most of them on a path from it: `None` if it leads to a cycle.
struct Region<'a> {
    moves: &'a Moves<'a>,
    states: Vec<u32>,
    heights: Vec<Option<usize>>,
}

impl<'a> Region<'a> {
    /// The states reached from `seeds` through those that are `inside`.
    fn new(moves: &'a Moves<'a>, seeds: &[u32], inside: &dyn Fn(u32) -> bool) -> Region<'a> {
        let count = moves.state_count() as usize;
        let seen = &mut vec![false; count][..];
        seen[DEAD as usize] = true;
        let (mut states, mut next, mut done) = (Vec::new(), seeds, 0);
        loop {
            for &state in next {
                if !std::mem::replace(&mut seen[state as usize], true) && inside(state) {
                    states.push(state);
                }
            }
            let Some(&state) = states.get(done) else {
                break;
            };
            (next, done) = (moves.successors.of(state), done + 1);
        }
        let heights = heights(moves, &states);
        Region {
            moves,
            states,
            heights,
        }
    }

    fn unbounded(&self) -> Vec<u32> {
        let mut states = Vec::new();
        for &state in &self.states {
            if self.heights[state as usize].is_none() {
                states.push(state);
            }
        }
        states
    }

    fn longest_bounded_path(&self) -> usize {
        let mut longest = 0;
        for height in &self.heights {
            longest = height.unwrap_or(0).max(longest);
        }
        longest
    }

    /// Runs are added only between characters, and reading a byte never makes them more.
    fn count_between_characters(&self) -> usize {
        let mut count = 0;
        for &state in &self.states {
            count += usize::from(!self.moves.is_inside_character(state));
        }
        count
    }
}

/// Peels off the states whose successors are all peeled. What is left leads to a cycle.
fn heights(moves: &Moves<'_>, states: &[u32]) -> Vec<Option<usize>> {
    let count = moves.state_count() as usize;
    let mut member = vec![false; count];
    for &state in states {
        member[state as usize] = true;
    }
    let predecessors = moves.successors.reversed(&|state| member[state as usize]);
    let mut unpeeled = vec![0_u32; count];
    for &state in states {
        for &from in &predecessors[state as usize] {
            unpeeled[from as usize] += 1;
        }
    }
    let mut layer = Vec::new();
    for &state in states {
        if unpeeled[state as usize] == 0 {
            layer.push(state);
        }
    }
    let (mut heights, mut height) = (vec![None; count], 0);
    while !layer.is_empty() {
        height += 1;
        for state in std::mem::take(&mut layer) {
            heights[state as usize] = Some(height);
            for &from in &predecessors[state as usize] {
                unpeeled[from as usize] -= 1;
                if unpeeled[from as usize] == 0 {
                    layer.push(from);
                }
            }
        }
    }
    heights
}
