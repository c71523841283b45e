//! Runs a compiled grammar on a text with no generated code, for the `lexgen` command.
//!
//! It is the plain longest-match loop over the minimal DFA. It gives the tokens and spans that the
//! derive gives, except that it cannot run callbacks: a rule with one yields its variant, and a
//! skip with one skips. Time is linear in the text.

mod indentation;
mod matcher;

use std::ops::Range;

use crate::attributes::{Grammar, VariantId};
use crate::machine::Machine;
use crate::spec::{Action, ModeChange, ModeId, RuleId};
use indentation::Blocks;
use matcher::Matcher;

/// The runtime's limit on remembered modes, and on open blocks.
const MAX_DEPTH: usize = 256;

const BOM: &[u8] = b"\xEF\xBB\xBF";

/// A token, or an error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    /// The variant, or why there is none.
    pub kind: Result<VariantId, Fault>,
    /// The bytes that it stands for.
    pub span: Range<usize>,
}

/// One step of the longest-match loop. Skipped text is a step too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Match {
    /// The rule that won, if any matched.
    pub rule: Option<RuleId>,
    /// Why this is an error, if it is one.
    pub fault: Option<Fault>,
    /// The bytes taken.
    pub span: Range<usize>,
    /// The mode in which they were read.
    pub mode: ModeId,
}

/// Why some text gives an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// No rule matches.
    Unmatched,
    /// A nested rule is still open at the end.
    Unclosed,
    /// A `push` past the limit.
    ModesTooDeep,
    /// A `pop` in the outermost mode.
    NoModeToPop,
    /// A dedent to no known level.
    UnknownDedent,
    /// An indent past the limit.
    IndentTooDeep,
}

impl std::fmt::Display for Fault {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Fault::Unmatched => f.write_str("no rule matches"),
            Fault::Unclosed => f.write_str("never closed"),
            Fault::ModesTooDeep => write!(f, "more than {MAX_DEPTH} nested modes"),
            Fault::NoModeToPop => f.write_str("no mode to pop"),
            Fault::UnknownDedent => f.write_str("indentation matches no enclosing block"),
            Fault::IndentTooDeep => write!(f, "more than {MAX_DEPTH} nested blocks"),
        }
    }
}

/// The matches of a text, which tile it from after any skipped byte-order mark.
pub struct Matches<'a> {
    matcher: Matcher<'a>,
    position: usize,
    mode: ModeId,
    outer_modes: Vec<ModeId>,
}

impl<'a> Matches<'a> {
    /// `text` must be UTF-8 if the grammar's input is a `str`.
    pub fn new(grammar: &'a Grammar, machine: &'a Machine, text: &'a [u8]) -> Self {
        let skips_mark = grammar.spec.skip_bom && text.starts_with(BOM);
        let origin = if skips_mark { BOM.len() } else { 0 };
        Matches {
            matcher: Matcher::new(&grammar.spec, machine, text, origin),
            position: origin,
            mode: 0,
            outer_modes: Vec::new(),
        }
    }

    /// The index of the [`Side`](crate::machine::Side) before `position`, which chooses the start.
    pub fn side_before(&self, position: usize) -> usize {
        self.matcher.side_before(position) as usize
    }

    /// How many bytes the automaton has read so far, counting each time that it reads one again.
    pub fn bytes_read(&self) -> usize {
        self.matcher.bytes_read
    }

    fn change_mode(&mut self, change: ModeChange) -> Result<(), Fault> {
        self.mode = match change {
            ModeChange::Push(_) if self.outer_modes.len() == MAX_DEPTH => {
                return Err(Fault::ModesTooDeep);
            }
            ModeChange::Push(mode) => {
                self.outer_modes.push(self.mode);
                mode
            }
            ModeChange::Pop => self.outer_modes.pop().ok_or(Fault::NoModeToPop)?,
            ModeChange::Switch(mode) => mode,
        };
        Ok(())
    }
}

impl Iterator for Matches<'_> {
    type Item = Match;

    fn next(&mut self) -> Option<Match> {
        if self.position == self.matcher.text.len() {
            return None;
        }
        let mut found = self.matcher.longest_match(self.position, self.mode);
        self.position = found.span.end;
        if let (Some(rule), None) = (found.rule, found.fault)
            && let Some(change) = self.matcher.spec.rules[rule].mode_change
        {
            found.fault = self.change_mode(change).err();
        }
        Some(found)
    }
}

/// The tokens of `text`, which must be UTF-8 if the grammar's input is a `str`.
pub fn tokens<'a>(
    grammar: &'a Grammar,
    machine: &'a Machine,
    text: &'a [u8],
) -> impl Iterator<Item = Token> + 'a {
    let mut matched =
        Matches::new(grammar, machine, text).filter_map(|found| token(grammar, found));
    let mut blocks = grammar
        .indentation
        .as_ref()
        .map(|roles| Blocks::new(roles, text));
    let end = grammar.eof.map(|variant| Token {
        kind: Ok(variant),
        span: text.len()..text.len(),
    });
    let next = move || match &mut blocks {
        Some(blocks) => blocks.next(&mut matched),
        None => matched.next(),
    };
    std::iter::from_fn(next).chain(end)
}

/// The variant that `rule` yields, unless it skips.
pub fn variant_of(grammar: &Grammar, rule: RuleId) -> Option<VariantId> {
    grammar.origins[rule]
        .variant
        .filter(|_| grammar.spec.rules[rule].action != Action::Skip)
}

fn token(grammar: &Grammar, found: Match) -> Option<Token> {
    let kind = match found.fault {
        Some(fault) => Err(fault),
        None => Ok(variant_of(grammar, found.rule?)?),
    };
    Some(Token {
        kind,
        span: found.span,
    })
}

#[cfg(test)]
mod tests;
