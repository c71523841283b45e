//! A fragment with anchors or lazy repetition in, a deterministic one with neither out.
//!
//! This is the subset construction over symbols, for one pattern alone, with two additions:
//!
//! - An anchor depends on the symbols on both its sides. The one before is known on arrival, so a
//!   closure is taken for each side that may come next, and acceptance is a set of such sides.
//! - In a lazy pattern a subset is a list of threads in order of preference, cut after the first
//!   that accepts. The last accepting position is then the regex crate's match.
//! - If a lazy pattern has a lookahead, a thread that accepts goes on into it, and cuts the list only
//!   when that matches. A match that comes after such threads needs a guard: see `condition`.

use std::rc::Rc;

use regex_syntax::hir::LookSet;

use super::classes::Classes;
use super::condition::{Test, Tests};
use super::fragment::{Fragment, Node, NodeId, Step};
use super::side::{self, Side, SideGroup};
use crate::numbering::Numbering;

/// What finding a subset costs, beside the nodes that its closures visit, in such visits.
const SUBSET_COST: usize = 16;

/// Which of its matches a pattern gives.
pub enum Preference<'a> {
    /// Any: the scanner takes the longest.
    Any,
    /// The one that the regex crate prefers.
    First,
    /// The first after which a lookahead holds.
    FirstThatPasses(&'a mut Lookahead),
}

/// A deterministic lookahead whose nodes are the last of a pattern's fragment.
pub struct Lookahead {
    pub first_node: NodeId,
    pub starts: [NodeId; 6],
    /// What [`Node::guard`] stands for in the result.
    pub guards: Numbering<Tests>,
}

/// Determinises a fragment, taking the work done out of `budget`. Gives `None` if that runs out,
/// or past `max_states`.
pub fn resolve(
    fragment: &Fragment,
    looks: LookSet,
    preference: Preference<'_>,
    classes: &mut Classes,
    max_states: usize,
    budget: &mut usize,
) -> Option<Fragment> {
    let groups = side::groups(looks);
    let (lazy, lookahead) = match preference {
        Preference::Any => (false, None),
        Preference::First => (true, None),
        Preference::FirstThatPasses(lookahead) => (true, Some(lookahead)),
    };
    let mut resolver = Resolver {
        nodes: &fragment.nodes,
        groups: &groups,
        lazy,
        lookahead,
        classes,
        subsets: Numbering::default(),
        visited_in: vec![0; fragment.nodes.len()],
        closures: 0,
        work: 0,
        budget: *budget,
        max_states,
    };
    let resolved = resolver.run(fragment.starts);
    *budget = budget.saturating_sub(resolver.work);
    resolved
}

/// A state of the result.
#[derive(PartialEq, Eq, Hash)]
struct Subset {
    /// For each group of sides that may come next, the nodes that are ready to read it.
    threads: Vec<Vec<NodeId>>,
    /// The sides before which the pattern has matched.
    after: u8,
    guard: Option<usize>,
}

struct Resolver<'a> {
    nodes: &'a [Node],
    groups: &'a [SideGroup],
    lazy: bool,
    lookahead: Option<&'a mut Lookahead>,
    classes: &'a mut Classes,
    /// A subset's number is its node in the result.
    subsets: Numbering<Rc<Subset>>,
    /// For each node, the number of the last closure that met it.
    visited_in: Vec<usize>,
    closures: usize,
    work: usize,
    budget: usize,
    max_states: usize,
}

