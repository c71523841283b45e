//! Finds the end of a fallback token: the next character at which a rule matches.
//!
//! A vector search skips the bytes that start no rule, and the patterns are tried at the others. An
//! attempt that fails far from its start dooms its state, as any long scan does, so the time is linear.

use super::gauge::Gauge;
use super::memo::{Memo, MemoCapacity};
use super::note::{Note, NoteSlot};
use super::patterns::match_patterns;
use super::runs::RunSearch;
use super::text::Text;
use super::undecided::{Undecided, Waiting};
use crate::tables::{Automaton, Fallback};

/// The first offset from `start` on at which a rule of `mode` matches, or the end of the text.
#[inline]
pub(super) fn next_match<G: Automaton, S: RunSearch, C: MemoCapacity>(
    memo: &mut Memo<C>,
    text: Text<'_>,
    start: usize,
    mode: usize,
    fallback: &Fallback,
    gauge: impl Gauge,
) -> Result<usize, Waiting> {
    let token = (text.offset + start, mode);
    let mut at = match memo.note.get() {
        Note::Unmatched {
            token: noted,
            length,
        } if noted == token => start + length,
        _ => start,
    };
    let waiting = loop {
        at = S::run_end(&fallback.between, text.bytes, at);
        if at == text.bytes.len() {
            if text.partial {
                break (Undecided::Character, at);
            }
            return Ok(at);
        }
        match match_patterns::<G, S, C>(memo, text, at, mode, false, gauge) {
            Ok(patterns) if patterns.has_match() => return Ok(at),
            Ok(patterns) => {
                at = text.next_boundary(G::tables().utf8, at + 1);
                patterns.remember_overshoot::<G, C>(memo, text, at);
            }
            Err(waiting) => break waiting,
        }
    };
    let length = at - start;
    memo.note.set(Note::Unmatched { token, length });
    Err(waiting)
}
