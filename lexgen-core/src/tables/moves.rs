//! The minimal DFA as the analyses of this stage read it: plain numbers, which are quick unoptimised.

use std::ops::RangeInclusive;

use super::byte_set::ByteSet;
use super::rules::RuleNumbers;
use crate::automata::StateId;
use crate::machine::{Accept, Machine};
use crate::spec::Spec;

pub(super) const DEAD: u32 = 0;

const CONTINUATION: RangeInclusive<u8> = 0x80..=0xBF;

/// States as plain numbers.
pub(super) fn state_indices(states: &[StateId]) -> Vec<u32> {
    states.iter().map(|state| state.index() as u32).collect()
}

pub(super) struct Moves<'a> {
    pub class: &'a [u8; 256],
    pub class_count: usize,
    pub utf8: bool,
    next: &'a [u32],
    /// What each state accepts: a rule's number or a choice. Zero in the states of a lookahead.
    pub accept: Vec<u32>,
    pub first_choice: u32,
    pub successors: Successors,
}

/// The distinct live states to which each state moves.
pub(super) struct Successors {
    states: Vec<u32>,
    starts: Vec<usize>,
}

impl Successors {
    pub fn new(next: &[u32], class_count: usize) -> Successors {
        let (mut states, mut starts) = (Vec::new(), vec![0]);
        let seen_from = &mut vec![usize::MAX; next.len() / class_count][..];
        for state in 0..seen_from.len() {
            let row = &next[state * class_count..];
            seen_from[DEAD as usize] = state;
            let mut class = 0;
            while class < class_count {
                let target = row[class];
                if seen_from[target as usize] != state {
                    seen_from[target as usize] = state;
                    states.push(target);
                }
                class += 1;
            }
            starts.push(states.len());
        }
        Successors { states, starts }
    }

    pub fn of(&self, state: u32) -> &[u32] {
        &self.states[self.starts[state as usize]..self.starts[state as usize + 1]]
    }

    /// For each state, the states that are `wanted` and move to it.
    pub fn reversed(&self, wanted: &dyn Fn(u32) -> bool) -> Vec<Vec<u32>> {
        let mut predecessors = vec![Vec::new(); self.starts.len() - 1];
        for state in 0..predecessors.len() as u32 {
            if wanted(state) {
                for &target in self.of(state) {
                    predecessors[target as usize].push(state);
                }
            }
        }
        predecessors
    }
}

impl<'a> Moves<'a> {
    pub fn new(spec: &Spec, machine: &'a Machine, rules: &RuleNumbers) -> Moves<'a> {
        let dfa = &machine.dfa;
        let mut accept = vec![0; dfa.state_count()];
        for (state, accept) in accept.iter_mut().enumerate() {
            if let Some(label) = dfa.accept(StateId::new(state))
                && let Accept::Rules(_) = machine.accepts[label as usize]
            {
                *accept = rules.by_label[label as usize];
            }
        }
        Moves {
            class: dfa.classes(),
            class_count: dfa.class_count(),
            utf8: spec.utf8,
            next: dfa.transitions(),
            accept,
            first_choice: rules.first_choice.into(),
            successors: Successors::new(dfa.transitions(), dfa.class_count()),
        }
    }

    pub fn state_count(&self) -> u32 {
        self.accept.len() as u32
    }

    pub fn row(&self, state: u32) -> &'a [u32] {
        &self.next[state as usize * self.class_count..][..self.class_count]
    }

    pub fn step(&self, state: u32, byte: u8) -> u32 {
        self.next[state as usize * self.class_count + self.class[byte as usize] as usize]
    }

    /// The live states that `starts` lead to, themselves included.
    pub fn reachable(&self, starts: Vec<u32>) -> Vec<u32> {
        let (mut pending, mut found) = (starts, Vec::new());
        let mut is_found = vec![false; self.accept.len()];
        is_found[DEAD as usize] = true;
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut is_found[state as usize], true) {
                found.push(state);
                pending.extend_from_slice(self.successors.of(state));
            }
        }
        found
    }

    /// Whether a token of a `str` can never end in `state`, because a character is unfinished.
    pub fn is_inside_character(&self, state: u32) -> bool {
        self.utf8 && self.step_all(state, &[CONTINUATION]) != Some(DEAD)
    }

    /// The ASCII bytes that lead from `state` back to it, and all the others if all of them do.
    pub fn loop_bytes(&self, state: u32) -> ByteSet {
        let ascii = ByteSet::of_test(128, &|byte| self.step(state, byte) == state);
        match self.step_non_ascii(state) == Some(state) {
            true => ascii | ByteSet::NON_ASCII,
            false => ascii,
        }
    }

    /// The state after any non-ASCII character (in bytes: any non-ASCII byte), if all lead to one.
    pub fn step_non_ascii(&self, state: u32) -> Option<u32> {
        if !self.utf8 {
            return self.step_all(state, &[0x80..=0xFF]);
        }
        const TAIL: RangeInclusive<u8> = CONTINUATION;
        let encodings: [&[RangeInclusive<u8>]; 8] = [
            &[0xC2..=0xDF, TAIL],
            &[0xE0..=0xE0, 0xA0..=0xBF, TAIL],
            &[0xE1..=0xEC, TAIL, TAIL],
            &[0xED..=0xED, 0x80..=0x9F, TAIL],
            &[0xEE..=0xEF, TAIL, TAIL],
            &[0xF0..=0xF0, 0x90..=0xBF, TAIL, TAIL],
            &[0xF1..=0xF3, TAIL, TAIL, TAIL],
            &[0xF4..=0xF4, 0x80..=0x8F, TAIL, TAIL],
        ];
        let target = self.step_all(state, encodings[0])?;
        let agrees = |encoding: &&[_]| self.step_all(state, encoding) == Some(target);
        encodings[1..].iter().all(agrees).then_some(target)
    }

    /// The state after a byte from each range, if the choice makes no difference. In a minimal DFA it
    /// then makes none on the way either.
    fn step_all(&self, mut state: u32, ranges: &[RangeInclusive<u8>]) -> Option<u32> {
        for range in ranges {
            let target = self.step(state, *range.start());
            for byte in range.clone() {
                if self.step(state, byte) != target {
                    return None;
                }
            }
            state = target;
        }
        Some(state)
    }
}
