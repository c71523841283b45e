//! The driver's entry: matched tokens, then indentation, then the end of the input.

use super::capacity::indents;
use super::grammar::{Grammar, Marker};
use super::indentation::layer;
use super::matches::next_matched;
use super::owner::{CapacityOf, Item, TextOwner};
use crate::scanner::ScanPath;

/// The next token, of any kind.
#[inline(always)]
pub fn next<O: TextOwner, P: ScanPath>(owner: &mut O) -> Option<Item<O>> {
    let token = if const { indents::<CapacityOf<O>>() } {
        layer::next::<O, P>(owner)
    } else {
        next_matched::<O, P>(owner)
    };
    if token.is_some() {
        return token;
    }
    let end = O::Token::scan_marker(Marker::End)?;
    let (cursor, text) = owner.parts();
    if text.partial || core::mem::replace(&mut cursor.context.ended, true) {
        return None;
    }
    Some(Ok(end))
}
