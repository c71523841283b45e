//! Warns of the rules that would hide the end or the start of a line from indentation.

use super::shape::{Ending, Kind, Shape};
use crate::attributes::{Grammar, Indentation};
use crate::diagnostic::Diagnostic;
use crate::machine::describe;
use crate::spec::{Action, Rule, RuleId};

const JOINS_LINES: &str = "can end with a line break, so it joins its line to the next, and \
    `indentation` sees neither the end of one nor the start of the other\n\
    help: leave the line break out, as in `r\"#[^\\r\\n]*\"` for `r\"#[^\\n]*\\n\"`\n\
    help: if it is meant to join lines, add the option `joins_lines` after its pattern";

const TAKES_BREAKS: &str = "takes the line breaks, so `indentation` does not see those lines end\n\
    help: leave LF and CR out of the pattern, as in `r\"[ \\t]+\"` for `r\"\\s+\"`; to get every \
    line break as a token, add `blank = Variant` to `indentation(...)`\n\
    help: if it is meant to join lines, add the option `joins_lines` after its pattern";

const TAKES_INDENTATION: &str = "takes the blanks after a line break, so `indentation` cannot \
    measure the next line\n\
    help: end the pattern with the line break, as in `r\"\\r?\\n\"`";

const NOT_TRIVIA: &str = "takes the blanks that start a line as a token, so `indentation` finds \
    that line in column 0\n\
    help: name the variant in `trivia(...)`, inside `indentation(...)`";

pub fn warnings(grammar: &Grammar) -> Vec<Diagnostic> {
    let Some(indentation) = &grammar.indentation else {
        return Vec::new();
    };
    let mut warnings = Vec::new();
    for rule in 0..grammar.spec.rules.len() {
        if let Some(fault) = fault(grammar, indentation, rule) {
            let message = format!("{} {fault}", describe(&grammar.spec, rule));
            warnings.push(Diagnostic::warning(grammar.origins[rule].span, message));
        }
    }
    warnings
}

fn fault(grammar: &Grammar, indentation: &Indentation, id: RuleId) -> Option<&'static str> {
    let (rule, origin) = (&grammar.spec.rules[id], &grammar.origins[id]);
    let shape = Shape::of(rule);
    let variant = origin.variant.filter(|_| rule.action != Action::Skip);
    if variant == Some(indentation.newline) {
        return (shape.can_end(&[Ending::BreakThenBlanks])).then_some(TAKES_INDENTATION);
    }
    let is_code = variant.is_some_and(|variant| !indentation.trivia.contains(&variant));
    // The text of a string, in a mode of its own, holds its line breaks on purpose.
    let is_quoted = is_code && rule.modes[0] != 0 && shape.holds_any(&[Kind::Letter]);
    if origin.joins_lines || is_quoted {
        return None;
    }
    if shape.can_end(&[Ending::SpaceThenBreak, Ending::BreakThenBlanks])
        || (shape.can_end(&[Ending::BareBreak]) && !loses_bare_breaks(grammar, rule))
    {
        return Some(TAKES_BREAKS);
    }
    if is_code && takes_leading_blanks(rule, &shape) {
        return Some(NOT_TRIVIA);
    }
    // A token such as an unfinished string ends with a break only by chance.
    let by_chance = is_code && shape.can_end(&[Ending::Text]);
    (shape.can_end(&[Ending::TextThenBreak]) && !by_chance).then_some(JOINS_LINES)
}

/// A callback may skip the blanks, and an anchor may keep the rule from the start of a line.
fn takes_leading_blanks(rule: &Rule, shape: &Shape) -> bool {
    shape.can_end(&[Ending::Blanks])
        && !shape.holds_any(&[Kind::Letter])
        && rule.modes[0] == 0
        && rule.action != Action::Callback
        && rule.pattern.properties().look_set_prefix().is_empty()
}

fn loses_bare_breaks(grammar: &Grammar, rule: &Rule) -> bool {
    let beats = |rival: &Rule| {
        rival.priority > rule.priority
            && rule.modes.iter().all(|mode| rival.modes.contains(mode))
            && Shape::of(rival).can_end(&[Ending::BareBreak])
    };
    grammar.spec.rules.iter().any(beats)
}
