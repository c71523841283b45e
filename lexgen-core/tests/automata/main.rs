//! The automata through their public API.

mod printing;
mod properties;
mod scale;
mod textbook;

use lexgen_core::automata::{EpsilonNfa, StateId};

/// An ε-NFA that starts in state 0, whose `accepting` states have label 0. A move reads any one
/// of the bytes of its text, or nothing if that is empty.
fn automaton(moves: &[(usize, &str, usize)], accepting: &[usize]) -> EpsilonNfa {
    let mut automaton = EpsilonNfa::new();
    let highest = moves.iter().map(|&(from, _, to)| from.max(to)).max();
    let count = highest.unwrap_or(0) + 1;
    let states: Vec<StateId> = (0..count).map(|_| automaton.add_state()).collect();
    automaton.add_start(states[0]);
    for &(from, bytes, to) in moves {
        if bytes.is_empty() {
            automaton.add_epsilon(states[from], states[to]);
        }
        for byte in bytes.bytes() {
            automaton.add_symbol(states[from], byte, states[to]);
        }
    }
    for &state in accepting {
        automaton.set_accept(states[state], 0);
    }
    automaton
}

/// Every text over `alphabet` of at most `longest` bytes, the shorter ones first.
fn all_texts(alphabet: &[u8], longest: usize) -> Vec<Vec<u8>> {
    let mut texts = vec![Vec::new()];
    let mut done = 0;
    while texts[done].len() < longest {
        for &byte in alphabet {
            texts.push([&texts[done][..], &[byte]].concat());
        }
        done += 1;
    }
    texts
}
