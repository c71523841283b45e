//! Deterministic lookaheads in; one that matches where one of them does and the others do not, out.
//!
//! This serves a lazy pattern with a lookahead, which goes on to a later match where the lookahead
//! fails. With `.+?` and `followed_by = "aa"`, the lookahead holds both after the `x` of `xaaa` and
//! after `xa`, and the scanner would take the longer. But at `xa` the earlier test is still under
//! way, and needs only one more `a`. So that match gets a *guard* in place of the rule's lookahead:
//! `aa` follows, and `a` does not.

use super::classes::{ClassId, Classes};
use super::fragment::{Fragment, Node, NodeId, Step};
use super::side::{Side, SideGroup};
use crate::numbering::Numbering;

/// What finding a state costs, in the units of `resolve`'s budget.
const STATE_COST: usize = 16;

/// A question about the text that follows, asked of some nodes of deterministic fragments.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Test {
    /// Must go on to match. `None` once it has.
    pub wanted: Option<NodeId>,
    /// None of these may go on to match.
    pub unwanted: Vec<NodeId>,
}

/// A test for each group of sides that may come next.
pub type Tests = Vec<Test>;

/// Builds the fragments that answer tests.
pub struct Product<'a> {
    pub nodes: &'a [Node],
    /// The end of the input must be a group by itself.
    pub groups: &'a [SideGroup],
    /// Every symbol of the input.
    pub alphabet: ClassId,
    pub classes: &'a mut Classes,
    pub budget: &'a mut usize,
}

impl Product<'_> {
    /// `starts` is by the side before. Gives `None` if the budget runs out.
    pub fn build(&mut self, starts: &[Tests]) -> Option<Fragment> {
        let mut states = Numbering::default();
        let mut start_nodes = [0; 6];
        for (side, tests) in starts.iter().enumerate() {
            start_nodes[side] = states.number(tests.clone());
        }
        let mut nodes = Vec::new();
        while let Some(tests) = states.keys().get(nodes.len()).cloned() {
            let mut node = Node::default();
            for (index, test) in tests.iter().enumerate() {
                let (group, mut test) = (self.groups[index], test.clone());
                let matches = |&id: &NodeId| self.nodes[id].after & group.sides != 0;
                if test.unwanted.iter().any(matches) {
                    continue;
                }
                test.wanted = test.wanted.filter(|id| !matches(id));
                if test.wanted.is_none() && (test.unwanted.is_empty() || group.first == Side::Edge)
                {
                    node.after |= group.sides;
                    continue;
                }
                for &(class, ref next) in &self.steps(&test, group.sides)? {
                    let to = states.number(vec![next.clone(); self.groups.len()]);
                    node.steps.push(Step { class, to });
                }
            }
            nodes.push(node);
        }
        Some(Fragment {
            nodes,
            starts: start_nodes,
        })
    }

    /// What is left of `test` after each symbol that makes one of `sides`, unless it has failed.
    fn steps(&mut self, test: &Test, sides: u8) -> Option<Vec<(ClassId, Test)>> {
        // For each class that is read: whether the wanted node reads it, and where it leads.
        let (mut read, mut moves) = (Vec::new(), Vec::new());
        let mut asked = test.wanted.as_slice().to_vec();
        asked.extend_from_slice(&test.unwanted);
        for (index, &from) in asked.iter().enumerate() {
            for step in &self.nodes[from].steps {
                read.push(self.classes.on_sides(step.class, sides));
                moves.push((index == 0 && test.wanted.is_some(), step.to));
            }
        }
        read.push(self.classes.on_sides(self.alphabet, sides));
        let (mut steps, mut work) = (Vec::new(), read.len());
        for piece in self.classes.partition(&read, &mut work).iter() {
            let (mut wanted, mut unwanted) = (None, Vec::new());
            for &member in &piece.members {
                match moves.get(member) {
                    Some(&(true, to)) => wanted = Some(to),
                    Some(&(false, to)) => unwanted.push(to),
                    None => {}
                }
            }
            unwanted.sort();
            unwanted.dedup();
            work += STATE_COST + unwanted.len();
            if wanted.is_some() == test.wanted.is_some() {
                steps.push((piece.class, Test { wanted, unwanted }));
            }
        }
        *self.budget = self.budget.checked_sub(work)?;
        Some(steps)
    }
}
