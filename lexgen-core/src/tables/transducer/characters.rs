//! Sorts the characters that are not ASCII into classes, and builds the trie that finds a class.
//!
//! Two characters are of one class if they lead to the same state from every state. The transducer reads
//! a class in one step, so it knows at a character's first byte whether the token goes on.

use std::ops::RangeInclusive;

use crate::automata::Interner;
use crate::tables::moves::Moves;

/// With those of ASCII and a few more, the symbols must fit in a byte.
const MAX_CLASSES: usize = 120;

/// The entries of a node: one for each value of a byte's low six bits.
const FAN: usize = 64;

/// More would slow the build. Unicode's largest properties together take about a thousand.
const MAX_NODES: usize = 8000;

/// While the trie is built, this bit tells a class from a node.
const IS_CLASS: u32 = 1 << 31;

pub(super) struct Characters {
    /// For each class, where it leads from each of the states.
    pub targets: Vec<Vec<u32>>,
    /// Rows of 64 numbers, each that of a row. The first rows are the classes, which lead to themselves;
    /// the next is the root. Empty if there is only one class.
    pub trie: Vec<u32>,
}

impl Characters {
    /// `None` if there are too many classes. None of `states` is inside a character.
    pub fn find(moves: &Moves<'_>, states: &[u32]) -> Option<Characters> {
        let mut search = Search {
            moves,
            groupings: Interner::new(),
            regroupings: Interner::new(),
            regrouped: Vec::new(),
            keys: Interner::new(),
            found: Vec::new(),
            index_of: vec![0; moves.state_count() as usize],
            targets: Vec::new(),
            rows: Vec::new(),
        };
        let apart = Vec::from_iter(0..states.len() as u32);
        let grouping = search.groupings.intern(&apart);
        let mut root = [IS_CLASS; FAN];
        for lead in 0xC2..=0xF4_u8 {
            let (left, second) = continuations(lead);
            let next = search.step(states, lead);
            root[usize::from(lead) % FAN] = search.node(grouping, &next, left, second)?;
        }
        let (targets, mut trie) = (search.targets, Vec::new());
        let classes = targets.len() as u32;
        if classes > 1 {
            for class in 0..classes {
                trie.extend_from_slice(&[class; FAN]);
            }
            let mut entries = root.to_vec();
            entries.append(&mut search.rows);
            for &entry in &entries {
                trie.push(match entry & IS_CLASS {
                    0 => classes + 1 + entry,
                    _ => entry - IS_CLASS,
                });
            }
        }
        Some(Characters { targets, trie })
    }
}

/// How many bytes follow a lead byte, and what the first of them may be.
fn continuations(lead: u8) -> (u32, RangeInclusive<u8>) {
    match lead {
        ..0xE0 => (1, 0x80..=0xBF),
        0xE0 => (2, 0xA0..=0xBF),
        0xED => (2, 0x80..=0x9F),
        0xE1..0xF0 => (2, 0x80..=0xBF),
        0xF0 => (3, 0x90..=0xBF),
        0xF1..0xF4 => (3, 0x80..=0xBF),
        0xF4.. => (3, 0x80..=0x8F),
    }
}

/// Follows all the states at once through the bytes of a character. Most soon meet, and are then followed
/// as one: a *grouping* gives, for each state, its index in a list of distinct ones.
struct Search<'a> {
    moves: &'a Moves<'a>,
    groupings: Interner,
    /// A grouping and the indices that have merged, and for each of those the grouping that results.
    regroupings: Interner,
    regrouped: Vec<u32>,
    /// The arguments of `node`, and for each of those its result.
    keys: Interner,
    found: Vec<u32>,
    /// Where each state was last put in a list of distinct ones.
    index_of: Vec<u32>,
    targets: Vec<Vec<u32>>,
    rows: Vec<u32>,
}

impl Search<'_> {
    /// The node for the last `left` bytes of a character, of which the first is among `valid`; or, with
    /// none left, the class.
    fn node(
        &mut self,
        grouping: u32,
        states: &[u32],
        left: u32,
        valid: RangeInclusive<u8>,
    ) -> Option<u32> {
        let (grouping, states) = self.merge(grouping, states);
        let (first, last) = (*valid.start(), *valid.end());
        let mut key = vec![grouping, left, first.into(), last.into()];
        key.extend_from_slice(&states);
        let key = self.keys.intern(&key) as usize;
        if key < self.found.len() {
            return Some(self.found[key]);
        }
        self.found.push(0);
        self.found[key] = match left {
            0 => self.add_class(grouping, &states)?,
            _ => self.add_row(grouping, &states, left, valid)?,
        };
        Some(self.found[key])
    }

    fn add_class(&mut self, grouping: u32, states: &[u32]) -> Option<u32> {
        let mut targets = self.groupings.get(grouping as usize).to_vec();
        for index in &mut targets {
            *index = states[*index as usize];
        }
        self.targets.push(targets);
        (self.targets.len() <= MAX_CLASSES).then(|| IS_CLASS + self.targets.len() as u32 - 1)
    }

    fn add_row(
        &mut self,
        grouping: u32,
        states: &[u32],
        left: u32,
        valid: RangeInclusive<u8>,
    ) -> Option<u32> {
        let (mut row, mut before, mut entry) = ([IS_CLASS; FAN], Vec::new(), 0);
        for byte in valid {
            let next = self.step(states, byte);
            if next != before {
                entry = self.node(grouping, &next, left - 1, 0x80..=0xBF)?;
                before = next;
            }
            row[usize::from(byte) % FAN] = entry;
        }
        let number = self.rows.len() / FAN;
        self.rows.extend_from_slice(&row);
        (number < MAX_NODES).then_some(number as u32)
    }

    fn step(&self, states: &[u32], byte: u8) -> Vec<u32> {
        let mut next = states.to_vec();
        for state in &mut next {
            *state = self.moves.step(*state, byte);
        }
        next
    }

    /// Drops the repeats from `states`.
    fn merge(&mut self, grouping: u32, states: &[u32]) -> (u32, Vec<u32>) {
        let (mut distinct, mut merged) = (Vec::new(), vec![grouping]);
        for &state in states {
            let index = &mut self.index_of[state as usize];
            if *index as usize >= distinct.len() || distinct[*index as usize] != state {
                *index = distinct.len() as u32;
                distinct.push(state);
            }
            merged.push(*index);
        }
        if distinct.len() == states.len() {
            return (grouping, distinct);
        }
        let key = self.regroupings.intern(&merged) as usize;
        if key == self.regrouped.len() {
            let mut indices = self.groupings.get(grouping as usize).to_vec();
            for index in &mut indices {
                *index = merged[1 + *index as usize];
            }
            self.regrouped.push(self.groupings.intern(&indices));
        }
        (self.regrouped[key], distinct)
    }
}
