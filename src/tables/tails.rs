//! Runs of bytes that the transducer reads as one symbol.
//!
//! A tail's symbol is right for one or more of its bytes, wherever they are: from a state in which their
//! number or kind matters, it leads to one with no rule. So where tails start bears on the speed alone.

use super::sets::{ByteSet, split_set};

const MOST_LEADS: usize = 5;
const LONGEST_LEAD: usize = 6;

/// A few bytes, each of a set.
#[derive(Clone, Copy)]
pub struct Lead {
    pub(crate) sets: [ByteSet; LONGEST_LEAD],
    pub(crate) length: usize,
}

/// The rest of a comment, a string or a number.
pub struct Tail {
    pub(crate) symbol: u8,
    pub(crate) body: ByteSet,
    pub(crate) leads: [Lead; MOST_LEADS],
    /// An opener and a closer.
    pub(crate) passage: [Lead; 2],
}

impl Tail {
    /// A run of the bytes in the ranges `body`, from the last byte of one of `leads` on. A lead is a list
    /// of sets, each the number of its ranges and then those. Its last set is ASCII.
    pub const fn new(symbol: u8, body: &'static [u8], leads: &[&'static [u8]]) -> Self {
        let mut tail = Tail {
            symbol,
            body: ByteSet::new(body),
            leads: [Lead::NONE; MOST_LEADS],
            passage: [Lead::NONE; 2],
        };
        let mut index = 0;
        while index < leads.len() {
            tail.leads[index] = Lead::new(leads[index]);
            index += 1;
        }
        tail
    }

    /// Between these two leads, a tail also starts after any ASCII byte of the body.
    pub const fn between(mut self, opener: &'static [u8], closer: &'static [u8]) -> Self {
        self.passage = [Lead::new(opener), Lead::new(closer)];
        self
    }
}

impl Lead {
    const NONE: Lead = Lead {
        sets: [ByteSet::EMPTY; LONGEST_LEAD],
        length: 0,
    };

    const fn new(mut sets: &'static [u8]) -> Lead {
        let mut lead = Lead::NONE;
        while !sets.is_empty() {
            let ranges;
            (ranges, sets) = split_set(sets);
            lead.sets[lead.length] = ByteSet::new(ranges);
            lead.length += 1;
        }
        lead
    }
}
