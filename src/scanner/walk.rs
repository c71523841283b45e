//! The walk: follows the transducer through one match, after dropping the blanks before it.
//!
//! It looks only at a token's last state, which is enough for nearly every token. If that state has no
//! rule, the token is left to the full search.
//!
//! It is also all that a debug build runs, so it avoids the closures and library calls that are slow there.

use super::found::{Found, MatchKind};
use super::reads::count_reads;
use super::runs::RunSearch;
use super::unrolled::unrolled;
use crate::tables::{Automaton, BLANK, FIRST_LOOP, Lane, Run, SKIP, Tables, UNMATCHED};

/// Blanks before a character that is not ASCII are walked, and so may be searched again for each skip among
/// them. More than so many are left to the full search, which keeps the time linear.
const MOST_WALKED_BLANKS: usize = 16;

/// Passes over the run of a [`Loop`](crate::tables::Loop), and leaves `$label` with its rule if the next
/// byte ends the token.
macro_rules! pass_loop {
    ($known:expr, $bytes:ident, $length:ident, $end:ident, $label:lifetime, $mode:ident) => {
        let known = &$known;
        $end = S::run_end(&known.run, $bytes, $end);
        if known.rule != UNMATCHED && $end < $length {
            match known.closer {
                None if $bytes[$end] < 0x80 => break $label MatchKind::new(known.rule, $mode),
                Some(closer) if $bytes[$end] == closer => {
                    $end += 1;
                    break $label MatchKind::new(known.rule, $mode);
                }
                _ => {}
            }
        }
    };
}

/// The match at `start`, which is before the end of the text, or the one after the blanks there. If its rule
/// is [`UNMATCHED`], only its start is known.
///
/// This is the part that the first byte decides, which is small enough to inline everywhere.
#[inline(always)]
pub(super) fn walk<G: Automaton, S: RunSearch>(
    bytes: &[u8],
    partial: bool,
    mut start: usize,
    mode: usize,
) -> Found {
    let transducer = G::tables().transducer;
    let length = bytes.len();
    let mut end;
    let kind = 'kind: {
        let mut first = 0;
        if mode < transducer.starts.len() {
            let shortcuts = &transducer.starts[mode];
            first = shortcuts.first[bytes[start] as usize];
            if first == BLANK {
                end = blanks_end::<S>(&shortcuts.blanks, bytes, start + 1);
                if end >= length {
                    break 'kind MatchKind::new(if partial { UNMATCHED } else { SKIP }, mode);
                } else if bytes[end] < 0x80 {
                    start = end;
                    first = shortcuts.first[bytes[start] as usize];
                } else if end - start > MOST_WALKED_BLANKS {
                    break 'kind MatchKind::new(UNMATCHED, mode);
                }
            }
        }
        end = start + 1;
        if first > BLANK && first < FIRST_LOOP {
            count_reads(1);
            break 'kind MatchKind::new(first as u16, mode);
        }
        let state = 'state: {
            if first >= FIRST_LOOP {
                unrolled!(index in [0, 1, 2] {
                    if index < transducer.loops.len() && first == FIRST_LOOP + index as u8 {
                        count_reads(1);
                        pass_loop!(transducer.loops[index], bytes, length, end, 'kind, mode);
                        break 'state transducer.loops[index].state;
                    }
                });
            }
            end = start;
            transducer.start(mode)
        };
        let kind;
        (kind, end) = follow::<G, S>(bytes, partial, state, start, end, mode);
        kind
    };
    Found { kind, start, end }
}

/// Follows the transducer from `state` at `end`, to the end of the token that began at `start`.
#[inline]
fn follow<G: Automaton, S: RunSearch>(
    bytes: &[u8],
    partial: bool,
    mut state: usize,
    start: usize,
    mut end: usize,
    mode: usize,
) -> (MatchKind, usize) {
    let tables = G::tables();
    let transducer = tables.transducer;
    let (length, loop_count) = (bytes.len(), transducer.loops.len());
    let mut lane = transducer.steps.lane(state);
    if end == start {
        (state, end) = step(tables, &mut lane, bytes, start);
    }
    let kind = 'kind: {
        'bytes: loop {
            if end >= length {
                if partial {
                    break 'kind MatchKind::new(UNMATCHED, mode);
                }
                break 'bytes;
            }
            let (next, after) = step(tables, &mut lane, bytes, end);
            if next < transducer.marks as usize {
                break 'bytes;
            }
            (state, end) = (next, after);
            if state >= transducer.pauses as usize {
                continue 'bytes;
            }
            unrolled!(index in [0, 1, 2] {
                if index < loop_count && state == transducer.loops[index].state {
                    pass_loop!(transducer.loops[index], bytes, length, end, 'kind, mode);
                    continue 'bytes;
                }
            });
            if state >= transducer.first_unknown as usize {
                break 'kind MatchKind::new(UNMATCHED, mode);
            }
            // If the runs are few, each gets a branch, for the same reason as the loops. That makes log
            // lines a fifth quicker.
            let (number, run_count) = (transducer.run(state), tables.runs.len());
            unrolled!(index in [0, 1, 2, 3, 4, 5, 6, 7] {
                if run_count <= 8 && index < run_count && number == index + 1 {
                    end = S::run_end(&tables.runs[index], bytes, end);
                    continue 'bytes;
                }
            });
            if let Some(run) = tables.run(number) {
                end = S::run_end(run, bytes, end);
            }
        }
        MatchKind::new(transducer.rule(state), transducer.mode_after(state))
    };
    (kind, end)
}

/// Most blanks come alone, and need no search.
#[inline(always)]
fn blanks_end<S: RunSearch>(blanks: &Run, bytes: &[u8], at: usize) -> usize {
    count_reads(2);
    if at < bytes.len() && blanks.stays[bytes[at] as usize] {
        S::run_end(blanks, bytes, at + 1)
    } else {
        at
    }
}

/// Reads the byte at `at`, or the whole character there. Gives the new state, and the offset after that.
#[inline(always)]
fn step(tables: &Tables, lane: &mut Lane<'_>, bytes: &[u8], at: usize) -> (usize, usize) {
    count_reads(1);
    let (transducer, byte) = (tables.transducer, bytes[at]);
    if !transducer.tells_characters() || byte < 0xC0 {
        return (lane.step_by_byte(byte), at + 1);
    }
    let width = if tables.utf8 { byte.leading_ones() } else { 1 };
    let state = lane.step(transducer.symbol_at(bytes, at));
    (state, bytes.len().min(at + width as usize))
}
