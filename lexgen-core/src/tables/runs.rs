//! Finds the states whose loops are worth a vector search: the bodies of strings, comments, words and
//! numbers.

use super::byte_set::ByteSet;
use super::moves::Moves;

/// Each costs 300 bytes. States are numbered breadth first, so the first are the most used.
const MAX_RUNS: usize = 48;

/// A loop on fewer bytes, such as `\*+`, seldom goes round, unless it is on spaces.
const MIN_BYTES: u32 = 4;

pub(super) fn find(moves: &Moves<'_>) -> Vec<(u32, ByteSet)> {
    let mut runs = Vec::new();
    for state in 1..moves.state_count() {
        if runs.len() < MAX_RUNS && moves.successors.of(state).contains(&state) {
            let bytes = moves.loop_bytes(state);
            if bytes.len() >= MIN_BYTES || bytes.contains(b' ') {
                runs.push((state, bytes));
            }
        }
    }
    runs
}
