//! The subset construction: an NFA or an ε-NFA goes in, and a DFA comes out.
//!
//! Each DFA state stands for the set of states that some text reaches, and the dead state for the
//! empty set. The bytes are first cut into classes that no move tells apart. For one subset, the
//! classes fall further into *segments* that none of its own moves tells apart, and the next
//! subset is worked out once for each segment.

use super::interner::Interner;
use super::limit::{blame_subsets, budget};
use super::states::{StateSet, States};
use super::{Dfa, Label, NONE, StateId, TooLarge};

const STEPS_PER_STATE: usize = 320;

/// The default choice among the sorted labels of a subset.
pub(super) fn lowest(labels: &[Label]) -> Option<Label> {
    labels.first().copied()
}

pub(super) fn determinize(
    source: &States,
    max_states: usize,
    choose: &mut dyn FnMut(&[Label]) -> Option<Label>,
) -> Result<Dfa, TooLarge> {
    let classes = byte_classes(source);
    let class_count = classes[255] as usize + 1;
    let mut subsets = Subsets::new(source);
    let mut segments = Segments::new(classes, class_count);
    let mut starts = Vec::new();
    for start in &source.starts {
        starts.push(StateId(subsets.of_one(start.0)));
    }

    let max_steps = budget(max_states, STEPS_PER_STATE);
    let mut transitions = Vec::new();
    let mut row = vec![0; class_count];
    let mut done = 0;
    while done < subsets.interner.count() {
        subsets.steps += segments.cut(source, subsets.interner.get(done));
        if subsets.interner.count() - 1 > max_states || subsets.steps > max_steps {
            return Err(blame_subsets(source, &subsets.interner, max_states));
        }
        segments.fill_row(&mut subsets, &mut row);
        transitions.extend_from_slice(&row);
        done += 1;
    }
    Ok(Dfa {
        classes,
        class_count,
        transitions,
        labels: choose_labels(source, &subsets.interner, choose),
        starts,
        subsets: Some(subsets.interner),
    })
}

/// The class of each byte. A new class begins wherever some move's range begins or has ended.
fn byte_classes(source: &States) -> [u8; 256] {
    let mut begins = [false; 257];
    for step in &source.moves {
        begins[step.low as usize] = true;
        begins[step.high as usize + 1] = true;
    }
    let mut classes = [0; 256];
    for byte in 1..256 {
        classes[byte] = classes[byte - 1] + begins[byte] as u8;
    }
    classes
}

/// The subsets found so far. A subset's number is its DFA state.
struct Subsets<'a> {
    source: &'a States,
    interner: Interner,
    /// The DFA state for each lone state, once known. Most moves of a lexer lead to one.
    lone: Box<[u32]>,
    /// The subset being collected.
    next: StateSet,
    steps: usize,
}

impl Subsets<'_> {
    fn new(source: &States) -> Subsets<'_> {
        let mut interner = Interner::new();
        let next = StateSet::new(source.count());
        // The empty set comes first, as the dead state.
        interner.intern_set(&next);
        Subsets {
            source,
            interner,
            lone: vec![NONE; source.count()].into(),
            next,
            steps: 0,
        }
    }

    #[inline(always)]
    fn of_one(&mut self, state: u32) -> u32 {
        if self.lone[state as usize] == NONE {
            self.next.insert(state);
            self.lone[state as usize] = self.finish_next();
        }
        self.lone[state as usize]
    }

    fn finish_next(&mut self) -> u32 {
        if !self.source.epsilons.is_empty() {
            self.steps += self.source.close(&mut self.next);
        }
        self.steps += 8 + self.next.len;
        let number = self.interner.intern_set(&self.next);
        self.next.clear();
        number
    }
}

/// A move of the current subset, and the class at which it has ended.
#[derive(Clone, Copy, Default)]
struct ClassMove {
    end: usize,
    to: u32,
}

