//! The driver's entry: matched tokens, then indentation, then the end of the input.

use super::capacity::indents;
use super::grammar::{Grammar, Marker};
use super::indentation::layer;
use super::matches::{apply, next_match, plain_token};
use super::owner::{CapacityOf, Item, TextOwner};
use crate::scanner::{MatchKind, ReadAheadSlot, ScanCapacity, ScanPath};

/// The next token, of any kind.
///
/// It is inlined whole, so that the token can stay in registers. One that came back through memory would
/// be written in parts and read whole, which stalls the CPU.
#[inline(always)]
pub fn next<O: TextOwner, P: ScanPath>(owner: &mut O) -> Option<Item<O>> {
    if const { indents::<CapacityOf<O>>() } {
        return layer::next::<O, P>(owner).or_else(|| end_marker(owner));
    }
    if const { <CapacityOf<O> as ScanCapacity>::ReadAhead::IS_USED }
        && let Some(front) = owner.parts().0.scanner.front::<O::Token>()
        && let Some(token) = owner.plain(front.rule, front.span.clone())
    {
        owner.parts().0.take_plain(front);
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
