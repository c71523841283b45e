//! What indentation remembers between tokens, and the form of it that holds no offset.

use super::blocks::{Blocks, Change};
#[cfg(feature = "alloc")]
use super::margin::Line;
use super::margin::Margin;
use crate::driver::modes::ModeState;
use crate::scanner::Stack;

#[derive(Clone, Copy)]
pub struct Indentation<Levels> {
    pub(super) blocks: Blocks<Levels>,
    pub(super) margin: Margin,
    pub(super) open_brackets: usize,
    pub(super) waiting: Option<Waiting>,
    /// The modes as they stood before the last match.
    pub modes_before: ModeState,
}

/// A line's first token, while what comes before it is given.
#[derive(Clone, Copy)]
pub(super) struct Waiting {
    pub span: (usize, usize),
    /// What has yet to be given.
    pub due: Change,
    /// Whether the text's owner holds the token. Otherwise it is lexed again.
    pub is_held: bool,
}

impl<Levels: Stack<u32>> Indentation<Levels> {
    pub const START: Self = Indentation {
        blocks: Blocks(Levels::EMPTY),
        margin: Margin::LINE_START,
        open_brackets: 0,
        waiting: None,
        modes_before: ModeState::INITIAL,
    };

    /// Whether a line's first token has been matched, but not yet given.
    #[inline(always)]
    pub fn is_holding(&self) -> bool {
        matches!(self.waiting, Some(Waiting { is_held: true, .. }))
    }

    /// Undoes the held token, so that it is lexed again.
    #[inline]
    pub fn drop_held(&mut self) {
        if let Some(waiting) = &mut self.waiting
            && core::mem::take(&mut waiting.is_held)
        {
            // A line starts only outside brackets.
            self.open_brackets = 0;
        }
    }
}

/// [`Indentation`] after a token, apart from its blocks. Equal ones lex equal texts alike.
#[cfg(feature = "alloc")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SavedIndentation {
    line: Line,
    due: Change,
    open_brackets: usize,
    bytes_to_next_token: usize,
}

#[cfg(feature = "alloc")]
impl SavedIndentation {
    /// The skipped bytes between an indent and the line's first token, which are not lexed again.
    pub fn bytes_to_next_token(&self) -> usize {
        self.bytes_to_next_token
    }

    /// As numbers, which are mostly small.
    #[inline]
    pub fn to_numbers(self) -> [usize; 7] {
        let due = match self.due {
            Change::None => 0,
            Change::Indent => 1,
            Change::Dedents(count) => 1 + usize::from(count),
        };
        let [a, b, c, d] = self.line.to_numbers();
        [
            due,
            self.open_brackets,
            self.bytes_to_next_token,
            a,
            b,
            c,
            d,
        ]
    }

    pub fn from_numbers(numbers: [usize; 7]) -> Self {
        let [due, open_brackets, bytes_to_next_token, line @ ..] = numbers;
        SavedIndentation {
            line: Line::from_numbers(line),
            due: match due {
                0 => Change::None,
                1 => Change::Indent,
                _ => Change::Dedents(due as u16 - 1),
            },
            open_brackets,
            bytes_to_next_token,
        }
    }
}

#[cfg(feature = "alloc")]
impl<Levels: Stack<u32>> Indentation<Levels> {
    /// Where the text starts that a later token may span, if that is before the current token.
    pub fn needed_from(&self) -> Option<usize> {
        self.margin.needed_from()
    }

    /// The state after the current token, which ends at `end`. A held token is left out.
    pub fn save(&self, end: usize) -> SavedIndentation {
        let mut margin = self.margin;
        margin.cover(end);
        SavedIndentation {
            line: margin.line,
            due: self.waiting.map_or(Change::None, |it| it.due),
            open_brackets: if self.is_holding() {
                0
            } else {
                self.open_brackets
            },
            bytes_to_next_token: self.waiting.map_or(0, |it| it.span.0.saturating_sub(end)),
        }
    }

    /// All but the blocks, in the usual cases: 0 at the start of a line, and after its first token one
    /// more than the number of open brackets.
    #[inline(always)]
    pub fn line_as_byte(&self) -> Option<u8> {
        match (self.waiting, self.margin.is_blank()) {
            (Some(_), _) => None,
            (None, true) => (self.margin.line == Margin::LINE_START.line).then_some(0),
            (None, false) => u8::try_from(self.open_brackets + 1).ok(),
        }
    }

    /// Undoes [`line_as_byte`](Self::line_as_byte). With 0, the line stays as it is.
    #[inline]
    pub fn set_line_from_byte(&mut self, byte: u8) {
        if let Some(open_brackets) = byte.checked_sub(1) {
            self.margin.finish(0);
            self.open_brackets = open_brackets.into();
        }
    }

    /// The open blocks, in the form that [`restore`](Self::restore) takes.
    pub fn levels(&self) -> &[u32] {
        self.blocks.0.items()
    }

    /// The state after a token that ends at `offset`.
    pub fn restore(saved: SavedIndentation, levels: &[u32], offset: usize) -> Self {
        let next_token = offset + saved.bytes_to_next_token;
        let mut state = Indentation {
            margin: Margin::resume(saved.line, offset),
            open_brackets: saved.open_brackets,
            waiting: Some(Waiting {
                span: (next_token, next_token),
                due: saved.due,
                is_held: false,
            }),
            ..Self::START
        };
        for &level in levels {
            state.blocks.0.push(level);
        }
        state
    }
}
