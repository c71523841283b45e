//! Checks that no mode has two fallbacks.

use super::Grammar;
use crate::diagnostic::Report;

pub(super) fn check(grammar: &Grammar, report: &mut Report) {
    let spec = &grammar.spec;
    let mut by_mode = vec![None; spec.mode_count()];
    for (rule, origin) in spec.rules.iter().zip(&grammar.origins) {
        for &mode in rule.modes.iter().filter(|_| rule.is_fallback) {
            let Some(first) = by_mode[mode].replace(&rule.name) else {
                continue;
            };
            let message = match spec.modes.get(mode) {
                Some(mode) => format!(
                    "`{first}` is already the fallback of the mode `{mode}`\n\
                     help: remove one of the two, or give it other modes with `mode = ...`"
                ),
                None => format!("`{first}` is already the fallback\nhelp: remove one of the two"),
            };
            report.error(origin.span, message);
            break;
        }
    }
}
