//! What indentation remembers between tokens.

use crate::driver::modes::ModeState;
use crate::driver::outcome::ErrorKind;
use crate::scanner::Stack;

/// How many blocks may be open at once.
pub const INDENT_DEPTH: usize = 256;

#[derive(Clone, Copy)]
pub struct Indentation<Levels> {
    /// The column of each open block.
    pub levels: Levels,
    /// Where the current line starts, for as long as it is blank.
    pub blank_since: Option<usize>,
    pub open_brackets: usize,
    pub dedents_due: u32,
    /// The span of the token that waits behind indents or dedents.
    pub held: (usize, usize),
    /// Whether that token is still waiting.
    pub holding: bool,
    /// The modes as they stood before the last match.
    pub modes_before: ModeState,
    pub trivia_end: usize,
}

impl<Levels: Stack<u32>> Indentation<Levels> {
    pub const NONE: Self = Indentation {
        levels: Levels::EMPTY,
        blank_since: None,
        open_brackets: 0,
        dedents_due: 0,
        held: (0, 0),
        holding: false,
        modes_before: ModeState::INITIAL,
        trivia_end: 0,
    };

    #[inline]
    pub fn at_line_start(position: usize) -> Self {
        Indentation {
            blank_since: Some(position),
            ..Self::NONE
        }
    }

    /// The start of the text that has yet to be measured.
    #[cfg(feature = "alloc")]
    pub fn unmeasured(&self) -> Option<usize> {
        self.blank_since
    }

    fn level(&self) -> u32 {
        self.levels.items().last().copied().unwrap_or(0)
    }

    /// Opens or closes blocks for a line that starts at `column`, and says whether one was opened.
    pub fn move_to(&mut self, column: u32) -> Result<bool, ErrorKind> {
        if column > self.level() {
            let opened = self.levels.push(column);
            return opened.then_some(true).ok_or(ErrorKind::IndentTooDeep);
        }
        while column < self.level() {
            self.levels.pop();
            if column > self.level() {
                // The block takes the stray column, so that the lines below give no more errors.
                self.levels.push(column);
                return Err(ErrorKind::UnknownDedent);
            }
            self.dedents_due += 1;
        }
        Ok(false)
    }
}
