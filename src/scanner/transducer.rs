//! The automaton that reads a whole text and marks where each token starts.
//!
//! Where the DFA would stop, it reads the same symbol as the first of the next token. So it never stops or
//! goes back, and running it takes no branch. A state in which a token has just begun is a *mark*. If a
//! token starts at one mark, and the state before the next has a rule, then that is the longest match.
//! Any other token is left to the full search.
//!
//! The marks are numbered first, beginning with the one in which each mode starts. The states of plain
//! skips are a range too. Here a state is known by twice its number, as in [`Steps`].

use core::ops::Range;

use super::steps::{Steps, number_at};
use super::tables::{Column, UNMATCHED};
use super::tails::Tail;

/// The entries in a row of the trie of characters.
const FAN: usize = 64;

/// A grammar's transducer.
pub struct Transducer {
    pub(super) symbol: &'static [u8; 256],
    pub(super) steps: Steps,
    rule: &'static [u16],
    pub(super) marks: u16,
    pub(super) skips: Range<u16>,
    run: Column,
    mode_after: Column,
    characters: Column,
    character_classes: usize,
    pub(super) spaces: Option<u8>,
    pub(super) tails: &'static [Tail],
}

impl Transducer {
    /// For a grammar that has none, since it would be too large.
    pub const NONE: Self = Transducer::new(&[0; 256], Steps::new(&[0; 2], 1), &[], 0, 0..0);

    /// `symbol` is by byte, and `rule` by state: that of the token which ends there, if it is certain.
    /// `marks` is the number of marks, and `skips` the states whose rule is a plain skip.
    ///
    /// In a `str`, the later bytes of a character have a symbol that changes nothing, and may be left out.
    pub const fn new(
        symbol: &'static [u8; 256],
        steps: Steps,
        rule: &'static [u16],
        marks: u16,
        skips: Range<u16>,
    ) -> Self {
        Transducer {
            symbol,
            steps: steps.with_bytes(symbol),
            rule,
            marks: 2 * marks,
            skips: 2 * skips.start..2 * skips.end,
            run: Column::EMPTY,
            mode_after: Column::EMPTY,
            characters: Column::EMPTY,
            character_classes: 0,
            spaces: None,
            tails: &[],
        }
    }

    /// For each state, the number from 1 on of the run in [`Tables`](super::Tables) on which it loops.
    pub const fn with_runs(mut self, run: Column) -> Self {
        self.run = run;
        self
    }

    /// For each state, the mode in which the token after it is read.
    pub const fn with_modes(mut self, mode_after: Column) -> Self {
        self.mode_after = mode_after;
        self
    }

    /// Sorts the characters that are not ASCII into so many `classes`. The symbol of a character is that
    /// of its first byte, plus its class.
    ///
    /// `trie` has rows of 64 numbers, by a byte's low six bits, each the number of a row. First come the
    /// classes, which lead to themselves, and then the root.
    pub const fn with_characters(mut self, trie: Column, classes: usize) -> Self {
        (self.characters, self.character_classes) = (trie, classes);
        self
    }

    /// The symbol that may stand for two or more spaces.
    pub const fn with_spaces(mut self, symbol: u8) -> Self {
        self.spaces = Some(symbol);
        self
    }

    /// At most two tails. Where they overlap, the first holds.
    pub const fn with_tails(mut self, tails: &'static [Tail]) -> Self {
        self.tails = tails;
        self
    }

    #[inline(always)]
    pub(super) fn exists(&self) -> bool {
        !self.rule.is_empty()
    }

    #[inline(always)]
    pub(super) fn start(&self, mode: usize) -> usize {
        2 * mode
    }

    #[inline(always)]
    pub(super) fn is_mark(&self, state: usize) -> bool {
        state < self.marks as usize
    }

    #[inline(always)]
    pub(super) fn is_skip(&self, state: usize) -> bool {
        state.wrapping_sub(self.skips.start as usize) < self.skips.len()
    }

    #[inline(always)]
    pub(super) fn rule(&self, state: usize) -> u16 {
        number_at(self.rule, state).unwrap_or(UNMATCHED)
    }

    /// The number of a state's run, or zero.
    #[inline(always)]
    pub(super) fn run(&self, state: usize) -> usize {
        self.run.get_or_zero(state / 2)
    }

    #[inline(always)]
    pub(super) fn mode_after(&self, state: usize) -> usize {
        self.mode_after.get_or_zero(state / 2)
    }

    /// Whether `symbol` alone does not give the symbol of a character.
    #[inline(always)]
    pub(super) fn tells_characters(&self) -> bool {
        self.character_classes > 0
    }

    /// The symbol of the byte at `at`.
    #[inline(always)]
    pub(super) fn symbol_at(&self, bytes: &[u8], at: usize) -> u8 {
        let symbol = self.symbol[bytes[at] as usize];
        match bytes[at] {
            0xC0.. if self.tells_characters() => symbol.wrapping_add(self.class(&bytes[at..])),
            _ => symbol,
        }
    }

    /// The class of the character that starts `bytes`.
    #[inline(always)]
    fn class(&self, bytes: &[u8]) -> u8 {
        // Bytes past the character make no difference.
        let [first, second, third, fourth] = match bytes.first_chunk() {
            Some(&four) => four,
            None => padded(bytes),
        };
        let step = |row: usize, byte: u8| self.characters.get(row * FAN + byte as usize % FAN);
        let class = step(step(step(self.character_classes, first), second), third);
        (if first < 0xF0 {
            class
        } else {
            step(class, fourth)
        }) as u8
    }
}

#[cold]
fn padded(bytes: &[u8]) -> [u8; 4] {
    let mut four = [0; 4];
    four[..bytes.len()].copy_from_slice(bytes);
    four
}
