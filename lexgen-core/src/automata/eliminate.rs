//! ε-elimination: an ε-NFA goes in, and an NFA with the same languages and labels comes out.
//!
//! Each state takes over the moves and labels of its closure, so a start state accepts if its
//! closure does. That alone gives quadratically many moves on ordinary patterns. Three savings
//! keep the result small:
//!
//! - Only the states that a start or a move still leads to are kept.
//! - A state with one ε-move and nothing else is replaced by its target. All the ends of
//!   `(k1|k2|...)+` thus become one state.
//! - Of two moves on the same bytes, one is left out if its target is known to lie in the closure
//!   of the other's. Each state of `a?a?a?...` thus keeps one move.

use super::limit::{blame_closures, budget};
use super::states::{StateSet, States};
use super::{NONE, Nfa, StateId, TooLarge, sorted_states};

const STEPS_PER_STATE: usize = 160;
const MOVES_PER_STATE: usize = 8;
/// Sorting a move takes about as long as following this many ε-moves.
const STEPS_PER_MOVE: usize = 4;

pub(super) fn eliminate_epsilons(source: &States, max_states: usize) -> Result<Nfa, TooLarge> {
    let mut elimination = Elimination::new(source);
    let mut steps_by_state = vec![0; source.count()];
    let (mut done, mut steps) = (0, 0);
    while done < elimination.kept.len {
        let state = StateId(elimination.kept.members[done]);
        let taken = elimination.take_over_closure(state);
        steps_by_state[state.index()] = taken;
        steps += taken;
        done += 1;
        let stored = elimination.result.moves.len() + elimination.result.labels.len();
        if done > max_states
            || steps > budget(max_states, STEPS_PER_STATE)
            || stored > budget(max_states, MOVES_PER_STATE)
        {
            return Err(blame_closures(source, &steps_by_state, max_states));
        }
    }
    Ok(Nfa {
        kept: sorted_states(elimination.kept.as_slice()),
        states: elimination.result,
    })
}

struct Elimination<'a> {
    source: &'a States,
    result: States,
    stand_ins: Box<[u32]>,
    forest: Forest,
    /// The states of the result, which is also the queue of those to work on.
    kept: StateSet,
    closure: StateSet,
    /// The moves of a closure as `low << 40 | high << 32 | rank of the target`, to be sorted.
    moves: Vec<u64>,
}

impl Elimination<'_> {
    fn new(source: &States) -> Elimination<'_> {
        let stand_ins = stand_ins(source);
        let mut result = States::with_count(source.count());
        let mut kept = StateSet::new(source.count());
        for start in &source.starts {
            result.add_start(StateId(stand_ins[start.index()]));
            kept.insert(stand_ins[start.index()]);
        }
        Elimination {
            source,
            result,
            forest: Forest::new(source, &stand_ins),
            stand_ins,
            kept,
            closure: StateSet::new(source.count()),
            moves: Vec::new(),
        }
    }

    /// Gives `state` the moves and labels of its closure, and returns the steps that this took.
    fn take_over_closure(&mut self, state: StateId) -> usize {
        let source = self.source;
        let (heads, moves) = (source.heads.as_slice(), source.moves.as_slice());
        self.closure.clear();
        self.closure.insert(state.0);
        let followed = source.close(&mut self.closure);
        self.moves.clear();
        let mut at = 0;
        while at < self.closure.len {
            let member = heads[self.closure.members[at] as usize];
            if member.labels != NONE {
                let label = source.labels[member.labels as usize].value;
                self.result.add_label(state, label);
            }
            let mut link = member.moves;
            while link != NONE {
                let step = moves[link as usize];
                let rank = self.forest.ranks[self.stand_ins[step.to as usize] as usize];
                let bytes = (step.low as u64) << 8 | step.high as u64;
                self.moves.push(bytes << 32 | rank as u64);
                link = step.next;
            }
            at += 1;
        }
        self.add_needed_moves(state);
        1 + followed + self.moves.len() * STEPS_PER_MOVE
    }

    fn add_needed_moves(&mut self, from: StateId) {
        let moves = self.moves.as_mut_slice();
        moves.sort();
        // In this order, the moves that one makes needless come straight after it.
        let (mut at, mut needless_below) = (0, 0);
        while at < moves.len() {
            let key = moves[at];
            if key >= needless_below {
                let to = self.forest.by_rank[key as u32 as usize];
                let (low, high) = ((key >> 40) as u8, (key >> 32) as u8);
                self.result.add_move(from, low, high, StateId(to));
                self.kept.insert(to);
                needless_below = key >> 32 << 32 | self.forest.ends[to as usize] as u64;
            }
            at += 1;
        }
    }
}

