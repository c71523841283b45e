//! The priority of a regex that sets none, which is logos 0.16's.

use regex_syntax::hir::{Hir, HirKind};

/// Two for each character or class on the shortest way through `pattern`.
pub(crate) fn default_priority(pattern: &Hir) -> usize {
    match pattern.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Class(_) => 2,
        HirKind::Literal(literal) => {
            2 * str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
        }
        HirKind::Capture(capture) => default_priority(&capture.sub),
        HirKind::Repetition(repetition) => {
            default_priority(&repetition.sub).saturating_mul(repetition.min as usize)
        }
        HirKind::Concat(parts) => parts
            .iter()
            .map(default_priority)
            .fold(0, usize::saturating_add),
        HirKind::Alternation(parts) => parts.iter().map(default_priority).min().unwrap_or(0),
    }
}
