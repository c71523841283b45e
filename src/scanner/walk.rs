//! The walk: follows the DFA until it stops, and looks only at the last state.
//!
//! That is enough for nearly every token. If the last state accepts no rule outright, the token is left
//! to the full search.

use super::runs::RunSearch;
use super::side::start_state;
use super::text::{Match, Text};
use crate::tables::{Automaton, DEAD, UNMATCHED};

/// The match at `start`, if the walk settles it.
#[inline(always)]
pub(super) fn walk<G: Automaton, S: RunSearch>(
    text: Text<'_>,
    start: usize,
    mode: usize,
) -> Option<Match> {
    let tables = G::tables();
    let (mut state, mut end) = (start_state::<G>(text, start, mode), start);
    loop {
        let Some(byte) = text.byte(end) else {
            if text.partial {
                return None;
            }
            break;
        };
        let next = tables.step(state, byte);
        if next == DEAD {
            break;
        }
        (state, end) = (next, end + 1);
        if let Some(run) = tables.run(state) {
            end = S::run_end(run, text.bytes, end);
        }
    }
    let accept = tables.accept.get(state);
    let is_rule = accept != usize::from(UNMATCHED) && accept < usize::from(tables.first_choice);
    (is_rule && end > start).then_some(Match {
        rule: accept as u16,
        end,
    })
}
