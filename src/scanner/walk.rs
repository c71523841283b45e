//! The walk: follows the transducer through one token, and through the plain skips before it.
//!
//! It looks only at a token's last state, which is enough for nearly every token. If that state has no
//! rule, the token is left to the full search.
//!
//! It is also all that a debug build runs, so it avoids the closures and library calls that are slow there.

use super::reads::count_reads;
use super::runs::RunSearch;
use super::unrolled::unrolled;
use crate::tables::{BLANK, FIRST_LOOP, Lane, Run, SKIP, Tables, Transducer, UNMATCHED};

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
    let (length, loop_count) = (bytes.len(), transducer.loops.len());
    let (mut end, mut mode_after) = (start, mode);
    // Blanks that could not be dropped are not searched again, which would be quadratic.
    let mut searched_to = 0;
    let rule = 'matches: loop {
        if start >= length {
            break UNMATCHED;
        }
        let mut first = 0;
        if mode < transducer.starts.len() {
            let shortcuts = &transducer.starts[mode];
            first = shortcuts.first[bytes[start] as usize];
            if first == BLANK && start >= searched_to {
                end = blanks_end::<S>(&shortcuts.blanks, bytes, start + 1);
                if end >= length {
                    start = if partial { start } else { end };
                    break UNMATCHED;
                } else if bytes[end] < 0x80 {
                    start = end;
                    first = shortcuts.first[bytes[start] as usize];
                } else {
                    seldom();
                    searched_to = end;
                }
            }
        }
        end = start + 1;
        if first > BLANK && first < FIRST_LOOP {
            count_reads(1);
            break first as u16;
        }

        /// Passes over a loop's run, and leaves the match if that settles it.
        macro_rules! pass_loop {
            ($known:expr) => {
                let known = &$known;
                end = S::run_end(&known.run, bytes, end);
                if known.rule != UNMATCHED && end < length {
                    let is_settled = match known.closer {
                        Some(closer) => bytes[end] == closer,
                        None => bytes[end] < 0x80,
                    };
                    if is_settled {
                        end += matches!(known.closer, Some(_)) as usize;
                        if known.rule != SKIP {
                            break 'matches known.rule;
                        }
                        start = end;
                        continue 'matches;
                    }
                }
            };
        }

        let mut lane = 'first_byte: {
            if first >= FIRST_LOOP {
                unrolled!(index in [0, 1, 2, 3] {
                    if index < loop_count && first == FIRST_LOOP + index as u8 {
                        count_reads(1);
                        pass_loop!(transducer.loops[index]);
                        break 'first_byte transducer.steps.lane(transducer.loops[index].state);
                    }
                });
            }
            let mut lane = transducer.steps.lane(transducer.start(mode));
            step(transducer, &mut lane, bytes, start);
            lane
        };
        let mut state = lane.state();
        'bytes: loop {
            if end >= length {
                if partial {
                    break 'matches UNMATCHED;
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
            unrolled!(index in [0, 1, 2, 3] {
                if index < loop_count && state == transducer.loops[index].state {
                    pass_loop!(transducer.loops[index]);
                    continue 'bytes;
                }
            });
            if state >= transducer.first_unknown as usize {
                break 'matches UNMATCHED;
            } else if let Some(run) = tables.run(transducer.run(state)) {
                end = S::run_end(run, bytes, end);
            }
        }
        let rule = transducer.rule(state);
        if rule != SKIP {
            mode_after = transducer.mode_after(state);
            break rule;
        }
        start = end;
    };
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

/// Marks a branch as rare. As a conditional move, the usual case would have to wait for its condition.
#[cold]
#[inline(always)]
fn seldom() {}

#[inline(always)]
fn step(transducer: &Transducer, lane: &mut Lane<'_>, bytes: &[u8], at: usize) -> usize {
    count_reads(1);
    if transducer.tells_characters() && bytes[at] >= 0xC0 {
        lane.step(transducer.symbol_at(bytes, at))
    } else {
        lane.step_by_byte(bytes[at])
    }
}
