//! Finds a line's start in stored source whose skips do not say which rule they matched.
//!
//! Such source keeps the tokens that it was generated for: if only blanks lie between a skipped line
//! break and the first token, and no backslash comes before that break, those blanks are measured.

use super::options::IndentOptions;
use super::width::{Width, is_blank, is_line_break};

/// How the skipped text ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Guess {
    Other,
    Backslash,
    BackslashThenCr,
    /// A line break, and then blanks.
    NewLine {
        columns: u32,
        /// Whether trivia has taken any of the blanks.
        is_covered: bool,
    },
}

impl Guess {
    pub fn after(self, byte: u8, options: IndentOptions) -> Guess {
        match (self, byte) {
            (_, b'\\') => Guess::Backslash,
            (Guess::Backslash, b'\r') => Guess::BackslashThenCr,
            (Guess::Backslash | Guess::BackslashThenCr, b'\n') => Guess::Other,
            _ if is_line_break(byte) => Guess::NewLine {
                columns: 0,
                is_covered: false,
            },
            (
                Guess::NewLine {
                    columns,
                    is_covered,
                },
                _,
            ) if is_blank(byte) => {
                let width = Width {
                    columns,
                    ..Width::ZERO
                };
                let columns = width.after(byte, options).columns;
                Guess::NewLine {
                    columns,
                    is_covered,
                }
            }
            _ => Guess::Other,
        }
    }
}
