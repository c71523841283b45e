//! The subset construction, for an ε-NFA with tags.
//!
//! A state is a list of threads in order of preference. A thread is a node that was just reached by
//! reading a symbol, and the register in which it keeps each tag. Closures are taken when the next
//! symbol is known, so a tag is set only for a thread that goes on. Two states are the same if they
//! differ only in the names of their registers, and a transition then copies between those.

use super::nfa::{Letter, TaggedNfa};
use super::tags::register_of;
use super::{CURRENT, FIRST_TAG, MAX_STATES, MAX_WORK, Register, SPARE, TooLarge};
use crate::numbering::Numbering;
use crate::sorting::sorted_by;
use crate::thompson::fragment::NodeId;
use crate::thompson::side;

/// In a thread's registers: the tag will be set again, so its value is kept nowhere.
const NOWHERE: Register = SPARE;

/// A target and its source. The copies of one transition are all made at once.
pub type RegisterCopy = [Register; 2];

#[derive(Clone)]
pub struct Transition {
    /// At the token's end this is 0, and means nothing.
    pub to: usize,
    /// Sorted by target.
    pub copies: Vec<RegisterCopy>,
}

pub struct TaggedDfa {
    /// For each state, a transition for each letter, and then one for the token's end before each
    /// group of sides. `None` is for what cannot come next in a match.
    pub rows: Vec<Vec<Option<Transition>>>,
    pub letters: usize,
    /// By the group of sides before the token.
    pub starts: Vec<usize>,
    pub registers: usize,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Thread {
    node: NodeId,
    /// By tag. [`CURRENT`] stands for a value that the transition under way must store.
    registers: Vec<Register>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    threads: Vec<Thread>,
    /// The group of sides that the last symbol made.
    before: usize,
}

pub fn determinize(nfa: &TaggedNfa, max_registers: usize) -> Result<TaggedDfa, TooLarge> {
    let tags = nfa.is_live.len();
    let (mut final_registers, mut registers_of) = (Vec::new(), Vec::new());
    for tag in 0..tags {
        final_registers.push(register_of(tag));
        registers_of.push(vec![register_of(tag)]);
    }
    let mut builder = Builder {
        nfa,
        states: Vec::new(),
        numbers: Numbering::default(),
        registers_of,
        registers: FIRST_TAG + tags,
        max_registers,
        visited_in: vec![0; nfa.nodes.len()],
        visits: 0,
        work: 0,
    };
    let (mut starts, mut rows) = (Vec::new(), Vec::new());
    for before in 0..nfa.sides.len() {
        let threads = vec![builder.thread(nfa.start, final_registers.clone())];
        starts.push(builder.enter(State { threads, before })?.to);
    }
    while let Some(state) = builder.states.get(rows.len()).cloned() {
        rows.push(builder.row(&state)?);
    }
    Ok(TaggedDfa {
        rows,
        letters: nfa.alphabet.len(),
        starts,
        registers: builder.registers,
    })
}

struct Builder<'a> {
    nfa: &'a TaggedNfa,
    states: Vec<State>,
    /// The number of each state, by its [`canonical`] form.
    numbers: Numbering<State>,
    /// The registers that each tag has needed so far, its final one first.
    registers_of: Vec<Vec<Register>>,
    registers: usize,
    max_registers: usize,
    /// For each node, the number of the last closure or step that met it.
    visited_in: Vec<usize>,
    visits: usize,
    work: usize,
}

