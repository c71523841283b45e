//! Finds the bytes that the walk may pass over before a token, without reading them as a skip.

use super::Transducer;
use crate::tables::byte_set::ByteSet;
use crate::tables::rules::SKIP;

/// Each set costs 400 bytes.
const MAX_MODES: usize = 8;

/// The blanks of each of the first modes, up to the last mode that has any.
pub(super) fn by_mode(transducer: &Transducer, mode_count: usize) -> Vec<Vec<u8>> {
    let modes = 0..mode_count.min(MAX_MODES) as u32;
    let mut sets: Vec<_> = modes
        .map(|start| blanks(transducer, start).ranges())
        .collect();
    while sets.pop_if(|set| set.is_empty()).is_some() {}
    sets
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
