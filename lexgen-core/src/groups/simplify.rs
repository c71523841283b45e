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
        self.0 = [self.0[0] | kept.0[0], self.0[1] | kept.0[1]];
    }
}

/// Removes the copies whose values never become tags: those made for threads that cannot win.
pub fn remove_dead_copies(dfa: &mut TaggedDfa, tags: usize) {
    let mut at_end = RegisterSet::default();
    for tag in 0..tags {
        at_end.set(register_of(tag), true);
    }
    let mut predecessors = vec![Vec::new(); dfa.rows.len()];
    for state in 0..dfa.rows.len() {
        for transition in dfa.rows[state][..dfa.letters].iter().flatten() {
            if predecessors[transition.to].last() != Some(&state) {
                predecessors[transition.to].push(state);
            }
        }
    }
    let mut live = vec![RegisterSet::default(); dfa.rows.len()];
    let mut pending: Vec<_> = (0..dfa.rows.len()).collect();
    let mut is_pending = vec![true; dfa.rows.len()];
    while let Some(state) = pending.pop() {
        is_pending[state] = false;
        let (moves, ends) = dfa.rows[state].split_at(dfa.letters);
        let mut before = RegisterSet::default();
        for transition in moves.iter().flatten() {
            before.add_live_before(transition, live[transition.to]);
        }
        for transition in ends.iter().flatten() {
            before.add_live_before(transition, at_end);
        }
        if std::mem::replace(&mut live[state], before) != before {
            for &from in &predecessors[state] {
                if !std::mem::replace(&mut is_pending[from], true) {
                    pending.push(from);
                }
            }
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
    let (mut numbers, mut count) = (Vec::new(), 0);
    for state in 0..merger.rows.len() {
        // The lowest state of a set stands for it, so it has its number already.
        let kept = merger.find(state);
        numbers.push(if kept == state { count } else { numbers[kept] });
        if kept == state {
            dfa.rows.push(std::mem::take(&mut merger.rows[state]));
            count += 1;
        }
    }
    for start in &mut dfa.starts {
        *start = numbers[*start];
    }
    for row in &mut dfa.rows {
        for transition in row[..].iter_mut().flatten() {
            transition.to = numbers[transition.to];
        }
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
            for &state in &merged {
                self.merged_into[state] = state;
            }
            for &(state, column) in &filled {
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
