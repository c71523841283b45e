//! A grammar's minimal DFA, and what was derived from it, as constant data.
//!
//! States are numbered: the dead state, then the states with a [`Run`], then the others with a full row
//! in `next`, then the sparse ones, and last those with no moves. Rules are numbered: [`UNMATCHED`], [`SKIP`], the plain rules, those
//! with a callback, and those that change the mode. So one comparison tells each sort.

use super::{Nested, Run, Transducer};
use crate::format1::Pieces;
use crate::modes::ModeChange;

/// The state in which no rule can match any more.
pub const DEAD: usize = 0;

/// The rule of text that no rule matches.
pub const UNMATCHED: u16 = 0;
/// The rule of every skip with neither a callback nor a change of mode.
pub const SKIP: u16 = 1;
/// The rule of a nested token that is open at the end of the input.
pub const UNCLOSED: u16 = u16::MAX;

/// Unsigned numbers of one width, little-endian. A large table is then one byte string, which compiles
/// far more quickly than a list of numbers.
#[derive(Clone, Copy)]
pub struct Column {
    bytes: &'static [u8],
    width: usize,
}

impl Column {
    /// No numbers.
    pub const EMPTY: Column = Column::new(&[]);

    /// Numbers of one byte.
    pub const fn new(bytes: &'static [u8]) -> Self {
        Column::wide(bytes, 1)
    }

    /// Numbers of `width` bytes: 1, 2 or 4.
    pub const fn wide(bytes: &'static [u8], width: usize) -> Self {
        assert!(matches!(width, 1 | 2 | 4));
        Column { bytes, width }
    }

    /// Zero, if there are no numbers.
    #[inline(always)]
    pub(super) fn get_or_zero(&self, index: usize) -> usize {
        if self.bytes.is_empty() {
            0
        } else {
            self.get(index)
        }
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> usize {
        match self.width {
            1 => self.bytes[index] as usize,
            2 => u16::from_le_bytes(self.bytes.as_chunks().0[index]) as usize,
            _ => u32::from_le_bytes(self.bytes.as_chunks().0[index]) as usize,
        }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.bytes.len() / self.width
    }
}

/// Everything the scanner knows of a grammar.
pub struct Tables {
    /// Whether the input is a `str`, so that errors must cover whole characters.
    pub utf8: bool,
    /// Whether a byte-order mark at the start is skipped.
    pub skip_bom: bool,
    /// The class of each byte.
    pub class: &'static [u8; 256],
    /// The number of classes.
    pub class_count: usize,
    /// The full rows: the state after `state` reads a byte is at `state * class_count + class`.
    pub next: Column,
    /// For each state past the full rows, where its record starts in `sparse`.
    pub sparse_at: Column,
    /// Records: the state whose full row this one mostly shares, the number of exceptions, and for each
    /// a range of classes (`first | last << 8`, ascending) and the state that they lead to.
    pub sparse: Column,
    /// The first of the states with no moves, which come last and have no rows.
    pub first_final: usize,
    /// What each state accepts: a rule, or from `first_choice` on one of `choices`. In the states of a
    /// lookahead, the set of sides that may follow.
    pub accept: Column,
    /// The start state of each mode. With `anchored`, six for each mode: one for each side before.
    pub start: Column,
    /// Whether any rule depends on the text before it.
    pub anchored: bool,
    /// The bytes on which states 1, 2, .. loop.
    pub runs: &'static [Run],
    /// The automaton that marks tokens without stopping.
    pub transducer: &'static Transducer,
    /// Never read. Stored source that has no transducer sets it.
    pub pieces: &'static [Pieces],
    /// The first rule that is not plain.
    pub first_callback: u16,
    /// The first rule that changes the mode.
    pub first_mode_change: u16,
    /// What the rules from `first_mode_change` on do.
    pub mode_changes: &'static [ModeChange],
    /// The first value of `accept` that is not a rule.
    pub first_choice: u16,
    /// Rules with conditions, best first.
    pub choices: &'static [&'static [Candidate]],
    /// Six start states for each lookahead: one for each side before.
    pub lookahead_start: Column,
    /// The state that accepts one `\w`, or the dead state if no rule has a Unicode word boundary.
    pub word_start: usize,
    /// The delimiters of nested rules.
    pub nested: &'static [Nested],
    /// With nested rules, the place of each rule's priority among all, the lowest first.
    pub rank: Column,
    /// A scan that passes the end of its token by more than this has been round a cycle.
    pub long_overshoot: usize,
}

