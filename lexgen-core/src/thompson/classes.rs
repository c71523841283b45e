//! The sets of symbols that patterns read, each stored and encoded as UTF-8 only once.
//!
//! A symbol is a character, or a raw byte that is not ASCII. Equal sets have equal ids.

use std::collections::HashMap;
use std::rc::Rc;

use regex_syntax::hir::{Class, ClassBytesRange, ClassUnicode, ClassUnicodeRange, HirKind};

use super::side::Side;
use super::utf8::{self, Encoding};
use crate::numbering::Numbering;
use crate::sorting::sorted_by;

/// The raw byte `b`, from 0x80 up, is the symbol `RAW_BYTES + b`: past every character.
pub const RAW_BYTES: u32 = 0x11_0000;

/// The first and the last symbol of a range: all characters, or all raw bytes.
pub type SymbolRange = (u32, u32);

/// The index of a set in [`Classes`].
pub type ClassId = usize;

/// In place of a class: every symbol.
const ALL_SYMBOLS: ClassId = ClassId::MAX;

/// Symbols that belong to just the same classes.
pub struct Piece {
    pub class: ClassId,
    /// Those classes, as ascending indices into the list that was partitioned.
    pub members: Vec<usize>,
}

impl Piece {
    /// The classes that it belongs to, given the list that was partitioned.
    pub fn classes(&self, partitioned: &[ClassId]) -> Vec<ClassId> {
        self.members
            .iter()
            .map(|&member| partitioned[member])
            .collect()
    }
}

/// The classes of one grammar.
#[derive(Default)]
pub struct Classes {
    sets: Numbering<Vec<SymbolRange>>,
    /// By class.
    encodings: Vec<Encoding>,
    /// By a class, or [`ALL_SYMBOLS`], and a set of sides.
    on_sides: HashMap<(ClassId, usize), ClassId>,
    partitioned: Numbering<Vec<ClassId>>,
    /// For each of those lists of classes.
    partitions: Vec<Rc<Vec<Piece>>>,
}

impl Classes {
    /// The sorted, disjoint ranges of a class.
    pub fn ranges(&self, class: ClassId) -> &[SymbolRange] {
        &self.sets.keys()[class]
    }

    pub fn encoding(&self, class: ClassId) -> &Encoding {
        &self.encodings[class]
    }

    pub fn has_raw_bytes(&self, class: ClassId) -> bool {
        self.ranges(class)
            .last()
            .is_some_and(|range| range.1 >= RAW_BYTES)
    }

    pub fn of_symbol(&mut self, symbol: u32) -> ClassId {
        self.intern(&[(symbol, symbol)])
    }

    pub fn of_bytes(&mut self, first: u8, last: u8) -> ClassId {
        self.intern(&byte_ranges(&[ClassBytesRange::new(first, last)]))
    }

    pub fn of_class(&mut self, class: &Class) -> ClassId {
        self.intern(&match class {
            Class::Unicode(class) => character_ranges(class),
            Class::Bytes(class) => byte_ranges(class.ranges()),
        })
    }

    /// The symbols that make one of a set of sides.
    pub fn of_sides(&mut self, sides: u8) -> ClassId {
        if let Some(&class) = self.on_sides.get(&(ALL_SYMBOLS, sides.into())) {
            return class;
        }
        let has = |side: Side| sides & side.bit() != 0;
        let mut class = beyond_ascii(has(Side::UnicodeWord), has(Side::Other));
        let mut ascii = Vec::new();
        for character in '\0'..'\u{80}' {
            if has(Side::of(character)) {
                ascii.push(ClassUnicodeRange::new(character, character));
            }
        }
        class.union(&ClassUnicode::new(ascii));
        let mut ranges = character_ranges(&class);
        if has(Side::Other) {
            ranges.push((RAW_BYTES + 0x80, RAW_BYTES + 0xff));
        }
        let class = self.intern(&ranges);
        self.on_sides.insert((ALL_SYMBOLS, sides.into()), class);
        class
    }

    /// The symbols of a class that make one of a set of sides.
    pub fn on_sides(&mut self, class: ClassId, sides: u8) -> ClassId {
        if let Some(&part) = self.on_sides.get(&(class, sides.into())) {
            return part;
        }
        let allowed = self.of_sides(sides);
        let allowed = self.ranges(allowed);
        let mut ranges = Vec::new();
        for &(first, last) in self.ranges(class) {
            let from = allowed.partition_point(|range| range.1 < first);
            for range in &allowed[from..] {
                if range.0 > last {
                    break;
                }
                ranges.push((range.0.max(first), range.1.min(last)));
            }
        }
        let part = self.intern(&ranges);
        self.on_sides.insert((class, sides.into()), part);
        part
    }