/// The moves of one subset, and the segments into which they cut the classes.
struct Segments {
    classes: [u8; 256],
    class_count: usize,
    moves: Vec<ClassMove>,
    /// For each class, whether a segment begins there.
    begins: [bool; 257],
    /// For each class, the first of the moves that begin there. `following` links the others.
    opening: [u32; 256],
    following: Vec<u32>,
    /// The moves that cover the current segment.
    open: Vec<ClassMove>,
}

impl Segments {
    fn new(classes: [u8; 256], class_count: usize) -> Segments {
        Segments {
            classes,
            class_count,
            moves: Vec::new(),
            begins: [false; 257],
            opening: [NONE; 256],
            following: Vec::new(),
            open: Vec::new(),
        }
    }

    /// Collects the moves of `subset`, and returns the steps that its row will take.
    fn cut(&mut self, source: &States, subset: &[u32]) -> usize {
        let (heads, source_moves) = (source.heads.as_slice(), source.moves.as_slice());
        self.moves.resize(source_moves.len(), ClassMove::default());
        self.open.resize(source_moves.len(), ClassMove::default());
        self.following.resize(source_moves.len(), NONE);
        let (moves, following) = (self.moves.as_mut_slice(), self.following.as_mut_slice());
        self.begins = [false; 257];
        self.opening = [NONE; 256];
        let (mut count, mut at) = (0, 0);
        while at < subset.len() {
            let mut link = heads[subset[at] as usize].moves;
            while link != NONE {
                let step = source_moves[link as usize];
                let first = self.classes[step.low as usize] as usize;
                let end = self.classes[step.high as usize] as usize + 1;
                moves[count] = ClassMove { end, to: step.to };
                following[count] = self.opening[first];
                self.opening[first] = count as u32;
                self.begins[first] = true;
                self.begins[end] = true;
                count += 1;
                link = step.next;
            }
            at += 1;
        }
        self.begins[self.class_count] = true;
        count + self.class_count / 4
    }

    /// Sweeps over the segments, and writes the DFA state that each class leads to.
    fn fill_row(&mut self, subsets: &mut Subsets, row: &mut [u32]) {
        let (moves, following) = (self.moves.as_slice(), self.following.as_slice());
        let open = self.open.as_mut_slice();
        let (mut class, mut open_count) = (0, 0);
        while class < self.class_count {
            let (mut at, before) = (0, open_count);
            open_count = 0;
            while at < before {
                if open[at].end > class {
                    open[open_count] = open[at];
                    open_count += 1;
                }
                at += 1;
            }
            let mut link = self.opening[class];
            while link != NONE {
                open[open_count] = moves[link as usize];
                open_count += 1;
                link = following[link as usize];
            }
            let target = match open_count {
                0 => Dfa::DEAD.0,
                1 => subsets.of_one(open[0].to),
                _ => {
                    let mut at = 0;
                    while at < open_count {
                        subsets.next.insert(open[at].to);
                        at += 1;
                    }
                    subsets.steps += open_count;
                    subsets.finish_next()
                }
            };
            row[class] = target;
            class += 1;
            while !self.begins[class] {
                row[class] = target;
                class += 1;
            }
        }
    }
}

/// The label of each subset. `choose` is asked once about each set of labels.
fn choose_labels(
    source: &States,
    subsets: &Interner,
    choose: &mut dyn FnMut(&[Label]) -> Option<Label>,
) -> Vec<Option<Label>> {
    let (heads, links) = (source.heads.as_slice(), source.labels.as_slice());
    let mut label_sets = Interner::new();
    label_sets.intern(&[]);
    let mut choices = vec![None];
    let mut labels = Vec::new();
    let mut chosen = Vec::with_capacity(subsets.count());
    for number in 0..subsets.count() {
        labels.clear();
        for &state in subsets.get(number) {
            let mut link = heads[state as usize].labels;
            while link != NONE {
                labels.push(links[link as usize].value);
                link = links[link as usize].next;
            }
        }
        if labels.len() > 1 {
            labels.sort();
            labels.dedup();
        }
        let set = label_sets.intern(&labels) as usize;
        if set == choices.len() {
            choices.push(choose(&labels));
        }
        chosen.push(choices[set]);
    }
    chosen
}
