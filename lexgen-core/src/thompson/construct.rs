//! Thompson's construction: a parsed pattern in, a [`Fragment`] over classes of symbols out.
//!
//! It works from the top down, with a list of tasks in place of recursion: each part of the pattern
//! is told the node at which it starts and the node to go on to. Loops have the shape that they have
//! in the regex crate, which settles what a lazy pattern prefers when an iteration is empty.

use regex_syntax::hir::{Capture, Hir, HirKind, Repetition};

use super::classes::{self, ClassId, Classes};
use super::fragment::{Fragment, Node, NodeId, Step};
use super::side::ANY_SIDE;
use crate::numbering::Numbering;

/// What can be known of a pattern without building it.
pub struct Survey {
    /// At least the number of states that its fragment has as bytes. It saturates.
    pub states: usize,
    /// Whether it holds a lazy repetition.
    pub lazy: bool,
}

/// Measures a pattern, in time that does not depend on its repetition counts.
pub fn survey(pattern: &Hir, classes: &mut Classes) -> Survey {
    let mut survey = Survey {
        states: 2,
        lazy: false,
    };
    let mut pending = vec![(pattern, 1_usize)];
    while let Some((hir, copies)) = pending.pop() {
        let mut sub_copies = 1;
        let own_states = match hir.kind() {
            HirKind::Empty | HirKind::Look(_) | HirKind::Capture(_) => 0,
            HirKind::Literal(literal) => literal.0.len() - 1,
            HirKind::Class(class) => {
                let class = classes.of_class(class);
                classes.encoding(class).inner.len()
            }
            HirKind::Concat(parts) => parts.len() - 1,
            HirKind::Alternation(choices) => choices.len(),
            HirKind::Repetition(repetition) => {
                let Repetition {
                    min,
                    max,
                    greedy,
                    sub,
                } = repetition;
                survey.lazy |= !greedy && Some(*min) != *max;
                sub_copies = max.unwrap_or(*min).max(1) as usize;
                let required = if always_matches_empty(sub) {
                    0
                } else {
                    *min as usize
                };
                sub_copies.saturating_add(sub_copies - required) - usize::from(max.is_some())
            }
        };
        survey.states = survey
            .states
            .saturating_add(own_states.saturating_mul(copies));
        for sub in hir.kind().subs() {
            pending.push((sub, copies.saturating_mul(sub_copies)));
        }
    }
    survey
}

/// Builds a pattern's fragment. With `ordered`, the order of ε-moves is the regex crate's.
pub fn construct(pattern: &Hir, ordered: bool, classes: &mut Classes) -> Fragment {
    build(pattern, ordered, None, classes)
}

/// The nodes on which a match enters and leaves one copy of a group.
pub struct GroupNodes {
    /// The group's index in its pattern.
    pub group: u32,
    pub nodes: [NodeId; 2],
}

/// Builds a pattern's ordered fragment, with nodes of their own for the ends of its groups.
pub fn construct_with_groups(pattern: &Hir, classes: &mut Classes) -> (Fragment, Vec<GroupNodes>) {
    let mut groups = Vec::new();
    (build(pattern, true, Some(&mut groups), classes), groups)
}

fn build(
    pattern: &Hir,
    ordered: bool,
    groups: Option<&mut Vec<GroupNodes>>,
    classes: &mut Classes,
) -> Fragment {
    let mut builder = Builder {
        classes,
        ordered,
        groups,
        nodes: Vec::new(),
        tasks: Vec::new(),
    };
    let (start, end) = (builder.add_node(), builder.add_node());
    builder.nodes[end].after = ANY_SIDE;
    builder.plan(pattern, start, end);
    while let Some(task) = builder.tasks.pop() {
        match task {
            Task::Build { hir, at, next } => builder.build(hir, at, next),
            Task::BypassEmpty { fork, body, next } => builder.bypass_empty(fork, body, next),
        }
    }
    Fragment {
        nodes: builder.nodes,
        starts: [start; 6],
    }
}

fn always_matches_empty(hir: &Hir) -> bool {
    hir.properties().minimum_len() == Some(0) && hir.properties().look_set().is_empty()
}

enum Task<'h> {
    /// Give the node `at` its moves, so that reading `hir` leads from it to `next`.
    Build {
        hir: &'h Hir,
        at: NodeId,
        next: NodeId,
    },
    /// See [`Builder::bypass_empty`].
    BypassEmpty {
        fork: NodeId,
        body: NodeId,
        next: NodeId,
    },
}

struct Builder<'h, 'c> {
    classes: &'c mut Classes,
    ordered: bool,
    groups: Option<&'c mut Vec<GroupNodes>>,
    nodes: Vec<Node>,
    tasks: Vec<Task<'h>>,
}

