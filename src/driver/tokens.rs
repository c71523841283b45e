//! The driver's entry: matched tokens, then indentation, then the end of the input.

use super::capacity::indents;
use super::grammar::{Grammar, Marker};
use super::indentation::layer;
use super::matches::{apply, next_match, plain_token};
use super::owner::{CapacityOf, Item, TextOwner};
use crate::scanner::{MatchKind, ScanPath};

/// The next token, of any kind.
///
/// It is inlined whole, so that the token can stay in registers. One that came back through memory would
/// be written in parts and read whole, which stalls the CPU.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn next<O: TextOwner, P: ScanPath>(owner: &mut O) -> Option<Item<O>> {
    if const { indents::<CapacityOf<O>>() } {
        return layer::next::<O, P>(owner).or_else(|| end_marker(owner));
    }
    // Most tokens are plain, and queued or of one byte. Apart from the loop, they take the fewest steps. The
    // match is taken last, or the grammar's `match` would compile to a jump rather than to a look-up.
    let (cursor, text) = owner.parts();
    if let Some(ready) = (cursor.scanner).ready::<O::Token, P>(text, cursor.context.mode())
        && let Some(token) = owner.plain(ready.rule, ready.span.start..ready.span.end)
    {
        owner.parts().0.take_plain(ready);
        return Some(Ok(token));
    }
    loop {
        let found = next_match::<O, P>(owner);
        if let Some(token) = plain_token(owner, found) {
            return Some(Ok(token));
        }
        if found.kind.rule() == MatchKind::NO_RULE {
            return end_marker(owner);
        }
        if let Some(item) = apply(owner, found.kind.rule()) {
            return Some(item);
        }
    }
}

/// The `#[eof]` token, if the grammar has one and it is due.
#[inline(always)]
fn end_marker<O: TextOwner>(owner: &mut O) -> Option<Item<O>> {
    let end = O::Token::scan_marker(Marker::End)?;
    let (cursor, text) = owner.parts();
    if text.partial || core::mem::replace(&mut cursor.context.ended, true) {
        return None;
    }
    Some(Ok(end))
}