/// For each state, where its chain of states with one ε-move and nothing else ends.
fn stand_ins(source: &States) -> Box<[u32]> {
    let (heads, epsilons) = (source.heads.as_slice(), source.epsilons.as_slice());
    let mut stand_ins: Box<[u32]> = vec![NONE; heads.len()].into();
    let mut chain = Vec::new();
    for first in 0..heads.len() {
        let mut state = first;
        while stand_ins[state] == NONE {
            // A state stands for itself until the chain ends, which also ends a cycle.
            stand_ins[state] = state as u32;
            let own = heads[state];
            let is_bare = own.moves == NONE && own.labels == NONE && own.epsilons != NONE;
            if is_bare && epsilons[own.epsilons as usize].next == NONE {
                chain.push(state);
                state = epsilons[own.epsilons as usize].value as usize;
            }
        }
        while let Some(passed) = chain.pop() {
            stand_ins[passed] = stand_ins[state];
        }
    }
    stand_ins
}

/// A depth-first forest of the ε-moves between stand-ins, with its states ranked in preorder.
///
/// The states whose ranks are in `ranks[s]..ends[s]` descend from `s`, so they lie in its closure.
struct Forest {
    ranks: Box<[u32]>,
    ends: Box<[u32]>,
    by_rank: Vec<u32>,
}

impl Forest {
    fn new(source: &States, stand_ins: &[u32]) -> Forest {
        let count = source.count();
        let mut forest = Forest {
            ranks: vec![NONE; count].into(),
            ends: vec![0; count].into(),
            by_rank: Vec::with_capacity(count),
        };
        let mut has_parent = vec![false; count];
        for (state, &stand_in) in stand_ins.iter().enumerate() {
            let mut link = source.heads[state].epsilons;
            while stand_in == state as u32 && link != NONE {
                let epsilon = source.epsilons[link as usize];
                has_parent[stand_ins[epsilon.value as usize] as usize] = true;
                link = epsilon.next;
            }
        }
        // Trees are deepest when grown from the states that no ε-move leads to.
        let mut path = Vec::new();
        for &may_have_parent in &[false, true] {
            for root in 0..count {
                let is_free = stand_ins[root] == root as u32 && forest.ranks[root] == NONE;
                if is_free && (may_have_parent || !has_parent[root]) {
                    forest.grow(root as u32, source, stand_ins, &mut path);
                }
            }
        }
        forest
    }

    /// `path` is scratch space, for each open state and its next ε-move.
    fn grow(&mut self, root: u32, source: &States, stand_ins: &[u32], path: &mut Vec<(u32, u32)>) {
        path.push(self.enter(root, source));
        while let Some((state, link)) = path.last_mut() {
            if *link == NONE {
                self.ends[*state as usize] = self.by_rank.len() as u32;
                path.pop();
                continue;
            }
            let epsilon = source.epsilons[*link as usize];
            *link = epsilon.next;
            let child = stand_ins[epsilon.value as usize];
            if self.ranks[child as usize] == NONE {
                path.push(self.enter(child, source));
            }
        }
    }

    fn enter(&mut self, state: u32, source: &States) -> (u32, u32) {
        self.ranks[state as usize] = self.by_rank.len() as u32;
        self.by_rank.push(state);
        (state, source.heads[state as usize].epsilons)
    }
}
