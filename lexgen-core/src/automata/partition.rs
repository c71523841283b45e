//! Two partitions of the numbers `0..n`: one whose blocks are split, and one whose sets are united.

/// The members of a block are `members[start..end]`, and the first `marked` of them are marked.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    end: usize,
    marked: usize,
}

/// A partition that is refined by marking some members, and splitting them from the rest.
pub(super) struct Partition {
    pub block_of: Box<[u32]>,
    /// Whether each member has a block to itself, and so can be split from nothing.
    pub is_alone: Box<[bool]>,
    members: Box<[u32]>,
    places: Box<[u32]>,
    blocks: Vec<Block>,
    /// The blocks that have marked members.
    touched: Vec<u32>,
}

impl Partition {
    /// One block, number 0, that holds everything.
    pub fn new(count: usize) -> Partition {
        let identity: Box<[u32]> = (0..count as u32).collect();
        Partition {
            block_of: vec![0; count].into(),
            is_alone: vec![false; count].into(),
            members: identity.clone(),
            places: identity,
            blocks: vec![Block {
                start: 0,
                end: count,
                marked: 0,
            }],
            touched: Vec::new(),
        }
    }

    pub fn block_count(&self) -> usize {
        self.blocks.len()
    }

    pub fn members(&self, block: u32) -> &[u32] {
        let block = self.blocks[block as usize];
        &self.members[block.start..block.end]
    }

    /// Marks `member`, which must not be marked yet.
    pub fn mark(&mut self, member: u32) {
        let number = self.block_of[member as usize];
        let block = &mut self.blocks.as_mut_slice()[number as usize];
        if block.marked == 0 {
            self.touched.push(number);
        }
        let (from, to) = (self.places[member as usize], block.start + block.marked);
        let displaced = self.members[to];
        self.members[from as usize] = displaced;
        self.places[displaced as usize] = from;
        self.members[to] = member;
        self.places[member as usize] = to as u32;
        block.marked += 1;
    }

    /// Splits each partly marked block in two, and adds the new blocks to `new_blocks`.
    ///
    /// The smaller part becomes the new block, except that block 0 keeps its unmarked members.
    pub fn split_marked(&mut self, new_blocks: &mut Vec<u32>) {
        while let Some(number) = self.touched.pop() {
            let old = &mut self.blocks[number as usize];
            let (mut new, middle) = (*old, old.start + old.marked);
            (old.marked, new.marked) = (0, 0);
            if middle == old.end {
                continue;
            }
            if number == 0 || middle - old.start <= old.end - middle {
                (new.end, old.start) = (middle, middle);
            } else {
                (old.end, new.start) = (middle, middle);
            }
            self.is_alone[self.members[old.start] as usize] = old.end - old.start == 1;
            self.is_alone[self.members[new.start] as usize] = new.end - new.start == 1;
            let (new_number, mut at) = (self.blocks.len() as u32, new.start);
            while at < new.end {
                self.block_of[self.members[at] as usize] = new_number;
                at += 1;
            }
            self.blocks.push(new);
            new_blocks.push(new_number);
        }
    }
}

/// Union-find, with path halving.
pub(super) struct DisjointSets {
    parents: Box<[u32]>,
}

impl DisjointSets {
    pub fn new(count: usize) -> DisjointSets {
        DisjointSets {
            parents: (0..count as u32).collect(),
        }
    }

    /// The member that stands for the set of `member`.
    pub fn find(&mut self, mut member: u32) -> u32 {
        while self.parents[member as usize] != member {
            let grandparent = self.parents[self.parents[member as usize] as usize];
            self.parents[member as usize] = grandparent;
            member = grandparent;
        }
        member
    }

    /// Unites the sets of `a` and `b`, and returns whether they were two.
    pub fn unite(&mut self, a: u32, b: u32) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        self.parents[b as usize] = a;
        a != b
    }
}
