//! The minimal DFA in; out, an automaton that reads a whole text and marks where each token starts.
//!
//! Where the DFA would stop, the transducer reads the same symbol as the first of the next token. So it
//! never stops or goes back, and running it takes no branch. A state in which a token has just begun is a
//! *mark*.
//!
//! What holds: if a token starts at one mark, and the state before the next mark has a rule, then the
//! longest match there is that rule's and ends at that mark. A state with no rule proves nothing, and
//! leaves its token to the runtime's full search.

mod alphabet;
mod batches;
mod characters;
mod leads;
mod loops;
mod starts;
mod states;
mod tails;

pub use loops::{Loop, LoopEnd};
pub use starts::Start;
pub use tails::Tail;

use super::byte_set::ByteSet;
use super::moves::{DEAD, Moves, state_indices};
use super::rules::{RuleNumbers, SKIP};
use crate::machine::Machine;
use crate::spec::Spec;
use alphabet::Alphabet;
use states::{State, States};

/// The runtime doubles a state's number, and compares that as 16 signed bits.
const MAX_STATES: usize = 16_000;

/// The most moves: 2 MiB, at two bytes each.
const MAX_MOVES: usize = 1 << 20;

/// The transducer's tables. The runtime's `format1::Transducer` says how each is read.
#[derive(Default)]
pub struct Transducer {
    /// The symbol of each byte.
    pub symbol: Vec<u8>,
    /// For each symbol, the state after each state reads it.
    pub next: Vec<Vec<u32>>,
    /// The rule of each state.
    pub rule: Vec<u32>,
    /// For each state before those that prove nothing, the number of its run from 1 on, or zero.
    pub run: Vec<u32>,
    /// With several modes, the one in which the token after each state is read.
    pub mode_after: Vec<u32>,
    /// The number of marks, which come first.
    pub marks: u32,
    /// The states whose rule is a plain skip: the first, and the one after the last.
    pub skips: [u32; 2],
    /// The states after the marks and skips that have a run or prove nothing, where the walk pauses: the
    /// first that proves nothing, and the one after the last.
    pub pauses: [u32; 2],
    /// The looping states that the walk knows by number.
    pub loops: Vec<Loop>,
    /// The walk's shortcuts in each of the first modes.
    pub starts: Vec<Start>,
    /// Whether batches are likely to be quicker than the walk.
    pub wants_batches: bool,
    /// The trie of the classes of characters, if there are several.
    pub characters: Vec<u32>,
    /// The number of those classes.
    pub character_classes: usize,
    /// The runs of bytes that are read as one symbol.
    pub tails: Vec<Tail>,
    /// The symbol of two or more spaces.
    pub spaces: Option<u8>,
    /// The minimal DFA's state for each state: the dead one where nothing is known.
    pub source: Vec<u32>,
}

impl Transducer {
    /// `None` if it would be too large. `runs` are the DFA's looping states, with the bytes of each loop.
    pub(super) fn new(
        spec: &Spec,
        machine: &Machine,
        moves: &Moves<'_>,
        rules: &RuleNumbers,
        runs: &[(u32, ByteSet)],
    ) -> Option<Transducer> {
        let reachable = moves.reachable(state_indices(machine.starts.as_flattened()));
        if reachable.len() > 2 * MAX_STATES || reachable.len() * spec.mode_count() > MAX_MOVES {
            return None;
        }
        let alphabet = Alphabet::new(moves, &reachable)?;
        let limit = MAX_STATES.min(MAX_MOVES / alphabet.len());
        let states = States::explore(spec, machine, moves, rules, &alphabet, limit)?;
        let (mut transducer, unknown) = Transducer::numbered(&states, runs);
        transducer.symbol = alphabet.symbol.to_vec();
        transducer.add_shortcuts(moves, spec.mode_count(), rules.first_mode_change);
        transducer.wants_batches = batches::are_wanted(&transducer, spec.mode_count());
        tails::add(
            &mut transducer,
            &unknown,
            spec.mode_count(),
            &alphabet,
            runs,
        );
        transducer.character_classes = alphabet.character_classes();
        transducer.characters = alphabet.trie;
        Some(transducer)
    }

