//! Hopcroft and Karp's test of two DFAs for equivalence, in nearly linear time.
//!
//! Both are run side by side, breadth first. Each pair of states met is assumed to be equivalent,
//! and a pair that follows from earlier assumptions is passed over. The first pair with different
//! labels is therefore reached by a shortest text that tells the automata apart.

use super::partition::DisjointSets;
use super::shortest::sample_bytes;
use super::{Dfa, StateId};

struct Pair {
    left: StateId,
    right: StateId,
    /// The index of the pair before, and the byte read there.
    step: Option<(usize, u8)>,
}

pub(super) fn distinguishing_text(left: &Dfa, right: &Dfa) -> Option<Vec<u8>> {
    let class = |dfa: &Dfa, byte: u8| dfa.classes[byte as usize] as usize;
    let bytes = sample_bytes(&|byte| class(left, byte) << 8 | class(right, byte));
    let offset = left.state_count() as u32;
    let mut assumed = DisjointSets::new(left.state_count() + right.state_count());
    let mut meet = |pairs: &mut Vec<Pair>, left: StateId, right: StateId, step| {
        if assumed.unite(left.0, offset + right.0) {
            pairs.push(Pair { left, right, step });
        }
    };
    let mut pairs = Vec::new();
    for index in 0..left.starts.len().max(right.starts.len()) {
        meet(&mut pairs, left.start(index), right.start(index), None);
    }
    let mut done = 0;
    while let Some(&Pair {
        left: p, right: q, ..
    }) = pairs.get(done)
    {
        if left.accept(p) != right.accept(q) {
            return Some(text_to(&pairs, done));
        }
        for &byte in &bytes {
            let step = Some((done, byte));
            meet(&mut pairs, left.next(p, byte), right.next(q, byte), step);
        }
        done += 1;
    }
    None
}

fn text_to(pairs: &[Pair], last: usize) -> Vec<u8> {
    let steps = std::iter::successors(pairs[last].step, |&(before, _)| pairs[before].step);
    let mut text: Vec<u8> = steps.map(|(_, byte)| byte).collect();
    text.reverse();
    text
}
