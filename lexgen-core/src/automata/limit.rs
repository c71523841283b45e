//! What a construction may spend, and which states to blame when it runs out.
//!
//! A limit on states alone bounds neither time nor memory, because one state can stand for a huge
//! set. So the limit also buys a number of steps, and of stored items.

use std::fmt;

use super::interner::Interner;
use super::partition::DisjointSets;
use super::states::{StateSet, States};
use super::{NONE, StateId};
use crate::sorting::sorted_by;

pub(super) const DEFAULT_MAX_STATES: usize = 250_000;

/// A construction was given up, because its result would be too large.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TooLarge {
    /// The limit on states that was in force.
    pub limit: usize,
    /// States of the given automaton that show where the growth is, the likeliest first.
    pub culprits: Vec<StateId>,
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let limit = self.limit;
        write!(
            f,
            "the automaton is too large for the limit of {limit} states"
        )
    }
}

impl std::error::Error for TooLarge {}

/// What `max_states` buys at `per_state` each. A small limit still buys milliseconds of work, so
/// that it refuses by the count of states alone.
pub(super) fn budget(max_states: usize, per_state: usize) -> usize {
    max_states.max(10_000).saturating_mul(per_state)
}

/// Blames ε-elimination on the states whose closures took the most steps.
pub(super) fn blame_closures(states: &States, steps: &[usize], limit: usize) -> TooLarge {
    blame(&branches(states), steps, limit)
}

/// Blames the subset construction on the branches that are in the most different configurations.
///
/// How often a state occurs says little: the loop of an identifier rule is in nearly every subset.
/// But cut down to that rule's own states, those subsets are all the same, while an exploding
/// rule's are all different. So each cutting counts against its states by how rare it is.
pub(super) fn blame_subsets(states: &States, subsets: &Interner, limit: usize) -> TooLarge {
    const SAMPLED_ITEMS: usize = 100_000;
    let branch_of = branches(states);
    let mut cuttings = Interner::new();
    let mut occurrences = Vec::new();
    let stride = (subsets.total_len() / SAMPLED_ITEMS + 1) | 1;
    let sampled = subsets.count().div_ceil(stride);
    let key = |&state: &u32| (branch_of[state as usize], state);
    for sample in 0..sampled {
        let subset = subsets.get(subsets.count() - 1 - sample * stride);
        let subset = sorted_by(subset, |a, b| key(a).cmp(&key(b)));
        for cutting in subset.chunk_by(|&a, &b| branch_of[a as usize] == branch_of[b as usize]) {
            let number = cuttings.intern(cutting) as usize;
            occurrences.resize(cuttings.count(), 0);
            occurrences[number] += 1;
        }
    }
    let mut weights = vec![0; states.count()];
    for (number, &count) in occurrences.iter().enumerate() {
        let rarity = (sampled / count).ilog2() as usize;
        for &state in cuttings.get(number) {
            weights[state as usize] += 1 + count * rarity;
        }
    }
    blame(&branch_of, &weights, limit)
}

/// The heaviest state of the heaviest branch, then of each branch that weighs half as much or more.
fn blame(branch_of: &[u32], weights: &[usize], limit: usize) -> TooLarge {
    const MOST_CULPRITS: usize = 16;
    let mut totals = vec![0; weights.len()];
    let mut heaviest: Vec<usize> = (0..weights.len()).collect();
    for (state, &weight) in weights.iter().enumerate() {
        if weight > 0 && branch_of[state] != NONE {
            let branch = branch_of[state] as usize;
            totals[branch] += weight;
            if weight > weights[heaviest[branch]] {
                heaviest[branch] = state;
            }
        }
    }
    let mut threshold = 0;
    for &total in &totals {
        threshold = threshold.max(total / 2);
    }
    let mut guilty = Vec::new();
    for (branch, &total) in totals.iter().enumerate() {
        if total > threshold {
            guilty.push(branch);
        }
    }
    let mut culprits = Vec::new();
    for &branch in &sorted_by(&guilty, |&a, &b| totals[b].cmp(&totals[a])) {
        culprits.push(StateId::new(heaviest[branch]));
    }
    culprits.truncate(MOST_CULPRITS);
    TooLarge { limit, culprits }
}

/// For each state, the state that stands for its branch: what hangs together once the states that
/// are only passed before the first byte are taken away. Those get `NONE`. In a lexer, a branch
/// is a rule or a part of one.
fn branches(states: &States) -> Vec<u32> {
    let mut entered = StateSet::new(states.count());
    for step in &states.moves {
        entered.insert(step.to);
    }
    states.close(&mut entered);
    let mut sets = DisjointSets::new(states.count());
    for &state in entered.as_slice() {
        for step in &states.moves_of(StateId(state)) {
            sets.unite(state, step.to);
        }
        for to in &states.epsilons_of(StateId(state)) {
            sets.unite(state, to.0);
        }
    }
    let mut branch_of = vec![NONE; states.count()];
    for &state in entered.as_slice() {
        branch_of[state as usize] = sets.find(state);
    }
    branch_of
}
