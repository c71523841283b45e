//! The minimal DFA in; the numbers that the runtime's scanner reads out.
//!
//! Nothing here changes which tokens a text gives. States and rules are renumbered, large tables are
//! compressed, and the fast paths are derived from the DFA's shape, each with the proof that it needs.
//! The runtime's `format1::Tables` says how each table is read.

mod byte_set;
mod fallback;
mod layout;
mod memo_size;
mod moves;
mod openers;
mod rules;
mod runs;
mod transducer;
mod under_way;

pub(crate) use byte_set::ByteSet;
pub use fallback::Fallback;
pub use layout::Layout;
pub use memo_size::MemoSize;
pub use rules::{Candidate, Delimited, Nested, RuleNumbers, SKIP};
pub use transducer::{Loop, LoopEnd, Start, Tail, Transducer};
pub use under_way::UnderWay;

use crate::automata::{Dfa, StateId};
use crate::machine::Machine;
use crate::spec::Spec;
use moves::Moves;

/// Bytes as ranges: a first and a last byte for each.
pub type Ranges = Vec<u8>;

/// Everything the scanner knows of a grammar. States have the numbers of [`Layout`].
pub struct Tables {
    /// The class of each byte.
    pub class: [u8; 256],
    /// The number of classes.
    pub class_count: usize,
    /// The rules' numbers, and what those with conditions need.
    pub rules: RuleNumbers,
    /// The states' numbers and their moves.
    pub layout: Layout,
    /// What each state accepts.
    pub accept: Vec<u32>,
    /// The start state of each mode; with `anchored`, of each mode and side before.
    pub start: Vec<u32>,
    /// Whether any rule depends on the text before it.
    pub anchored: bool,
    /// The start state of each lookahead and side before.
    pub lookahead_start: Vec<u32>,
    /// The state that accepts one `\w`, or the dead state.
    pub word_start: u32,
    /// The bytes on which states 1, 2, .. loop.
    pub runs: Vec<Ranges>,
    /// The fallback of each mode, if any mode has one.
    pub fallbacks: Vec<Option<Fallback>>,
    /// The automaton that marks tokens without stopping, unless it would be too large.
    pub transducer: Option<Transducer>,
    /// What the lexer must remember to stay linear.
    pub memo_size: MemoSize,
}

/// The tables of a grammar's machine.
pub fn build(spec: &Spec, machine: &Machine) -> Tables {
    let mut rules = RuleNumbers::new(spec, machine);
    let mut moves = Moves::new(spec, machine, &rules);
    openers::defer_rivals(&mut moves, &mut rules);
    let runs = runs::find(&moves);
    let (mut run_states, mut run_ranges) = (Vec::new(), Vec::new());
    for &(state, bytes) in &runs {
        run_states.push(state);
        run_ranges.push(bytes.ranges());
    }
    let layout = Layout::new(&moves, &run_states);
    for choice in &mut rules.choices {
        for candidate in choice {
            candidate.resume = candidate.resume.map(|state| layout.number[state as usize]);
        }
    }
    let anchored = machine
        .starts
        .iter()
        .any(|starts| *starts != [starts[0]; 6]);
    let numbered = |starts: &[[StateId; 6]], sides: usize| {
        let mut numbers = Vec::new();
        for by_side in starts {
            for start in &by_side[..sides] {
                numbers.push(layout.number[start.index()]);
            }
        }
        numbers
    };
    let mut accept = Vec::new();
    for &state in &layout.order {
        let label = machine.dfa.accept(StateId::new(state as usize));
        accept.push(match (moves.accept[state as usize], label) {
            (0, Some(lookahead)) => rules.by_label[lookahead as usize],
            (accept, _) => accept,
        });
    }
    Tables {
        class: *machine.dfa.classes(),
        class_count: machine.dfa.class_count(),
        accept,
        start: numbered(&machine.starts, if anchored { 6 } else { 1 }),
        anchored,
        lookahead_start: numbered(&machine.lookaheads, 6),
        word_start: layout.number[machine.word_start.unwrap_or(Dfa::DEAD).index()],
        runs: run_ranges,
        fallbacks: fallback::by_mode(spec, machine, &moves, &rules),
        transducer: Transducer::new(spec, machine, &moves, &rules, &runs),
        memo_size: MemoSize::new(spec, &moves, machine),
        rules,
        layout,
    }
}

/// For each state of the minimal DFA, the number that it has in the tables.
pub fn state_numbers(spec: &Spec, machine: &Machine) -> Vec<u32> {
    build(spec, machine).layout.number
}

/// The narrowest width that holds every one of `numbers`, and their little-endian bytes at that width.
pub fn column_bytes(numbers: &[u32]) -> (usize, Vec<u8>) {
    let mut bits = 0;
    for number in numbers {
        bits |= number;
    }
    let width = match bits {
        0x1_0000.. => 4,
        0x100.. => 2,
        _ => 1,
    };
    let mut bytes = Vec::with_capacity(numbers.len() * width);
    for number in numbers {
        bytes.extend_from_slice(&number.to_le_bytes()[..width]);
    }
    (width, bytes)
}

/// Sets of bytes as the runtime reads them: for each, the number of its ranges and then those. Empty sets
/// at the end are left out.
pub fn pack_sets(mut sets: &[Ranges]) -> Vec<u8> {
    while let [rest @ .., last] = sets
        && last.is_empty()
    {
        sets = rest;
    }
    let mut packed = Vec::new();
    for set in sets {
        packed.push((set.len() / 2) as u8);
        packed.extend_from_slice(set);
    }
    packed
}

/// The class of each byte as the runtime reads it: the sets of classes 1, 2, .. as in [`pack_sets`].
pub fn pack_classes(class: &[u8]) -> Vec<u8> {
    let mut sets = [ByteSet::EMPTY; 256];
    for byte in 0..=255 {
        sets[usize::from(class[usize::from(byte)])].insert(byte);
    }
    pack_sets(&ByteSet::ranges_of_each(&sets[1..]))
}
