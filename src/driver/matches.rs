//! Makes a token or an error of each match: callbacks, and changes of mode.

use super::capacity::Capacity;
use super::grammar::Grammar;
use super::outcome::{ErrorKind, Outcome};
use super::owner::{CapacityOf, Item, TextOwner};
use crate::scanner::{Found, ScanPath, Stack};
use crate::tables::{UNCLOSED, UNMATCHED};

/// Finds the next match that is not a plain skip.
#[inline(always)]
pub fn next_match<O: TextOwner, P: ScanPath>(owner: &mut O) -> Found {
    let gauge = owner.gauge();
    let (cursor, text) = owner.parts();
    let found = (cursor.scanner).find::<O::Token, P>(text, cursor.context.mode(), gauge);
    cursor.context.note_modes_before_match();
    found
}

/// Makes `found` the current match, and gives its token if its rule is a plain one.
#[inline(always)]
pub fn plain_token<O: TextOwner>(owner: &mut O, found: Found) -> Option<O::Token> {
    let token = owner.plain(found.kind.rule(), found.start..found.end);
    let cursor = owner.parts().0;
    cursor.scanner.set_span(found.start..found.end);
    if const { <CapacityOf<O> as Capacity>::Modes::CAPACITY > 0 } && token.is_some() {
        cursor.context.modes.current = found.kind.mode_after();
    }
    token
}

/// What a match that is not a plain token gives: `None` when it is skipped.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn apply<O: TextOwner>(owner: &mut O, rule: u16) -> Option<Item<O>> {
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
    if let Some(change) = change
        && let Err(kind) = owner.parts().0.context.check_mode_change(change)
    {
        owner.parts().0.check_mode::<O::Token>();
        return Err(kind);
    }
    let outcome = owner.act(rule);
    if let Some(change) = change {
        let cursor = owner.parts().0;
        let changed = match outcome {
            Outcome::Emit(_) | Outcome::Skip => cursor.context.change_mode(change),
            _ => Ok(()),
        };
        cursor.check_mode::<O::Token>();
        changed?;
    }
    Ok(outcome)
}