impl Resolver<'_> {
    fn run(&mut self, mut starts: [NodeId; 6]) -> Option<Fragment> {
        for &before in &Side::ALL {
            starts[before as usize] = self.subset(&[starts[before as usize]], before)?;
        }
        let mut nodes = Vec::new();
        while let Some(subset) = self.subsets.keys().get(nodes.len()).cloned() {
            let mut node = Node::default();
            (node.after, node.guard) = (subset.after, subset.guard);
            for (group, threads) in subset.threads.iter().enumerate() {
                self.add_steps(threads, self.groups[group], &mut node.steps)?;
            }
            nodes.push(node);
        }
        Some(Fragment { nodes, starts })
    }

    /// Adds the steps that `threads` make on the symbols of one group of sides.
    fn add_steps(
        &mut self,
        threads: &[NodeId],
        group: SideGroup,
        out: &mut Vec<Step>,
    ) -> Option<()> {
        let (mut steps, mut read) = (Vec::new(), Vec::new());
        for &thread in threads {
            for &Step { class, to } in &self.nodes[thread].steps {
                let class = self.classes.on_sides(class, group.sides);
                steps.push(Step { class, to });
                read.push(class);
            }
        }
        read.sort();
        read.dedup();
        for piece in self.classes.partition(&read, &mut self.work).iter() {
            self.work += steps.len();
            let members = piece.classes(&read);
            let mut targets = Vec::new();
            for step in &steps {
                if members.binary_search(&step.class).is_ok() {
                    targets.push(step.to);
                }
            }
            out.push(Step {
                class: piece.class,
                to: self.subset(&targets, group.first)?,
            });
        }
        Some(())
    }

    /// The state in which `targets` have just been reached, by a symbol that makes `before`.
    fn subset(&mut self, targets: &[NodeId], before: Side) -> Option<NodeId> {
        let mut subset = Subset {
            threads: Vec::with_capacity(self.groups.len()),
            after: 0,
            guard: None,
        };
        let mut tests = Vec::new();
        for group in self.groups {
            let (mut threads, preferred) = self.closure(targets, before, group.first);
            subset.after |= preferred.map_or(0, |_| group.sides);
            if let Some(lookahead) = &self.lookahead {
                let is_test = |id: &NodeId| *id >= lookahead.first_node;
                let mut unwanted = threads[..preferred.unwrap_or(0)].to_vec();
                unwanted.retain(is_test);
                tests.push(Test {
                    wanted: Some(lookahead.starts[before as usize]),
                    unwanted,
                });
                // The last threads have none after them to cut.
                while threads.pop_if(|id| is_test(id)).is_some() {}
            }
            subset.threads.push(threads);
        }
        if let Some(lookahead) = &mut self.lookahead
            && tests.iter().any(|test| !test.unwanted.is_empty())
        {
            subset.guard = Some(lookahead.guards.number(tests));
        }
        self.work += SUBSET_COST;
        let id = self.subsets.number(Rc::new(subset));
        (self.work <= self.budget && id < self.max_states).then_some(id)
    }

    /// The nodes with steps that ε-moves reach between two sides. If the pattern matches there,
    /// also how many of them are preferred to that match.
    fn closure(
        &mut self,
        targets: &[NodeId],
        before: Side,
        after: Side,
    ) -> (Vec<NodeId>, Option<usize>) {
        self.closures += 1;
        let (mut threads, mut preferred) = (Vec::new(), None);
        let mut pending = Vec::new();
        for &target in targets.iter().rev() {
            pending.push(target);
        }
        while let Some(id) = pending.pop() {
            self.work += 1;
            if std::mem::replace(&mut self.visited_in[id], self.closures) == self.closures {
                continue;
            }
            let node = &self.nodes[id];
            if node.after & after.bit() != 0 {
                let lookahead = self.lookahead.as_ref();
                if lookahead.is_some_and(|lookahead| id >= lookahead.first_node) {
                    break;
                }
                preferred = Some(threads.len());
                match lookahead {
                    Some(lookahead) => pending.push(lookahead.starts[before as usize]),
                    None if self.lazy => break,
                    None => {}
                }
            }
            if !node.steps.is_empty() {
                threads.push(id);
            } else if node
                .anchor()
                .is_none_or(|look| side::holds(look, before, after))
            {
                for &to in node.epsilons.iter().rev() {
                    pending.push(to);
                }
            }
        }
        if !self.lazy {
            threads.sort();
        }
        (threads, preferred)
    }
}
