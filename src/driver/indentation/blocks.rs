//! The stack of open blocks. The width of a line goes in; the blocks that it opens or closes come out.

use super::options::IndentOptions;
use super::width::Width;
use crate::driver::outcome::ErrorKind;
use crate::scanner::Stack;

/// How many blocks may be open at once.
pub const INDENT_DEPTH: usize = 256;

/// The room for that many blocks with `strict_tabs`, where each has both counts of its width.
pub const STRICT_INDENT_DEPTH: usize = 2 * INDENT_DEPTH;

/// The indent, or the dedents, that come before a line's first token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Change {
    None,
    Indent,
    /// One or more.
    Dedents(u16),
}

impl Change {
    pub fn dedents(count: u16) -> Change {
        match count {
            0 => Change::None,
            _ => Change::Dedents(count),
        }
    }
}

/// The width of each open block, the innermost last.
#[derive(Clone, Copy)]
pub struct Blocks<Levels>(pub Levels);

impl<Levels: Stack<u32>> Blocks<Levels> {
    /// Opens or closes blocks for a line, and says what is wrong with it, if anything.
    #[inline]
    pub fn move_to(&mut self, line: Width, options: IndentOptions) -> (Change, Option<ErrorKind>) {
        let mut block = self.innermost(options);
        if line.columns > block.columns {
            if !self.open(line, options) {
                return (Change::None, Some(ErrorKind::IndentTooDeep));
            }
            let depends_on_tabs =
                options.strict_tabs && line.with_narrow_tabs <= block.with_narrow_tabs;
            let error = depends_on_tabs.then_some(ErrorKind::InconsistentTabs);
            return (Change::Indent, error);
        }
        let mut closed = 0;
        while line.columns < block.columns {
            self.close(options);
            block = self.innermost(options);
            if line.columns > block.columns {
                // The block takes the stray column, so that the lines below give no more errors.
                self.open(line, options);
                return (Change::dedents(closed), Some(ErrorKind::UnknownDedent));
            }
            closed += 1;
        }
        let error = (line != block).then_some(ErrorKind::InconsistentTabs);
        (Change::dedents(closed), error)
    }

    /// Closes the innermost block, and says whether there was one.
    #[inline]
    pub fn close(&mut self, options: IndentOptions) -> bool {
        if options.strict_tabs {
            self.0.pop();
        }
        self.0.pop().is_some()
    }

    #[inline]
    fn open(&mut self, width: Width, options: IndentOptions) -> bool {
        match options.strict_tabs {
            true => self.0.push(width.columns) && self.0.push(width.with_narrow_tabs),
            false => self.0.items().len() < INDENT_DEPTH && self.0.push(width.columns),
        }
    }

    #[inline]
    fn innermost(&self, options: IndentOptions) -> Width {
        let (columns, with_narrow_tabs) = match *self.0.items() {
            [.., columns, with_narrow_tabs] if options.strict_tabs => (columns, with_narrow_tabs),
            [.., columns] => (columns, 0),
            [] => (0, 0),
        };
        Width {
            columns,
            with_narrow_tabs,
        }
    }
}
