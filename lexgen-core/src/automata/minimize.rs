//! Hopcroft's minimisation: a DFA goes in, and the smallest equivalent one comes out.
//!
//! States begin in one block for each label. A *splitter* is a block; it splits every block whose
//! states differ in which bytes lead into it. Of two halves, only the smaller need be a splitter
//! later, which gives the time O(n log n). When no splitter is left, each block is one state.
//!
//! A splitter is applied for all classes at once. The dead state's block is never one: whatever
//! leaves that block is, and the moves into it, which are most moves, are never looked at.

use super::interner::Interner;
use super::partition::Partition;
use super::slots::mix;
use super::states::StateSet;
use super::{Dfa, NONE, StateId};
use crate::sorting::sorted_by;

pub(super) fn minimize(dfa: &Dfa) -> Dfa {
    let mut partition = Partition::new(dfa.state_count());
    let mut splitters = split_by_label(dfa, &mut partition);
    let mut predecessors = Predecessors::new(dfa);
    while let Some(splitter) = splitters.pop() {
        predecessors.collect(&partition, splitter);
        predecessors.split(&mut partition, &mut splitters);
    }
    merge_classes(merge_states(dfa, &partition))
}

/// Gives each label a block, and returns those blocks with the smallest last.
fn split_by_label(dfa: &Dfa, partition: &mut Partition) -> Vec<u32> {
    let mut accepting = Vec::new();
    for state in 0..dfa.labels.len() {
        if let Some(label) = dfa.labels[state] {
            accepting.push((label as u64) << 32 | state as u64);
        }
    }
    accepting.sort();
    let mut blocks = Vec::new();
    for at in 0..accepting.len() {
        partition.mark(accepting[at] as u32);
        if at + 1 == accepting.len() || accepting[at + 1] >> 32 != accepting[at] >> 32 {
            partition.split_marked(&mut blocks);
        }
    }
    // Small splitters are cheap, and leave many states alone in a block, where they cost no more.
    let size = |block| partition.members(block).len();
    sorted_by(&blocks, |&a, &b| size(b).cmp(&size(a)))
}

/// A move from `from` on the classes `first..=last`, in the list of the state that it leads to.
#[derive(Clone, Copy)]
struct Incoming {
    from: u32,
    first: u8,
    last: u8,
    next: u32,
}

/// A set of classes, one bit for each.
type ClassSet = [u32; 8];

/// The moves of a DFA backwards, and the states that lead into the current splitter.
struct Predecessors {
    heads: Box<[u32]>,
    incoming: Vec<Incoming>,
    sources: StateSet,
    /// For each of `sources`, the classes that lead from it into the splitter.
    class_sets: Box<[ClassSet]>,
    set_numbers: Interner,
    /// For each numbered set of classes, the first source that has it. `same_set` links the others.
    first_with_set: Vec<u32>,
    same_set: Box<[u32]>,
    sets_in_use: Vec<u32>,
}

impl Predecessors {
    fn new(dfa: &Dfa) -> Predecessors {
        let (count, class_count) = (dfa.state_count(), dfa.class_count);
        let mut heads: Box<[u32]> = vec![NONE; count].into();
        let (mut incoming, mut len) = (Vec::new(), 0);
        for from in 1..count as u32 {
            let (row, mut class) = (dfa.row(from as usize), 0);
            while class < class_count {
                let (to, first) = (row[class] as usize, class as u8);
                class += 1;
                while class < class_count && row[class] as usize == to {
                    class += 1;
                }
                if to != 0 {
                    let (last, next) = ((class - 1) as u8, heads[to]);
                    incoming.push(Incoming {
                        from,
                        first,
                        last,
                        next,
                    });
                    heads[to] = len;
                    len += 1;
                }
            }
        }
        Predecessors {
            heads,
            incoming,
            sources: StateSet::new(count),
            class_sets: vec![[0; 8]; count].into(),
            set_numbers: Interner::new(),
            first_with_set: Vec::new(),
            same_set: vec![NONE; count].into(),
            sets_in_use: Vec::new(),
        }
    }

    /// Finds the states that lead into `splitter`, and on which classes.
    fn collect(&mut self, partition: &Partition, splitter: u32) {
        let incoming = self.incoming.as_slice();
        for &state in partition.members(splitter) {
            let mut link = self.heads[state as usize];
            while link != NONE {
                let step = &incoming[link as usize];
                link = step.next;
                if partition.is_alone[step.from as usize] {
                    continue;
                }
                self.sources.insert(step.from);
                let set = &mut self.class_sets[step.from as usize];
                let mut class = step.first as usize;
                while class <= step.last as usize {
                    set[class >> 5] |= 1 << (class & 31);
                    class += 1;
                }
            }
        }
    }

