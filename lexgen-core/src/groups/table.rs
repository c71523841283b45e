//! A tagged DFA over letters in; the runtime's table over bytes out.
//!
//! A character's transition is made on its first byte, and its other bytes leave the state as it
//! is. So does every byte that cannot come next. Equal columns are stored once.

use super::determinize::{RegisterCopy, TaggedDfa, Transition};
use super::nfa::TaggedNfa;
use super::tags::{Bound, Tags};
use super::{CURRENT, FIRST_TAG, MAX_COLUMNS, MAX_TRANSITIONS, SPARE, TooLarge};
use crate::numbering::Numbering;
use crate::sorting::sorted_by;
use crate::tables::{ByteSet, Ranges};
use crate::thompson::Side;
use crate::thompson::classes::RAW_BYTES;

/// As a transition's state: decode the character, and take its column instead.
const DECODE: u16 = u16::MAX;
/// Pads and ends a list of copies. As a copy it does nothing.
const END_OF_COPIES: RegisterCopy = [CURRENT; 2];
/// As a state's run: no byte leaves the state.
const LAST: u8 = u8::MAX;
/// As a state's run: it has none. This is also the most runs in a table.
const NO_RUN: u8 = LAST - 1;
/// As the column of a state's sole exit: it has several.
const NO_COLUMN: u8 = MAX_COLUMNS as u8;
/// Shorter lists of copies are padded to this length.
const LEAST_COPIES: usize = 2;

/// The data of the runtime's `Groups`, where each field is explained.
#[derive(Clone)]
#[allow(missing_docs)]
pub struct GroupTable {
    pub registers: usize,
    pub bounds: Vec<[Bound; 2]>,
    pub starts: Vec<u16>,
    pub byte_columns: [u8; 256],
    pub character_columns: Vec<(u32, u8)>,
    pub end_columns: Vec<u8>,
    pub width: usize,
    pub transitions: Vec<[u16; 2]>,
    pub copies: Vec<RegisterCopy>,
    pub shortcuts: Vec<[u8; 2]>,
    pub runs: Vec<Ranges>,
}

impl GroupTable {
    pub(super) fn without_automaton(tags: Tags) -> Self {
        GroupTable {
            registers: FIRST_TAG + tags.count,
            bounds: tags.bounds,
            starts: Vec::new(),
            byte_columns: [0; 256],
            character_columns: Vec::new(),
            end_columns: Vec::new(),
            width: 0,
            transitions: Vec::new(),
            copies: Vec::new(),
            shortcuts: Vec::new(),
            runs: Vec::new(),
        }
    }
}

/// For each state, the next state and the index of the copies, if a match can make the transition.
type Column = Vec<Option<[u16; 2]>>;

pub fn lay_out(dfa: &TaggedDfa, nfa: &TaggedNfa, tags: Tags) -> Result<GroupTable, TooLarge> {
    let (columns, copies) = encode_columns(dfa)?;
    let (letters, ends) = columns.split_at(dfa.letters);
    let of_side = |side: Side| {
        let group = nfa.sides.iter().position(|it| it.sides & side.bit() != 0);
        group.expect("the groups hold every side")
    };
    let mut distinct = DistinctColumns::default();
    let (byte_columns, character_columns) = symbol_columns(nfa, letters, &mut distinct);
    let (mut starts, mut end_columns) = (Vec::new(), Vec::new());
    let (common_end, ends_differ) = overlay(ends, dfa.rows.len());
    for &side in &Side::ALL {
        starts.push(dfa.starts[of_side(side)] as u16);
        if ends_differ {
            end_columns.push(distinct.number(&ends[of_side(side)]));
        }
    }
    if !ends_differ {
        end_columns.push(distinct.number(&common_end));
    }
    let width = distinct.columns.len();
    TooLarge::check(width, MAX_COLUMNS, "classes of characters")?;
    TooLarge::check(width * dfa.rows.len(), MAX_TRANSITIONS, "transitions")?;
    if starts.iter().all(|&start| start == starts[0]) {
        starts.truncate(1);
    }
    let mut table = GroupTable {
        registers: dfa.registers,
        starts,
        byte_columns,
        character_columns,
        end_columns,
        width,
        copies,
        ..GroupTable::without_automaton(tags)
    };
    for state in 0..dfa.rows.len() {
        let mut row = Vec::new();
        for column in &distinct.columns {
            row.push(column[state]);
        }
        let stay = [state as u16, 0];
        let loops = letters.iter().any(|column| column[state] == Some(stay));
        let shortcut = shortcut(&row, stay, loops, &mut table);
        table.shortcuts.push(shortcut);
        table.transitions.append(&mut row);
    }
    Ok(table)
}

/// A state's run, and the column of every byte that ends that run if one serves for all. `stay` is
/// the transition that does nothing, and `loops` says whether a match can make it.
fn shortcut(row: &[[u16; 2]], stay: [u16; 2], loops: bool, table: &mut GroupTable) -> [u8; 2] {
    let column = |byte: u8| table.byte_columns[usize::from(byte)];
    let transition = |byte| row[usize::from(column(byte))];
    let mut stays = ByteSet::of_test(256, &|byte| transition(byte) == stay);
    // A run holds all the bytes past ASCII, or none.
    if stays & ByteSet::NON_ASCII != ByteSet::NON_ASCII {
        stays = stays & ByteSet::ASCII;
    }
    let exits = (!stays).to_vec();
    let Some(&exit) = exits.first() else {
        return [LAST, NO_COLUMN];
    };
    let is_sole = exits.iter().all(|&it| transition(it) == transition(exit));
    let sole_exit = if is_sole { column(exit) } else { NO_COLUMN };
    let (ranges, runs) = (stays.ranges(), &mut table.runs);
    let known = runs.iter().position(|known| *known == ranges);
    let index = known.unwrap_or(runs.len());
    if !(loops || is_sole) || index == NO_RUN.into() {
        return [NO_RUN, NO_COLUMN];
    }
    if known.is_none() {
        runs.push(ranges);
    }
    [index as u8, sole_exit]
}

