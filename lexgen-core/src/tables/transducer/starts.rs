//! Finds what the first byte of a match may already tell the walk: that it is a blank or a whole token, or
//! that it enters a loop.

use super::Transducer;
use super::loops::MAX_LOOPS;
use crate::tables::byte_set::ByteSet;
use crate::tables::moves::Moves;
use crate::tables::rules::SKIP;

/// The modes that get shortcuts. Each costs 700 bytes.
pub(super) const MAX_MODES: usize = 8;

/// The walk's shortcuts in one mode. The runtime's `format1::Start` says how each is read.
pub struct Start {
    /// For each byte, the rule of the token that it is, whatever follows; or 1 if it is a blank; or 0.
    pub rules: [u8; 256],
    /// For each byte, the number from 1 on of the loop that it enters; or 0.
    pub loops: [u8; 256],
}

impl Start {
    pub(super) fn new(
        transducer: &Transducer,
        moves: &Moves<'_>,
        mode: usize,
        blanks: ByteSet,
        first_mode_change: u16,
    ) -> Start {
        let (mut rules, mut loops) = ([0; 256], [0; 256]);
        // The runtime numbers the loops after the rules, in the same byte.
        let tokens = u32::from(SKIP) + 1..u32::from(first_mode_change).min(256 - MAX_LOOPS as u32);
        for byte in 0..128 {
            let mark = transducer.step_by_byte(mode as u32, byte);
            let (rule, source) = (
                transducer.rule[mark as usize],
                transducer.source[mark as usize],
            );
            let is_entered = |state: u32| {
                transducer.source[state as usize] == source
                    && transducer.next.iter().any(|it| it[mark as usize] == state)
            };
            if blanks.contains(byte) {
                rules[usize::from(byte)] = SKIP as u8;
            } else if tokens.contains(&rule) && moves.successors.of(source).is_empty() {
                rules[usize::from(byte)] = rule as u8;
            } else if let Some(index) = transducer.loops.iter().position(|it| is_entered(it.state))
            {
                loops[usize::from(byte)] = index as u8 + 1;
            }
        }
        Start { rules, loops }
    }
}

/// ASCII bytes that are each a plain skip from `start`. If such a skip goes on with an ASCII byte, then that
/// is a blank too, and the skip goes on as if it had begun there. So any number of blanks can be dropped.
/// There are none unless a space is one.
pub(super) fn blanks(transducer: &Transducer, start: u32) -> ByteSet {
    let step = |state, byte: u8| transducer.step_by_byte(state, byte);
    let source = |state: u32| transducer.source[state as usize];
    let is_skip = |byte| transducer.rule[step(start, byte) as usize] == SKIP.into();
    let mut blanks = ByteSet::of_test(128, &is_skip);
    loop {
        let only_repeats = |blank| {
            blanks.contains(blank)
                && (0..128).all(|byte| {
                    let next = step(step(start, blank), byte);
                    transducer.is_mark(next)
                        || blanks.contains(byte) && source(next) == source(step(start, byte))
                })
        };
        let kept = ByteSet::of_test(128, &only_repeats);
        if !kept.contains(b' ') {
            return ByteSet::EMPTY;
        }
        if kept == blanks {
            return blanks;
        }
        blanks = kept;
    }
}
