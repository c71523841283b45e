//! From the scanner's matches to tokens: callbacks, errors, changes of mode and the end of input.
//!
//! It is written once for a [`Lexer`](crate::Lexer), which borrows its text, and for a stream, which
//! owns a buffer.

use crate::callback::Outcome;
use crate::grammar::{Grammar, Marker};
use crate::memory::{Capacity, Stack};
use crate::modes::ModeChange;
use crate::scanner::{Cursor, ScanPath, Text, UNCLOSED, UNMATCHED};
use crate::{ErrorKind, indentation};

/// The owner of a text and of a place in it.
pub trait Host {
    type Token: Grammar;
    type Error;

    fn parts(&mut self) -> (&mut Cursor<RoomOf<Self>>, Text<'_>);
    /// The slot for a token that waits behind indents or dedents.
    fn held(&mut self) -> &mut Option<Item<Self>>;
    /// [`Lex::scan_plain`](crate::Lex::scan_plain), at the cursor's span.
    fn plain(&self, rule: u16) -> Option<Self::Token>;
    /// [`Lex::scan_act`](crate::Lex::scan_act), at the cursor's span.
    fn act(&mut self, rule: u16) -> Outcome<Self::Token, Self::Error>;
    /// [`Lex::scan_error`](crate::Lex::scan_error), at the cursor's span.
    fn error(&mut self, kind: ErrorKind) -> Self::Error;
}

pub type Item<H> = Result<<H as Host>::Token, <H as Host>::Error>;
pub type RoomOf<H> = <<H as Host>::Token as Grammar>::ScanRoom;

/// Whether the grammar has indentation.
pub const fn indents<R: Capacity>() -> bool {
    R::Levels::CAPACITY > 0
}

/// The next token, of any kind.
#[inline(always)]
pub fn next<H: Host, P: ScanPath>(host: &mut H) -> Option<Item<H>> {
    let token = if const { indents::<RoomOf<H>>() } {
        indentation::next::<H, P>(host)
    } else {
        next_matched::<H, P>(host)
    };
    if token.is_some() {
        return token;
    }
    let end = H::Token::scan_marker(Marker::End)?;
    let (cursor, text) = host.parts();
    if text.partial || core::mem::replace(&mut cursor.memory.ended, true) {
        return None;
    }
    Some(Ok(end))
}

/// The next token or error that stands for some text.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn next_matched<H: Host, P: ScanPath>(host: &mut H) -> Option<Item<H>> {
    loop {
        let (cursor, text) = host.parts();
        let rule = cursor.advance::<H::Token, P>(text)?;
        cursor.memory.note_modes_before_match();
        if let Some(token) = host.plain(rule) {
            if let Some(ModeChange::Switch(mode)) = H::Token::scan_tables().mode_change(rule) {
                let (cursor, _) = host.parts();
                cursor.memory.mode = mode;
                cursor.check_mode::<H::Token>();
            }
            return Some(Ok(token));
        }
        let item = apply(host, rule);
        if H::Token::scan_tables().mode_change(rule).is_some() {
            host.parts().0.check_mode::<H::Token>();
        }
        if item.is_some() {
            return item;
        }
    }
}

/// What a match that is not a plain token gives: `None` when it is skipped.
#[cfg_attr(not(debug_assertions), inline(always))]
fn apply<H: Host>(host: &mut H, rule: u16) -> Option<Item<H>> {
    let kind = match act_and_change_mode(host, rule) {
        Ok(Outcome::Emit(token)) => return Some(Ok(token)),
        Ok(Outcome::Skip) => return None,
        Ok(Outcome::Error(error)) => return Some(Err(error)),
        Ok(Outcome::Reject) => ErrorKind::Rejected,
        Err(kind) => kind,
    };
    Some(Err(host.error(kind)))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn act_and_change_mode<H: Host>(
    host: &mut H,
    rule: u16,
) -> Result<Outcome<H::Token, H::Error>, ErrorKind> {
    match rule {
        UNMATCHED => return Err(ErrorKind::Unmatched),
        UNCLOSED => return Err(ErrorKind::Unclosed),
        _ => {}
    }
    let change = H::Token::scan_tables().mode_change(rule);
    if let Some(change) = change {
        host.parts().0.memory.check_mode_change(change)?;
    }
    let outcome = host.act(rule);
    if let (Some(change), Outcome::Emit(_) | Outcome::Skip) = (change, &outcome) {
        host.parts().0.memory.change_mode(change)?;
    }
    Ok(outcome)
}
