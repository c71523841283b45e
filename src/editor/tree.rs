//! A B-tree whose nodes hold the sums of their leaves.
//!
//! No leaf knows where it is: its index and offset are the sums of the leaves before it. So finding a
//! leaf and replacing a few both take logarithmic time, wherever they are.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

/// The most children of a branch.
const MAX_CHILDREN: usize = 16;
/// A branch with fewer children is joined to its neighbour.
const MIN_CHILDREN: usize = MAX_CHILDREN / 4;

/// The totals of some consecutive leaves.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Sums {
    pub leaves: usize,
    pub tokens: usize,
    /// How many of the tokens may hold an offset, and so must be made again when they move.
    pub holding_offsets: usize,
    /// From the end of the token before them to the end of their last.
    pub bytes: usize,
    /// From the same offset to the end of all that was read to lex them.
    pub reach: usize,
}

impl Sums {
    /// The totals of these leaves and of those that follow.
    #[inline]
    pub fn then(self, next: Sums) -> Sums {
        Sums {
            leaves: self.leaves + next.leaves,
            tokens: self.tokens + next.tokens,
            holding_offsets: self.holding_offsets + next.holding_offsets,
            bytes: self.bytes + next.bytes,
            reach: self.reach.max(self.bytes + next.reach),
        }
    }
}

/// A sequence of leaves. All are at the same depth.
#[derive(Clone)]
pub struct Tree<L> {
    sums: Sums,
    node: Node<L>,
}

#[derive(Clone)]
enum Node<L> {
    Leaf(Box<L>),
    Branch(Vec<Tree<L>>),
}

impl<L> Tree<L> {
    /// A leaf, to pass to [`new`](Self::new) or [`splice`](Self::splice).
    pub fn leaf(sums: Sums, leaf: L) -> Self {
        let node = Node::Leaf(Box::new(leaf));
        Tree { sums, node }
    }

    pub fn new(mut leaves: Vec<Self>) -> Self {
        while leaves.len() > MAX_CHILDREN {
            leaves = group(leaves);
        }
        Self::branch(leaves)
    }

    fn branch(children: Vec<Self>) -> Self {
        let sums = total(&children);
        let node = Node::Branch(children);
        Tree { sums, node }
    }

    #[inline]
    pub fn sums(&self) -> Sums {
        self.sums
    }

    /// The first leaf at whose end the running totals are `enough`, and the totals before it.
    #[inline]
    pub fn find(&self, enough: impl Fn(Sums) -> bool) -> Option<(Sums, &L)> {
        let (mut tree, mut before) = (self, Sums::default());
        loop {
            match &tree.node {
                Node::Leaf(leaf) => return Some((before, leaf)),
                Node::Branch(children) => tree = &children[select(children, &mut before, &enough)?],
            }
        }
    }

    /// The leaf with this index. Its sums stay as they are, whatever is done to it.
    pub fn leaf_mut(&mut self, index: usize) -> &mut L {
        match &mut self.node {
            Node::Leaf(leaf) => leaf,
            Node::Branch(children) => {
                let (child, before) = child_with_leaf(children, index);
                children[child].leaf_mut(index - before)
            }
        }
    }

    /// Takes out the leaves, in order.
    pub fn into_leaves(self, each: &mut impl FnMut(L)) {
        match self.node {
            Node::Leaf(leaf) => each(*leaf),
            Node::Branch(children) => children.into_iter().for_each(|it| it.into_leaves(each)),
        }
    }

    /// Replaces a range of leaves, which is empty only if the tree is.
    pub fn splice(&mut self, range: Range<usize>, leaves: Vec<Self>) {
        self.splice_below(range, leaves);
        let mut children = mem::take(self.children());
        while let [only] = &mut children[..]
            && let Node::Branch(grandchildren) = &mut only.node
        {
            children = mem::take(grandchildren);
        }
        *self = Self::new(children);
    }

    /// May leave this branch with too many children, or too few, for its parent to mend.
    fn splice_below(&mut self, range: Range<usize>, leaves: Vec<Self>) {
        let children = self.children();
        if let Some(Node::Branch(_)) = children.first().map(|child| &child.node) {
            let (first, before) = child_with_leaf(children, range.start);
            let (last, _) = child_with_leaf(children, range.end - 1);
            join(children, first..last + 1);
            children[first].splice_below(range.start - before..range.end - before, leaves);
            rebalance(children, first);
        } else {
            children.splice(range, leaves);
        }
        self.sums = total(self.children());
    }

