//! The symbols that the transducer reads, and the DFA's moves on them.
//!
//! A symbol is a class of bytes. In a `str`, the first byte of a character that is not ASCII is a class of
//! characters instead, and its other bytes are a symbol that changes nothing.

use super::characters::Characters;
use crate::tables::byte_set::ByteSet;
use crate::tables::moves::{DEAD, Moves};

pub(super) struct Alphabet<'a> {
    moves: &'a Moves<'a>,
    /// The states that a token can pass through.
    pub states: &'a [u32],
    /// The symbol of each byte.
    pub symbol: [u8; 256],
    /// The DFA's class for each of the first symbols. The classes of characters come next.
    classes: Vec<u8>,
    /// For each class of characters, where it leads from each state, by the state's `index_of`.
    targets: Vec<Vec<u32>>,
    index_of: Vec<u32>,
    /// As in [`Characters`].
    pub trie: Vec<u32>,
}

impl<'a> Alphabet<'a> {
    /// `states` are all that a token can pass through. `None` if they tell too many characters apart.
    pub fn new(moves: &'a Moves<'a>, states: &'a [u32]) -> Option<Alphabet<'a>> {
        let mut alphabet = Alphabet {
            moves,
            states,
            symbol: [0; 256],
            classes: Vec::new(),
            targets: Vec::new(),
            index_of: Vec::new(),
            trie: Vec::new(),
        };
        let mut symbol_of_class = [None; 256];
        for byte in 0..if moves.utf8 { 128 } else { 256 } {
            let class = moves.class[byte];
            let symbol = &mut symbol_of_class[usize::from(class)];
            if symbol.is_none() {
                *symbol = Some(alphabet.classes.len() as u8);
                alphabet.classes.push(class);
            }
            alphabet.symbol[byte] = symbol.unwrap_or_default();
        }
        if moves.utf8 {
            alphabet.add_characters(states)?;
        }
        Some(alphabet)
    }

    fn add_characters(&mut self, states: &[u32]) -> Option<()> {
        let mut between = vec![DEAD];
        self.index_of = vec![0; self.moves.state_count() as usize];
        for &state in states {
            if !self.moves.is_inside_character(state) {
                self.index_of[state as usize] = between.len() as u32;
                between.push(state);
            }
        }
        let Characters { targets, trie } = Characters::find(self.moves, &between)?;
        self.symbol[0x80..0xC0].fill((self.classes.len() + targets.len()) as u8);
        self.symbol[0xC0..].fill(self.classes.len() as u8);
        (self.targets, self.trie) = (targets, trie);
        Some(())
    }

    /// The number of symbols on which the DFA moves. In a `str`, the next is that of a later byte.
    pub fn len(&self) -> usize {
        self.classes.len() + self.targets.len()
    }

    pub fn character_classes(&self) -> usize {
        self.targets.len()
    }

    /// The symbols of `bytes`, which holds all that is not ASCII or none of it.
    pub fn symbols_of(&self, bytes: ByteSet) -> Vec<u8> {
        let mut symbols = ByteSet::EMPTY;
        for &byte in &bytes.to_vec() {
            if byte.is_ascii() || !self.moves.utf8 {
                symbols.insert(self.symbol[usize::from(byte)]);
            }
        }
        if bytes.contains(0x80) {
            for class in self.classes.len()..self.len() {
                symbols.insert(class as u8);
            }
        }
        symbols.to_vec()
    }

    /// Where each symbol leads from `state`.
    pub fn row(&self, state: u32) -> Vec<u32> {
        let (by_class, mut row) = (self.moves.row(state), Vec::with_capacity(self.len()));
        for &class in &self.classes {
            row.push(by_class[class as usize]);
        }
        for targets in &self.targets {
            row.push(targets[self.index_of[state as usize] as usize]);
        }
        row
    }
}