impl Builder<'_> {
    fn row(&mut self, state: &State) -> Result<Vec<Option<Transition>>, TooLarge> {
        let nfa = self.nfa;
        let mut closures = Vec::new();
        for after in 0..nfa.sides.len() {
            closures.push(self.closure(state, after));
        }
        let mut row = Vec::new();
        for letter in &nfa.alphabet {
            let next = self.step(&closures[letter.side], letter);
            row.push(match next.threads.is_empty() {
                true => None,
                false => Some(self.enter(next)?),
            });
            TooLarge::check(self.work, MAX_WORK, "steps of the compiler")?;
        }
        for closure in &closures {
            let winner = closure.iter().find(|it| nfa.nodes[it.node].after != 0);
            row.push(winner.map(|thread| {
                let mut copies = Vec::new();
                for (tag, &source) in thread.registers.iter().enumerate() {
                    copies.push([register_of(tag), source]);
                }
                transition(0, copies)
            }));
        }
        Ok(row)
    }

    /// The threads that ε-moves lead to, before a side of the group `after`. Where several ways
    /// lead to a node, the preferred one gives its tags.
    fn closure(&mut self, state: &State, after: usize) -> Vec<Thread> {
        let nfa = self.nfa;
        let (before, after) = (nfa.sides[state.before].first, nfa.sides[after].first);
        self.visits += 1;
        let mut threads = Vec::new();
        let mut pending = Vec::new();
        for thread in state.threads.iter().rev() {
            pending.push(thread.clone());
        }
        while let Some(mut thread) = pending.pop() {
            if !self.visit(thread.node) {
                continue;
            }
            if let Some(tag) = nfa.tag_at[thread.node] {
                thread.registers[tag] = CURRENT;
            }
            let node = &nfa.nodes[thread.node];
            if node.epsilons.is_empty() {
                threads.push(thread);
            } else if (node.anchor()).is_none_or(|look| side::holds(look, before, after)) {
                for &node in node.epsilons.iter().rev() {
                    let registers = thread.registers.clone();
                    pending.push(Thread { node, registers });
                }
            }
        }
        threads
    }

    fn step(&mut self, closure: &[Thread], letter: &Letter) -> State {
        self.visits += 1;
        self.work += 1 + closure.len();
        let mut threads = Vec::new();
        for thread in closure {
            for step in &self.nfa.nodes[thread.node].steps {
                if letter.classes.binary_search(&step.class).is_ok() && self.visit(step.to) {
                    threads.push(self.thread(step.to, thread.registers.clone()));
                }
            }
        }
        State {
            threads,
            before: letter.side,
        }
    }

    /// Whether the closure or step under way meets `node` for the first time.
    fn visit(&mut self, node: NodeId) -> bool {
        self.work += 4 + self.registers_of.len();
        std::mem::replace(&mut self.visited_in[node], self.visits) != self.visits
    }

    fn thread(&self, node: NodeId, mut registers: Vec<Register>) -> Thread {
        for (tag, register) in registers.iter_mut().enumerate() {
            if !self.nfa.is_live[tag][node] {
                *register = NOWHERE;
            }
        }
        Thread { node, registers }
    }

    /// The transition to `state`, which is added if it is new.
    fn enter(&mut self, state: State) -> Result<Transition, TooLarge> {
        let to = self.numbers.number(canonical(&state));
        if to == self.states.len() {
            TooLarge::check(to + 1, MAX_STATES, "states")?;
            let stored = self.store_current(state.clone())?;
            self.states.push(stored);
        }
        let mut copies = Vec::new();
        for (index, thread) in state.threads.iter().enumerate() {
            let targets = &self.states[to].threads[index].registers;
            for (tag, &source) in thread.registers.iter().enumerate() {
                copies.push([targets[tag], source]);
            }
        }
        Ok(transition(to, copies))
    }

    /// Gives each tag that has just been set a register that no thread holds.
    fn store_current(&mut self, mut state: State) -> Result<State, TooLarge> {
        for tag in 0..self.registers_of.len() {
            let known = &mut self.registers_of[tag];
            let is_held = |register| state.threads.iter().any(|it| it.registers[tag] == register);
            if !is_held(CURRENT) {
                continue;
            }
            let free = match known.iter().find(|&&register| !is_held(register)) {
                Some(&register) => register,
                None => {
                    let register = self.registers as Register;
                    self.registers += 1;
                    TooLarge::check(self.registers, self.max_registers, "registers")?;
                    known.push(register);
                    register
                }
            };
            for thread in &mut state.threads {
                if thread.registers[tag] == CURRENT {
                    thread.registers[tag] = free;
                }
            }
        }
        Ok(state)
    }
}

fn transition(to: usize, mut copies: Vec<RegisterCopy>) -> Transition {
    copies.retain(|[target, source]| target != source);
    let mut copies = sorted_by(&copies, Ord::cmp);
    copies.dedup();
    Transition { to, copies }
}

/// The state with each tag's registers numbered in the order in which its threads hold them.
fn canonical(state: &State) -> State {
    let mut state = state.clone();
    let mut seen = Vec::new();
    for tag in 0..state.threads[0].registers.len() {
        seen.clear();
        for thread in &mut state.threads {
            let register = &mut thread.registers[tag];
            let number = seen.iter().position(|it| it == register);
            let number = number.unwrap_or_else(|| {
                seen.push(*register);
                seen.len() - 1
            });
            *register = number as Register;
        }
    }
    state
}