    fn children(&mut self) -> &mut Vec<Self> {
        match &mut self.node {
            Node::Branch(children) => children,
            Node::Leaf(_) => unreachable!("the root is a branch, as are a branch's siblings"),
        }
    }
}

fn total<L>(trees: &[Tree<L>]) -> Sums {
    (trees.iter()).fold(Sums::default(), |sums, tree| sums.then(tree.sums))
}

/// The first child at whose end the totals are `enough`. Those before it are added to `before`.
#[inline]
fn select<L>(
    children: &[Tree<L>],
    before: &mut Sums,
    enough: impl Fn(Sums) -> bool,
) -> Option<usize> {
    for (index, child) in children.iter().enumerate() {
        let after = before.then(child.sums);
        if enough(after) {
            return Some(index);
        }
        *before = after;
    }
    None
}

/// The child that has this leaf, and how many leaves come before that child.
fn child_with_leaf<L>(children: &[Tree<L>], leaf: usize) -> (usize, usize) {
    let mut before = Sums::default();
    let child = select(children, &mut before, |sums| sums.leaves > leaf);
    (child.expect("the leaf is in the tree"), before.leaves)
}

/// Makes one branch of several.
fn join<L>(branches: &mut Vec<Tree<L>>, range: Range<usize>) {
    if range.len() > 1 {
        let mut children = Vec::new();
        for branch in &mut branches[range.clone()] {
            children.append(branch.children());
        }
        branches.splice(range, [Tree::branch(children)]);
    }
}

/// Joins a branch that is too small to a neighbour, and divides one that is too large or drops an
/// empty one.
fn rebalance<L>(branches: &mut Vec<Tree<L>>, mut index: usize) {
    if branches[index].children().len() < MIN_CHILDREN && branches.len() > 1 {
        index = index.saturating_sub(1);
        join(branches, index..index + 2);
    }
    if !(1..=MAX_CHILDREN).contains(&branches[index].children().len()) {
        let parts = group(mem::take(branches[index].children()));
        branches.splice(index..=index, parts);
    }
}

/// Puts trees under as few branches as can hold them, evenly.
fn group<L>(trees: Vec<Tree<L>>) -> Vec<Tree<L>> {
    let count = trees.len().div_ceil(MAX_CHILDREN);
    let mut rest = trees.into_iter();
    let branch = |branches_left| {
        let size = rest.len() / branches_left;
        Tree::branch(rest.by_ref().take(size).collect())
    };
    (1..count + 1).rev().map(branch).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn leaves(values: &[usize]) -> Vec<Tree<usize>> {
        let sums = |bytes| Sums {
            leaves: 1,
            bytes,
            ..Sums::default()
        };
        values.iter().map(|&it| Tree::leaf(sums(it), it)).collect()
    }

    /// Also checks each branch's size and sums, and that its children are equally high.
    fn height(tree: &Tree<usize>) -> u32 {
        let Node::Branch(children) = &tree.node else {
            return 0;
        };
        assert!(children.len() <= MAX_CHILDREN);
        assert_eq!(tree.sums, total(children));
        let heights: Vec<u32> = children.iter().map(height).collect();
        assert!(heights.windows(2).all(|pair| pair[0] == pair[1]));
        heights.first().map_or(0, |height| height + 1)
    }

    #[test]
    fn splices_give_what_they_give_in_a_vector_and_the_tree_stays_low() {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut tree, mut model) = (Tree::new(Vec::new()), Vec::new());
        for _ in 0..1500 {
            let most = [1, 3, 40, 3000][random.usize(..4)];
            let start = random.usize(..model.len().max(1));
            let range = start..model.len().min(start + random.usize(1..=most));
            let new: Vec<usize> = (0..random.usize(..=most / 2 + 1)).collect();
            tree.splice(range.clone(), leaves(&new));
            model.splice(range, new);

            assert!(height(&tree) <= model.len().max(1).ilog(MIN_CHILDREN) + 2);
            assert_eq!(tree.sums.leaves, model.len());
            let index = random.usize(..=model.len());
            let found = tree.find(|sums| sums.leaves > index);
            let expected = (model.get(index)).map(|it| (model[..index].iter().sum(), it));
            assert_eq!(found.map(|(before, it)| (before.bytes, it)), expected);
        }
        let mut all = Vec::new();
        tree.into_leaves(&mut |leaf| all.push(leaf));
        assert_eq!(all, model);
    }
}
