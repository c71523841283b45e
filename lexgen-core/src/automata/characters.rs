//! A diagram over bytes in; the same over characters out.
//!
//! A class such as `\w` takes hundreds of states to spell in UTF-8. Here each path that spells one
//! whole character becomes a move, and the states inside it are left out. Bytes that spell no
//! character keep their moves.

use std::rc::Rc;

use super::StateId;
use super::diagram::{Diagram, Node, sorted_by_state};

/// The lowest and the highest value of some bits of a character, and the state after them.
type Span = (u32, u32, StateId);

/// The lowest character that takes 1, 2 and 3 continuation bytes.
const LOWEST: [u32; 3] = [0x80, 0x800, 0x1_0000];

impl Diagram {
    /// The same diagram without the states inside characters. It can be drawn, but not tabulated.
    #[must_use]
    pub fn by_characters(self) -> Diagram {
        let count = self.nodes.last().map_or(0, |last| last.state.index() + 1);
        let mut decoder = Decoder {
            diagram: &self,
            known: vec![None; count * LOWEST.len()],
        };
        let (mut nodes, mut seen) = (Vec::new(), vec![false; count]);
        let mut pending = self.starts.clone();
        while let Some(state) = pending.pop() {
            if let Some(node) = self.node(state)
                && !std::mem::replace(&mut seen[state.index()], true)
            {
                let node = decoder.decode(node);
                pending.extend_from_slice(&node.epsilons);
                for &(_, _, to) in &node.moves {
                    pending.push(to);
                }
                for &(_, _, to) in &node.characters {
                    pending.push(to);
                }
                nodes.push(node);
            }
        }
        Diagram {
            nodes: sorted_by_state(&nodes),
            cuts_labels: true,
            ..self
        }
    }
}

struct Decoder<'d> {
    diagram: &'d Diagram,
    /// By state and count, what `continuations` has found.
    known: Vec<Option<Option<Rc<Vec<Span>>>>>,
}

impl Decoder<'_> {
    fn decode(&mut self, node: &Node) -> Node {
        let mut decoded = Node {
            moves: Vec::new(),
            ..node.clone()
        };
        for &(low, high, to) in &node.moves {
            for byte in low..=high {
                match self.characters(byte, to) {
                    Some(mut characters) => decoded.characters.append(&mut characters),
                    None => decoded.moves.push((byte, byte, to)),
                }
            }
        }
        decoded
    }

    /// The characters that start with a move on `lead`, unless it can start anything else.
    fn characters(&mut self, lead: u8, to: StateId) -> Option<Vec<(char, char, StateId)>> {
        let count = (lead.leading_ones() as usize).checked_sub(1)?;
        let lowest = *LOWEST.get(count.checked_sub(1)?)?;
        let base = u32::from(lead & (0x3F >> count)) << (6 * count);
        let mut characters = Vec::new();
        for &(low, high, to) in self.continuations(to, count)?.iter() {
            if base + low < lowest {
                return None;
            }
            characters.push((
                char::from_u32(base + low)?,
                char::from_u32(base + high)?,
                to,
            ));
        }
        Some(characters)
    }

    /// Where `count` continuation bytes lead from `state`, if it does nothing but wait for them.
    fn continuations(&mut self, state: StateId, count: usize) -> Option<Rc<Vec<Span>>> {
        if count == 0 {
            return Some(Rc::new(vec![(0, 0, state)]));
        }
        let index = state.index() * LOWEST.len() + count - 1;
        if let Some(known) = self.known.get(index)? {
            return known.clone();
        }
        let spans = self.follow(state, count).map(Rc::new);
        self.known[index] = Some(spans.clone());
        spans
    }

    fn follow(&mut self, state: StateId, count: usize) -> Option<Vec<Span>> {
        let node = self.diagram.node(state)?;
        if !node.labels.is_empty() || !node.epsilons.is_empty() {
            return None;
        }
        let mut spans: Vec<Span> = Vec::new();
        for &(first, last, next) in &node.moves {
            if first < 0x80 || last > 0xBF {
                return None;
            }
            let rest = self.continuations(next, count - 1)?;
            for byte in first..=last {
                let base = u32::from(byte & 0x3F) << (6 * (count - 1));
                for &(low, high, to) in rest.iter() {
                    match spans.last_mut() {
                        Some(last) if last.2 == to && last.1 + 1 == base + low => {
                            last.1 = base + high
                        }
                        _ => spans.push((base + low, base + high, to)),
                    }
                }
            }
        }
        Some(spans)
    }
}
