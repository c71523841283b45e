//! Indentation, as a layer over the matches.
//!
//! In: tokens, each with its [`Role`], and the skips between them. Out: the same tokens, with indents
//! and dedents before the first token of a line. The line breaks of blank lines, and of lines inside
//! brackets, are dropped or become the `blank` token. Every indent gets exactly one dedent, whatever
//! errors come between.

use super::blocks::Change;
use super::margin::Margin;
use super::state::Waiting;
use super::width::is_blank;
use crate::driver::grammar::{Grammar, Marker, Role};
use crate::driver::matches::{apply, next_match, plain_token};
use crate::driver::outcome::ErrorKind;
use crate::driver::owner::{Item, TextOwner};
use crate::scanner::{MatchKind, ScanPath, Span};
use crate::tables::SKIP;

/// The next token, indents and dedents included.
#[inline]
pub fn next<O: TextOwner, P: ScanPath>(owner: &mut O) -> Option<Item<O>> {
    loop {
        let (cursor, _) = owner.parts();
        if let Some(waiting) = cursor.context.indentation.waiting {
            match release(owner, waiting) {
                Some(item) => return Some(item),
                None => continue,
            }
        }
        let skipped_from = cursor.scanner.span().end;
        let found = next_match::<O, P>(owner);
        pass_over(owner, SKIP, skipped_from..found.start);
        let rule = found.kind.rule();
        if rule == MatchKind::NO_RULE {
            owner.parts().0.scanner.set_span(found.start..found.end);
            return close(owner);
        }
        let item = match plain_token(owner, found) {
            Some(token) => Some(Ok(token)),
            None => apply(owner, rule),
        };
        let span = owner.parts().0.scanner.span();
        match item {
            Some(item) => {
                if let Some(item) = admit(owner, rule, item, span) {
                    return Some(item);
                }
            }
            None => pass_over(owner, rule, span),
        }
    }
}

/// Text that leaves a blank line blank.
#[inline(always)]
fn pass_over<O: TextOwner>(owner: &mut O, rule: u16, span: Span) {
    let (cursor, text) = owner.parts();
    let margin = &mut cursor.context.indentation.margin;
    if margin.is_blank() && !span.is_empty() {
        let options = O::Token::scan_indentation();
        margin.read(text, span, options.is_continuation(rule), options);
    }
}

/// What to give for a matched token. `None` when it is dropped, or held behind dedents.
#[inline]
fn admit<O: TextOwner>(owner: &mut O, rule: u16, item: Item<O>, span: Span) -> Option<Item<O>> {
    let (cursor, text) = owner.parts();
    let state = &mut cursor.context.indentation;
    match item.as_ref().map_or(Role::Other, Grammar::scan_role) {
        Role::Trivia => return admit_trivia(owner, rule, Some(item), span),
        Role::Newline if state.open_brackets > 0 => return marker::<O>(Marker::Blank),
        Role::Newline => {
            let was_blank = state.margin.is_blank();
            state.margin = Margin::LINE_START;
            return if was_blank {
                marker::<O>(Marker::Blank)
            } else {
                Some(item)
            };
        }
        Role::Open => state.open_brackets += 1,
        Role::Close => state.open_brackets = state.open_brackets.saturating_sub(1),
        Role::Other => {}
    }
    if !state.margin.is_blank() {
        return Some(item);
    }
    // Indentation needs no rule of its own.
    if item.is_err() && text.get(span.clone()).iter().all(|&byte| is_blank(byte)) {
        return admit_trivia(owner, rule, marker::<O>(Marker::Blank), span);
    }
    start_line(owner, item, span)
}

#[inline]
fn admit_trivia<O: TextOwner>(
    owner: &mut O,
    rule: u16,
    trivia: Option<Item<O>>,
    span: Span,
) -> Option<Item<O>> {
    pass_over(owner, rule, span.clone());
    if trivia.is_some() {
        owner.parts().0.context.indentation.margin.cover(span.end);
    }
    trivia
}

/// `item` is a line's first token. If anything comes before it, it is held.
#[inline]
fn start_line<O: TextOwner>(owner: &mut O, item: Item<O>, span: Span) -> Option<Item<O>> {
    let (cursor, _) = owner.parts();
    let state = &mut cursor.context.indentation;
    let (width, blanks) = state.margin.finish(span.start);
    let (change, error) = state.blocks.move_to(width, O::Token::scan_indentation());
    if change == Change::None && error.is_none() {
        return Some(item);
    }
    let modes_before = state.modes_before;
    cursor.scanner.set_span(blanks);
    let (first, due) = match (error, change) {
        (Some(kind), _) => (Some(Err(error_before(owner, kind, span.clone()))), change),
        (None, Change::Indent) => (marker::<O>(Marker::Indent), Change::None),
        (None, _) => (None, change),
    };
    let state = &mut owner.parts().0.context.indentation;
    state.modes_before = modes_before;
    state.waiting = Some(Waiting {
        span: (span.start, span.end),
        due,
        is_held: true,
    });
    *owner.held() = Some(item);
    first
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

/// The next indent or dedent that is due, and then the held token. `None` if that must be lexed again.
#[inline]
fn release<O: TextOwner>(owner: &mut O, waiting: Waiting) -> Option<Item<O>> {
    let (cursor, _) = owner.parts();
    // A `bump` may have passed the token's start.
    let start = waiting.span.0.max(cursor.scanner.span().end);
    cursor.scanner.set_span(start..start);
    let (first, due) = match waiting.due {
        Change::Indent => (Marker::Indent, Change::None),
        Change::Dedents(count) => (Marker::Dedent, Change::dedents(count - 1)),
        Change::None => {
            cursor.context.indentation.waiting = None;
            match waiting.is_held {
                true => cursor.scanner.set_span(waiting.span.0..waiting.span.1),
                false => cursor.scanner.forget_ahead(),
            }
            return owner.held().take();
        }
    };
    cursor.context.indentation.waiting = Some(Waiting { due, ..waiting });
    marker::<O>(first)
}

/// At the end of the input: a newline for an unfinished line, then a dedent for each open block.
fn close<O: TextOwner>(owner: &mut O) -> Option<Item<O>> {
    let (cursor, text) = owner.parts();
    let state = &mut cursor.context.indentation;
    if text.partial {
        return None;
    }
    let was_blank = state.margin.is_blank();
    state.margin = Margin::LINE_START;
    if !was_blank {
        return marker::<O>(Marker::Newline);
    }
    let was_open = state.blocks.close(O::Token::scan_indentation());
    marker::<O>(Marker::Dedent).filter(|_| was_open)
}

fn marker<O: TextOwner>(marker: Marker) -> Option<Item<O>> {
    O::Token::scan_marker(marker).map(Ok)
}
