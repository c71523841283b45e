//! A grammar's minimal DFA, and what was derived from it, as constant data.
//!
//! States are numbered in this order: the dead state, the states with a [`Run`], the others with a full
//! row in `next`, the sparse ones, and last those with no moves. So one comparison tells each sort.

use super::column::Column;
use super::delimited::Delimited;
use super::retired::Pieces;
use super::rules::{Candidate, Fallback, ModeChange, Nested, SKIP, UNCLOSED};
use super::sets::Run;
use super::transducer::Transducer;

/// The state in which no rule can match any more.
pub const DEAD: usize = 0;

/// A type that stands for one grammar's tables. Code that is generic over it sees them as constants.
pub trait Automaton {
    fn tables() -> &'static Tables;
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
    /// The closers of delimited rules.
    pub delimited: &'static [Delimited],
    /// The fallback of each mode, if any mode has one.
    pub fallbacks: &'static [Option<Fallback>],
    /// With nested rules, the rank of each rule's priority among all, the lowest first.
    pub rank: Column,
    /// A scan that passes the end of its token by more than this has been round a cycle.
    pub long_overshoot: usize,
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
        delimited: &[],
        fallbacks: &[],
        rank: Column::EMPTY,
        long_overshoot: 32,
    };

    /// The state after `state` reads `byte`.
    #[inline(always)]
    pub(crate) fn step(&self, state: usize, byte: u8) -> usize {
        match state < self.first_final {
            true => self.step_by_row(state, byte),
            false => DEAD,
        }
    }

    /// [`step`](Self::step), from a state before `first_final`.
    #[inline(always)]
    pub(crate) fn step_by_row(&self, mut state: usize, byte: u8) -> usize {
        let class = self.class[byte as usize] as usize;
        if !self.sparse_at.is_empty()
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
    pub(crate) fn has_moves(&self, state: usize) -> bool {
        (1..self.first_final).contains(&state)
    }

    /// The bytes on which a live state loops, if they are worth a vector search.
    #[inline(always)]
    pub(crate) fn run(&self, state: usize) -> Option<&'static Run> {
        self.runs.get(state.wrapping_sub(1))
    }

    /// The rules that a value of `accept` stands for, if it is not a rule itself.
    #[inline(always)]
    pub(crate) fn choice(&self, accept: usize) -> Option<&'static [Candidate]> {
        let index = accept.wrapping_sub(self.first_choice as usize);
        self.choices.get(index).copied()
    }

    /// Whether `candidate` is the opener of a nested or delimited rule. The lengths are constants, which
    /// leave the test out of a grammar that has no such rule.
    #[inline(always)]
    pub(crate) fn is_opener(&self, candidate: &Candidate) -> bool {
        (!self.nested.is_empty() && candidate.nested.is_some())
            || (!self.delimited.is_empty() && candidate.delimited.is_some())
    }

    #[inline(always)]
    pub(crate) fn mode_change(&self, rule: u16) -> Option<ModeChange> {
        let index = rule.wrapping_sub(self.first_mode_change);
        self.mode_changes.get(index as usize).copied()
    }
}
