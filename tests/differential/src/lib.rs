//! Hundreds of seeded grammars, each derived by lexgen and by logos 0.16 from the same attributes,
//! give the same tokens, spans and errors. `build.rs` writes the enums.

#![cfg(test)]

use std::ops::Range;

use lexgen_conformance::dice::Dice;
use lexgen_conformance::generate::logos_grammars;
use lexgen_conformance::grammar::Compiled;
use lexgen_conformance::inputs::input;
use lexgen_core::spec::Spec;

/// Each result of `next`, with the span after it, down to the first `None`. A token is its rule.
type Trace = Vec<(Option<Result<usize, ()>>, Range<usize>)>;

/// Lexes a text, which the flag says is partial.
type Tracer = fn(&[u8], bool) -> Trace;

#[allow(dead_code, clippy::all)]
mod generated {
    use super::{Trace, Tracer};

    fn as_str(text: &[u8]) -> &str {
        str::from_utf8(text).unwrap()
    }

    fn as_bytes(text: &[u8]) -> &[u8] {
        text
    }

    macro_rules! tracer {
        ($runtime:ident, $module:ident, $source:ident) => {
            |text, partial| {
                let mut lexer = match partial {
                    true => $runtime::Lexer::<$module::Token>::new_partial($source(text)),
                    false => $runtime::Lexer::<$module::Token>::new($source(text)),
                };
                let mut trace = Trace::new();
                while trace.last().is_none_or(|(token, _)| token.is_some()) {
                    let token = match lexer.next() {
                        Some(Ok(token)) => Some(Ok(token as usize)),
                        Some(Err(())) => Some(Err(())),
                        None => None,
                    };
                    trace.push((token, lexer.span()));
                }
                trace
            }
        };
    }

    include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
}

/// Compares the two lexers on many texts, for each grammar that is `wanted`.
fn compare(wanted: fn(&Spec) -> bool, partial: bool) {
    let (mut tokens, mut errors) = (0, 0);
    for (index, (grammar, [ours, theirs])) in logos_grammars().zip(generated::TRACERS).enumerate() {
        let Compiled { grammar, spec, .. } = grammar.compile();
        let mut dice = Dice::seeded(index as u64);
        for length in (0..60)
            .chain([100, 200, 400, 800])
            .filter(|_| wanted(&spec))
        {
            let text = input(&mut dice, &spec, length);
            let trace = ours(&text, partial);
            assert_eq!(
                trace,
                theirs(&text, partial),
                "\"{}\" with\n{grammar}",
                text.escape_ascii()
            );
            for token in trace.iter().filter_map(|(token, _)| *token) {
                *(if token.is_ok() {
                    &mut tokens
                } else {
                    &mut errors
                }) += 1;
            }
        }
    }
    assert!(
        tokens > 30_000 && errors > 30_000,
        "{tokens} tokens, {errors} errors"
    );
}

#[test]
fn whole_texts_give_the_same_tokens_spans_and_errors() {
    compare(|_| true, false);
}

/// Anchors are left out, since logos lets `$` match at the end of a partial text.
#[test]
fn partial_texts_give_the_same_tokens_and_stop_at_the_same_place() {
    compare(
        |spec| {
            spec.rules
                .iter()
                .all(|rule| rule.pattern.properties().look_set().is_empty())
        },
        true,
    );
}
