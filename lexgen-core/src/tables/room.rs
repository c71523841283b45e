//! How much a lexer must remember to stay linear. For most grammars it is little, or nothing.

use super::moves::{DEAD, Moves};
use crate::automata::StateId;
use crate::machine::{ANY_SIDE, Accept, Machine};

/// Reading this far in vain costs too little to remember.
const SHORT_OVERSHOOT: usize = 32;

/// The sizes of the runtime's arrays.
#[derive(Clone, Copy, Debug)]
pub struct Room {
    /// The most states that can be doomed at once.
    pub doomed: usize,
    /// The most runs of lookaheads that can be under way at once. Zero if all are short.
    pub fates: usize,
    /// A scan that passes the end of its token by more than this has been round a cycle.
    pub long_overshoot: usize,
}

impl Room {
    pub(super) fn new(moves: &Moves<'_>, machine: &Machine) -> Room {
        // A scan overshoots its token through states that may fail to accept.
        let may_fail =
            |state: u32| !(1..moves.first_choice).contains(&moves.accept[state as usize]);
        let accepting = (0..moves.state_count()).filter(|&s| moves.accept[s as usize] != 0);
        let after_accepting = accepting
            .flat_map(|state| moves.successors.of(state))
            .copied();
        let overshoot = Region::new(moves, after_accepting, may_fail);
        let doomed = Region::new(moves, overshoot.unbounded(), may_fail);

        let goes_on = |state: u32| {
            let label = machine.dfa.accept(StateId::new(state as usize));
            let matched = Accept::Lookahead { after: ANY_SIDE };
            label.is_none_or(|label| machine.accepts[label as usize] != matched)
        };
        let starts = machine
            .lookaheads
            .iter()
            .flatten()
            .map(|s| s.index() as u32);
        let lookaheads = Region::new(moves, starts.clone(), goes_on);
        let fates = match lookaheads.unbounded().next() {
            Some(_) => Region::new(moves, starts, |_| true).count_between_characters(),
            None => 0,
        };
        Room {
            // One more, for the state in which the token ended.
            doomed: doomed.count_between_characters() + usize::from(!doomed.states.is_empty()),
            fates,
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
    fn new(
        moves: &'a Moves<'a>,
        seeds: impl Iterator<Item = u32>,
        inside: impl Fn(u32) -> bool,
    ) -> Region<'a> {
        let count = moves.state_count() as usize;
        let seen = &mut vec![false; count][..];
        seen[DEAD as usize] = true;
        let mut is_new =
            |state: &u32| !std::mem::replace(&mut seen[*state as usize], true) && inside(*state);
        let mut states: Vec<u32> = seeds.filter(&mut is_new).collect();
        let mut done = 0;
        while let Some(&state) = states.get(done) {
            states.extend(
                moves
                    .successors
                    .of(state)
                    .iter()
                    .copied()
                    .filter(&mut is_new),
            );
            done += 1;
        }
        let heights = heights(moves, &states);
        Region {
            moves,
            states,
            heights,
        }
    }

    fn unbounded(&self) -> impl Iterator<Item = u32> {
        let states = self.states.iter().copied();
        states.filter(|&state| self.heights[state as usize].is_none())
    }

    fn longest_bounded_path(&self) -> usize {
        let heights = self.states.iter().map(|&s| self.heights[s as usize]);
        heights.flatten().max().unwrap_or(0)
    }

    /// Runs are added only between characters, and reading a byte never makes them more.
    fn count_between_characters(&self) -> usize {
        let states = self.states.iter();
        states
            .filter(|&&s| !self.moves.is_inside_character(s))
            .count()
    }
}

/// Peels off the states whose successors are all peeled. What is left leads to a cycle.
fn heights(moves: &Moves<'_>, states: &[u32]) -> Vec<Option<usize>> {
    let count = moves.state_count() as usize;
    let mut member = vec![false; count];
    states.iter().for_each(|&s| member[s as usize] = true);
    let predecessors = moves.successors.reversed(|state| member[state as usize]);
    let mut unpeeled = vec![0; count];
    for &state in states {
        (predecessors[state as usize].iter()).for_each(|&from| unpeeled[from as usize] += 1);
    }
    let leaves = states
        .iter()
        .filter(|&&state| unpeeled[state as usize] == 0);
    let mut layer: Vec<u32> = leaves.copied().collect();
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
