//! Finds the transducer's states and moves. Each state is one of the DFA, a mode, and whether it is a mark.

use super::alphabet::Alphabet;
use crate::automata::StateId;
use crate::machine::Machine;
use crate::spec::{ModeChange, Spec};
use crate::tables::moves::{DEAD, Moves};
use crate::tables::rules::RuleNumbers;

/// Nothing is proved of the token, and the next symbol is taken to begin another.
const UNKNOWN: u32 = DEAD;

/// The symbol just read can only stand inside a string. A lane that began at a guess is then most likely
/// inside one, so this state reads on to the string's end. It proves nothing either.
const LOST: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct State {
    /// The DFA's state, or one of the two above.
    pub source: u32,
    pub mode: usize,
    pub is_mark: bool,
}

impl State {
    pub fn dfa_state(self) -> u32 {
        if self.source == LOST {
            DEAD
        } else {
            self.source
        }
    }
}

pub(super) struct States<'a> {
    moves: &'a Moves<'a>,
    rules: &'a RuleNumbers,
    alphabet: &'a Alphabet<'a>,
    /// For each mode, the mode to which it most likely pops.
    outer: Vec<usize>,
    /// For each mode, the state after each symbol has begun a token.
    restarts: Vec<Vec<u32>>,
    /// For each mode, the symbols on which `LOST` loops.
    string_bodies: Vec<Vec<bool>>,
    /// By mode, then by source and `is_mark`: a state's index plus one.
    indices: Vec<Vec<u32>>,
    /// The first are the marks that prove nothing, one for each mode. The runtime starts in those.
    pub all: Vec<State>,
    /// For each state, the state after each symbol.
    pub rows: Vec<Vec<u32>>,
}

