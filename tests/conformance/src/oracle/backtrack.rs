//! Tries a pattern's matches in the order in which a backtracking regex would, on regex-automata's NFA.

use std::collections::HashSet;

use regex_automata::nfa::thompson::{NFA, State};

/// The end of the first match from `start` that `passes`.
pub fn first_match(
    nfa: &NFA,
    text: &[u8],
    start: usize,
    mut passes: impl FnMut(usize) -> bool,
) -> Option<usize> {
    let mut tried = HashSet::new();
    let mut pending = vec![(nfa.start_anchored(), start)];
    while let Some((state, at)) = pending.pop() {
        if !tried.insert((state, at)) {
            continue;
        }
        let after_byte = |next: Option<_>| next.map(|next| (next, at + 1));
        match nfa.state(state) {
            State::ByteRange { trans } => {
                pending.extend(after_byte(trans.matches(text, at).then_some(trans.next)));
            }
            State::Sparse(moves) => pending.extend(after_byte(moves.matches(text, at))),
            State::Dense(moves) => pending.extend(after_byte(moves.matches(text, at))),
            State::Look { look, next } if nfa.look_matcher().matches(*look, text, at) => {
                pending.push((*next, at));
            }
            State::Union { alternates } => {
                pending.extend(alternates.iter().rev().map(|&next| (next, at)));
            }
            State::BinaryUnion { alt1, alt2 } => pending.extend([(*alt2, at), (*alt1, at)]),
            State::Capture { next, .. } => pending.push((*next, at)),
            State::Match { .. } if passes(at) => return Some(at),
            State::Look { .. } | State::Match { .. } | State::Fail => {}
        }
    }
    None
}
