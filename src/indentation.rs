//! Python's rules for indentation, as a layer over the matched tokens.
//!
//! In: tokens, each with its [`Role`]. Out: the same tokens, without the line breaks of blank lines and
//! of lines inside brackets, and with indents and dedents before the first token of a line. Every
//! indent gets exactly one dedent, whatever errors come between.

use crate::driver::{Host, Item, indents, next_matched};
use crate::grammar::{Grammar, Marker, Role};
use crate::memory::{Capacity, Memory, Stack};
use crate::modes::ModeState;
use crate::scanner::{ScanPath, Text};
use crate::{BOM, ErrorKind, Span};

/// How many blocks may be open at once.
pub const INDENT_DEPTH: usize = 256;

const TAB_STOP: u32 = 8;
const FORM_FEED: u8 = 0x0C;

#[derive(Clone, Copy)]
pub struct Indentation<Levels> {
    /// The column of each open block.
    levels: Levels,
    /// Where the current line starts, for as long as it is blank.
    blank_since: Option<usize>,
    open_brackets: usize,
    dedents_due: u32,
    /// The span of the token that waits behind indents or dedents.
    held: (usize, usize),
    /// Whether that token is still waiting.
    holding: bool,
    /// The modes as they stood before the last match.
    modes_before: ModeState,
    trivia_end: usize,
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
    fn move_to(&mut self, column: u32) -> Result<bool, ErrorKind> {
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

/// A line's first token is matched before its indent is given. The parser must not see its effects
/// until then, and may still change how it is lexed.
impl<R: Capacity> Memory<R> {
    #[inline(always)]
    pub fn note_modes_before_match(&mut self) {
        if const { indents::<R>() && R::Modes::CAPACITY > 0 } {
            self.indentation.modes_before = self.mode_state();
        }
    }

    /// The modes as they stood before the waiting token, if there is one.
    #[inline(always)]
    pub fn modes_before_held(&self) -> Option<ModeState> {
        (indents::<R>() && self.indentation.holding).then_some(self.indentation.modes_before)
    }

    /// Undoes the waiting token, so that it can be lexed again.
    #[inline(always)]
    pub fn undo_held(&mut self) {
        if let Some(modes) = self.modes_before_held() {
            self.restore_modes(modes);
            self.indentation.holding = false;
            // A line starts only outside brackets.
            self.indentation.open_brackets = 0;
        }
    }
}

/// The next token, indents and dedents included.
#[inline]
pub fn next<H: Host, P: ScanPath>(host: &mut H) -> Option<Item<H>> {
    loop {
        let (cursor, _) = host.parts();
        let (held_start, held_end) = cursor.memory.indentation.held;
        if cursor.memory.indentation.dedents_due > 0 {
            cursor.memory.indentation.dedents_due -= 1;
            cursor.set_span(held_start..held_start);
            return marker::<H>(Marker::Dedent);
        }
        if let Some(item) = host.held().take() {
            let (cursor, _) = host.parts();
            cursor.memory.indentation.holding = false;
            cursor.set_span(held_start..held_end);
            return Some(item);
        }
        let Some(item) = next_matched::<H, P>(host) else {
            return close(host);
        };
        if let Some(item) = admit(host, item) {
            return Some(item);
        }
    }
}

/// What to give for a matched token. `None` when it is dropped, or held behind dedents.
#[inline]
fn admit<H: Host>(host: &mut H, item: Item<H>) -> Option<Item<H>> {
    let (cursor, text) = host.parts();
    let span = cursor.span();
    let state = &mut cursor.memory.indentation;
    match item.as_ref().map_or(Role::Other, Grammar::scan_role) {
        Role::Trivia => {
            state.trivia_end = span.end;
            return Some(item);
        }
        Role::Newline if state.open_brackets > 0 => return None,
        Role::Newline => {
            let was_blank = state.blank_since.replace(span.end).is_some();
            return (!was_blank).then_some(item);
        }
        Role::Open => state.open_brackets += 1,
        Role::Close => state.open_brackets = state.open_brackets.saturating_sub(1),
        Role::Other => {}
    }
    let Some(line_start) = state.blank_since else {
        return Some(item);
    };
    // Indentation needs no rule of its own.
    if item.is_err() && text.get(span.clone()).iter().all(is_blank) {
        return None;
    }
    state.blank_since = None;
    let blanks = leading_blanks(text, line_start, span.start);
    let moved = state.move_to(column(text.get(blanks.clone())));
    if moved == Ok(false) && state.dedents_due == 0 {
        return Some(item);
    }
    state.held = (span.start, span.end);
    // Spans never overlap: where trivia has covered the blanks, the indent is empty.
    let covered = state.trivia_end > blanks.start;
    cursor.set_span(if covered {
        span.start..span.start
    } else {
        blanks
    });
    let before = match moved {
        Ok(true) => marker::<H>(Marker::Indent),
        Ok(false) => None,
        Err(kind) => Some(Err(error_before(host, kind, span))),
    };
    host.parts().0.memory.indentation.holding = true;
    *host.held() = Some(item);
    before
}

/// The error for a line's blanks. Whatever its callback does, scanning goes on after `token`.
#[cold]
fn error_before<H: Host>(host: &mut H, kind: ErrorKind, token: Span) -> H::Error {
    let blanks = host.parts().0.span();
    let error = host.error(kind);
    let (cursor, _) = host.parts();
    cursor.set_span(token);
    cursor.forget_ahead();
    cursor.set_span(blanks);
    error
}

/// At the end of the input: a newline for an unfinished line, then a dedent for each open block.
fn close<H: Host>(host: &mut H) -> Option<Item<H>> {
    let (cursor, text) = host.parts();
    let state = &mut cursor.memory.indentation;
    if text.partial {
        return None;
    }
    if state.blank_since.replace(cursor.end).is_none() {
        return marker::<H>(Marker::Newline);
    }
    state.levels.pop()?;
    marker::<H>(Marker::Dedent)
}

fn marker<H: Host>(marker: Marker) -> Option<Item<H>> {
    H::Token::scan_marker(marker).map(Ok)
}

fn is_blank(byte: &u8) -> bool {
    matches!(*byte, b' ' | b'\t' | FORM_FEED)
}

/// The indentation of the line whose first token is at `token`.
fn leading_blanks(text: Text<'_>, line_start: usize, token: usize) -> Span {
    let before = text.get(line_start..token);
    let trailing = before.iter().rev().take_while(|b| is_blank(b)).count();
    let skipped = &before[..before.len() - trailing];
    // A skipped comment may have taken its line break with it. A backslash only continues the line.
    let continued = matches!(skipped, [.., b'\\', _] | [.., b'\\', b'\r', b'\n']);
    if matches!(skipped.last(), Some(b'\n' | b'\r')) && !continued {
        return token - trailing..token;
    }
    let mark = if before.starts_with(BOM) {
        BOM.len()
    } else {
        0
    };
    let leading = before[mark..].iter().take_while(|b| is_blank(b)).count();
    line_start + mark..line_start + mark + leading
}

fn column(blanks: &[u8]) -> u32 {
    blanks.iter().fold(0u32, |column, &byte| match byte {
        b'\t' => (column - column % TAB_STOP).saturating_add(TAB_STOP),
        FORM_FEED => 0,
        _ => column.saturating_add(1),
    })
}
