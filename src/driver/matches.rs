//! Makes a token or an error of each match: callbacks, and changes of mode.

use super::grammar::Grammar;
use super::outcome::{ErrorKind, Outcome};
use super::owner::{Item, TextOwner};
use crate::scanner::ScanPath;
use crate::tables::{ModeChange, UNCLOSED, UNMATCHED};

/// The next token or error that stands for some text.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn next_matched<O: TextOwner, P: ScanPath>(owner: &mut O) -> Option<Item<O>> {
    loop {
        let rule = next_rule::<O, P>(owner)?;
        if let Some(item) = item_of(owner, rule) {
            return Some(item);
        }
    }
}

/// Makes the next match that is not a plain skip the current token, and gives its rule.
#[inline(always)]
pub fn next_rule<O: TextOwner, P: ScanPath>(owner: &mut O) -> Option<u16> {
    let gauge = owner.gauge();
    let (cursor, text) = owner.parts();
    let mode = cursor.context.mode();
    let rule = cursor.scanner.advance::<O::Token, P>(text, mode, gauge)?;
    cursor.context.note_modes_before_match();
    Some(rule)
}

/// What the current match gives: `None` when it is skipped.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn item_of<O: TextOwner>(owner: &mut O, rule: u16) -> Option<Item<O>> {
    if let Some(token) = owner.plain(rule) {
        if let Some(ModeChange::Switch(mode)) = O::Token::scan_tables().mode_change(rule) {
            let (cursor, _) = owner.parts();
            cursor.context.modes.current = mode;
            cursor.check_mode::<O::Token>();
        }
        return Some(Ok(token));
    }
    let item = apply(owner, rule);
    if O::Token::scan_tables().mode_change(rule).is_some() {
        owner.parts().0.check_mode::<O::Token>();
    }
    item
}

/// What a match that is not a plain token gives: `None` when it is skipped.
#[cfg_attr(not(debug_assertions), inline(always))]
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
