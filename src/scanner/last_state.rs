//! Follows the DFA through a known stretch of text, to tell what an error had begun.

use super::side::start_state;
use super::text::{Span, Text, is_continuation};
use crate::tables::{Automaton, DEAD};

/// The last live state that the whole characters of `span` lead to, and where it is reached.
/// With `to_opener`, the walk stops at the opener of a nested or delimited rule.
pub fn last_state<G: Automaton>(
    text: Text<'_>,
    span: Span,
    mode: usize,
    to_opener: bool,
) -> (usize, usize) {
    let tables = G::tables();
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
        if to_opener && candidates.iter().any(|rule| tables.is_opener(rule)) {
            break;
        }
    }
    last
}
