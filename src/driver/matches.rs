//! Makes a token or an error of each match: callbacks, and changes of mode.

use super::capacity::Capacity;
use super::grammar::Grammar;
use super::outcome::{ErrorKind, Outcome};
use super::owner::{CapacityOf, Item, TextOwner};
use crate::scanner::{Found, ScanPath, Stack};
use crate::tables::{ModeChange, UNCLOSED, UNMATCHED};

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
    let change = O::Token::scan_tables().mode_change(rule);
    let kind = match (rule, change) {
        (UNMATCHED, _) => ErrorKind::Unmatched,
        (UNCLOSED, _) => ErrorKind::Unclosed,
        // The token is not moved more than it must be, since its padding would be copied each time.
        (_, None) => match owner.act(rule) {
            Outcome::Emit(token) => return Some(Ok(token)),
            Outcome::Skip => return None,
            Outcome::Error(error) => return Some(Err(error)),
            Outcome::Reject => ErrorKind::Rejected,
        },
        (_, Some(change)) => match act_and_change_mode(owner, rule, change) {
            Ok(item) => return item,
            Err(kind) => kind,
        },
    };
    Some(Err(owner.error(kind)))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn act_and_change_mode<O: TextOwner>(
    owner: &mut O,
    rule: u16,
    change: ModeChange,
) -> Result<Option<Item<O>>, ErrorKind> {
    let result = (owner.parts().0.context.check_mode_change(change)).and_then(|()| {
        let token = match owner.act(rule) {
            Outcome::Emit(token) => Some(token),
            Outcome::Skip => None,
            Outcome::Error(error) => return Ok(Some(Err(error))),
            Outcome::Reject => return Err(ErrorKind::Rejected),
        };
        owner.parts().0.context.change_mode(change)?;
        Ok(token.map(Ok))
    });
    owner.parts().0.check_mode::<O::Token>();
    result
}
