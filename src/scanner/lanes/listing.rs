//! Turns the states of a block into matches.

use super::PADDED;
use crate::scanner::queue::{MatchWriter, QUEUE};
use crate::scanner::rows::Scratch;
use crate::scanner::transducer::Transducer;

/// Vectors of `W` numbers, and masks with a bit for each.
pub trait Picker<const W: usize>: Copy {
    /// Which numbers are at least `from` and below `to`. All are below 2¹⁵.
    fn within(self, numbers: &[u16; W], from: u16, to: u16) -> u32;

    /// The numbers that `mask` has a bit for, and then any.
    fn pick(self, numbers: &[u16; W], mask: u32) -> [u16; W];
}

pub struct Marks<'a> {
    /// The state before each symbol, and so after the one before.
    pub states: &'a [u16],
    /// Where each symbol is in the block.
    pub places: &'a [u16],
    pub count: usize,
}

#[inline(always)]
pub fn list<const W: usize>(
    picker: impl Picker<W>,
    transducer: &Transducer,
    Marks {
        states,
        places,
        count,
    }: Marks<'_>,
    matches: &mut MatchWriter<'_>,
) -> usize {
    let mut marks = Scratch::<u16, 2, PADDED>::new();
    let mut writer = marks.writer();
    let vectors = count.div_ceil(W);
    let [befores, afters, places] = [
        chunks(states, vectors),
        chunks(&states[1..], vectors),
        chunks(places, vectors),
    ];
    for index in 0..vectors {
        let mask = picker.within(&afters[index], 0, transducer.marks);
        let picked = [
            picker.pick(&befores[index], mask),
            picker.pick(&places[index], mask),
        ];
        writer.add(&picked, mask.count_ones() as usize);
    }
    let count = writer.len();
    writer.add(&[[transducer.skips.start; W], [0; W]], W);
    let [states, places] = writer.columns();
    let vectors = (count - 1).div_ceil(W);
    let [states, starts, ends] = [
        chunks(&states[1..], vectors),
        chunks(places, vectors),
        chunks(&places[1..], vectors),
    ];
    let writer = matches;
    for index in 0..vectors {
        if writer.len() >= QUEUE {
            return starts[index][0] as usize;
        }
        let skips = picker.within(&states[index], transducer.skips.start, transducer.skips.end);
        let mask = !skips & u32::MAX >> (32 - W.min(count - 1 - index * W));
        let picked = [
            picker.pick(&states[index], mask),
            picker.pick(&starts[index], mask),
            picker.pick(&ends[index], mask),
        ];
        writer.add(&picked, mask.count_ones() as usize);
    }
    places[count - 1] as usize
}

#[inline(always)]
fn chunks<const W: usize>(numbers: &[u16], count: usize) -> &[[u16; W]] {
    &numbers.as_chunks().0[..count]
}
