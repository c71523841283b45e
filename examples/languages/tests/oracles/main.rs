//! Each lexer gives the tokens and spans of an independent tokenizer.

mod lua;
mod python;
mod python_blocks;
mod rust;
mod template;

use lexgen::Span;
use std::fmt::Debug;

/// Fails at the first token that differs, and shows the text there.
fn assert_same<K: Debug + PartialEq>(
    name: &str,
    text: &str,
    actual: &[(K, Span)],
    expected: &[(K, Span)],
) {
    for (actual, expected) in actual.iter().zip(expected) {
        let near = || {
            text[expected.1.start..]
                .chars()
                .take(60)
                .collect::<String>()
        };
        assert_eq!(actual, expected, "in {name}, at {:?}", near());
    }
    assert_eq!(
        actual.len(),
        expected.len(),
        "the number of tokens in {name}"
    );
}

/// The text as Windows tools save it.
fn with_bom_and_crlf(text: &str) -> String {
    format!("\u{FEFF}{}", text.replace('\n', "\r\n"))
}
