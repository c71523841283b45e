//! Makes a token or an error of each match: callbacks, and changes of mode.

use super::capacity::Capacity;
use super::grammar::Grammar;
use super::outcome::{ErrorKind, Outcome};
use super::owner::{CapacityOf, Item, TextOwner};
use crate::scanner::{Found, ScanPath, Stack};
use crate::tables::{UNCLOSED, UNMATCHED};

/// The next token or error that stands for some text.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn next_matched<O: TextOwner, P: ScanPath>(owner: &mut O) -> Option<Item<O>> {
    loop {
        let found = next_match::<O, P>(owner)?;
        if let Some(item) = item_of(owner, found) {
            return Some(item);
        }
    }
}

/// Makes the next match that is not a plain skip the current token.
#[inline(always)]
pub fn next_match<O: TextOwner, P: ScanPath>(owner: &mut O) -> Option<Found> {
    let found = match owner.parts().0.scanner.take_queued::<O::Token>() {
        Some(found) => found,
        None => scan::<O, P>(owner),
    };
    if found.rule == Found::NOTHING.rule {
        return None;
    }
    owner.parts().0.context.note_modes_before_match();
    Some(found)
}

/// The only call that most tokens need, if they are not queued. The token itself is made by the caller,
/// where it can stay in registers.
#[inline(never)]
fn scan<O: TextOwner, P: ScanPath>(owner: &mut O) -> Found {
    let gauge = owner.gauge();
    let (cursor, text) = owner.parts();
    cursor
        .scanner
        .advance::<O::Token, P>(text, cursor.context.mode(), gauge)
}

/// What the current match gives: `None` when it is skipped.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn item_of<O: TextOwner>(owner: &mut O, found: Found) -> Option<Item<O>> {
    if let Some(token) = owner.plain(found.rule) {
        if const { <CapacityOf<O> as Capacity>::Modes::CAPACITY > 0 } {
            owner.parts().0.context.modes.current = found.mode_after;
        }
        return Some(Ok(token));
    }
    let item = apply(owner, found.rule);
    if O::Token::scan_tables().mode_change(found.rule).is_some() {
        owner.parts().0.check_mode::<O::Token>();
    }
    item
}

/// What a match that is not a plain token gives: `None` when it is skipped.
#[inline]
fn apply<O: TextOwner>(owner: &mut O, rule: u16) -> Option<Item<O>> {
    let kind = match act_and_change_mode(owner, rule) {
        Ok(Outcome::Emit(token)) => return Some(Ok(token)),
        Ok(Outcome::Skip) => return None,
        Ok(Outcome::Error(error)) => return Some(Err(error)),
        Ok(Outcome::Reject) => ErrorKind::Rejected,
        Err(kind) => kind,
    };
    Some(Err(owner.error(kind)))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn act_and_change_mode<O: TextOwner>(
    owner: &mut O,
    rule: u16,
) -> Result<Outcome<O::Token, O::Error>, ErrorKind> {
    match rule {
        UNMATCHED => return Err(ErrorKind::Unmatched),
        UNCLOSED => return Err(ErrorKind::Unclosed),
        _ => {}
    }
    let change = O::Token::scan_tables().mode_change(rule);
    if let Some(change) = change {
        owner.parts().0.context.check_mode_change(change)?;
    }
    let outcome = owner.act(rule);
    if let (Some(change), Outcome::Emit(_) | Outcome::Skip) = (change, &outcome) {
        owner.parts().0.context.change_mode(change)?;
    }
    Ok(outcome)
}
