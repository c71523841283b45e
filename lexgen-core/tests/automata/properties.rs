//! Seeded random automata, checked against naive versions of each construction.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use fastrand::Rng;
use lexgen_core::automata::{Dfa, EpsilonNfa, Label, StateId};

use crate::all_texts;

/// The ends of every random range, with both ends of the byte range.
const ENDS: [u8; 4] = [0, b'a', b'b', 255];
/// One byte of each class that those ranges can make.
const BYTES: [u8; 6] = [0, 1, b'a', b'b', b'c', 255];

/// An ε-NFA as plain lists, with a simulation that shares no code with the library.
#[derive(Clone)]
struct Model {
    labels: Vec<Option<Label>>,
    starts: Vec<usize>,
    epsilons: Vec<(usize, usize)>,
    moves: Vec<(usize, u8, u8, usize)>,
}

impl Model {
    fn random(seed: u64) -> Model {
        let mut rng = Rng::with_seed(seed);
        let count = rng.usize(1..14);
        let mut model = Model {
            labels: (0..count)
                .map(|_| (rng.u8(..4) == 0).then(|| rng.u32(..3)))
                .collect(),
            starts: (0..rng.usize(1..4)).map(|_| rng.usize(..count)).collect(),
            epsilons: (0..rng.usize(..=count))
                .map(|_| (rng.usize(..count), rng.usize(..count)))
                .collect(),
            moves: Vec::new(),
        };
        for _ in 0..rng.usize(..3 * count) {
            model.add_random_move(&mut rng);
        }
        model
    }

    fn add_random_move(&mut self, rng: &mut Rng) {
        let (a, b, count) = (
            ENDS[rng.usize(..4)],
            ENDS[rng.usize(..4)],
            self.labels.len(),
        );
        self.moves
            .push((rng.usize(..count), a.min(b), a.max(b), rng.usize(..count)));
    }

    fn build(&self) -> EpsilonNfa {
        let (mut automaton, id) = (EpsilonNfa::new(), StateId::new);
        for &label in &self.labels {
            let state = automaton.add_state();
            if let Some(label) = label {
                automaton.set_accept(state, label);
            }
        }
        for &start in &self.starts {
            automaton.add_start(id(start));
        }
        for &(from, to) in &self.epsilons {
            automaton.add_epsilon(id(from), id(to));
        }
        for &(from, low, high, to) in &self.moves {
            automaton.add_range(id(from), low..=high, id(to));
        }
        automaton
    }

    fn dfa(&self) -> Dfa {
        self.build().eliminate_epsilons().determinize().unwrap()
    }

    fn close(&self, mut set: BTreeSet<usize>) -> BTreeSet<usize> {
        let leaves = |set: &BTreeSet<usize>, from, to| set.contains(&from) && !set.contains(&to);
        while let Some(&(_, to)) = self
            .epsilons
            .iter()
            .find(|&&(from, to)| leaves(&set, from, to))
        {
            set.insert(to);
        }
        set
    }

    fn step(&self, set: &BTreeSet<usize>, byte: u8) -> BTreeSet<usize> {
        let taken = self
            .moves
            .iter()
            .filter(|m| set.contains(&m.0) && (m.1..=m.2).contains(&byte));
        self.close(taken.map(|m| m.3).collect())
    }

    fn labels(&self, set: &BTreeSet<usize>) -> Vec<Label> {
        let labels: BTreeSet<Label> = set.iter().filter_map(|&state| self.labels[state]).collect();
        labels.into_iter().collect()
    }

    /// Runs `dfa` beside the model on all texts, and shows `check` each pair that they reach.
    fn walk_beside(&self, dfa: &Dfa, check: impl Fn(&BTreeSet<usize>, StateId)) {
        assert_eq!(dfa.starts().len(), self.starts.len());
        let sets = self.starts.iter().map(|&start| self.close([start].into()));
        let mut pending: Vec<_> = sets.zip(dfa.starts().iter().copied()).collect();
        let mut seen = BTreeSet::new();
        while let Some((set, state)) = pending.pop() {
            if seen.insert((set.clone(), state)) {
                check(&set, state);
                pending.extend(BYTES.map(|byte| (self.step(&set, byte), dfa.next(state, byte))));
            }
        }
    }
}

fn states(dfa: &Dfa) -> impl Iterator<Item = StateId> {
    (0..dfa.state_count()).map(StateId::new)
}

fn ids(set: &BTreeSet<usize>) -> Vec<StateId> {
    set.iter().copied().map(StateId::new).collect()
}

/// The number of classes of equivalent states, by Moore's refinement.
fn naive_minimal_count(dfa: &Dfa) -> usize {
    let (mut blocks, mut count) = (vec![0; dfa.state_count()], 0);
    loop {
        let mut numbers = BTreeMap::new();
        let renumber = |state| {
            let row = BYTES.map(|byte| blocks[dfa.next(state, byte).index()]);
            let unused = numbers.len();
            *numbers.entry((dfa.accept(state), row)).or_insert(unused)
        };
        blocks = states(dfa).map(renumber).collect();
        if numbers.len() == std::mem::replace(&mut count, numbers.len()) {
            return count;
        }
    }
}

/// The length of a shortest text on which the two differ, by a search of all pairs of states.
fn naive_difference(left: &Dfa, right: &Dfa) -> Option<usize> {
    let starts = left.starts().iter().zip(right.starts());
    let mut queue: VecDeque<_> = starts.map(|(&p, &q)| (p, q, 0)).collect();
    let mut seen = BTreeSet::new();
    while let Some((p, q, len)) = queue.pop_front() {
        if left.accept(p) != right.accept(q) {
            return Some(len);
        }
        if seen.insert((p, q)) {
            queue.extend(BYTES.map(|byte| (left.next(p, byte), right.next(q, byte), len + 1)));
        }
    }
    None
}

