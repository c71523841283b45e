//! A line index that follows edits.
//!
//! It keeps a copy of the text in short chunks, and the running totals of their sizes. No character
//! and no CRLF lies across two chunks, so each can be measured alone.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::{Add, Range, Sub};

use super::fenwick::FenwickTree;
use super::size::{Size, line_break_ends, line_break_start, round_down};
use crate::scanner::Span;

/// The length of a new chunk.
const CHUNK: usize = 256;

/// Chunks are cut anew only once they leave this range, since the totals must then be added up again.
const CHUNK_RANGE: Range<usize> = CHUNK / 4..CHUNK * 2;

/// What a column counts: the position encodings of the Language Server Protocol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Encoding {
    /// Bytes.
    Utf8,
    /// UTF-16 code units, the protocol's default.
    Utf16,
    /// Characters.
    Utf32,
}

impl Encoding {
    #[inline]
    fn units(self, size: Size) -> usize {
        match self {
            Encoding::Utf8 => size.bytes,
            Encoding::Utf16 => size.utf16,
            Encoding::Utf32 => size.chars,
        }
    }
}

/// A place in a text, counted from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LineColumn {
    /// The line.
    pub line: usize,
    /// The column, in the units of an [`Encoding`].
    pub column: usize,
}

/// Converts between byte offsets and an editor's positions, in a text that changes.
///
/// It counts as the Language Server Protocol does: from 0, with LF, CRLF and a lone CR each ending a
/// line, and a byte-order mark as a character like any other. It keeps its own copy of the text. A
/// query takes logarithmic time, however long its line, and an edit reads only the text near it.
///
/// ```
/// use lexgen::{Encoding, LineColumn, OwnedLineIndex};
///
/// let mut index = OwnedLineIndex::new("let 🦀 = 1");
/// index.edit(3..4, "\r\n");
/// let equals = LineColumn { line: 1, column: 3 };
/// assert_eq!(index.line_column(10, Encoding::Utf16), equals);
/// assert_eq!(index.offset(equals, Encoding::Utf16), Some(10));
/// ```
#[derive(Clone)]
pub struct OwnedLineIndex {
    /// At least one, and only the last may be empty.
    chunks: Vec<Chunk>,
    /// Of every chunk but the last, so that a search always ends at a chunk.
    totals: FenwickTree<Summary>,
}

#[derive(Clone)]
struct Chunk {
    text: String,
    summary: Summary,
}

#[derive(Clone, Copy, Default)]
struct Summary {
    size: Size,
    line_breaks: usize,
}

impl OwnedLineIndex {
    /// Indexes `text`.
    #[inline]
    pub fn new(text: &str) -> Self {
        let chunks = cut(text, text.len().div_ceil(CHUNK).max(1));
        let totals = add_up(&chunks);
        OwnedLineIndex { chunks, totals }
    }

    /// Replaces the bytes in `range` by `replacement`, as [`String::replace_range`] does.
    ///
    /// # Panics
    ///
    /// If `range` is reversed, passes the end of the text or splits a character. The index is then
    /// unchanged.
    #[track_caller]
    #[inline]
    pub fn edit(&mut self, range: Span, replacement: &str) {
        self.check_edit(&range);
        // The bytes on both sides are taken too: either may be half of a CRLF after the edit.
        let (first, before) = self.chunk_at(range.start.saturating_sub(1));
        let mut old = first..self.chunk_at(range.end).0 + 1;
        let mut text: String = self.chunks[old.clone()]
            .iter()
            .map(|it| &*it.text)
            .collect();
        let start = before.size.bytes;
        text.replace_range(range.start - start..range.end - start, replacement);
        if text.len() < CHUNK_RANGE.start
            && let Some(next) = self.chunks.get(old.end)
        {
            text.push_str(&next.text);
            old.end += 1;
        }
        let count = match CHUNK_RANGE.contains(&(text.len() / old.len())) {
            true => old.len(),
            false => text.len().div_ceil(CHUNK).max(1),
        };
        self.replace_chunks(old, cut(&text, count));
    }

    /// The position of `offset`. One inside a character or a CRLF counts as its start, and one past
    /// the end as the end.
    #[inline]
    pub fn line_column(&self, offset: usize, encoding: Encoding) -> LineColumn {
        let here = self.summary_before(offset);
        let line_start = self.summary_before(self.line_start(here.line_breaks).unwrap_or(0));
        LineColumn {
            line: here.line_breaks,
            column: encoding.units(here.size - line_start.size),
        }
    }

    /// The offset of `position`, or `None` if there is no such line. A column inside a character counts
    /// as that character's start, and one past the line's end as its end.
    #[inline]
    pub fn offset(&self, position: LineColumn, encoding: Encoding) -> Option<usize> {
        let line = self.line_span(position.line)?;
        let line_start = encoding.units(self.summary_before(line.start).size);
        let wanted = line_start.saturating_add(position.column);
        let fits = |size| encoding.units(size) <= wanted;
        let (index, before) = self.totals.longest_prefix(|sum| fits(sum.size));
        let mut size = before.size;
        for character in self.chunks[index].text.split_inclusive(|_| true) {
            let longer = size + Size::of(character.as_bytes());
            if !fits(longer) {
                break;
            }
            size = longer;
        }
        Some(size.bytes.min(line.end))
    }

