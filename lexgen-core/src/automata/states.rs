//! The storage that the ε-NFA and the NFA share, and walks over it.
//!
//! A state's moves, ε-moves and labels are linked lists in flat vectors, newest first, so that
//! they can be added in any order with no allocation for each state.

use std::ops::RangeInclusive;

use super::{Label, NONE, StateId, sorted_states};

/// A move on the bytes `low..=high`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Move {
    pub low: u8,
    pub high: u8,
    pub to: u32,
    pub next: u32,
}

/// The target of an ε-move, or a label.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub value: u32,
    pub next: u32,
}

/// Where a state's lists begin.
#[derive(Clone, Copy, Debug)]
pub(super) struct Heads {
    pub moves: u32,
    pub epsilons: u32,
    pub labels: u32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct States {
    pub heads: Vec<Heads>,
    pub moves: Vec<Move>,
    pub epsilons: Vec<Link>,
    pub labels: Vec<Link>,
    pub starts: Vec<StateId>,
}

impl States {
    const EMPTY: Heads = Heads {
        moves: NONE,
        epsilons: NONE,
        labels: NONE,
    };

    pub fn with_count(count: usize) -> States {
        States {
            heads: vec![States::EMPTY; count],
            ..States::default()
        }
    }

    pub fn count(&self) -> usize {
        self.heads.len()
    }

    pub fn check(&self, state: StateId) {
        let known = (state.0 as usize) < self.heads.len();
        assert!(known, "this automaton has no state {state}");
    }

    pub fn add_state(&mut self) -> StateId {
        self.heads.push(States::EMPTY);
        StateId::new(self.heads.len() - 1)
    }

    pub fn add_start(&mut self, state: StateId) {
        self.check(state);
        self.starts.push(state);
    }

    pub fn add_range(&mut self, from: StateId, bytes: RangeInclusive<u8>, to: StateId) {
        let (low, high) = bytes.into_inner();
        if low <= high {
            self.add_move(from, low, high, to);
        }
    }

    pub fn add_move(&mut self, from: StateId, low: u8, high: u8, to: StateId) {
        self.check(to);
        let head = &mut self.heads[from.0 as usize].moves;
        let (to, next) = (to.0, *head);
        *head = self.moves.len() as u32;
        self.moves.push(Move {
            low,
            high,
            to,
            next,
        });
    }

    pub fn add_epsilon(&mut self, from: StateId, to: StateId) {
        self.check(to);
        let head = &mut self.heads[from.0 as usize].epsilons;
        prepend(&mut self.epsilons, head, to.0);
    }

    pub fn add_label(&mut self, state: StateId, label: Label) {
        let head = &mut self.heads[state.0 as usize].labels;
        prepend(&mut self.labels, head, label);
    }

    pub fn moves_of(&self, state: StateId) -> Vec<Move> {
        let (mut moves, mut link) = (Vec::new(), self.heads[state.index()].moves);
        while link != NONE {
            moves.push(self.moves[link as usize]);
            link = self.moves[link as usize].next;
        }
        moves
    }

    /// The targets of the ε-moves of `state`, in ascending order.
    pub fn epsilons_of(&self, state: StateId) -> Vec<StateId> {
        sorted_states(&values(&self.epsilons, self.heads[state.index()].epsilons))
    }

    /// The labels of `state`, sorted and distinct.
    pub fn labels_of(&self, state: StateId) -> Vec<Label> {
        let mut labels = values(&self.labels, self.heads[state.index()].labels);
        labels.sort();
        labels.dedup();
        labels
    }

    /// Adds to `set` all that its ε-moves lead to, and returns how many it followed.
    pub fn close(&self, set: &mut StateSet) -> usize {
        let (heads, epsilons) = (&self.heads[..], &self.epsilons[..]);
        let (mut done, mut followed) = (0, 0);
        while done < set.len {
            let mut link = heads[set.members[done] as usize].epsilons;
            while link != NONE {
                set.insert(epsilons[link as usize].value);
                link = epsilons[link as usize].next;
                followed += 1;
            }
            done += 1;
        }
        followed
    }

    pub fn closure_of(&self, states: &[StateId]) -> Vec<StateId> {
        let mut set = StateSet::new(self.count());
        for &state in states {
            self.check(state);
            set.insert(state.0);
        }
        self.close(&mut set);
        sorted_states(set.as_slice())
    }

    /// The states reached by reading `text` from any of `from`.
    pub fn reached_from(&self, from: &[StateId], text: &[u8]) -> Vec<StateId> {
        let mut current = self.closure_of(from);
        let mut next = StateSet::new(self.count());
        for &byte in text {
            next.clear();
            for &state in &current {
                for step in &self.moves_of(state) {
                    if step.low <= byte && byte <= step.high {
                        next.insert(step.to);
                    }
                }
            }
            self.close(&mut next);
            current = sorted_states(next.as_slice());
        }
        current
    }

    pub fn reached(&self, text: &[u8]) -> Vec<StateId> {
        self.reached_from(self.starts.get(..1).unwrap_or_default(), text)
    }

    pub fn accepts(&self, text: &[u8]) -> Option<Label> {
        let mut labels = Vec::new();
        for &state in &self.reached(text) {
            labels.append(&mut self.labels_of(state));
        }
        labels.iter().min().copied()
    }
}

fn prepend(links: &mut Vec<Link>, head: &mut u32, value: u32) {
    links.push(Link { value, next: *head });
    *head = links.len() as u32 - 1;
}

fn values(links: &[Link], mut link: u32) -> Vec<u32> {
    let mut values = Vec::new();
    while link != NONE {
        values.push(links[link as usize].value);
        link = links[link as usize].next;
    }
    values
}

/// A set of states in order of insertion, which is emptied in constant time.
pub(super) struct StateSet {
    pub members: Box<[u32]>,
    pub len: usize,
    /// Where in `members` each state is, if it is there at all.
    places: Box<[u32]>,
}

impl StateSet {
    pub fn new(state_count: usize) -> StateSet {
        StateSet {
            members: vec![0; state_count].into(),
            len: 0,
            places: vec![0; state_count].into(),
        }
    }

    pub fn clear(&mut self) {
        self.len = 0;
    }

    #[inline(always)]
    pub fn insert(&mut self, state: u32) {
        let place = self.places[state as usize] as usize;
        if place >= self.len || self.members[place] != state {
            self.places[state as usize] = self.len as u32;
            self.members[self.len] = state;
            self.len += 1;
        }
    }

    /// Whether `states`, which are distinct, are exactly the members.
    pub fn equals(&self, states: &[u32]) -> bool {
        if states.len() != self.len {
            return false;
        }
        let mut at = 0;
        while at < self.len {
            let place = self.places[states[at] as usize] as usize;
            if place >= self.len || self.members[place] != states[at] {
                return false;
            }
            at += 1;
        }
        true
    }

    pub fn as_slice(&self) -> &[u32] {
        &self.members[..self.len]
    }
}