    /// Cuts the union of some classes into the fewest pieces that none of them splits. Adds to
    /// `work` what it cost, which is nothing the second time.
    pub fn partition(&mut self, classes: &[ClassId], work: &mut usize) -> Rc<Vec<Piece>> {
        let number = self.partitioned.number(classes.to_vec());
        if number == self.partitions.len() {
            let mut pieces = Vec::new();
            for (members, ranges) in &self.sweep(classes, work) {
                let (class, members) = (self.intern(ranges), members.clone());
                pieces.push(Piece { class, members });
            }
            self.partitions.push(Rc::new(pieces));
        }
        Rc::clone(&self.partitions[number])
    }

    /// Goes up through the symbols, keeping the list of the classes that hold the current one. Gives each such
    /// list with its symbols, in the order of the lists.
    fn sweep(&self, classes: &[ClassId], work: &mut usize) -> Vec<(Vec<usize>, Vec<SymbolRange>)> {
        // Each is `symbol << 32 | member`.
        let mut borders = Vec::new();
        for (member, &class) in classes.iter().enumerate() {
            for &(first, last) in self.ranges(class) {
                borders.push(u64::from(first) << 32 | member as u64);
                borders.push(u64::from(last + 1) << 32 | member as u64);
            }
        }
        borders.sort();
        let (mut lists, mut pieces) = (Numbering::default(), Vec::new());
        let mut members = Vec::new();
        for at in 1..borders.len() {
            let (symbol, next) = ((borders[at - 1] >> 32) as u32, (borders[at] >> 32) as u32);
            let member = borders[at - 1] as u32 as usize;
            match members.binary_search(&member) {
                Ok(place) => drop(members.remove(place)),
                Err(place) => members.insert(place, member),
            }
            if symbol < next && !members.is_empty() {
                *work += 16 + members.len();
                let piece = lists.number(members.clone());
                if piece == pieces.len() {
                    pieces.push((members.clone(), Vec::new()));
                }
                pieces[piece].1.push((symbol, next - 1));
            }
        }
        sorted_by(&pieces, |a, b| a.0.cmp(&b.0))
    }

    fn intern(&mut self, ranges: &[SymbolRange]) -> ClassId {
        if let Some(class) = self.sets.find(ranges) {
            return class;
        }
        self.encodings.push(utf8::encode(ranges));
        self.sets.number(ranges.to_vec())
    }
}

/// The symbols of a literal: its characters, and as raw bytes whatever is not UTF-8.
pub fn symbols(literal: &[u8]) -> Vec<u32> {
    let mut symbols = Vec::with_capacity(literal.len());
    for chunk in literal.utf8_chunks() {
        for character in chunk.valid().chars() {
            symbols.push(character as u32);
        }
        for &byte in chunk.invalid() {
            symbols.push(RAW_BYTES + byte as u32);
        }
    }
    symbols
}

/// The characters beyond ASCII that are `\w`, those that are not, both or neither.
fn beyond_ascii(words: bool, others: bool) -> ClassUnicode {
    let mut class = ClassUnicode::empty();
    if words != others {
        let Ok(HirKind::Class(Class::Unicode(word))) =
            regex_syntax::parse(r"\w").map(|hir| hir.into_kind())
        else {
            unreachable!("`\\w` is a class of characters");
        };
        class = word;
    }
    if others {
        class.negate();
    }
    let mut wide = ClassUnicode::empty();
    wide.push(ClassUnicodeRange::new('\u{80}', char::MAX));
    class.intersect(&wide);
    class
}

/// Leaves the surrogates out, so that a range can be cut anywhere and still end in characters.
fn character_ranges(class: &ClassUnicode) -> Vec<SymbolRange> {
    let mut ranges = Vec::with_capacity(class.ranges().len() + 1);
    for range in class.ranges() {
        let (first, last) = (range.start() as u32, range.end() as u32);
        if first < 0xd800 && last > 0xdfff {
            ranges.push((first, 0xd7ff));
            ranges.push((0xe000, last));
        } else {
            ranges.push((first, last));
        }
    }
    ranges
}

fn byte_ranges(bytes: &[ClassBytesRange]) -> Vec<SymbolRange> {
    let mut ranges = Vec::new();
    for range in bytes {
        let (first, last) = (u32::from(range.start()), u32::from(range.end()));
        if first < 0x80 {
            ranges.push((first, last.min(0x7f)));
        }
        if last >= 0x80 {
            ranges.push((RAW_BYTES + first.max(0x80), RAW_BYTES + last));
        }
    }
    ranges
}
