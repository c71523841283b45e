//! The priority of a regex that sets none, which is logos 0.16's.

use regex_syntax::hir::{Hir, HirKind};

use super::IgnoreCase;

/// Two for each character or class on the shortest way through `pattern`.
///
/// logos 0.15, the last with `ignore(ascii_case)`, counts the bytes of such a pattern's literals.
pub(crate) fn default_priority(pattern: &Hir, ignore_case: IgnoreCase) -> usize {
    let priority = |part| default_priority(part, ignore_case);
    match pattern.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Class(_) => 2,
        HirKind::Literal(literal) => match str::from_utf8(&literal.0) {
            Ok(text) if ignore_case != IgnoreCase::AsciiAsLogos => 2 * text.chars().count(),
            _ => 2 * literal.0.len(),
        },
        HirKind::Capture(capture) => priority(&capture.sub),
        HirKind::Repetition(repetition) => {
            priority(&repetition.sub).saturating_mul(repetition.min as usize)
        }
        HirKind::Concat(parts) => parts
            .iter()
            .fold(0, |sum, part| sum.saturating_add(priority(part))),
        HirKind::Alternation(parts) => parts
            .iter()
            .fold(usize::MAX, |least, part| least.min(priority(part))),
    }
}
