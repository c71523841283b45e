//! The calculators differ only in their parser library, so they pass the same tests.

use crate::evaluate;

#[test]
fn operators_bind_as_in_arithmetic() {
    assert_eq!(evaluate("1 + 2 * 3 - 8 / 4 / 2"), Ok(6.0));
    assert_eq!(evaluate("\u{FEFF}-(1 + 2)\r\n* 0.5"), Ok(-1.5));
}

#[test]
fn syntax_errors_have_their_place_in_the_text() {
    assert_eq!(
        evaluate("2 * (3 + )"),
        Err(("unexpected `)`".into(), 9..10))
    );
    assert_eq!(evaluate("2  34"), Err(("unexpected `Number`".into(), 3..5)));
    assert_eq!(
        evaluate("(2"),
        Err(("unexpected end of input".into(), 2..2))
    );
}

#[test]
fn unmatched_input_is_reported() {
    assert_eq!(
        evaluate("1 % 2"),
        Err(("unexpected `%` at bytes 2..3".into(), 2..3))
    );
}

#[test]
fn deep_nesting_does_not_overflow_the_stack() {
    assert!(evaluate(&"(".repeat(100_000)).is_err());
    assert_eq!(evaluate(&("-".repeat(100_000) + "1")), Ok(1.0));
}
