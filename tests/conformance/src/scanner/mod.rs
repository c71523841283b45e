//! Runs lexgen's own scanner on a grammar that is compiled at run time, so that thousands of
//! grammars need no rustc.

mod edits;
mod meddle;
mod ways;

use lexgen::testing::Path;
use lexgen_cli::loader::Loaded;
use lexgen_core::machine::Machine;
use lexgen_core::spec::Spec;
use lexgen_core::tables;

use crate::grammar::Compiled;
use crate::oracle::{Oracle, Token};
pub use edits::Revision;
use ways::Lexing;

/// A way to get the tokens of a text.
#[derive(Clone, Copy, Debug)]
pub enum Way<'a> {
    /// The iterator.
    Whole(Path),
    /// The iterator, told that more text may follow.
    Partial(Path),
    /// `Lexer::fill`.
    Batch,
    /// The iterator, which before each token reads on, rewinds and peeks.
    Rewinding,
    /// The iterator, with which a parser interferes before one token in so many.
    Meddling {
        path: Path,
        seed: u64,
        one_in: usize,
    },
    /// A new lexer for each token, which resumes the `State` of the last.
    Resuming,
    /// A `TokenList`, after these edits of the text.
    Edited(&'a [Revision]),
    /// A `ChunkLexer`, with the text cut at these ascending places.
    Pushed(&'a [usize]),
    /// A `Stream`, likewise.
    Read(&'a [usize]),
}

pub struct Scanner {
    /// What the compiler made, for a test to see which fast paths it reaches.
    pub tables: tables::Tables,
    loaded: Loaded,
    mode_count: usize,
    lexing: Lexing,
}

impl Compiled {
    pub fn scanner(&self) -> Scanner {
        Scanner::new(&self.spec, &self.stages.machine)
    }
}

impl Scanner {
    pub fn new(spec: &Spec, machine: &Machine) -> Scanner {
        let tables = tables::build(spec, machine);
        Scanner {
            loaded: Loaded::of_rules(spec, &tables),
            mode_count: spec.mode_count(),
            lexing: ways::lexing(spec.utf8, tables.memo_size, !spec.modes.is_empty()),
            tables,
        }
    }

    pub fn tokens(&self, text: &[u8], way: Way) -> Vec<Token> {
        (self.lexing)(self, text, way)
    }

    /// The plain walk's tokens, once the oracle has agreed with them.
    pub fn checked_tokens(&self, text: &[u8], oracle: &mut Oracle) -> Vec<Token> {
        let way = Way::Whole(Path::Plain);
        let tokens = self.tokens(text, way);
        assert_same(&tokens, &oracle.tokens(text, &tokens), text, way);
        tokens
    }

    pub fn assert_gives(&self, text: &[u8], way: Way, expected: &[Token]) {
        assert_same(&self.tokens(text, way), expected, text, way);
    }

    pub fn assert_fast_paths_give(&self, text: &[u8], expected: &[Token]) {
        for path in Path::ALL.into_iter().filter(|&path| path != Path::Plain) {
            self.assert_gives(text, Way::Whole(path), expected);
        }
    }

    /// Told that `prefix` is only the start of a text, no path gives a token that the whole lacks.
    pub fn assert_partial_begins(&self, prefix: &[u8], whole: &[Token]) {
        let count = self.tokens(prefix, Way::Partial(Path::Plain)).len();
        for path in Path::ALL {
            self.assert_gives(prefix, Way::Partial(path), &whole[..count.min(whole.len())]);
        }
    }
}

/// The most bytes that a failure shows on each side.
const SHOWN: usize = 400;

fn assert_same(found: &[Token], expected: &[Token], text: &[u8], way: Way) {
    if found != expected {
        let same = found
            .iter()
            .zip(expected)
            .take_while(|(a, b)| a == b)
            .count();
        let from = same.checked_sub(1).map_or(0, |last| found[last].1.end);
        let (before, after) = text.split_at(from);
        panic!(
            "{way:?} gives {:?} in place of {:?}\nafter \"{}\"\nat \"{}\"",
            found.get(same),
            expected.get(same),
            before[from.saturating_sub(SHOWN)..].escape_ascii(),
            after[..after.len().min(SHOWN)].escape_ascii(),
        );
    }
}