impl<'a> States<'a> {
    /// `None` if there are more than `limit`.
    pub fn explore(
        spec: &Spec,
        machine: &Machine,
        moves: &'a Moves<'a>,
        rules: &'a RuleNumbers,
        alphabet: &'a Alphabet<'a>,
        limit: usize,
    ) -> Option<States<'a>> {
        let mut states = States {
            moves,
            rules,
            alphabet,
            outer: outer_modes(spec),
            restarts: Vec::new(),
            string_bodies: Vec::new(),
            indices: vec![vec![0; 2 * (moves.state_count() as usize + 1)]; spec.mode_count()],
            all: Vec::new(),
            rows: Vec::new(),
        };
        for &is_mark in &[true, false] {
            for mode in 0..spec.mode_count() {
                states.index(UNKNOWN, mode, is_mark);
            }
        }
        let foreign = states.foreign_symbols();
        for mode in 0..machine.starts.len() {
            states.add_mode(mode, &machine.starts[mode], &foreign);
        }
        while let Some(&state) = states.all.get(states.rows.len()) {
            if states.all.len() > limit {
                return None;
            }
            let mut row = match state.source {
                LOST => states.row_when_lost(state.mode),
                _ => states.row(state),
            };
            if moves.utf8 {
                // The later bytes of a character. Only its first can begin a token.
                row.push(states.index(state.source, state.mode, false));
            }
            states.rows.push(row);
        }
        Some(states)
    }

    pub fn mode_count(&self) -> usize {
        self.outer.len()
    }

    /// The index of the state that proves nothing and is no mark.
    pub fn unknown(&self, mode: usize) -> usize {
        self.mode_count() + mode
    }

    /// The rule that a state accepts on no condition, or zero.
    pub fn rule(&self, state: State) -> u32 {
        let accept = self.moves.accept[state.dfa_state() as usize];
        if accept < self.moves.first_choice {
            accept
        } else {
            0
        }
    }

    /// The mode of the next token. After a pop it is a guess, which the runtime checks.
    pub fn mode_after(&self, state: State) -> usize {
        let index = (self.rule(state)).wrapping_sub(self.rules.first_mode_change.into());
        match self.rules.mode_changes.get(index as usize) {
            Some(&(ModeChange::Push(mode) | ModeChange::Switch(mode))) => mode,
            Some(&ModeChange::SwitchAndPush(_, mode)) => mode,
            Some(ModeChange::Pop) => self.outer[state.mode],
            None => state.mode,
        }
    }

    /// For each symbol, whether no finished token can go on with it.
    fn foreign_symbols(&self) -> Vec<bool> {
        let mut foreign = vec![true; self.alphabet.len()];
        for &state in self.alphabet.states {
            if self.moves.accept[state as usize] != 0 {
                for (symbol, &next) in self.alphabet.row(state).iter().enumerate() {
                    foreign[symbol] &= next == DEAD;
                }
            }
        }
        foreign
    }

    fn add_mode(&mut self, mode: usize, by_side: &[StateId; 6], foreign: &[bool]) {
        let mut firsts = self.alphabet.row(by_side[0].index() as u32);
        let body = self.string_body(&firsts);
        for (symbol, first) in firsts.iter_mut().enumerate() {
            let agrees = |start: &StateId| {
                *start == by_side[0] || self.alphabet.row(start.index() as u32)[symbol] == *first
            };
            // A first move that depends on the text before is not known here.
            let source = match by_side.iter().all(agrees) {
                true if *first == DEAD && foreign[symbol] && !body.is_empty() => LOST,
                true => *first,
                false => UNKNOWN,
            };
            *first = self.index(source, mode, true);
        }
        self.restarts.push(firsts);
        self.string_bodies.push(body);
    }

    /// The symbols on which a string loops, short of a line break: a string being the first token that
    /// is unfinished after one symbol, and then loops on a space. Empty if there is none.
    fn string_body(&self, firsts: &[u32]) -> Vec<bool> {
        for &state in firsts {
            let is_unfinished = state != DEAD && self.moves.accept[state as usize] == 0;
            if is_unfinished && self.moves.step(state, b' ') == state {
                let row = self.alphabet.row(state);
                let mut body = Vec::new();
                for &next in &row {
                    body.push(next == state);
                }
                body[usize::from(self.alphabet.symbol[usize::from(b'\n')])] = false;
                return body;
            }
        }
        Vec::new()
    }

    fn index(&mut self, source: u32, mode: usize, is_mark: bool) -> u32 {
        let row = source.min(self.moves.state_count()) as usize;
        let index = &mut self.indices[mode][2 * row + is_mark as usize];
        if *index == 0 {
            self.all.push(State {
                source,
                mode,
                is_mark,
            });
            *index = self.all.len() as u32;
        }
        *index - 1
    }

    fn row(&mut self, state: State) -> Vec<u32> {
        let mut row = self.restarts[self.mode_after(state)].clone();
        let (mut source, mut index) = (DEAD, 0);
        let cells = &mut row[..];
        for (symbol, &target) in self.alphabet.row(state.source).iter().enumerate() {
            if target != DEAD {
                if target != source {
                    (source, index) = (target, self.index(target, state.mode, false));
                }
                cells[symbol] = index;
            }
        }
        row
    }

    fn row_when_lost(&mut self, mode: usize) -> Vec<u32> {
        let (inside, closed) = (self.index(LOST, mode, false), self.unknown(mode) as u32);
        let mut row = Vec::new();
        for &loops in &self.string_bodies[mode] {
            row.push(if loops { inside } else { closed });
        }
        row
    }
}

/// For each mode, the first that pushes it.
fn outer_modes(spec: &Spec) -> Vec<usize> {
    let mut outer = vec![0; spec.mode_count()];
    for rule in spec.rules.iter().rev() {
        match rule.mode_change {
            Some(ModeChange::Push(mode)) => outer[mode] = rule.modes[0],
            Some(ModeChange::SwitchAndPush(back, mode)) => outer[mode] = back,
            _ => {}
        }
    }
    outer
}
