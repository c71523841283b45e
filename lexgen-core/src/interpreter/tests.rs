//! The bound on work. The command's tests compare the tokens with those of derived lexers.

use super::Matches;
use crate::attributes::Dialect;

#[test]
fn hostile_input_is_read_a_bounded_number_of_times() {
    let cases = [
        (r#"#[regex("a(.*b)?")] A"#, "a", 1),
        (
            r#"#[regex("[/* ]")] A, #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] B"#,
            "/* ",
            3,
        ),
        (r#"#[token("a", not_followed_by = "a*b")] A"#, "a", 1),
        (r#"#[token("a", followed_by = "a*$")] A"#, "a", 1),
        (
            r#"#[token("a")] A, #[regex("aa+", followed_by = "a*b")] B"#,
            "a",
            1,
        ),
        (r#"#[token("a")] A, #[regex("(aaa)+b")] B"#, "a", 1),
        (r#"#[nested("(", ")")] A, #[regex("[()]+x")] B"#, "(())", 1),
    ];
    for (variants, unit, tokens_per_unit) in cases {
        let input = format!("enum T {{ {variants} }}").parse().unwrap();
        let analysis = crate::analyze(&input, Dialect::Lexer);
        let machine = analysis.stages.expect(variants).machine;
        let bytes_read = |count: usize| {
            let text = unit.repeat(count);
            let mut matches = Matches::new(&analysis.grammar, &machine, text.as_bytes());
            let sound = matches.by_ref().filter(|found| found.fault.is_none());
            assert_eq!(sound.count(), count * tokens_per_unit, "{variants}");
            matches.bytes_read()
        };
        let (short, long) = (bytes_read(400), bytes_read(4000));
        assert!(long <= 11 * short, "{variants}: {short}, then {long}");
    }
}
