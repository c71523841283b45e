//! Chooses the looping states that the walk knows by number, and finds how each one's token may end.

use super::Transducer;
use crate::sorting::sorted_by;
use crate::tables::Ranges;
use crate::tables::byte_set::ByteSet;
use crate::tables::moves::Moves;

/// The bytes that start most tokens, as a guess: words, spaces, strings, numbers and comments.
const USUAL_STARTS: &[u8] = b"zqjxZ_ \"1/#";

/// As in the runtime.
pub(super) const MAX_LOOPS: usize = 3;

/// A state that loops. The runtime's `format1::Loop` says how it is read.
pub struct Loop {
    /// The transducer's state.
    pub state: u32,
    /// The bytes on which it loops.
    pub bytes: Ranges,
    /// How its token ends, if the byte after the run can tell.
    pub end: Option<LoopEnd>,
}

/// The end of a token whose rule changes no mode.
#[derive(Clone, Copy)]
pub struct LoopEnd {
    /// The token's rule.
    pub rule: u16,
    /// The token ends after this byte. With none, it ends before any ASCII byte that ends the run.
    pub closer: Option<u8>,
}

/// The loops that are likely to be used most. `blanks` has the blanks of each of the first modes.
pub(super) fn choose(
    transducer: &Transducer,
    moves: &Moves<'_>,
    blanks: &[ByteSet],
    first_mode_change: u16,
) -> Vec<Loop> {
    let mut candidates = nearest_first(transducer, blanks);
    candidates.retain(|&(state, ..)| transducer.run.get(state as usize) > Some(&0));
    // A loop that the first byte enters is two bytes away, since the first state of a token is a mark.
    let key = |&(_, distance, first): &(u32, usize, u8)| (distance.max(2), rank(first));
    let mut best = sorted_by(&candidates, |a, b| key(a).cmp(&key(b)));
    best.truncate(MAX_LOOPS);
    let mut loops = Vec::new();
    for &(state, _, first) in &best {
        loops.push(Loop {
            state,
            bytes: moves.loop_bytes(transducer.source[state as usize]).ranges(),
            end: end(transducer, moves, state, first)
                .filter(|end| (1..first_mode_change).contains(&end.rule)),
        });
    }
    loops
}

fn rank(first: u8) -> usize {
    let position = USUAL_STARTS.iter().position(|&usual| usual == first);
    position.unwrap_or(USUAL_STARTS.len())
}

/// The states within a few ASCII bytes of a token's start, each with the number of those bytes and the
/// first of them. Blanks start nothing, since the walk drops them.
fn nearest_first(transducer: &Transducer, blanks: &[ByteSet]) -> Vec<(u32, usize, u8)> {
    const FARTHEST: usize = 4;
    let mut found = Vec::new();
    let mut is_found = vec![false; transducer.rule.len()];
    let mut find = |state: u32| !std::mem::replace(&mut is_found[state as usize], true);
    for (mode, blanks) in blanks.iter().enumerate() {
        let mut firsts = USUAL_STARTS.to_vec();
        firsts.extend(0..128);
        for &first in &firsts {
            let mark = transducer.step_by_byte(mode as u32, first);
            if !blanks.contains(first) && find(mark) {
                found.push((mark, 1, first));
            }
        }
    }
    let mut done = 0;
    while let Some(&(state, distance @ ..FARTHEST, first)) = found.get(done) {
        for moves in &transducer.next {
            let next = moves[state as usize];
            if !transducer.is_mark(next) && !transducer.is_unknown(next) && find(next) {
                found.push((next, distance + 1, first));
            }
        }
        done += 1;
    }
    found
}

/// How the token ends that is in the looping `state`. Of several closers, it prefers the token's `first` byte.
fn end(transducer: &Transducer, moves: &Moves<'_>, state: u32, first: u8) -> Option<LoopEnd> {
    let rule_of = |state: u32| transducer.rule[state as usize] as u16;
    let after = |byte: u8| transducer.step_by_byte(state, byte);
    if (0..128).all(|byte| after(byte) == state || transducer.is_mark(after(byte))) {
        let (rule, closer) = (rule_of(state), None);
        return Some(LoopEnd { rule, closer });
    }
    let is_closer = |&byte: &u8| {
        let source = transducer.source[after(byte) as usize];
        !transducer.is_mark(after(byte)) && moves.successors.of(source).is_empty()
    };
    let closer = match is_closer(&first) {
        true => first,
        false => (0..128).find(is_closer)?,
    };
    let (rule, closer) = (rule_of(after(closer)), Some(closer));
    Some(LoopEnd { rule, closer })
}