    /// Separates the collected states from all that do not have the same set of classes.
    fn split(&mut self, partition: &mut Partition, splitters: &mut Vec<u32>) {
        for &source in self.sources.as_slice() {
            let set = self.set_numbers.intern(&self.class_sets[source as usize]);
            self.class_sets[source as usize] = [0; 8];
            if set as usize == self.first_with_set.len() {
                self.first_with_set.push(NONE);
            }
            let first = &mut self.first_with_set.as_mut_slice()[set as usize];
            if *first == NONE {
                self.sets_in_use.push(set);
            }
            self.same_set[source as usize] = *first;
            *first = source;
        }
        self.sources.clear();
        while let Some(set) = self.sets_in_use.pop() {
            let mut source = std::mem::replace(&mut self.first_with_set[set as usize], NONE);
            while source != NONE {
                partition.mark(source);
                source = self.same_set[source as usize];
            }
            partition.split_marked(splitters);
        }
    }
}

/// The DFA with one state for each block, numbered breadth first from the starts.
fn merge_states(dfa: &Dfa, partition: &Partition) -> Dfa {
    let mut numbers: Box<[u32]> = vec![NONE; partition.block_count()].into();
    numbers[0] = Dfa::DEAD.0;
    // For each new state, one of the old states in its block.
    let mut originals = vec![Dfa::DEAD.0];
    let mut number = |state: u32, originals: &mut Vec<u32>| {
        let number = &mut numbers[partition.block_of[state as usize] as usize];
        if *number == NONE {
            *number = originals.len() as u32;
            originals.push(state);
        }
        *number
    };
    let mut starts = Vec::new();
    for start in &dfa.starts {
        starts.push(StateId(number(start.0, &mut originals)));
    }
    let class_count = dfa.class_count;
    let mut transitions = vec![0; partition.block_count() * class_count];
    let mut done = 1;
    while done < originals.len() {
        let old_row = dfa.row(originals[done] as usize);
        let new_row = &mut transitions[done * class_count..];
        let (mut class, mut old, mut new) = (0, 0, 0);
        while class < class_count {
            if old_row[class] != old {
                old = old_row[class];
                new = number(old, &mut originals);
            }
            new_row[class] = new;
            class += 1;
        }
        done += 1;
    }
    transitions.truncate(originals.len() * class_count);
    let mut labels = Vec::new();
    for &old in &originals {
        labels.push(dfa.labels[old as usize]);
    }
    Dfa {
        classes: dfa.classes,
        class_count,
        transitions,
        labels,
        starts,
        subsets: None,
    }
}

/// The same DFA with one class for each distinct column, in the order of their lowest bytes.
fn merge_classes(dfa: Dfa) -> Dfa {
    let hashes = column_hashes(&dfa);
    let mut kept: Vec<usize> = Vec::new();
    let mut new_classes = [0; 256];
    for class in 0..dfa.class_count {
        let is_same =
            |&other: &usize| hashes[other] == hashes[class] && same_column(&dfa, other, class);
        let new_class = kept.iter().position(is_same).unwrap_or(kept.len());
        if new_class == kept.len() {
            kept.push(class);
        }
        new_classes[class] = new_class as u8;
    }
    let (kept, class_count) = (kept.as_slice(), kept.len());
    let mut transitions = vec![0; dfa.state_count() * class_count];
    for state in 0..dfa.state_count() {
        let new_row = &mut transitions[state * class_count..];
        let (old_row, mut class) = (dfa.row(state), 0);
        while class < class_count {
            new_row[class] = old_row[kept[class]];
            class += 1;
        }
    }
    let mut classes = dfa.classes;
    for class in &mut classes {
        *class = new_classes[*class as usize];
    }
    Dfa {
        classes,
        class_count,
        transitions,
        ..dfa
    }
}

fn column_hashes(dfa: &Dfa) -> [u32; 256] {
    let mut hashes = [0; 256];
    for state in 0..dfa.state_count() {
        let (row, mut class) = (dfa.row(state), 0);
        while class < dfa.class_count {
            hashes[class] = mix(hashes[class], row[class]);
            class += 1;
        }
    }
    hashes
}

fn same_column(dfa: &Dfa, a: usize, b: usize) -> bool {
    let (cells, len) = (dfa.transitions.as_slice(), dfa.transitions.len());
    let mut row = 0;
    while row < len && cells[row + a] == cells[row + b] {
        row += dfa.class_count;
    }
    row == len
}
