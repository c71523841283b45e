//! Tests what a candidate asks of the text after its pattern: an anchor, and its lookaheads.

use super::gauge::Gauge;
use super::lookahead::{LookaheadResult, Lookaheads};
use super::side::{allows_side_after, lookahead_start};
use super::stack::Stack;
use super::text::Text;
use super::undecided::{Undecided, Waiting};
use crate::tables::{ANY_SIDE, Automaton, Candidate};

/// Whether the conditions of `candidate` hold at `at`.
#[inline]
pub(super) fn conditions_hold<G: Automaton>(
    lookaheads: &mut Lookaheads<impl Stack<(u32, LookaheadResult)>>,
    text: Text<'_>,
    candidate: &Candidate,
    at: usize,
    gauge: impl Gauge,
) -> Result<bool, Waiting> {
    let mut verdict = Ok(true);
    if candidate.after != ANY_SIDE {
        match allows_side_after::<G>(candidate.after, text, at) {
            Some(true) => {}
            Some(false) => return Ok(false),
            None => verdict = Err((Undecided::Character, at)),
        }
    }
    let conditions = [
        (candidate.followed_by, LookaheadResult::Fails),
        (candidate.not_followed_by, LookaheadResult::Matches),
    ];
    for (lookahead, refusal) in conditions {
        let Some(lookahead) = lookahead else { continue };
        let state = lookahead_start::<G>(text, at, lookahead.into());
        match lookaheads.result::<G>(text, state, at, gauge) {
            LookaheadResult::Unknown => verdict = Err((Undecided::Lookahead { state }, at)),
            result if result == refusal => return Ok(false),
            _ => {}
        }
    }
    verdict
}
