//! A [`Spec`] in; one minimal DFA for all its rules, and every problem of the grammar, out.
//!
//! [`build_stages`] is the whole pipeline. A [`Machine`] exists only for a grammar with no error, so
//! in it no rule matches the empty string and no two rules tie.

mod accept;
mod check;
mod contest;
mod outrank;
mod problem;

pub use crate::thompson::{ANY_SIDE, RuleLookaheads, Side};
pub use accept::{Accept, Candidate};
pub(crate) use problem::describe;
pub use problem::{Problem, Severity};

use crate::automata::{Dfa, EpsilonNfa, Label, Nfa, StateId, TooLarge};
use crate::sorting::sorted_by;
use crate::spec::Spec;
use crate::thompson::{self, Combined, OnFailedLookahead};

/// The minimal automaton of a grammar, with what its starts and labels mean.
pub struct Machine {
    /// The minimal DFA. A state's label is an index into `accepts`.
    pub dfa: Dfa,
    /// By mode, then by the [`Side`] before the token. All six are equal without anchors, and any
    /// may be dead.
    pub starts: Vec<[StateId; 6]>,
    /// By lookahead, then by the [`Side`] before it. Equal patterns share one.
    pub lookaheads: Vec<[StateId; 6]>,
    /// By rule.
    pub rule_lookaheads: Vec<RuleLookaheads>,
    /// Accepts one `\w` character. Without it, [`Side::UnicodeWord`] and [`Side::Other`] are
    /// treated alike everywhere.
    pub word_start: Option<StateId>,
    /// What each label means.
    pub accepts: Vec<Accept>,
    /// The size of each stage.
    pub sizes: Sizes,
}

/// The number of live states at each stage.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sizes {
    /// After Thompson's construction.
    pub epsilon_nfa: usize,
    /// After ε-elimination.
    pub nfa: usize,
    /// After the subset construction.
    pub dfa: usize,
    /// After minimisation.
    pub minimal: usize,
}

/// Every automaton on the way to a [`Machine`]. All have the same list of starts, to which the DFAs add
/// those of [`Candidate::resume`].
pub struct Stages {
    /// After Thompson's construction. Its labels index `nfa_accepts`.
    pub epsilon_nfa: EpsilonNfa,
    /// After ε-elimination. Its labels index `nfa_accepts`.
    pub nfa: Nfa,
    /// After the subset construction, and without what delimited rules outrank. Its labels index
    /// [`Machine::accepts`].
    pub dfa: Dfa,
    /// The minimal DFA.
    pub machine: Machine,
    /// What each label of the two NFAs means: one candidate, or a lookahead.
    pub nfa_accepts: Vec<Accept>,
    /// By mode, then by the [`Side`] before the token: an index into any stage's `starts()`.
    pub mode_starts: Vec<[usize; 6]>,
}

impl Stages {
    /// A name for each label of the ε-NFA and the NFA.
    pub fn nfa_label_names(&self, spec: &Spec) -> Vec<String> {
        label_names(&self.nfa_accepts, spec)
    }

    /// A name for each label of the DFA and the minimal DFA.
    pub fn dfa_label_names(&self, spec: &Spec) -> Vec<String> {
        label_names(&self.machine.accepts, spec)
    }
}

fn label_names(accepts: &[Accept], spec: &Spec) -> Vec<String> {
    accepts.iter().map(|accept| accept.name(spec)).collect()
}

/// Compiles a grammar. There is no machine if a problem is an error.
pub fn build(spec: &Spec) -> (Option<Machine>, Vec<Problem>) {
    let (stages, problems) = build_stages(spec);
    (stages.map(|stages| stages.machine), problems)
}

