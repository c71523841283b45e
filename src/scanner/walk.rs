//! The table walk, without looking back.

use super::side::start_state;
use super::tables::{DEAD, Tables, UNMATCHED};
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
        // A character is read whole, so that a walk never stops inside one.
        let (next, length) = match tables.utf8 && !byte.is_ascii() {
            true => step_characters(tables, state, text.bytes, &mut at)?,
            false => (tables.step_by_row(state, byte), 1),
        };
        if next == DEAD {
            break;
        }
        (state, at) = (next, at + length);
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

/// [`step_character`] at `at`, which first moves past the characters that only loop, but for the last.
/// While the state stays the same, no character's look-ups wait for another's.
#[inline(always)]
fn step_characters(
    tables: &Tables,
    state: usize,
    bytes: &[u8],
    at: &mut usize,
) -> Option<(usize, usize)> {
    loop {
        let (next, length) = step_character(tables, state, &bytes[*at..])?;
        if next != state || next == DEAD || bytes.get(*at + length).is_none_or(u8::is_ascii) {
            return Some((next, length));
        }
        crate::testing::count_reads(1);
        *at += length;
    }
}

/// The state after the non-ASCII character that starts `bytes`, and its length. `None` if it is cut short.
#[inline(always)]
fn step_character(tables: &Tables, state: usize, bytes: &[u8]) -> Option<(usize, usize)> {
    let &[first, second] = bytes.first_chunk()?;
    let (mut state, mut length) = (tables.step_by_row(state, first), 2);
    state = tables.step_by_row(state, second);
    if first >= 0xE0 {
        (state, length) = (tables.step_by_row(state, *bytes.get(2)?), 3);
        if first >= 0xF0 {
            (state, length) = (tables.step_by_row(state, *bytes.get(3)?), 4);
        }
    }
    crate::testing::count_reads(length - 1);
    Some((state, length))
}

/// The last live state that the whole characters of `span` lead to, and where it is reached.
/// With `to_nested`, the walk stops at the opener of a nested rule.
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
