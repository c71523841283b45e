//! The table walk, without looking back.

use super::side::start_state;
use super::tables::{DEAD, UNMATCHED};
use super::vector::Vector;
use super::{Match, Text, is_continuation};
use crate::Span;
use crate::grammar::Grammar;

/// Follows the DFA from `start` until it stops. Gives the match if it stops in a state that accepts a
/// rule outright, as it nearly always does.
#[inline(always)]
pub(super) fn walk<G: Grammar, V: Vector>(
    vector: V,
    text: Text<'_>,
    start: usize,
    mode: usize,
) -> Option<Match> {
    let tables = G::scan_tables();
    let (mut state, mut at) = (start_state::<G>(text, start, mode), start);
    loop {
        let Some(byte) = text.byte(at) else {
            if text.partial {
                return None;
            }
            break;
        };
        let next = tables.step_by_row(state, byte);
        if next == DEAD {
            break;
        }
        (state, at) = (next, at + 1);
        if let Some(run) = tables.run(state) {
            // After one letter that is not ASCII comes another, which the search would not pass.
            if byte.is_ascii() || run.set.non_ascii {
                at = vector.run_end(run, text.bytes, at);
            }
        } else if state >= tables.first_final {
            break;
        }
    }
    let accept = tables.accept.get(state);
    let rule = accept as u16;
    (rule != UNMATCHED && tables.choice(accept).is_none()).then_some(Match { rule, end: at })
}

/// The last live state that the whole characters of `span` lead to, and where
/// it is reached. With `to_nested`, the walk stops at the opener of a nested rule.
pub fn last_state<G: Grammar>(
    text: Text<'_>,
    span: Span,
    mode: usize,
    to_nested: bool,
) -> (usize, usize) {
    let tables = G::scan_tables();
    let mut state = start_state::<G>(text, span.start, mode);
    let mut last = (state, span.start);
    for at in span {
        state = tables.step(state, text.bytes[at]);
        if state == DEAD {
            break;
        }
        if tables.utf8 && text.byte(at + 1).is_some_and(is_continuation) {
            continue;
        }
        last = (state, at + 1);
        let candidates = tables.choice(tables.accept.get(state)).unwrap_or_default();
        if to_nested && candidates.iter().any(|rule| rule.nested.is_some()) {
            break;
        }
    }
    last
}
