//! Settles the type of the input, from the options `utf8` and `source` and from the patterns.

use proc_macro2::TokenStream;
use quote::quote;

use super::lower::Lowering;
use super::options::Options;
use super::{Dialect, Grammar};
use crate::diagnostic::Report;
use crate::pattern::admit_invalid_utf8;

/// The input's type, and whether it is always UTF-8.
pub(super) fn settle(
    options: &Options,
    patterns: &Lowering,
    dialect: Dialect,
    report: &mut Report,
) -> (TokenStream, bool) {
    let written = options.source.as_ref().map(|source| source.to_stream());
    let of_source = match (
        options.source_mentions("u8"),
        options.source_mentions("str"),
    ) {
        (true, _) => Some(false),
        (_, true) => Some(true),
        _ => None,
    };
    if let (Some(source), Some(implied), Some(given)) = (&options.source, of_source, options.utf8)
        && implied != given
    {
        report.error(
            source.span(),
            format!("this source contradicts `utf8 = {given}`"),
        );
    }
    // Before 0.16, logos took byte strings to mean that the input is bytes. 0.16 refuses the
    // grammars for which that shows, so following the older rule there breaks nobody.
    let may_guess = dialect == Dialect::Logos || written.is_some();
    let looks_binary = patterns.has_byte_strings && patterns.has_binary_patterns;
    let utf8 = (options.utf8.or(of_source)).unwrap_or(!(may_guess && looks_binary));
    let default = if utf8 {
        quote!(::core::primitive::str)
    } else {
        quote!([::core::primitive::u8])
    };
    (written.unwrap_or(default), utf8)
}

/// For a grammar without the option `utf8`. If it lexes bytes even so, logos 0.16 would refuse it,
/// so it was written for an older one.
pub(super) fn match_bytes_as_older_logos(grammar: &mut Grammar) {
    if grammar.dialect == Dialect::Logos && !grammar.spec.utf8 {
        for (id, rule) in grammar.spec.rules.iter_mut().enumerate() {
            if grammar.origins[id].groups.is_none() && rule.closer.is_none() {
                rule.pattern = admit_invalid_utf8(&rule.pattern);
            }
        }
    }
}
