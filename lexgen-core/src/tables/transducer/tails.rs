//! Lets the transducer read indentation, long numbers and the bodies of strings and comments as one symbol.
//!
//! A *tail* is a run of certain bytes after a certain lead, such as the rest of a line after `//`. Its symbol
//! stands for one or more of those bytes, wherever they are. From a state in which their number or kind
//! matters, it leads to a state that proves nothing. So no choice of leads can give a wrong token.

use super::Transducer;
use super::alphabet::Alphabet;
use super::leads::Leads;
use crate::numbering::Numbering;
use crate::tables::Ranges;
use crate::tables::byte_set::ByteSet;
use crate::tables::rules::SKIP;

/// A grammar with more states is taken for one of programs, whose numbers are short.
const FEW_STATES: usize = 128;

/// A few bytes, each of a set.
pub type Lead = Vec<Ranges>;

/// Bytes that are read as one symbol.
pub struct Tail {
    /// The bytes.
    pub body: Ranges,
    /// A tail starts at the last byte of any of these.
    pub leads: Vec<Lead>,
    /// An opener and a closer, between which a tail starts after any of its own bytes.
    pub passage: Option<[Lead; 2]>,
    /// The symbol.
    pub symbol: u8,
}

/// A set of bytes, and where one or more of them lead from each state, if that is always the same.
pub(super) struct Body {
    pub bytes: ByteSet,
    pub symbols: Vec<u8>,
    pub after: Vec<Option<u32>>,
}

/// `unknown` has, for each state, where a symbol leads that it cannot read.
pub(super) fn add(
    transducer: &mut Transducer,
    unknown: &[u32],
    mode_count: usize,
    alphabet: &Alphabet<'_>,
    runs: &[(u32, ByteSet)],
) {
    let digits = (unknown.len() <= FEW_STATES).then(|| ByteSet::of_ranges(b"09"));
    for &bytes in &[prose_bytes(runs), digits] {
        let Some(bytes) = bytes else { continue };
        let body = Body::new(transducer, alphabet, bytes);
        let chooser = Leads {
            transducer,
            alphabet,
            mode_count,
            body: &body,
        };
        let (leads, passage) = match Some(bytes) == digits {
            true => (chooser.of_digits(), None),
            false => (chooser.of_prose(), chooser.passage()),
        };
        if (!leads.is_empty() || passage.is_some())
            && let Some(symbol) = add_symbol(transducer, &body.after, unknown)
        {
            transducer.tails.push(Tail {
                body: bytes.ranges(),
                leads,
                passage,
                symbol,
            });
        }
    }
    let after = after_spaces(transducer, alphabet);
    let space = alphabet.symbol[usize::from(b' ')];
    let after_one = &transducer.next[usize::from(space)];
    if (0..after.len()).all(|state| after[state] == Some(after_one[state])) {
        transducer.spaces = Some(space);
    } else if after[..mode_count].iter().any(Option::is_some) {
        transducer.spaces = add_symbol(transducer, &after, unknown);
    }
}

/// The bytes on which every comment and string loops, if there is any such.
fn prose_bytes(runs: &[(u32, ByteSet)]) -> Option<ByteSet> {
    let (text, mut common) = (ByteSet::of_ranges(b"  AZaz"), None);
    for &(_, bytes) in runs {
        if bytes & text == text {
            common = Some(common.unwrap_or(bytes) & bytes);
        }
    }
    common
}

/// Gives the new symbol, if one is left.
fn add_symbol(transducer: &mut Transducer, after: &[Option<u32>], unknown: &[u32]) -> Option<u8> {
    let symbol = u8::try_from(transducer.next.len()).ok()?;
    let mut column = Vec::new();
    for state in 0..after.len() {
        column.push(after[state].unwrap_or(unknown[state]));
    }
    transducer.next.push(column);
    Some(symbol)
}

/// Where two or more spaces lead from each state. The first may begin a token.
fn after_spaces(transducer: &Transducer, alphabet: &Alphabet<'_>) -> Vec<Option<u32>> {
    let spaces = Body::new(transducer, alphabet, ByteSet::of_ranges(b"  "));
    let after = |first: u32| {
        let last = spaces.after[first as usize]?;
        // The mark then stands for the last state, so they must differ in nothing else.
        let is_alike = transducer.source[first as usize] == transducer.source[last as usize];
        match transducer.is_mark(first) {
            true => (is_alike && !transducer.is_unknown(first)).then_some(first),
            // A skip that has begun by the last space may not have begun at the first.
            false => (!transducer.is_mark(last)).then_some(last),
        }
    };
    let mut targets = Vec::new();
    for &first in &transducer.next[usize::from(spaces.symbols[0])] {
        targets.push(after(first));
    }
    targets
}

/// Whether what begins at `mark` can become nothing but a skip. Any other token would take the start of
/// the first hidden mark for its own.
fn stays_a_skip(transducer: &Transducer, mark: u32) -> bool {
    let (mut pending, mut seen) = (vec![mark], Numbering::default());
    while let Some(state) = pending.pop() {
        if transducer.rule[state as usize] > SKIP.into() {
            return false;
        }
        for column in &transducer.next {
            let target = column[state as usize];
            if !transducer.is_mark(target) && seen.insert(target as usize) {
                pending.push(target);
            }
        }
    }
    true
}

impl Body {
    fn new(transducer: &Transducer, alphabet: &Alphabet<'_>, bytes: ByteSet) -> Body {
        let mut known_skips = vec![None; transducer.rule.len()];
        let (symbols, mut after) = (alphabet.symbols_of(bytes), Vec::new());
        for (state, &next) in transducer.next[usize::from(symbols[0])].iter().enumerate() {
            let agrees = |&symbol: &u8| {
                transducer.step(state as u32, symbol) == next
                    && transducer.step(next, symbol) == next
            };
            // Only skips may be hidden. A tail may be cut inside a character, where no mark can be.
            let mut is_skip = || {
                transducer.rule[next as usize] == SKIP.into()
                    && !bytes.contains(0x80)
                    && *known_skips[next as usize]
                        .get_or_insert_with(|| stays_a_skip(transducer, next))
            };
            let is_sound = symbols.iter().all(agrees) && (!transducer.is_mark(next) || is_skip());
            after.push(is_sound.then_some(next));
        }
        Body {
            bytes,
            symbols,
            after,
        }
    }
}
