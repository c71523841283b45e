//! A set of symbols in, the smallest automaton that reads the bytes of any one of them out.
//!
//! The UTF-8 sequences go into a trie, which shares their prefixes. Merging its equal subtrees
//! then shares their suffixes.

use regex_syntax::utf8::{Utf8Range, Utf8Sequences};

use super::classes::{RAW_BYTES, SymbolRange};
use crate::numbering::Numbering;

/// The state that every sequence ends in.
pub const EXIT: usize = usize::MAX;

/// A move on a range of bytes, to [`EXIT`] or to an index in [`Encoding::inner`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ByteMove {
    pub first: u8,
    pub last: u8,
    pub to: usize,
}

/// A class as bytes, ready to be copied between any two states.
pub struct Encoding {
    /// The moves on the first byte.
    pub entry: Vec<ByteMove>,
    /// The moves of each state inside a character.
    pub inner: Vec<Vec<ByteMove>>,
}

/// Encodes sorted, disjoint ranges.
pub fn encode(ranges: &[SymbolRange]) -> Encoding {
    let mut trie = vec![Vec::new()];
    for &(first, last) in ranges {
        if let (Some(first), Some(last)) = (char::from_u32(first), char::from_u32(last)) {
            for sequence in Utf8Sequences::new(first, last) {
                insert(&mut trie, sequence.as_slice());
            }
        } else {
            let (start, end) = ((first - RAW_BYTES) as u8, (last - RAW_BYTES) as u8);
            insert(&mut trie, &[Utf8Range { start, end }]);
        }
    }
    share_suffixes(trie)
}

/// Sequences come in order, so only a state's last move can be a shared prefix.
fn insert(trie: &mut Vec<Vec<ByteMove>>, mut sequence: &[Utf8Range]) {
    let mut state = 0;
    while let [bytes, rest @ ..] = sequence {
        let (first, last) = (bytes.start, bytes.end);
        sequence = rest;
        state = match trie[state].last() {
            _ if rest.is_empty() => {
                trie[state].push(ByteMove {
                    first,
                    last,
                    to: EXIT,
                });
                return;
            }
            Some(shared) if (shared.first, shared.last) == (first, last) => shared.to,
            _ => {
                let to = trie.len();
                trie[state].push(ByteMove { first, last, to });
                trie.push(Vec::new());
                to
            }
        };
    }
}

/// A child comes after its parent in the trie, so going backwards meets it first.
fn share_suffixes(mut trie: Vec<Vec<ByteMove>>) -> Encoding {
    let mut merged = vec![EXIT; trie.len()];
    let mut inner = Numbering::default();
    let mut entry = Vec::new();
    while let Some(mut moves) = trie.pop() {
        for step in &mut moves {
            if step.to != EXIT {
                step.to = merged[step.to];
            }
        }
        match trie.len() {
            0 => entry = moves,
            state => merged[state] = inner.number(moves),
        }
    }
    Encoding {
        entry,
        inner: inner.into_keys(),
    }
}
