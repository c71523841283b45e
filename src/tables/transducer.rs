//! The transducer: an automaton that reads a whole text, and marks where each token starts.
//!
//! The DFA stops at the end of each token and must be started again, which costs a mispredicted branch.
//! The transducer has the DFA's states, but where the DFA would stop, it moves as the DFA's start state
//! would on the same symbol. So it never stops or goes back, and running it takes no branch. The state that
//! such a move leads to is a copy, called a *mark*: being in it says that a token has just begun.
//!
//! Take the rules `[a-z]+`, `[0-9]+\.[0-9]+` and a skip for spaces, and these ten bytes. A `*` is a mark.
//!
//! ```text
//! offset   0      1     2       3      4    5      6       7      8    9
//! byte     a      b     ␣       1      .    5      ␣       2      .    x
//! state    word*  word  space*  whole* dot  digits space*  whole* dot  word*
//! rule     Word   Word  skip    -      -    Number skip    -      -    Word
//! ```
//!
//! The marks are at 0, 2, 3, 6, 7 and 9. A token runs from one mark to the next, and its rule is that of
//! the state just before the next: `Word` at 0..2, a skip, `Number` at 3..6, a skip. The state before the
//! mark at 9 has no rule, so `2.` is *uncertain*: it may be a shorter token or an error. The full search
//! settles it, and the later marks hold again as soon as a token ends at one.
//!
//! A *symbol* is a class of bytes, or a whole [`Tail`], or a run of spaces. The marks are numbered first,
//! beginning with the one in which each mode starts. The states of plain skips are a range too. Here a
//! state is known by twice its number, as in [`Steps`].

use core::ops::Range;

use super::column::Column;
use super::loops::Loop;
use super::rules::UNMATCHED;
use super::start::Start;
use super::steps::{Steps, number_at};
use super::tails::Tail;

/// The entries in a row of the trie of characters.
const FAN: usize = 64;

/// A grammar's transducer.
pub struct Transducer {
    pub(crate) symbol: &'static [u8; 256],
    pub(crate) steps: Steps,
    rule: &'static [u16],
    pub(crate) marks: u16,
    pub(crate) skips: Range<u16>,
    /// The first state that proves nothing and is no mark.
    pub(crate) first_unknown: u16,
    /// The walk pauses in the states below this. Zero if the states are not in order for it.
    pub(crate) pauses: u16,
    pub(crate) loops: &'static [Loop],
    pub(crate) starts: &'static [Start],
    run: Column,
    mode_after: Column,
    characters: Column,
    character_classes: usize,
    pub(crate) spaces: Option<u8>,
    pub(crate) tails: &'static [Tail],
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
            first_unknown: 0,
            pauses: 0,
            loops: &[],
            starts: &[],
            run: Column::EMPTY,
            mode_after: Column::EMPTY,
            characters: Column::EMPTY,
            character_classes: 0,
            spaces: None,
            tails: &[],
        }
    }

    /// Lets the walk use the transducer. After the marks and skips come the states with a run, then from
    /// `first_unknown` those that prove nothing, and from `end` all the others.
    pub const fn with_pauses(mut self, first_unknown: u16, end: u16) -> Self {
        (self.first_unknown, self.pauses) = (2 * first_unknown, 2 * end);
        self
    }

    /// The looping states that the walk knows by number. It uses the first three.
    pub const fn with_loops(mut self, loops: &'static [Loop]) -> Self {
        self.loops = loops;
        self
    }

    /// The walk's shortcuts in each of the first modes.
    pub const fn with_starts(mut self, starts: &'static [Start]) -> Self {
        self.starts = starts;
        self
    }

    /// For each of the first states, the number from 1 on of the run in [`Tables`](super::Tables) on which
    /// it loops.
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
    pub(crate) fn exists(&self) -> bool {
        !self.rule.is_empty()
    }

    #[inline(always)]
    pub(crate) fn start(&self, mode: usize) -> usize {
        2 * mode
    }

    #[inline(always)]
    pub(crate) fn rule(&self, state: usize) -> u16 {
        const { assert!(UNMATCHED == 0) };
        number_at(self.rule, state)
    }

    /// The number of a state's run, or zero.
    #[inline(always)]
    pub(crate) fn run(&self, state: usize) -> usize {
        self.run.get_or_zero(state / 2)
    }

    #[inline(always)]
    pub(crate) fn mode_after(&self, state: usize) -> usize {
        self.mode_after.get_or_zero(state / 2)
    }

    /// Whether `symbol` alone does not give the symbol of a character.
    #[inline(always)]
    pub(crate) fn tells_characters(&self) -> bool {
        self.character_classes > 0
    }

    /// The symbol of the byte at `at`.
    #[inline(always)]
    pub(crate) fn symbol_at(&self, bytes: &[u8], at: usize) -> u8 {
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
        let [first, second, third, fourth] = match *bytes {
            [first, second, third, fourth, ..] => [first, second, third, fourth],
            _ => padded(bytes),
        };
        let row = self.trie_step(self.character_classes, first);
        let class = self.trie_step(self.trie_step(row, second), third);
        match first {
            ..0xF0 => class as u8,
            _ => self.trie_step(class, fourth) as u8,
        }
    }

    #[inline(always)]
    fn trie_step(&self, row: usize, byte: u8) -> usize {
        self.characters.get(row * FAN + byte as usize % FAN)
    }
}

#[cold]
fn padded(bytes: &[u8]) -> [u8; 4] {
    let mut four = [0; 4];
    four[..bytes.len()].copy_from_slice(bytes);
    four
}
