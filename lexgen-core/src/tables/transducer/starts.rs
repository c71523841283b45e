//! Finds what the first byte of a match may already tell the walk: that it is a blank, a whole token, or
//! the start of a word.

use super::Transducer;
use crate::tables::Ranges;
use crate::tables::byte_set::ByteSet;
use crate::tables::moves::{DEAD, Moves};
use crate::tables::rules::SKIP;

/// Each costs a kilobyte.
const MAX_MODES: usize = 8;

/// In [`Start::first`], the first byte of a word.
const WORD: u8 = 1;

/// The walk's shortcuts in one mode. The runtime's `format1::Start` says how each is read.
#[derive(Clone, Debug)]
pub struct Start {
    /// For each byte: the rule of the token that it is, whatever follows; or 1 if it starts a word; or 0.
    pub first: [u8; 256],
    /// The bytes that may be dropped before a token.
    pub blanks: Option<Ranges>,
    /// The bytes on which a word goes on, its rule, and the transducer's state inside it.
    pub word: Option<(Ranges, u16, u16)>,
}

pub(super) fn by_mode(
    transducer: &Transducer,
    moves: &Moves<'_>,
    mode_count: usize,
    first_mode_change: u16,
) -> Vec<Start> {
    let is_token = |rule: u32| (u32::from(SKIP) + 1..first_mode_change.into()).contains(&rule);
    let in_mode = |start: u32| {
        let firsts: [u32; 128] =
            std::array::from_fn(|byte| transducer.step(start, transducer.symbol[byte]));
        let (mut first, mut word) = ([0; 256], None);
        for (byte, &mark) in firsts.iter().enumerate() {
            let (rule, state) = (
                transducer.rule[mark as usize],
                transducer.source[mark as usize],
            );
            if !is_token(rule) {
                continue;
            }
            if moves.successors.of(state).is_empty() {
                first[byte] = u8::try_from(rule).unwrap_or(0);
            } else if let Some(bytes) = word_bytes(moves, state) {
                // The letter is there to choose the identifier, or the text, among several loops.
                let count = firsts.iter().filter(|&&other| other == mark).count();
                word = word.max(Some((bytes.contains(b'e'), count, mark, bytes)));
            }
        }
        let word = word.and_then(|(_, _, mark, bytes)| {
            let symbol = transducer.symbol[usize::from(bytes.iter().next()?)];
            for byte in (0..128).filter(|&byte| firsts[byte] == mark) {
                first[byte] = WORD;
            }
            let (rule, inside) = (
                transducer.rule[mark as usize],
                transducer.step(mark, symbol),
            );
            Some((bytes.ranges(), rule as u16, inside as u16))
        });
        let blanks = Some(blanks(transducer, start).ranges()).filter(|set| !set.is_empty());
        Start {
            first,
            blanks,
            word,
        }
    };
    (0..mode_count.min(MAX_MODES) as u32).map(in_mode).collect()
}

/// The bytes on which `state` loops, if some are ASCII and no other ASCII byte leads anywhere.
fn word_bytes(moves: &Moves<'_>, state: u32) -> Option<ByteSet> {
    let only_loops = (0..128).all(|byte| [state, DEAD].contains(&moves.step(state, byte)));
    let bytes = only_loops.then(|| moves.loop_bytes(state))?;
    (!(bytes & ByteSet::ASCII).is_empty()).then_some(bytes)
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
