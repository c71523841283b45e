//! The walk: follows the transducer through one token, and through the plain skips before it.
//!
//! It looks only at a token's last state, which is enough for nearly every token. If that state has no
//! rule, the token is left to the full search.

use super::reads::count_reads;
use super::runs::RunSearch;
use crate::tables::{Lane, SKIP, Tables, Transducer, UNMATCHED};

/// What the walk found. If the rule is [`UNMATCHED`], only `start` is known: it may be the end of the text.
pub(super) struct Walked {
    pub rule: u16,
    pub state: usize,
    pub start: usize,
    pub end: usize,
}

impl Walked {
    #[inline(always)]
    fn undecided(start: usize) -> Self {
        Walked {
            rule: UNMATCHED,
            state: 0,
            start,
            end: start,
        }
    }
}

/// The first match from `start` on that is not a plain skip.
#[inline(always)]
pub(super) fn walk<S: RunSearch>(
    tables: &Tables,
    bytes: &[u8],
    partial: bool,
    mut start: usize,
    mode: usize,
) -> Walked {
    let transducer = tables.transducer;
    loop {
        if start >= bytes.len() {
            return Walked::undecided(start);
        }
        if mode < transducer.blanks.len() && transducer.blanks[mode].stays[bytes[start] as usize] {
            let blanks = &transducer.blanks[mode];
            let mut end = start + 1;
            if end < bytes.len() && blanks.stays[bytes[end] as usize] {
                end = S::run_end(blanks, bytes, end + 1);
            }
            if end >= bytes.len() {
                return Walked::undecided(if partial { start } else { end });
            }
            if bytes[end] < 0x80 {
                start = end;
            }
        }
        let mut lane = transducer.steps.lane(transducer.start(mode));
        let mut state = step(transducer, &mut lane, bytes, start);
        let mut end = start + 1;
        loop {
            if end >= bytes.len() {
                if partial {
                    return Walked::undecided(start);
                }
                break;
            }
            let next = step(transducer, &mut lane, bytes, end);
            if next < transducer.marks as usize {
                break;
            }
            state = next;
            end += 1;
            if state < transducer.pauses as usize {
                if state >= transducer.first_unknown as usize {
                    return Walked::undecided(start);
                }
                if let Some(run) = tables.run(transducer.run(state)) {
                    end = S::run_end(run, bytes, end);
                }
            }
        }
        let rule = transducer.rule(state);
        if rule != SKIP {
            return Walked {
                rule,
                state,
                start,
                end,
            };
        }
        start = end;
    }
}

#[inline(always)]
fn step(transducer: &Transducer, lane: &mut Lane<'_>, bytes: &[u8], at: usize) -> usize {
    count_reads(1);
    if transducer.tells_characters() && bytes[at] >= 0xC0 {
        lane.step(transducer.symbol_at(bytes, at))
    } else {
        lane.step_by_byte(bytes[at])
    }
}
