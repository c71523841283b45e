//! From byte offsets to lines and columns, and back.

use alloc::vec;
use alloc::vec::Vec;

use crate::BOM;

/// Running counts are kept this far apart, so that a query on a very long line reads few bytes.
const BLOCK: usize = 256;

/// Finds the line and column of a byte offset.
///
/// LF, CRLF and a lone CR each end a line. A byte-order mark at the start takes no column. Building
/// the index takes one pass; a query takes logarithmic time, however long its line.
///
/// ```
/// let index = lexgen::LineIndex::new("let\r\n🦀 = 1");
/// let equals = index.position(10);
/// assert_eq!((equals.line, equals.column), (2, 3));
/// assert_eq!((equals.utf8_column(), equals.utf16_column()), (6, 4));
/// assert_eq!(index.offset_of_utf16(2, 4), Some(10));
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex<'s> {
    text: &'s [u8],
    line_starts: Vec<usize>,
    /// The width of the text before each block.
    widths: Vec<Width>,
}

/// A place in a text. All of its numbers count from 1; the Language Server Protocol's are one less.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column, in characters.
    pub column: usize,
    utf8_column: usize,
    utf16_column: usize,
}

impl Position {
    /// The column, in bytes.
    pub fn utf8_column(&self) -> usize {
        self.utf8_column
    }

    /// The column, in UTF-16 code units.
    pub fn utf16_column(&self) -> usize {
        self.utf16_column
    }
}

impl core::fmt::Display for Position {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

#[derive(Clone, Copy, Debug, Default)]
struct Width {
    chars: usize,
    utf16: usize,
}

impl Width {
    fn plus(self, bytes: &[u8]) -> Width {
        let chars = bytes.iter().filter(|&&b| !is_continuation(b)).count();
        let surrogate_pairs = bytes.iter().filter(|&&b| b >= 0xF0).count();
        Width {
            chars: self.chars + chars,
            utf16: self.utf16 + chars + surrogate_pairs,
        }
    }
}

fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

impl<'s> LineIndex<'s> {
    /// Indexes a `str`, or bytes that are mostly UTF-8.
    pub fn new<S: AsRef<[u8]> + ?Sized>(source: &'s S) -> Self {
        let text = source.as_ref();
        let mut line_starts = vec![if text.starts_with(BOM) { BOM.len() } else { 0 }];
        for (at, &byte) in text.iter().enumerate() {
            if byte == b'\n' || (byte == b'\r' && text.get(at + 1) != Some(&b'\n')) {
                line_starts.push(at + 1);
            }
        }
        let mut widths = vec![Width::default()];
        for (index, block) in text.chunks_exact(BLOCK).enumerate() {
            widths.push(widths[index].plus(block));
        }
        LineIndex {
            text,
            line_starts,
            widths,
        }
    }

    /// The position of `offset`. One inside a character counts as that character's start, and one
    /// past the end as the end.
    pub fn position(&self, offset: usize) -> Position {
        let offset = offset.clamp(self.line_starts[0], self.text.len());
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let line_start = self.line_starts[line - 1];
        let offset = self.char_start(offset).max(line_start);
        let (before, here) = (self.width_before(line_start), self.width_before(offset));
        Position {
            line,
            column: here.chars - before.chars + 1,
            utf8_column: offset - line_start + 1,
            utf16_column: here.utf16 - before.utf16 + 1,
        }
    }

    /// The offset of a line and UTF-16 column, both from 1, or `None` if there is no such line. A
    /// column past the line's end counts as its end, as in the Language Server Protocol.
    pub fn offset_of_utf16(&self, line: usize, utf16_column: usize) -> Option<usize> {
        let line = self.line_span(line)?;
        let before = self.width_before(line.start).utf16;
        let wanted = before.saturating_add(utf16_column.saturating_sub(1));
        let block = self.widths.partition_point(|width| width.utf16 <= wanted) - 1;
        let mut offset = (block * BLOCK).clamp(line.start, line.end);
        let mut width = self.width_before(offset);
        while offset < line.end {
            width = width.plus(&self.text[offset..=offset]);
            if width.utf16 > wanted {
                break;
            }
            offset += 1;
        }
        Some(offset)
    }

    /// Where a line, counted from 1, lies, without its line break.
    pub fn line_span(&self, line: usize) -> Option<crate::Span> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        let end = match self.line_starts.get(line) {
            Some(&next) if self.text[..next].ends_with(b"\r\n") => next - 2,
            Some(&next) => next - 1,
            None => self.text.len(),
        };
        Some(start..end)
    }

    fn width_before(&self, offset: usize) -> Width {
        let block = offset / BLOCK;
        self.widths[block].plus(&self.text[block * BLOCK..offset])
    }

    fn char_start(&self, offset: usize) -> usize {
        let starts_char = |&at: &usize| self.text.get(at).is_none_or(|&b| !is_continuation(b));
        let mut nearby = (offset.saturating_sub(3)..=offset).rev();
        nearby.find(starts_char).unwrap_or(offset)
    }
}
