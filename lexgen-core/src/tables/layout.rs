//! Numbers the states, and lays out their moves.
//!
//! A small table has a full row for each state. In a large one only the busiest states have, and each of
//! the others is stored as its differences from a full row: a keyword's state differs from the
//! identifier's in one letter, and a state inside a character from the dead one in a few ranges.

use super::byte_set::ByteSet;
use super::moves::{DEAD, Moves};
use crate::sorting::sorted_by;

/// The most cells in full rows: 64 KiB, at two bytes each.
const FULL_CELLS: usize = 32 << 10;

/// The states' numbers and their moves.
pub struct Layout {
    /// The minimal DFA's state for each number.
    pub order: Vec<u32>,
    /// The number of each of the minimal DFA's states.
    pub number: Vec<u32>,
    /// The first of the states with no moves, which come last and have no rows.
    pub first_final: usize,
    /// The full rows.
    pub next: Vec<u32>,
    /// For each state past the full rows, where its record starts in `sparse`.
    pub sparse_at: Vec<u32>,
    /// Records: a full row, the number of exceptions, and for each `first | last << 8` and a state.
    pub sparse: Vec<u32>,
}

impl Layout {
    /// The dead state comes first, and then `run_states`.
    pub(super) fn new(moves: &Moves<'_>, run_states: &[u32]) -> Layout {
        let count = moves.state_count() as usize;
        let (mut order, mut rest, mut finals) = (vec![DEAD], Vec::new(), Vec::new());
        order.extend_from_slice(run_states);
        for state in 1..count as u32 {
            if moves.successors.of(state).is_empty() {
                finals.push(state);
            } else if !run_states.contains(&state) {
                rest.push(state);
            }
        }
        let first_final = count - finals.len();
        let full = first_final.min((FULL_CELLS / moves.class_count).max(order.len() + 1));
        if full < first_final {
            let importance = importance(moves);
            rest = sorted_by(&rest, |&a, &b| {
                importance[b as usize].cmp(&importance[a as usize])
            });
        }
        order.append(&mut rest);
        order.append(&mut finals);
        let mut number = vec![0; count];
        for (index, &state) in order.iter().enumerate() {
            number[state as usize] = index as u32;
        }
        let mut next = Vec::new();
        for &state in &order[..full] {
            for &to in moves.row(state) {
                next.push(number[to as usize]);
            }
        }
        let mut layout = Layout {
            next,
            sparse_at: Vec::new(),
            sparse: Vec::new(),
            first_final,
            order,
            number,
        };
        for index in full..first_final {
            layout.add_record(moves, layout.order[index], full as u32);
        }
        layout
    }

    fn add_record(&mut self, moves: &Moves<'_>, state: u32, full: u32) {
        let row = moves.row(state);
        // The state that a row is most like is one that it leads to, and that loops.
        let mut models = Vec::new();
        for &to in moves.successors.of(state) {
            if self.number[to as usize] < full && moves.successors.of(to).contains(&to) {
                models.push(to);
            }
        }
        models.truncate(2);
        models.push(DEAD);
        let (mut model, mut exceptions) = (models[0], self.exceptions(row, moves.row(models[0])));
        for &other in &models[1..] {
            let fewer = self.exceptions(row, moves.row(other));
            if fewer.len() < exceptions.len() {
                (model, exceptions) = (other, fewer);
            }
        }
        self.sparse_at.push(self.sparse.len() as u32);
        self.sparse.push(self.number[model as usize]);
        self.sparse.push(exceptions.len() as u32 / 2);
        self.sparse.append(&mut exceptions);
    }

    fn exceptions(&self, row: &[u32], model: &[u32]) -> Vec<u32> {
        let mut exceptions = Vec::new();
        let mut class = 0;
        while class < row.len() {
            if row[class] != model[class] {
                let first = class;
                while class + 1 < row.len() && row[class + 1] == row[first] {
                    class += 1;
                }
                exceptions.push((first | class << 8) as u32);
                exceptions.push(self.number[row[first] as usize]);
            }
            class += 1;
        }
        exceptions
    }
}

/// A guess at how often each state is visited. A start state, which nothing leads to, is visited by
/// every walk. After those come the states that many others lead to, the first two of a token that is no
/// word, and those just after a start or a loop, above all inside a character: keywords are seldom
/// walked, but literals and other scripts always are.
fn importance(moves: &Moves<'_>) -> Vec<u32> {
    let mut importance = vec![0; moves.state_count() as usize];
    for state in 0..moves.state_count() {
        for &target in moves.successors.of(state) {
            importance[target as usize] += 2;
        }
    }
    let by_predecessors = importance.clone();
    for state in 1..moves.state_count() {
        let is_start = by_predecessors[state as usize] == 0;
        if is_start {
            importance[state as usize] = u32::MAX;
            for &sign in &ByteSet::of_test(128, &|byte| !byte.is_ascii_alphabetic()).to_vec() {
                let first = moves.step(state, sign);
                importance[first as usize] = importance[first as usize].max(16);
                for byte in 0..128 {
                    let second = moves.step(first, byte) as usize;
                    importance[second] = importance[second].max(16);
                }
            }
        }
        if is_start || moves.successors.of(state).contains(&state) {
            for &target in moves.successors.of(state) {
                let bonus = if moves.is_inside_character(target) {
                    8
                } else {
                    1
                };
                importance[target as usize] = importance[target as usize].saturating_add(bonus);
            }
        }
    }
    importance
}
