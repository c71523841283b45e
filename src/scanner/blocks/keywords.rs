//! Gives the tokens of a block that are keywords their rules.

use core::hint::select_unpredictable;

use super::window::WINDOW;
use crate::grammar::Grammar;
use crate::scanner::Text;
use crate::scanner::queue::{QUEUE, Queue};
use crate::scanner::tables::UNMATCHED;
use crate::scanner::vector::Classifier;
use crate::scanner::walk::last_state;
use crate::scanner::words::Words;

/// Gives each suspect that is a keyword its rule, and says whether all of those had one.
#[inline(always)]
pub(super) fn name_keywords<V: Classifier, const WINDOWS: usize>(
    vector: V,
    words: &Words,
    block: &[u8],
    suspects: &[u8],
    queue: &mut Queue,
) -> bool {
    let mut all_named = true;
    for &index in suspects {
        let index = index as usize % QUEUE;
        let start = queue.starts[index] as usize % (WINDOWS * WINDOW);
        let length = (queue.ends[index] as usize).wrapping_sub(start);
        let Some(key) = block[start..].first_chunk() else {
            continue;
        };
        let (rule, is_keyword) = words.find(vector, key, length);
        // Choosing the place, rather than the value, is what the compiler leaves without a branch.
        queue.rules[select_unpredictable(is_keyword, index, QUEUE)] = rule;
        all_named &= !(words.some_need_a_walk & is_keyword & (rule == UNMATCHED));
    }
    all_named
}

/// Finds the rule of each keyword that the hash cannot tell.
#[cold]
pub(super) fn walk_unnamed<G: Grammar>(
    suspects: &[u8],
    queue: &mut Queue,
    text: Text<'_>,
    origin: usize,
    mode: usize,
) {
    for index in suspects.iter().map(|&index| usize::from(index)) {
        if queue.rules[index] == UNMATCHED {
            let [start, end] =
                [queue.starts[index], queue.ends[index]].map(|at| origin + usize::from(at));
            let (state, _) = last_state::<G>(text, start..end, mode, false);
            queue.rules[index] = G::scan_tables().accept.get(state) as u16;
        }
    }
}