fn run(dfa: &Dfa, start: usize, text: &[u8]) -> StateId {
    text.iter()
        .fold(dfa.starts()[start], |state, &byte| dfa.next(state, byte))
}

#[test]
fn both_nondeterministic_stages_accept_what_the_model_does() {
    let texts = all_texts(&BYTES, 3);
    for seed in 0..150 {
        let model = Model::random(seed);
        let (automaton, nfa) = (model.build(), model.build().eliminate_epsilons());
        for text in &texts {
            let start = model.close([model.starts[0]].into());
            let set = text.iter().fold(start, |set, &byte| model.step(&set, byte));
            assert_eq!(automaton.reached(text), ids(&set), "seed {seed}");
            let label = model.labels(&set).first().copied();
            assert_eq!(
                (automaton.accepts(text), nfa.accepts(text)),
                (label, label),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn every_dfa_accepts_what_the_model_does_from_every_start() {
    for seed in 0..1000 {
        let model = Model::random(seed);
        for dfa in [
            model.build().determinize().unwrap(),
            model.dfa(),
            model.dfa().minimize(),
        ] {
            model.walk_beside(&dfa, |set, state| {
                assert_eq!(
                    dfa.accept(state),
                    model.labels(set).first().copied(),
                    "seed {seed}"
                );
            });
        }
    }
}

#[test]
fn a_direct_subset_is_the_set_of_states_reached() {
    for seed in 0..300 {
        let model = Model::random(seed);
        let dfa = model.build().determinize().unwrap();
        model.walk_beside(&dfa, |set, state| {
            assert_eq!(dfa.subset(state), Some(ids(set)))
        });
        assert_eq!(dfa.minimize().subset(Dfa::DEAD), None);
    }
}

#[test]
fn the_choice_of_label_sees_every_label_of_a_subset() {
    for seed in 0..500 {
        let (model, mut asked) = (Model::random(seed), Vec::new());
        let mut choose = |labels: &[Label]| {
            assert!(!asked.contains(&labels.to_vec()), "seed {seed}");
            asked.push(labels.to_vec());
            Some(asked.len() as Label - 1)
        };
        let dfa = model
            .build()
            .eliminate_epsilons()
            .determinize_with(10_000, &mut choose)
            .unwrap();
        model.walk_beside(&dfa, |set, state| {
            let seen = dfa
                .accept(state)
                .map_or(&[][..], |label| &asked[label as usize]);
            assert_eq!(seen, model.labels(set), "seed {seed}");
        });
    }
}

#[test]
fn minimisation_leaves_no_two_states_or_classes_alike() {
    for seed in 0..3000 {
        let dfa = Model::random(seed).dfa();
        let minimal = dfa.minimize();
        assert_eq!(
            minimal.state_count(),
            naive_minimal_count(&dfa),
            "seed {seed}"
        );
        let column = |byte| {
            states(&minimal)
                .map(|state| minimal.next(state, byte))
                .collect()
        };
        let columns: BTreeSet<Vec<StateId>> = BYTES.map(column).into();
        assert_eq!(minimal.class_count(), columns.len(), "seed {seed}");
    }
}

#[test]
fn equivalent_automata_minimise_to_the_same_table() {
    for seed in 0..500 {
        let model = Model::random(seed);
        let direct = model.build().determinize().unwrap().minimize();
        for other in [model.dfa().minimize(), direct.minimize()] {
            assert_eq!(direct.transitions(), other.transitions(), "seed {seed}");
            assert_eq!(
                (direct.classes(), direct.starts()),
                (other.classes(), other.starts())
            );
        }
    }
}

#[test]
fn a_distinguishing_text_is_a_shortest_one() {
    let mut lengths = BTreeSet::new();
    for seed in 0..3000 {
        let mut model = Model::random(seed);
        let left = model.dfa();
        model.add_random_move(&mut Rng::with_seed(!seed));
        let right = model.dfa().minimize();
        let text = left.distinguishing_text(&right);
        let len = text.as_ref().map(Vec::len);
        assert_eq!(len, naive_difference(&left, &right), "seed {seed}");
        assert_eq!(left.is_equivalent(&right), len.is_none());
        if let Some(text) = text {
            let verdict = |dfa: &Dfa, start| dfa.accept(run(dfa, start, &text));
            let differs = |start| verdict(&left, start) != verdict(&right, start);
            assert!((0..model.starts.len()).any(differs), "seed {seed}");
        }
        lengths.insert(len);
    }
    assert!(
        lengths.contains(&None) && lengths.contains(&Some(5)),
        "{lengths:?}"
    );
}

#[test]
fn a_shortest_text_reaches_its_state_and_no_shorter_one_does() {
    let short_texts = all_texts(&BYTES, 3);
    for seed in 0..200 {
        let dfa = Model::random(seed).dfa().minimize();
        let shortest = dfa.shortest_texts();
        for state in states(&dfa).skip(1) {
            let (start, text) = (
                shortest.start(state).unwrap(),
                shortest.text(state).unwrap(),
            );
            assert_eq!(run(&dfa, start, &text), state, "seed {seed}");
        }
        for start in 0..dfa.starts().len() {
            for text in &short_texts {
                assert!(shortest.text(run(&dfa, start, text)).unwrap().len() <= text.len());
            }
        }
    }
}