/// Like [`build`], but keeps every stage. The problems are in the order of their rules.
pub fn build_stages(spec: &Spec) -> (Option<Stages>, Vec<Problem>) {
    let combined = thompson::combine(spec, OnFailedLookahead::TryNextMatch);
    let has_lazy_lookahead = combined.has_lazy_lookahead;
    let (stages, mut problems) = build_from(spec, combined);
    if stages.is_some() || !has_lazy_lookahead {
        return (stages, problems);
    }
    // A grammar whose errors come only from those further matches is built without them.
    let (stages, _) = build_from(spec, thompson::combine(spec, OnFailedLookahead::GiveUp));
    if stages.is_some() {
        problems.iter_mut().for_each(problem::only_first_lazy_match);
    }
    (stages, problems)
}

fn build_from(spec: &Spec, combined: Combined) -> (Option<Stages>, Vec<Problem>) {
    let mut problems = problem::of_faults(spec, &combined.faults);
    let checked = determinize(spec, &combined).and_then(|(nfa, dfa, sets)| {
        problems.append(&mut check::check(spec, &combined, &dfa, &sets));
        if spec.rules.iter().all(|rule| rule.closer.is_none()) {
            return Ok((nfa, dfa, sets));
        }
        let outranked = outrank::outrank(spec, &combined.rule_lookaheads, &dfa, &sets)?;
        for rule in 0..spec.rules.len() {
            if let Some(by) = outranked.hidden[rule]
                && !spec.rules[rule].implicit
                && problems.iter().all(|it| it.rule != Some(rule))
            {
                problems.push(problem::outranked(spec, rule, by));
            }
        }
        Ok((nfa, outranked.dfa, outranked.accepts))
    });
    let stages = match checked {
        Ok((nfa, dfa, sets)) => {
            let sound = problems
                .iter()
                .all(|problem| problem.severity != Severity::Error);
            sound.then(|| minimize(spec, combined, nfa, dfa, &sets))
        }
        Err(too_large) => {
            problems.push(problem::too_large(spec, &combined, &too_large));
            None
        }
    };
    (stages, sorted_by(&problems, |a, b| a.rule.cmp(&b.rule)))
}

/// A label of the DFA stands for all that its subset accepts, since the checks need the losers too.
fn determinize(spec: &Spec, combined: &Combined) -> Result<(Nfa, Dfa, Vec<Accept>), TooLarge> {
    let limit = spec.limits.max_states;
    let nfa = combined.nfa.eliminate_epsilons_within(limit)?;
    let mut sets = Vec::new();
    // This is asked once about each distinct set of the NFA's labels.
    let dfa = nfa.determinize_with(limit, &mut |labels| {
        let mut matches = Vec::new();
        for &label in labels {
            matches.push(combined.matches[label as usize]);
        }
        sets.push(Accept::of(spec, &matches));
        Some(sets.len() as Label - 1)
    })?;
    Ok((nfa, dfa, sets))
}

/// Forgets the rules that cannot win, so that states which differ only in those are merged.
fn minimize(spec: &Spec, combined: Combined, nfa: Nfa, mut dfa: Dfa, sets: &[Accept]) -> Stages {
    let (accepts, labels) = accept::without_losers(spec, &combined.rule_lookaheads, sets);
    dfa.relabel(|set: Label| labels[set as usize]);
    let minimal = dfa.minimize();
    let start = |place: usize| minimal.starts()[place];
    let by_side = |all: &[[usize; 6]]| {
        let mut starts = Vec::new();
        for places in all {
            starts.push(places.map(start));
        }
        starts
    };
    let machine = Machine {
        starts: by_side(&combined.mode_starts),
        lookaheads: by_side(&combined.lookahead_starts),
        rule_lookaheads: combined.rule_lookaheads,
        word_start: combined.word_start.map(start),
        accepts,
        sizes: Sizes {
            epsilon_nfa: combined.nfa.state_count(),
            nfa: nfa.state_count(),
            dfa: dfa.live_state_count(),
            minimal: minimal.live_state_count(),
        },
        dfa: minimal,
    };
    let mut nfa_accepts = Vec::new();
    for &one in &combined.matches {
        nfa_accepts.push(Accept::of(spec, &[one]));
    }
    Stages {
        nfa_accepts,
        mode_starts: combined.mode_starts,
        epsilon_nfa: combined.nfa,
        nfa,
        dfa,
        machine,
    }
}
