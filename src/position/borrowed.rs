//! A line index over a borrowed text: where each line starts, and running totals for the columns.

use alloc::vec;
use alloc::vec::Vec;

use super::size::{Size, line_break_ends, line_break_start, round_down};
use crate::scanner::{BOM, Span};

/// Running counts are kept this far apart, so that a query on a very long line reads few bytes.
const BLOCK: usize = 256;

/// Finds the line and column of a byte offset.
///
/// LF, CRLF and a lone CR each end a line. A byte-order mark at the start takes no column. Building
/// the index takes one pass; a query takes logarithmic time, however long its line. For a text that
/// changes, use [`OwnedLineIndex`](crate::OwnedLineIndex).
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
    /// The size of the text before each block.
    sizes: Vec<Size>,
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
    #[inline]
    pub fn utf8_column(&self) -> usize {
        self.utf8_column
    }

    /// The column, in UTF-16 code units.
    #[inline]
    pub fn utf16_column(&self) -> usize {
        self.utf16_column
    }
}

impl core::fmt::Display for Position {
    #[inline]
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

impl<'s> LineIndex<'s> {
    /// Indexes a `str`, or bytes that are mostly UTF-8.
    pub fn new<S: AsRef<[u8]> + ?Sized>(source: &'s S) -> Self {
        let text = source.as_ref();
        let mut line_starts = vec![if text.starts_with(BOM) { BOM.len() } else { 0 }];
        line_starts.extend(line_break_ends(text));
        let mut sizes = vec![Size::default()];
        for (index, block) in text.chunks_exact(BLOCK).enumerate() {
            sizes.push(sizes[index] + Size::of(block));
        }
        LineIndex {
            text,
            line_starts,
            sizes,
        }
    }

    /// The position of `offset`. One inside a character or a CRLF counts as its start, and one
    /// past the end as the end.
    #[inline]
    pub fn position(&self, offset: usize) -> Position {
        let offset = offset.clamp(self.line_starts[0], self.text.len());
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let line_start = self.line_starts[line - 1];
        let offset = round_down(self.text, offset).max(line_start);
        let (before, here) = (self.size_before(line_start), self.size_before(offset));
        Position {
            line,
            column: here.chars - before.chars + 1,
            utf8_column: offset - line_start + 1,
            utf16_column: here.utf16 - before.utf16 + 1,
        }
    }

    /// The offset of a line and UTF-16 column, both from 1, or `None` if there is no such line. A
    /// column past the line's end counts as its end, as in the Language Server Protocol.
    #[inline]
    pub fn offset_of_utf16(&self, line: usize, utf16_column: usize) -> Option<usize> {
        let line = self.line_span(line)?;
        let before = self.size_before(line.start).utf16;
        let wanted = before.saturating_add(utf16_column.saturating_sub(1));
        let block = self.sizes.partition_point(|size| size.utf16 <= wanted) - 1;
        let mut offset = (block * BLOCK).clamp(line.start, line.end);
        let mut size = self.size_before(offset);
        while offset < line.end {
            size = size + Size::of(&self.text[offset..=offset]);
            if size.utf16 > wanted {
                break;
            }
            offset += 1;
        }
        Some(offset)
    }

    /// Where a line, counted from 1, lies, without its line break.
    #[inline]
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        let end = match self.line_starts.get(line) {
            Some(&next) => line_break_start(self.text, next),
            None => self.text.len(),
        };
        Some(start..end)
    }

    #[inline]
    fn size_before(&self, offset: usize) -> Size {
        let block = offset / BLOCK;
        self.sizes[block] + Size::of(&self.text[block * BLOCK..offset])
    }
}
