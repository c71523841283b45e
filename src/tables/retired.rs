//! Shortcuts that stored source may describe, and that the scanner does not take.
//!
//! They only repeat what the DFA says, keywords included, so such source gives the same tokens by the
//! full search. Each type takes its arguments and keeps nothing.

/// How one mode cuts text into pieces that are each one token.
pub struct Pieces;

impl Pieces {
    /// Takes the class of each byte, the rule of each class, and the sets of bytes that cut text.
    pub const fn new(_class: &[u8; 256], _rule: &[u16], _sets: &'static [u8]) -> Self {
        Pieces
    }

    /// Says that runs of spaces are skipped.
    pub const fn skipping_spaces(self) -> Self {
        self
    }

    /// Takes the keywords.
    pub const fn with_words(self, _hash: Hash, _slots: &'static [Word]) -> Self {
        self
    }
}

/// A perfect hash of keywords.
#[derive(Clone, Copy)]
pub struct Hash;

impl Hash {
    /// Takes the hash's parameters.
    pub const fn new(
        _multiplier: u64,
        _long: bool,
        _any_case: bool,
        _shifts: &'static [u16],
    ) -> Self {
        Hash
    }

    /// A table of `N` slots.
    pub const fn table<const N: usize>(&self, _words: &[Word]) -> [Word; N] {
        [Word; N]
    }
}

/// A keyword and its rule.
#[derive(Clone, Copy)]
pub struct Word;

impl Word {
    /// Exactly this text.
    pub const fn new(_text: &[u8], _rule: u16) -> Self {
        Word
    }

    /// This text, with its letters in either case.
    pub const fn any_case(_text: &[u8], _rule: u16) -> Self {
        Word
    }
}
