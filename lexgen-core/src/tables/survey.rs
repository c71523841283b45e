//! Proves what a run of certain bytes is, whatever bytes it holds.
//!
//! After the first letter of a word, every further run of word bytes is an identifier, with finitely
//! many exceptions: the keywords. A survey finds that usual rule and lists the exceptions, by following
//! the DFA on those bytes until every path is in a state that loops on all of them.

use super::byte_set::ByteSet;
use super::hash::KEY;
use super::moves::{DEAD, Moves};

/// Exceptions longer than this are not followed, which bounds the recursion.
const MAX_DEPTH: usize = 80;

/// What every run from one state comes to.
#[derive(Clone, Copy)]
pub(super) struct Outlook {
    /// The rule of all but finitely many.
    pub usual: u16,
    /// How many are of another rule.
    pub exceptions: usize,
    /// The classes that may carry a match on past the end of a run.
    pub unless: ByteSet,
}

/// A text that a piece may be, and the state that it leads to.
#[derive(Clone, Default)]
pub(super) struct Spelling {
    pub text: Vec<u8>,
    /// Bit `i` says that byte `i`, a lower-case letter, may also be upper case.
    pub any_case: u16,
    /// The dead state, if the text is cut short at the length of a key.
    pub state: u32,
}

impl Spelling {
    /// The first byte, in each case that it may have.
    pub fn first_bytes(&self) -> [u8; 2] {
        let case = if self.any_case & 1 == 0 { 0 } else { 0x20 };
        [self.text[0], self.text[0] ^ case]
    }

    pub fn then(&self, byte: u8, any_case: bool, state: u32) -> Spelling {
        Spelling {
            text: [&self.text[..], &[byte]].concat(),
            any_case: self.any_case | u16::from(any_case) << self.text.len(),
            state,
        }
    }
}

pub(super) struct Survey<'a> {
    moves: &'a Moves<'a>,
    pub bytes: ByteSet,
    ascii: Vec<u8>,
    /// The classes of the ASCII bytes in the set, and of all bytes outside it.
    inside: Vec<u8>,
    outside: Vec<u8>,
    /// For each state that has been reached: its outlook, or `None` if it has none.
    known: Vec<Option<Option<Outlook>>>,
}

impl<'a> Survey<'a> {
    pub fn new(moves: &'a Moves<'a>, bytes: ByteSet) -> Survey<'a> {
        Survey {
            moves,
            bytes,
            ascii: (bytes & ByteSet::ASCII).iter().collect(),
            inside: moves.classes_of(bytes & ByteSet::ASCII).iter().collect(),
            outside: moves.classes_of(!bytes).iter().collect(),
            known: vec![None; moves.state_count() as usize],
        }
    }

    pub fn outlook(&mut self, state: u32) -> Option<Outlook> {
        self.outlook_within(state, MAX_DEPTH)
    }

    fn outlook_within(&mut self, state: u32, depth: usize) -> Option<Outlook> {
        if let Some(known) = self.known[state as usize] {
            return known;
        }
        // A path that comes back here is on a cycle, which gives endless exceptions.
        self.known[state as usize] = Some(None);
        let outlook = self.explore(state, depth.checked_sub(1)?);
        self.known[state as usize] = Some(outlook);
        outlook
    }

    fn explore(&mut self, state: u32, depth: usize) -> Option<Outlook> {
        let (moves, row) = (self.moves, self.moves.row(state));
        let mut targets = Vec::new();
        for &class in &self.inside {
            if targets.last() != Some(&row[class as usize]) {
                targets.push(row[class as usize]);
            }
        }
        let non_ascii = match self.bytes.contains(0x80) {
            true => Some(moves.step_non_ascii(state)?),
            false => None,
        };
        targets.extend(non_ascii);
        let mut unless = self.unless(state);
        if targets.iter().all(|&target| target == state) {
            let usual = moves.token(state)?;
            return Some(Outlook {
                usual,
                exceptions: 0,
                unless,
            });
        }
        let (mut usual, mut any_exception) = (None, false);
        for target in targets {
            let next = self.outlook_within(target, depth)?;
            let unlisted = non_ascii == Some(target) && next.exceptions > 0;
            if *usual.get_or_insert(next.usual) != next.usual || unlisted {
                return None;
            }
            unless = unless | next.unless;
            any_exception |= next.exceptions > 0;
        }
        let mut exceptions = usize::from(Some(moves.token(state)?) != usual);
        if any_exception {
            let further = self
                .branches(state)
                .into_iter()
                .map(|(.., to)| self.exceptions(to));
            exceptions = further.fold(exceptions, usize::saturating_add);
        }
        Some(Outlook {
            usual: usual?,
            exceptions,
            unless,
        })
    }

    /// The classes outside the set on which `state` moves.
    fn unless(&self, state: u32) -> ByteSet {
        let (row, outside) = (self.moves.row(state), &self.outside[..]);
        let (mut classes, mut index) = (ByteSet::EMPTY, 0);
        while index < outside.len() {
            if row[outside[index] as usize] != DEAD {
                classes.insert(outside[index]);
            }
            index += 1;
        }
        classes
    }

    fn exceptions(&self, state: u32) -> usize {
        match self.known[state as usize] {
            Some(Some(outlook)) => outlook.exceptions,
            _ => 0,
        }
    }

    /// The moves from `state` that lead to an exception. Both cases of a letter may be one move.
    fn branches(&self, state: u32) -> Vec<(u8, bool, u32)> {
        let (mut branches, mut barren) = (Vec::new(), DEAD);
        for &byte in &self.ascii {
            let target = self.moves.step(state, byte);
            if target == barren || self.exceptions(target) == 0 {
                barren = target;
                continue;
            }
            let any_case = self.is_either_case(byte, |byte| self.moves.step(state, byte));
            if !(any_case && byte.is_ascii_uppercase()) {
                branches.push((byte, any_case, target));
            }
        }
        branches
    }

    /// Whether `byte` is a letter whose other case is in the set, and has the same `step`.
    pub fn is_either_case<T: PartialEq>(&self, byte: u8, step: impl Fn(u8) -> T) -> bool {
        let other = byte ^ 0x20;
        byte.is_ascii_alphabetic() && self.bytes.contains(other) && step(other) == step(byte)
    }

    /// Adds the exceptions that start with `prefix`, whose state has an outlook of `usual`.
    pub fn list_exceptions(&self, prefix: Spelling, usual: u16, found: &mut Vec<Spelling>) {
        if prefix.text.len() == KEY {
            return found.push(Spelling {
                state: DEAD,
                ..prefix
            });
        }
        for (byte, any_case, target) in self.branches(prefix.state) {
            self.list_exceptions(prefix.then(byte, any_case, target), usual, found);
        }
        if self.moves.token(prefix.state) != Some(usual) {
            found.push(prefix);
        }
    }
}
