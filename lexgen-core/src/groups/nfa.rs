//! A pattern in; its ε-NFA with tags on some nodes, over the fewest sets of symbols, out.

use regex_syntax::hir::Hir;

use super::tags::{Tags, TrackedEnd};
use super::{MAX_NFA_STATES, MAX_WORK, TooLarge};
use crate::thompson::classes::{ClassId, Classes, SymbolRange};
use crate::thompson::construct::{construct_with_groups, survey};
use crate::thompson::fragment::{Node, NodeId};
use crate::thompson::side::{self, SideGroup};

/// Symbols that nothing in the pattern tells apart.
pub struct Letter {
    pub ranges: Vec<SymbolRange>,
    /// The classes that hold them, ascending.
    pub classes: Vec<ClassId>,
    /// The side that they make, as an index in [`TaggedNfa::sides`].
    pub side: usize,
}

pub struct TaggedNfa {
    pub nodes: Vec<Node>,
    pub start: NodeId,
    /// For each node, the tag that is set on the way through it.
    pub tag_at: Vec<Option<usize>>,
    /// For each tag and node, whether a match can go on from there without setting the tag again.
    pub is_live: Vec<Vec<bool>>,
    pub alphabet: Vec<Letter>,
    pub sides: Vec<SideGroup>,
    /// Whether the symbols past ASCII are bytes, rather than characters.
    pub reads_bytes: bool,
}

impl TaggedNfa {
    pub fn new(pattern: &Hir, tags: &Tags) -> Result<Self, TooLarge> {
        let mut classes = Classes::default();
        let size = survey(pattern, &mut classes).states;
        TooLarge::check(size, MAX_NFA_STATES, "states")?;
        TooLarge::check(size * tags.count, MAX_WORK, "steps of the compiler")?;
        let (mut fragment, groups) = construct_with_groups(pattern, &mut classes);
        let reads_bytes = (fragment.classes_read().iter()).any(|&it| classes.has_raw_bytes(it));
        if reads_bytes {
            fragment.spell_as_bytes(&mut classes);
        }
        let mut tag_at = vec![None; fragment.nodes.len()];
        for copy in &groups {
            for (end, &node) in copy.nodes.iter().enumerate() {
                let group = copy.group;
                let end = TrackedEnd { group, end };
                tag_at[node] = tags.tracked.iter().position(|&it| it == end);
            }
        }
        let sides = side::groups(pattern.properties().look_set());
        Ok(TaggedNfa {
            alphabet: alphabet(fragment.classes_read(), &sides, &mut classes),
            is_live: live_tags(&fragment.nodes, &tag_at, tags.count),
            start: fragment.starts[0],
            nodes: fragment.nodes,
            tag_at,
            sides,
            reads_bytes,
        })
    }
}

fn alphabet(mut read: Vec<ClassId>, sides: &[SideGroup], classes: &mut Classes) -> Vec<Letter> {
    let mut of_sides = Vec::new();
    for group in sides {
        of_sides.push(classes.of_sides(group.sides));
    }
    read.extend_from_slice(&of_sides);
    read.sort();
    read.dedup();
    let mut letters = Vec::new();
    for piece in classes.partition(&read, &mut 0).iter() {
        let members = piece.classes(&read);
        let side = of_sides.iter().position(|it| members.contains(it));
        letters.push(Letter {
            ranges: classes.ranges(piece.class).to_vec(),
            side: side.expect("every symbol makes a side"),
            classes: members,
        });
    }
    letters
}

/// Goes backwards from acceptance for each tag, as far as the nodes that set it.
fn live_tags(nodes: &[Node], tag_at: &[Option<usize>], tags: usize) -> Vec<Vec<bool>> {
    let (mut predecessors, mut accepting) = (vec![Vec::new(); nodes.len()], Vec::new());
    for (id, node) in nodes.iter().enumerate() {
        for &to in &node.epsilons {
            predecessors[to].push(id);
        }
        for step in &node.steps {
            predecessors[step.to].push(id);
        }
        if node.after != 0 {
            accepting.push(id);
        }
    }
    let mut by_tag = Vec::new();
    for tag in 0..tags {
        let (mut is_live, mut pending) = (vec![false; nodes.len()], accepting.clone());
        while let Some(id) = pending.pop() {
            if tag_at[id] != Some(tag) && !std::mem::replace(&mut is_live[id], true) {
                pending.extend_from_slice(&predecessors[id]);
            }
        }
        by_tag.push(is_live);
    }
    by_tag
}