/// The automaton by columns, and the lists of copies that they point into.
fn encode_columns(dfa: &TaggedDfa) -> Result<(Vec<Column>, Vec<RegisterCopy>), TooLarge> {
    let mut lists = vec![END_OF_COPIES; LEAST_COPIES + 1];
    let (mut known, mut list_starts) = (Numbering::default(), vec![0]);
    known.insert(&[][..]);
    let mut columns = vec![vec![None; dfa.rows.len()]; dfa.rows[0].len()];
    for (state, row) in dfa.rows.iter().enumerate() {
        for (column, transition) in row.iter().enumerate() {
            if let Some(Transition { to, copies }) = transition {
                let number = known.number(&copies[..]);
                if number == list_starts.len() {
                    list_starts.push(lists.len());
                    append_in_order(copies.clone(), &mut lists);
                }
                let list = list_starts[number];
                let to = if column < dfa.letters { *to } else { state };
                columns[column][state] = Some([to as u16, list as u16]);
            }
        }
    }
    TooLarge::check(lists.len(), MAX_TRANSITIONS, "copies between registers")?;
    Ok((columns, lists))
}

/// Orders simultaneous copies so that no register is written before it has been read.
fn append_in_order(mut copies: Vec<RegisterCopy>, list: &mut Vec<RegisterCopy>) {
    let padded = list.len() + LEAST_COPIES;
    while let Some(&[first_target, _]) = copies.first() {
        let is_unread = |&[target, _]: &RegisterCopy| copies.iter().all(|it| it[1] != target);
        if let Some(index) = copies.iter().position(is_unread) {
            list.push(copies.remove(index));
            continue;
        }
        list.push([SPARE, first_target]);
        for [_, source] in &mut copies {
            if *source == first_target {
                *source = SPARE;
            }
        }
    }
    list.resize(list.len().max(padded) + 1, END_OF_COPIES);
}

/// The column of each byte, and that of each range of characters if some state must decode them.
fn symbol_columns(
    nfa: &TaggedNfa,
    letters: &[Column],
    distinct: &mut DistinctColumns,
) -> ([u8; 256], Vec<(u32, u8)>) {
    let states = letters[0].len();
    let mut bytes = [distinct.number(&vec![None; states]); 256];
    let (mut beyond_ascii, mut ranges) = (Vec::new(), Vec::new());
    for (index, letter) in nfa.alphabet.iter().enumerate() {
        let column = &letters[index];
        if column.iter().all(Option::is_none) {
            continue;
        }
        let (number, known_ranges) = (distinct.number(column), ranges.len());
        for &(first, last) in &letter.ranges {
            if first >= RAW_BYTES {
                bytes[(first - RAW_BYTES) as usize..(last - RAW_BYTES) as usize + 1].fill(number);
                continue;
            }
            bytes[first.min(0x80) as usize..last.min(0x7F) as usize + 1].fill(number);
            if last > 0x7F {
                ranges.push((first, number));
            }
        }
        if ranges.len() > known_ranges {
            beyond_ascii.push(column.clone());
        }
    }
    if nfa.reads_bytes {
        return (bytes, Vec::new());
    }
    let (first_bytes, must_decode) = overlay(&beyond_ascii, states);
    bytes[0x80..0xC0].fill(0);
    bytes[0xC0..].fill(distinct.number(&first_bytes));
    if !must_decode {
        return (bytes, Vec::new());
    }
    let mut ranges = sorted_by(&ranges, Ord::cmp);
    ranges.dedup_by_key(|range| range.1);
    (bytes, ranges)
}

/// One column that serves for several, with [`DECODE`] where they conflict; and whether any do.
fn overlay(columns: &[Column], states: usize) -> (Column, bool) {
    let (mut overlay, mut conflicts) = (vec![None; states], false);
    for column in columns {
        for state in 0..states {
            let (known, transition) = (&mut overlay[state], column[state]);
            if transition.is_some() && *known != transition {
                conflicts |= known.is_some();
                *known = known.map_or(transition, |_| Some([DECODE, 0]));
            }
        }
    }
    (overlay, conflicts)
}

#[derive(Default)]
struct DistinctColumns {
    columns: Vec<Vec<[u16; 2]>>,
}

impl DistinctColumns {
    /// A number past 255 wraps, and the table is then refused.
    fn number(&mut self, column: &Column) -> u8 {
        let mut complete = Vec::new();
        for (state, transition) in column.iter().enumerate() {
            complete.push(transition.unwrap_or([state as u16, 0]));
        }
        let known = self.columns.iter().position(|it| *it == complete);
        known.unwrap_or_else(|| {
            self.columns.push(complete);
            self.columns.len() - 1
        }) as u8
    }
}
