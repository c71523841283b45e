//! The driver's entry: matched tokens, then indentation, then the end of the input.

use super::capacity::indents;
use super::grammar::{Grammar, Marker};
use super::indentation::layer;
use super::matches::{apply, next_match, plain_token};
use super::owner::{CapacityOf, Item, TextOwner};
use crate::scanner::{Found, ScanPath};

/// The next token, of any kind.
///
/// Only a plain token's way is inlined. Every way writes the token once, straight to the result: each copy
/// of a token that was written in parts would stall the CPU.
#[inline(always)]
pub fn next<O: TextOwner, P: ScanPath>(owner: &mut O) -> Option<Item<O>> {
    if const { indents::<CapacityOf<O>>() } {
        return layer::next::<O, P>(owner).or_else(|| end_marker(owner));
    }
    let found = next_match::<O, P>(owner);
    match plain_token(owner, found) {
        Some(token) => Some(Ok(token)),
        None => next_from::<O, P>(owner, found.rule),
    }
}

/// The next token, when the current match has this `rule`, which is not a plain one.
#[inline]
fn next_from<O: TextOwner, P: ScanPath>(owner: &mut O, mut rule: u16) -> Option<Item<O>> {
    loop {
        if rule == Found::NOTHING.rule {
            return end_marker(owner);
        }
        if let Some(item) = apply(owner, rule) {
            return Some(item);
        }
        let found = next_match::<O, P>(owner);
        if let Some(token) = plain_token(owner, found) {
            return Some(Ok(token));
        }
        rule = found.rule;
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