    /// Adds the loops and the starts, which the walk uses.
    fn add_shortcuts(&mut self, moves: &Moves<'_>, mode_count: usize, first_mode_change: u16) {
        let mut blanks = Vec::new();
        for mode in 0..mode_count.min(starts::MAX_MODES) {
            blanks.push(starts::blanks(self, mode as u32));
        }
        self.loops = loops::choose(self, moves, &blanks, first_mode_change);
        for (mode, &blanks) in blanks.iter().enumerate() {
            let start = Start::new(self, moves, mode, blanks, first_mode_change);
            self.starts.push(start);
        }
    }

    /// Numbers the states so that one comparison tells the marks, the skips, or the walk's pauses. Gives
    /// too, for each state, where a symbol leads that it cannot read: to a state of its mode that proves nothing.
    fn numbered(states: &States<'_>, runs: &[(u32, ByteSet)]) -> (Transducer, Vec<u32>) {
        let (count, mut order, mut ends) = (states.all.len(), Vec::new(), Vec::new());
        let mut number = vec![0; count];
        let run_of = |state: State| {
            let run = runs.iter().position(|run| run.0 == state.source);
            run.filter(|_| !state.is_mark)
        };
        let group_of = |&state: &State| match (state.is_mark, states.rule(state) == SKIP.into()) {
            (true, false) => 0,
            (true, true) => 1,
            (false, true) => 2,
            _ if run_of(state).is_some() => 3,
            _ if state.dfa_state() == DEAD => 4,
            _ => 5,
        };
        let mut groups = vec![Vec::new(); 6];
        for index in 0..count {
            groups[group_of(&states.all[index])].push(index);
        }
        for group in &groups {
            for &index in group {
                number[index] = order.len() as u32;
                order.push(index);
            }
            ends.push(order.len() as u32);
        }
        let mut transducer = Transducer {
            next: vec![Vec::new(); states.rows[0].len()],
            marks: ends[1],
            skips: [ends[0], ends[2]],
            pauses: [ends[3], ends[4]],
            ..Transducer::default()
        };
        let (mut unknown, number) = (Vec::new(), &number[..]);
        for &index in &order {
            let state = states.all[index];
            let mut symbol = 0;
            let (columns, row) = (&mut transducer.next[..], &states.rows[index][..]);
            while symbol < row.len() {
                columns[symbol].push(number[row[symbol] as usize]);
                symbol += 1;
            }
            if transducer.run.len() < ends[3] as usize {
                transducer
                    .run
                    .push(run_of(state).map_or(0, |run| run as u32 + 1));
            }
            transducer.rule.push(states.rule(state));
            transducer.source.push(state.dfa_state());
            if states.mode_count() > 1 {
                transducer.mode_after.push(states.mode_after(state) as u32);
            }
            // The first symbol of a batch must begin a token, whatever it is.
            let is_start = index < states.mode_count();
            unknown.push(
                number[if is_start {
                    index
                } else {
                    states.unknown(state.mode)
                }],
            );
        }
        (transducer, unknown)
    }

    /// `next` as the runtime reads it: each number doubled, in two bytes, and each symbol's moves padded
    /// to a multiple of 64 bytes.
    pub fn step_bytes(&self) -> Vec<u8> {
        let size = (2 * self.rule.len()).next_multiple_of(64);
        let mut bytes = vec![0; size * self.next.len()];
        for (symbol, column) in self.next.iter().enumerate() {
            let (cells, mut at) = (&mut bytes[symbol * size..], 0);
            for &state in column {
                (cells[at], cells[at + 1]) = ((2 * state) as u8, (state >> 7) as u8);
                at += 2;
            }
        }
        bytes
    }

    fn step(&self, state: u32, symbol: u8) -> u32 {
        self.next[symbol as usize][state as usize]
    }

    fn step_by_byte(&self, state: u32, byte: u8) -> u32 {
        self.step(state, self.symbol[usize::from(byte)])
    }

    fn is_mark(&self, state: u32) -> bool {
        state < self.marks
    }

    /// Whether no token is known to be under way.
    fn is_unknown(&self, state: u32) -> bool {
        self.source[state as usize] == DEAD
    }
}
