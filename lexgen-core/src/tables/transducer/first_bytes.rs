//! Finds what the first byte of a match may already tell the walk: that it is a blank, which can be passed
//! over, or that it is a whole token.

use super::Transducer;
use crate::tables::byte_set::ByteSet;
use crate::tables::moves::Moves;
use crate::tables::rules::SKIP;

/// Each costs 700 bytes.
const MAX_MODES: usize = 8;

/// Adds the blanks and singles of each of the first modes, up to the last mode that has any.
pub(super) fn add(
    transducer: &mut Transducer,
    moves: &Moves<'_>,
    mode_count: usize,
    first_mode_change: u16,
) {
    for start in 0..mode_count.min(MAX_MODES) as u32 {
        let blanks = blanks(transducer, start).ranges();
        let singles = singles(transducer, moves, start, first_mode_change);
        transducer.blanks.push(blanks);
        transducer.singles.push(singles);
    }
    while transducer.blanks.pop_if(|set| set.is_empty()).is_some() {}
    while transducer
        .singles
        .pop_if(|rules| *rules == [0; 256])
        .is_some()
    {}
}

/// The rule of each ASCII byte that is a token from `start`, and that no symbol can continue.
fn singles(
    transducer: &Transducer,
    moves: &Moves<'_>,
    start: u32,
    first_mode_change: u16,
) -> [u8; 256] {
    let mut singles = [0; 256];
    for (single, &symbol) in singles.iter_mut().zip(&transducer.symbol[..128]) {
        let state = transducer.step(start, symbol);
        let rule = transducer.rule[state as usize];
        let is_final = moves
            .successors
            .of(transducer.source[state as usize])
            .is_empty();
        if is_final && rule > SKIP.into() && rule < first_mode_change.into() {
            *single = u8::try_from(rule).unwrap_or(0);
        }
    }
    singles
}

/// ASCII bytes that are each a plain skip from `start`. If such a skip goes on with an ASCII byte, then that
/// is a blank too, and the skip goes on as if it had begun there. So any number of blanks can be dropped.
/// There are none unless a space is one.
fn blanks(transducer: &Transducer, start: u32) -> ByteSet {
    let step = |state, byte: u8| transducer.step(state, transducer.symbol[usize::from(byte)]);
    let source = |state: u32| transducer.source[state as usize];
    let is_skip = |&byte: &u8| transducer.rule[step(start, byte) as usize] == SKIP.into();
    let mut blanks: ByteSet = (0..128).filter(is_skip).collect();
    loop {
        let only_repeats = |&blank: &u8| {
            (0..128).all(|byte| {
                let next = step(step(start, blank), byte);
                transducer.is_mark(next)
                    || blanks.contains(byte) && source(next) == source(step(start, byte))
            })
        };
        let kept: ByteSet = blanks.iter().filter(only_repeats).collect();
        if !kept.contains(b' ') {
            return ByteSet::EMPTY;
        }
        if kept == blanks {
            return blanks;
        }
        blanks = kept;
    }
}
