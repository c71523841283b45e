//! Checks that no mode has two fallbacks.

use super::Grammar;
use crate::diagnostic::Report;

pub(super) fn check(grammar: &Grammar, report: &mut Report) {
    let spec = &grammar.spec;
    let mut by_mode = vec![None; spec.mode_count()];
    for (id, rule) in spec.rules.iter().enumerate() {
        if !rule.is_fallback {
            continue;
        }
        for &mode in &rule.modes {
            let Some(first) = by_mode[mode].replace(id) else {
                continue;
            };
            let first = &spec.rules[first].name;
            let message = match spec.modes.get(mode) {
                Some(mode) => format!(
                    "`{first}` is already the fallback of the mode `{mode}`\n\
                     help: remove one of the two, or give it other modes with `mode = ...`"
                ),
                None => format!("`{first}` is already the fallback\nhelp: remove one of the two"),
            };
            report.error(grammar.origins[id].span, message);
            break;
        }
    }
}