    /// Where a line, counted from 0, lies, without its line break.
    #[inline]
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let start = self.line_start(line)?;
        let line_break = self.line_break(line);
        Some(start..line_break.map_or_else(|| self.text_length(), |span| span.start))
    }

    /// The number of lines, which is one more than the number of line breaks.
    #[inline]
    pub fn line_count(&self) -> usize {
        self.summary_before(usize::MAX).line_breaks + 1
    }

    #[inline]
    fn text_length(&self) -> usize {
        self.summary_before(usize::MAX).size.bytes
    }

    #[inline]
    fn line_start(&self, line: usize) -> Option<usize> {
        match line.checked_sub(1) {
            Some(previous) => self.line_break(previous).map(|span| span.end),
            None => Some(0),
        }
    }

    /// The break that ends `line`.
    #[inline]
    fn line_break(&self, line: usize) -> Option<Span> {
        let (index, before) = self.totals.longest_prefix(|sum| sum.line_breaks <= line);
        let text = self.chunks[index].text.as_bytes();
        let end = line_break_ends(text).nth(line - before.line_breaks)?;
        Some(before.size.bytes + line_break_start(text, end)..before.size.bytes + end)
    }

    /// The chunk that holds the byte at `offset`, or else the last, and all that lies before it.
    #[inline]
    fn chunk_at(&self, offset: usize) -> (usize, Summary) {
        self.totals.longest_prefix(|sum| sum.size.bytes <= offset)
    }

    #[inline]
    fn summary_before(&self, offset: usize) -> Summary {
        let (index, before) = self.chunk_at(offset);
        let text = self.chunks[index].text.as_bytes();
        let end = round_down(text, text.len().min(offset - before.size.bytes));
        before + Summary::of(&text[..end])
    }

    #[track_caller]
    #[inline]
    fn check_edit(&self, range: &Span) {
        let is_boundary = |offset| {
            let (index, before) = self.chunk_at(offset);
            (self.chunks[index].text).is_char_boundary(offset - before.size.bytes)
        };
        let length = self.text_length();
        assert!(
            range.start <= range.end,
            "the edit {range:?} ends before it starts"
        );
        assert!(
            range.end <= length,
            "the edit {range:?} passes the end of the text, which has {length} bytes"
        );
        assert!(
            is_boundary(range.start) && is_boundary(range.end),
            "the edit {range:?} starts or ends inside a character"
        );
    }

    #[inline]
    fn replace_chunks(&mut self, old: Range<usize>, new: Vec<Chunk>) {
        if old.len() != new.len() {
            self.chunks.splice(old, new);
            self.totals = add_up(&self.chunks);
            return;
        }
        for (index, chunk) in old.zip(new) {
            (self.totals).replace(index, self.chunks[index].summary, chunk.summary);
            self.chunks[index] = chunk;
        }
    }
}

impl Default for OwnedLineIndex {
    #[inline]
    fn default() -> Self {
        Self::new("")
    }
}

impl fmt::Debug for OwnedLineIndex {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("OwnedLineIndex");
        fields.field("bytes", &self.text_length());
        fields.field("lines", &self.line_count());
        fields.finish_non_exhaustive()
    }
}

/// Cuts `text` into `count` chunks of about equal length.
#[inline]
fn cut(mut text: &str, count: usize) -> Vec<Chunk> {
    let next_chunk = |left: usize| {
        let (chunk, rest) = text.split_at(round_down(text.as_bytes(), text.len() / left));
        text = rest;
        Chunk {
            text: chunk.into(),
            summary: Summary::of(chunk.as_bytes()),
        }
    };
    (1..=count).rev().map(next_chunk).collect()
}

#[inline]
fn add_up(chunks: &[Chunk]) -> FenwickTree<Summary> {
    FenwickTree::new(chunks[..chunks.len() - 1].iter().map(|it| it.summary))
}

impl Summary {
    #[inline]
    fn of(text: &[u8]) -> Summary {
        Summary {
            size: Size::of(text),
            line_breaks: line_break_ends(text).count(),
        }
    }
}

impl Add for Summary {
    type Output = Summary;

    #[inline]
    fn add(self, other: Summary) -> Summary {
        Summary {
            size: self.size + other.size,
            line_breaks: self.line_breaks + other.line_breaks,
        }
    }
}

impl Sub for Summary {
    type Output = Summary;

    #[inline]
    fn sub(self, other: Summary) -> Summary {
        Summary {
            size: self.size - other.size,
            line_breaks: self.line_breaks - other.line_breaks,
        }
    }
}