/// A rule that a state accepts if its conditions hold.
pub struct Candidate {
    pub(super) rule: u16,
    pub(super) after: u8,
    pub(super) followed_by: Option<u16>,
    pub(super) not_followed_by: Option<u16>,
    pub(super) nested: Option<u16>,
}

impl Candidate {
    /// A rule with no conditions.
    pub const fn new(rule: u16) -> Self {
        Candidate {
            rule,
            after: super::side::ANY_SIDE,
            followed_by: None,
            not_followed_by: None,
            nested: None,
        }
    }

    /// Only before one of this set of sides.
    pub const fn before(mut self, sides: u8) -> Self {
        self.after = sides;
        self
    }

    /// Only where this lookahead matches.
    pub const fn followed_by(mut self, lookahead: u16) -> Self {
        self.followed_by = Some(lookahead);
        self
    }

    /// Only where this lookahead does not match.
    pub const fn not_followed_by(mut self, lookahead: u16) -> Self {
        self.not_followed_by = Some(lookahead);
        self
    }

    /// The opener of the nested rule with this index in [`Tables::nested`].
    pub const fn nested(mut self, index: u16) -> Self {
        self.nested = Some(index);
        self
    }
}

impl Tables {
    /// A grammar with no rules, and the value of every table that a grammar does not need.
    pub const EMPTY: Tables = Tables {
        utf8: true,
        skip_bom: false,
        class: &[0; 256],
        class_count: 1,
        next: Column::new(&[0]),
        sparse_at: Column::EMPTY,
        sparse: Column::EMPTY,
        first_final: usize::MAX,
        accept: Column::new(&[0]),
        start: Column::new(&[0]),
        anchored: false,
        runs: &[],
        transducer: &Transducer::NONE,
        pieces: &[],
        first_callback: SKIP + 1,
        first_mode_change: UNCLOSED,
        mode_changes: &[],
        first_choice: UNCLOSED,
        choices: &[],
        lookahead_start: Column::EMPTY,
        word_start: DEAD,
        nested: &[],
        rank: Column::EMPTY,
        long_overshoot: 32,
    };

    /// The state after `state` reads `byte`.
    #[inline(always)]
    pub(super) fn step(&self, state: usize, byte: u8) -> usize {
        match state < self.first_final {
            true => self.step_by_row(state, byte),
            false => DEAD,
        }
    }

    /// [`step`](Self::step), from a state before `first_final`.
    #[inline(always)]
    pub(super) fn step_by_row(&self, mut state: usize, byte: u8) -> usize {
        let class = self.class[byte as usize] as usize;
        if !self.sparse_at.bytes.is_empty()
            && let Some(index) = state.checked_sub(self.next.len() / self.class_count)
        {
            let record = self.sparse_at.get(index);
            for exception in 0..self.sparse.get(record + 1) {
                let at = record + 2 + 2 * exception;
                let classes = self.sparse.get(at);
                if class <= classes >> 8 {
                    if class >= classes & 0xFF {
                        return self.sparse.get(at + 1);
                    }
                    break;
                }
            }
            state = self.sparse.get(record);
        }
        self.next.get(state * self.class_count + class)
    }

    /// Whether any byte leads on from `state`.
    #[inline]
    pub(super) fn has_moves(&self, state: usize) -> bool {
        (1..self.first_final).contains(&state)
    }

    /// The bytes on which a live state loops, if they are worth a vector search.
    #[inline(always)]
    pub(super) fn run(&self, state: usize) -> Option<&'static Run> {
        self.runs.get(state.wrapping_sub(1))
    }

    /// The rules that a value of `accept` stands for, if it is not a rule itself.
    #[inline(always)]
    pub(super) fn choice(&self, accept: usize) -> Option<&'static [Candidate]> {
        let index = accept.wrapping_sub(self.first_choice as usize);
        self.choices.get(index).copied()
    }

    #[inline(always)]
    pub(crate) fn mode_change(&self, rule: u16) -> Option<ModeChange> {
        let index = rule.wrapping_sub(self.first_mode_change);
        self.mode_changes.get(index as usize).copied()
    }
}
