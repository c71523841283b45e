//! What each rule can do with line breaks, in a grammar with indentation.
//!
//! Indentation goes by the rule that matched. So a skip that can hold a line break gets a number of its
//! own, the runtime is told which rules continue a line, and a rule that may hide the end of a line
//! gets a warning.

mod check;
mod shape;

pub(crate) use check::warnings;

use crate::attributes::Grammar;
use crate::spec::{Rule, RuleId};
use shape::{Ending, Kind, Shape};

/// Whether indentation must know where a match of this skip starts and ends. It need not for blanks
/// and CRs, which mean the same however they are cut up.
pub(crate) fn must_report(skip: &Rule) -> bool {
    let shape = Shape::of(skip);
    let has_text = shape.holds_any(&[Kind::Backslash, Kind::Letter, Kind::Other]);
    shape.holds_any(&[Kind::LineFeed]) || (has_text && shape.holds_any(&[Kind::CarriageReturn]))
}

/// The rules that continue a line.
pub fn continuations(grammar: &Grammar) -> impl Iterator<Item = RuleId> {
    let is_continuation =
        |&rule: &RuleId| continues(&grammar.spec.rules[rule], grammar.origins[rule].joins_lines);
    (0..grammar.spec.rules.len()).filter(is_continuation)
}

/// A continuation is a mark and a line break. The mark is a backslash, unless the rule has
/// `joins_lines`. A rule that takes any words before the break is a comment, which continues nothing.
fn continues(rule: &Rule, joins_lines: bool) -> bool {
    let shape = Shape::of(rule);
    let has_mark = shape.can_end(&[Ending::BackslashThenBreak, Ending::TextThenBreak]);
    let needs_backslash = !shape.can_end(&[
        Ending::BareBreak,
        Ending::SpaceThenBreak,
        Ending::BreakThenBlanks,
        Ending::TextThenBreak,
    ]);
    has_mark && (needs_backslash || (joins_lines && !shape.holds_any(&[Kind::Letter])))
}
