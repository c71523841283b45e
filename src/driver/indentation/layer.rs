//! Python's rules for indentation, as a layer over the matched tokens.
//!
//! In: tokens, each with its [`Role`]. Out: the same tokens, without the line breaks of blank lines and
//! of lines inside brackets, and with indents and dedents before the first token of a line. Every
//! indent gets exactly one dedent, whatever errors come between.

use crate::driver::grammar::{Grammar, Marker, Role};
use crate::driver::matches::next_matched;
use crate::driver::outcome::ErrorKind;
use crate::driver::owner::{Item, TextOwner};
use crate::scanner::{BOM, ScanPath, Span, Stack, Text};

const TAB_STOP: u32 = 8;
const FORM_FEED: u8 = 0x0C;

/// The next token, indents and dedents included.
#[inline]
pub fn next<O: TextOwner, P: ScanPath>(owner: &mut O) -> Option<Item<O>> {
    loop {
        let (cursor, _) = owner.parts();
        let (held_start, held_end) = cursor.context.indentation.held;
        if cursor.context.indentation.dedents_due > 0 {
            cursor.context.indentation.dedents_due -= 1;
            cursor.scanner.set_span(held_start..held_start);
            return marker::<O>(Marker::Dedent);
        }
        if let Some(item) = owner.held().take() {
            let (cursor, _) = owner.parts();
            cursor.context.indentation.holding = false;
            cursor.scanner.set_span(held_start..held_end);
            return Some(item);
        }
        let Some(item) = next_matched::<O, P>(owner) else {
            return close(owner);
        };
        if let Some(item) = admit(owner, item) {
            return Some(item);
        }
    }
}

/// What to give for a matched token. `None` when it is dropped, or held behind dedents.
#[inline]
fn admit<O: TextOwner>(owner: &mut O, item: Item<O>) -> Option<Item<O>> {
    let (cursor, text) = owner.parts();
    let span = cursor.scanner.span();
    let state = &mut cursor.context.indentation;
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
    cursor.scanner.set_span(if covered {
        span.start..span.start
    } else {
        blanks
    });
    let before = match moved {
        Ok(true) => marker::<O>(Marker::Indent),
        Ok(false) => None,
        Err(kind) => Some(Err(error_before(owner, kind, span))),
    };
    owner.parts().0.context.indentation.holding = true;
    *owner.held() = Some(item);
    before
}

/// The error for a line's blanks. Whatever its callback does, scanning goes on after `token`.
#[cold]
fn error_before<O: TextOwner>(owner: &mut O, kind: ErrorKind, token: Span) -> O::Error {
    let blanks = owner.parts().0.scanner.span();
    let error = owner.error(kind);
    let (cursor, _) = owner.parts();
    cursor.scanner.set_span(token);
    cursor.scanner.forget_ahead();
    cursor.scanner.set_span(blanks);
    error
}

/// At the end of the input: a newline for an unfinished line, then a dedent for each open block.
fn close<O: TextOwner>(owner: &mut O) -> Option<Item<O>> {
    let (cursor, text) = owner.parts();
    let state = &mut cursor.context.indentation;
    if text.partial {
        return None;
    }
    if state.blank_since.replace(cursor.scanner.end).is_none() {
        return marker::<O>(Marker::Newline);
    }
    state.levels.pop()?;
    marker::<O>(Marker::Dedent)
}

fn marker<O: TextOwner>(marker: Marker) -> Option<Item<O>> {
    O::Token::scan_marker(marker).map(Ok)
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
