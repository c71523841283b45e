//! What the derive tells the driver of a grammar.

use super::capacity::Capacity;
use super::indentation::options::IndentOptions;
use crate::tables::{Automaton, Tables};

/// The part of a lexer that does not depend on its source's lifetime.
///
/// The items' names begin with `scan` because they are in scope wherever `T: Lex` is.
#[diagnostic::on_unimplemented(
    note = "derive the lexer, or beside a hand-written impl add `impl format1::Grammar for {Self} {{ type ScanRoom = format1::Room<0, 0, 0, 0>; }}`"
)]
pub trait Grammar: Sized {
    /// How much the lexer must be able to remember.
    type ScanRoom: Capacity;

    /// The automaton.
    #[inline]
    fn scan_tables() -> &'static Tables {
        &Tables::EMPTY
    }

    /// The token that stands for something other than text, if the grammar has it.
    #[inline]
    fn scan_marker(_marker: Marker) -> Option<Self> {
        None
    }

    /// What this token means for indentation.
    #[inline]
    fn scan_role(&self) -> Role {
        Role::Other
    }

    /// How lines are measured.
    #[inline]
    fn scan_indentation() -> IndentOptions {
        IndentOptions::UNSTATED
    }

    /// Whether this token has the span of a group in a field, so that it changes when it moves.
    #[inline]
    fn scan_holds_span(&self) -> bool {
        false
    }
}

impl<G: Grammar> Automaton for G {
    #[inline(always)]
    fn tables() -> &'static Tables {
        G::scan_tables()
    }
}

/// A token that the runtime makes, rather than a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Marker {
    /// Ends a last line that has no line break.
    Newline,
    /// Opens a block.
    Indent,
    /// Closes a block.
    Dedent,
    /// `#[eof]`.
    End,
    /// A line break that ends no logical line, or blanks that no rule matches at the start of a line.
    Blank,
}

/// What a token means for indentation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// Ends a line.
    Newline,
    /// An opening bracket.
    Open,
    /// A closing bracket.
    Close,
    /// Leaves its line blank, as a comment does.
    Trivia,
    /// Anything else.
    Other,
}
