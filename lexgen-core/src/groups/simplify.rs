//! Makes a tagged DFA smaller, without changing the tags that it finds in any match.

use super::determinize::{TaggedDfa, Transition};
use super::tags::register_of;
use super::{MAX_REGISTERS, MAX_WORK, Register};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct RegisterSet([u128; MAX_REGISTERS / 128]);

impl RegisterSet {
    fn contains(&self, register: Register) -> bool {
        self.0[usize::from(register / 128)] >> (register % 128) & 1 != 0
    }

    fn set(&mut self, register: Register, is_member: bool) {
        let (word, bit) = (&mut self.0[usize::from(register / 128)], register % 128);
        *word = *word & !(1 << bit) | u128::from(is_member) << bit;
    }

    /// Adds the registers that are live before `transition`, given those that are live after it.
    fn add_live_before(&mut self, transition: &Transition, after: RegisterSet) {
        let mut kept = after;
        for &[target, source] in &transition.copies {
            kept.set(target, false);
            if after.contains(target) {
                self.set(source, true);
            }
        }
        self.0 = [0, 1].map(|word| self.0[word] | kept.0[word]);
    }
}

/// Removes the copies whose values never become tags: those made for threads that cannot win.
pub fn remove_dead_copies(dfa: &mut TaggedDfa, tags: usize) {
    let mut at_end = RegisterSet::default();
    (0..tags).for_each(|tag| at_end.set(register_of(tag), true));
    let mut predecessors = vec![Vec::new(); dfa.rows.len()];
    for (state, row) in dfa.rows.iter().enumerate() {
        for transition in row[..dfa.letters].iter().flatten() {
            predecessors[transition.to].push(state);
        }
    }
    predecessors.iter_mut().for_each(Vec::dedup);
    let mut live = vec![RegisterSet::default(); dfa.rows.len()];
    let mut pending: Vec<_> = (0..dfa.rows.len()).collect();
    let mut is_pending = vec![true; dfa.rows.len()];
    while let Some(state) = pending.pop() {
        is_pending[state] = false;
        let (moves, ends) = dfa.rows[state].split_at(dfa.letters);
        let mut before = RegisterSet::default();
        (moves.iter().flatten()).for_each(|it| before.add_live_before(it, live[it.to]));
        (ends.iter().flatten()).for_each(|it| before.add_live_before(it, at_end));
        if std::mem::replace(&mut live[state], before) != before {
            let newly = |it: &&usize| !std::mem::replace(&mut is_pending[**it], true);
            pending.extend(predecessors[state].iter().filter(newly));
        }
    }
    for row in &mut dfa.rows {
        for Transition { to, copies } in row[..dfa.letters].iter_mut().flatten() {
            copies.retain(|&[target, _]| live[*to].contains(target));
        }
    }
}

/// Merges each state with those that it leads to, wherever no match makes them copy differently.
///
/// So the eleven states of `\d{4}-\d\d-\d\d ` become one, which waits for a space. All the states
/// after the last copy become one that waits for nothing, and ends the walk.
pub fn merge_states(dfa: &mut TaggedDfa) {
    let mut merger = Merger {
        merged_into: (0..dfa.rows.len()).collect(),
        rows: std::mem::take(&mut dfa.rows),
        work: 0,
    };
    for &start in &dfa.starts {
        merger.try_merge(dfa.starts[0], start);
    }
    for state in 0..merger.rows.len() {
        let mut tried = Vec::new();
        for letter in 0..dfa.letters {
            if let Some(Transition { to, copies }) = &merger.rows[state][letter]
                && copies.is_empty()
                && !tried.contains(to)
            {
                tried.push(*to);
                merger.try_merge(state, *to);
            }
        }
    }
    let states = 0..merger.rows.len();
    let kept: Vec<_> = states.filter(|&it| merger.merged_into[it] == it).collect();
    let number = |state| kept.partition_point(|&it| it < merger.find(state));
    dfa.starts.iter_mut().for_each(|it| *it = number(*it));
    dfa.rows = kept.iter().map(|&it| merger.rows[it].clone()).collect();
    for transition in dfa.rows.iter_mut().flatten().flatten() {
        transition.to = number(transition.to);
    }
}

/// A union-find structure over states. The row of a representative serves for its whole set.
struct Merger {
    merged_into: Vec<usize>,
    rows: Vec<Vec<Option<Transition>>>,
    work: usize,
}

impl Merger {
    fn find(&self, mut state: usize) -> usize {
        while self.merged_into[state] != state {
            state = self.merged_into[state];
        }
        state
    }

    /// Merges two states, and all that must then be merged too; or else changes nothing.
    fn try_merge(&mut self, first: usize, second: usize) {
        let (mut merged, mut filled) = (Vec::new(), Vec::new());
        if !self.merge(first, second, &mut merged, &mut filled) {
            merged.iter().for_each(|&it| self.merged_into[it] = it);
            for (state, column) in filled {
                self.rows[state][column] = None;
            }
        }
    }

    /// Gives `false` at a conflict, or once merging has cost too much. It lists what it changed.
    fn merge(
        &mut self,
        first: usize,
        second: usize,
        merged: &mut Vec<usize>,
        filled: &mut Vec<(usize, usize)>,
    ) -> bool {
        let mut pending = vec![(first, second)];
        while let Some((first, second)) = pending.pop() {
            let (first, second) = (self.find(first), self.find(second));
            if first == second {
                continue;
            }
            let (kept, other) = (first.min(second), first.max(second));
            self.work += self.rows[kept].len();
            if self.work > MAX_WORK / 4 {
                return false;
            }
            self.merged_into[other] = kept;
            merged.push(other);
            for column in 0..self.rows[kept].len() {
                match (&self.rows[kept][column], &self.rows[other][column]) {
                    (_, None) => {}
                    (Some(a), Some(b)) if a.copies != b.copies => return false,
                    (Some(a), Some(b)) => pending.push((a.to, b.to)),
                    (None, transition) => {
                        self.rows[kept][column] = transition.clone();
                        filled.push((kept, column));
                    }
                }
            }
        }
        true
    }
}
