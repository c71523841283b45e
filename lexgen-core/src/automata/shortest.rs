//! A shortest text to each state of a DFA, found breadth first, for messages and comments.

use super::{Dfa, StateId};
use crate::numbering::Numbering;
use crate::sorting::sorted_by;

/// The tree of a breadth-first search from all the starts. A text is spelt out only on request,
/// because all of them together can be quadratically long.
pub struct ShortestTexts {
    arrivals: Vec<Option<Arrival>>,
    /// The states in the order found, each with the index of its start.
    queue: Vec<(StateId, usize)>,
}

#[derive(Clone, Copy)]
struct Arrival {
    /// The index of the start at which the text begins.
    start: usize,
    /// The state before, and the byte read there.
    step: Option<(StateId, u8)>,
}

impl ShortestTexts {
    pub(super) fn new(dfa: &Dfa) -> ShortestTexts {
        let mut arrivals = vec![None; dfa.state_count()];
        let mut queue = Vec::new();
        for (start, &state) in dfa.starts.iter().enumerate() {
            if arrivals[state.index()].is_none() {
                arrivals[state.index()] = Some(Arrival { start, step: None });
                queue.push((state, start));
            }
        }
        let bytes = sample_bytes(&|byte| dfa.classes[byte as usize] as usize);
        let (bytes, found) = (bytes.as_slice(), arrivals.as_mut_slice());
        let mut done = 0;
        while let Some(&(state, start)) = queue.get(done) {
            let (row, mut at) = (dfa.row(state.index()), 0);
            while at < dfa.class_count {
                let to = row[dfa.classes[bytes[at] as usize] as usize];
                if found[to as usize].is_none() {
                    let step = Some((state, bytes[at]));
                    found[to as usize] = Some(Arrival { start, step });
                    queue.push((StateId(to), start));
                }
                at += 1;
            }
            done += 1;
        }
        ShortestTexts { arrivals, queue }
    }

    /// The states that some text reaches, by the length of that text, each with the index of its start.
    pub(crate) fn nearest_first(&self) -> &[(StateId, usize)] {
        &self.queue
    }

    /// A shortest text that leads from some start to `state`, if any does.
    pub fn text(&self, mut state: StateId) -> Option<Vec<u8>> {
        let mut text = Vec::new();
        while let Some((before, byte)) = self.arrivals[state.index()]?.step {
            text.push(byte);
            state = before;
        }
        text.reverse();
        Some(text)
    }

    /// The index in [`Dfa::starts`] of the start at which that text begins.
    pub fn start(&self, state: StateId) -> Option<usize> {
        Some(self.arrivals[state.index()]?.start)
    }
}

/// The most readable byte of each class, with the most readable of them first.
pub(super) fn sample_bytes(class_of: &dyn Fn(u8) -> usize) -> Vec<u8> {
    let rank = |byte: u8| match byte {
        b'a'..=b'z' => 0,
        b'0'..=b'9' => 1,
        b'A'..=b'Z' => 2,
        b'!'..=b'~' => 3,
        b' ' => 4,
        b'\n' | b'\t' | b'\r' => 5,
        _ => 6,
    };
    let all: Vec<u8> = (0..=u8::MAX).collect();
    let (mut bytes, mut seen) = (Vec::new(), Numbering::default());
    for &byte in &sorted_by(&all, |&a, &b| rank(a).cmp(&rank(b))) {
        if seen.insert(class_of(byte)) {
            bytes.push(byte);
        }
    }
    bytes
}
