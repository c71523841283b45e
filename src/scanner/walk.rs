//! The walk: follows the transducer through one token, and through the plain skips before it.
//!
//! It looks only at a token's last state, which is enough for nearly every token. If that state has no
//! rule, the token is left to the full search.

use super::reads::count_reads;
use super::runs::RunSearch;
use crate::tables::{Lane, Run, SKIP, Tables, Transducer, UNMATCHED, WORD, WordLoop};

/// What the walk found. If the rule is [`UNMATCHED`], only `start` is known: it may be the end of the text.
pub(super) struct Walked {
    pub rule: u16,
    pub start: usize,
    pub end: usize,
    pub mode_after: usize,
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
    let (mut rule, mut end, mut mode_after) = (UNMATCHED, start, mode);
    // Blanks that could not be dropped are not searched again, which would be quadratic.
    let mut searched_to = 0;
    'matches: while start < bytes.len() {
        let mut word = &None;
        if mode < transducer.starts.len() {
            let shortcuts = &transducer.starts[mode];
            if let Some(blanks) = &shortcuts.blanks
                && blanks.stays[bytes[start] as usize]
                && start >= searched_to
            {
                end = blanks_end::<S>(blanks, bytes, start + 1);
                if ends_in_ascii(bytes, partial, end) {
                    start = end;
                    if start >= bytes.len() {
                        break;
                    }
                } else {
                    searched_to = end;
                }
            }
            word = &shortcuts.word;
            let first = shortcuts.first[bytes[start] as usize];
            if first > WORD {
                count_reads(1);
                (rule, end) = (first as u16, start + 1);
                break;
            }
            if let (
                WORD,
                Some(WordLoop {
                    run,
                    rule: word_rule,
                    ..
                }),
            ) = (first, word)
            {
                end = S::run_end(run, bytes, start + 1);
                if ends_in_ascii(bytes, partial, end) {
                    rule = *word_rule;
                    break;
                }
            }
        }
        let mut lane = transducer.steps.lane(transducer.start(mode));
        let mut state = step(transducer, &mut lane, bytes, start);
        end = start + 1;
        loop {
            if end >= bytes.len() {
                if partial {
                    break 'matches;
                }
                break;
            }
            let next = step(transducer, &mut lane, bytes, end);
            if next < transducer.marks as usize {
                break;
            }
            state = next;
            end += 1;
            if state >= transducer.pauses as usize {
                continue;
            }
            if let Some(word) = word
                && state == word.state
            {
                end = S::run_end(&word.run, bytes, end);
                if ends_in_ascii(bytes, partial, end) {
                    rule = word.rule;
                    break 'matches;
                }
            } else if state >= transducer.first_unknown as usize {
                break 'matches;
            } else if let Some(run) = tables.run(transducer.run(state)) {
                end = S::run_end(run, bytes, end);
            }
        }
        let found = transducer.rule(state);
        if found != SKIP {
            (rule, mode_after) = (found, transducer.mode_after(state));
            break;
        }
        start = end;
    }
    Walked {
        rule,
        start,
        end,
        mode_after,
    }
}

/// Most blanks come alone, and need no search.
#[inline(always)]
fn blanks_end<S: RunSearch>(blanks: &Run, bytes: &[u8], at: usize) -> usize {
    if at < bytes.len() && blanks.stays[bytes[at] as usize] {
        S::run_end(blanks, bytes, at + 1)
    } else {
        at
    }
}

/// Whether what follows a run that ends at `end` is an ASCII byte, or the end of the whole text.
#[inline(always)]
fn ends_in_ascii(bytes: &[u8], partial: bool, end: usize) -> bool {
    if end < bytes.len() {
        bytes[end] < 0x80
    } else {
        !partial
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