impl<'h> Builder<'h, '_> {
    fn build(&mut self, hir: &'h Hir, at: NodeId, next: NodeId) {
        match hir.kind() {
            HirKind::Empty => self.nodes[at].epsilons.push(next),
            HirKind::Look(look) => {
                self.nodes[at].set_anchor(*look);
                self.nodes[at].epsilons.push(next);
            }
            HirKind::Literal(literal) => {
                let symbols = classes::symbols(&literal.0);
                self.chain(symbols.len(), at, next, |builder, index, at, next| {
                    let class = builder.classes.of_symbol(symbols[index]);
                    builder.add_step(at, class, next);
                });
            }
            HirKind::Class(class) => {
                let class = self.classes.of_class(class);
                self.add_step(at, class, next);
            }
            HirKind::Capture(group) => self.group(group, at, next),
            HirKind::Concat(parts) => {
                self.chain(parts.len(), at, next, |builder, index, at, next| {
                    builder.plan(&parts[index], at, next);
                });
            }
            HirKind::Alternation(choices) => {
                for choice in choices {
                    let start = self.add_node();
                    self.nodes[at].epsilons.push(start);
                    self.plan(choice, start, next);
                }
            }
            HirKind::Repetition(repetition) => self.repeat(repetition, at, next),
        }
    }

    fn group(&mut self, group: &'h Capture, at: NodeId, next: NodeId) {
        let Some(groups) = &mut self.groups else {
            return self.plan(&group.sub, at, next);
        };
        let (body, end) = (self.nodes.len(), self.nodes.len() + 1);
        groups.push(GroupNodes {
            group: group.index,
            nodes: [at, end],
        });
        self.add_node();
        self.add_node();
        self.nodes[at].epsilons.push(body);
        self.nodes[end].epsilons.push(next);
        self.plan(&group.sub, body, end);
    }

    fn repeat(&mut self, repetition: &'h Repetition, at: NodeId, end: NodeId) {
        let Repetition {
            min,
            max,
            greedy,
            ref sub,
        } = *repetition;
        // Where order does not matter, an empty iteration is as good as none.
        let drop_empty = !self.ordered && always_matches_empty(sub);
        let min = if drop_empty { 0 } else { min as usize };
        let Some(max) = max else {
            return self.repeat_without_end(sub, min, greedy, at, end);
        };
        self.chain(max as usize, at, end, |builder, index, at, next| {
            if index < min {
                return builder.plan(sub, at, next);
            }
            // Each optional copy leaves straight for the end, so no closure runs through the rest.
            let body = builder.add_node();
            builder.fork(at, greedy, body, end);
            if drop_empty && next != end {
                builder.tasks.push(Task::BypassEmpty {
                    fork: at,
                    body,
                    next,
                });
            }
            builder.plan(sub, body, next);
        });
    }

    fn repeat_without_end(
        &mut self,
        sub: &'h Hir,
        min: usize,
        greedy: bool,
        at: NodeId,
        end: NodeId,
    ) {
        if min == 0 {
            let body = self.add_node();
            self.fork(at, greedy, body, end);
            // If the body can be empty, `x*` is `(x+)?`: an empty iteration then leaves the loop.
            let consumes = sub
                .properties()
                .minimum_len()
                .is_some_and(|length| length > 0);
            let again = if consumes { at } else { self.add_node() };
            self.fork(again, greedy, body, end);
            return self.plan(sub, body, again);
        }
        let again = self.add_node();
        self.chain(min, at, again, |builder, _, at, next| {
            builder.plan(sub, at, next);
            if next == again {
                builder.fork(again, greedy, at, end);
            }
        });
    }

    /// Points a fork at the first steps of its finished `body`, in place of the body's start. The
    /// ε-path through the body to `next` is then gone, which in `(a?){n}` would make n closures of
    /// up to n states.
    fn bypass_empty(&mut self, fork: NodeId, body: NodeId, next: NodeId) {
        self.nodes[fork].epsilons.retain(|&to| to != body);
        let mut seen = Numbering::default();
        seen.insert(next);
        let mut pending = vec![body];
        while let Some(node) = pending.pop() {
            if seen.insert(node) {
                pending.extend_from_slice(&self.nodes[node].epsilons);
                if !self.nodes[node].steps.is_empty() {
                    self.nodes[fork].epsilons.push(node);
                }
            }
        }
    }

    /// Lays `count` links from `at` to `end`, and has `link` fill in each, given its index and ends.
    fn chain(
        &mut self,
        count: usize,
        mut at: NodeId,
        end: NodeId,
        mut link: impl FnMut(&mut Self, usize, NodeId, NodeId),
    ) {
        for index in 0..count {
            let next = if index + 1 == count {
                end
            } else {
                self.add_node()
            };
            link(self, index, at, next);
            at = next;
        }
    }

    fn fork(&mut self, at: NodeId, greedy: bool, body: NodeId, end: NodeId) {
        self.nodes[at].epsilons = if greedy {
            vec![body, end]
        } else {
            vec![end, body]
        };
    }

    fn plan(&mut self, hir: &'h Hir, at: NodeId, next: NodeId) {
        self.tasks.push(Task::Build { hir, at, next });
    }

    fn add_step(&mut self, at: NodeId, class: ClassId, to: NodeId) {
        self.nodes[at].steps.push(Step { class, to });
    }

    fn add_node(&mut self) -> NodeId {
        self.nodes.push(Node::default());
        self.nodes.len() - 1
    }
}
