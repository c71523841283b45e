//! Helps about what is inside one pattern.

use super::{follow, help};
use crate::file;

/// [`follow`] for one regex, beside a rule that takes any other character.
#[track_caller]
fn follow_regex(wrong: &str, said: &str, mended: &str, text: &str, wanted: &str) {
    let other = r#"A, #[regex("(?s).", priority = 0)] Other"#;
    let wrong = format!("#[regex(r#\"{wrong}\"#)] {other}");
    follow(&wrong, said, &format!("{mended} {other}"), text, wanted);
}

#[test]
fn a_lookahead_at_the_end_becomes_an_option() {
    let (said, one) = ("take it out", r#"#[regex("ab", $0)]"#);
    follow_regex(r"ab(?=\()", said, one, "ab(ab", "ab|(|a|b");
    follow_regex(r#"ab(?!"|\))"#, said, one, "ab\"ab", "a|b|\"|ab");
    follow_regex("ab(?!c)(?!d)", said, one, "abcabdab", "a|b|c|a|b|d|ab");
    follow_regex(
        "(?i)ab(?=c)",
        said,
        r#"#[regex("(?i)ab", $0)]"#,
        "aBC",
        "aB|C",
    );
    follow_regex(
        "ab(?=c)(?!cc)",
        said,
        r#"#[regex("ab", $0, $1)]"#,
        "abcabcc",
        "ab|c|a|b|c|c",
    );
    follow_regex(
        "[a-z]+?(?=;)",
        said,
        r#"#[regex("[a-z]+?", $0)]"#,
        "abc;",
        "abc|;",
    );
}

#[test]
fn a_lookahead_elsewhere_is_written_into_the_pattern() {
    let (one, two) = (r#"#[regex(r"$1")]"#, r#"#[regex(r"$1")] #[regex(r"$2")]"#);
    follow_regex(
        r"--(?!\[).*",
        "into the part after it",
        two,
        "-- a\n--\n--[b--",
        "-- a|\n|--|\n|-|-|[|b|--",
    );
    follow_regex("(?!0)[0-9]+", "into the part after it", one, "010", "0|10");
    follow_regex(
        r"/\*((?!\*/).)*\*/",
        "repeat lazily",
        one,
        "/* a */*/",
        "/* a */|*|/",
    );
    let apart = r#"#[regex("ab")] #[regex("cd", not_followed_by = "e")]"#;
    follow_regex(
        "ab|cd(?!e)",
        "a rule of its own",
        apart,
        "abecdecd",
        "ab|e|c|d|e|cd",
    );
}

#[test]
fn an_option_is_never_offered_where_it_would_mean_something_else() {
    for grammar in [
        r#"enum T { #[regex("a(b(?!c))?")] A }"#,
        r#"enum T { #[regex("a(?=b)b(?=c)")] A }"#,
        r#"enum T { #[regex("a(?=b)(?=.c)")] A }"#,
        r#"enum T { #[regex("a", followed_by = "b(?!c)")] A }"#,
        r#"#[lexer(subpattern x = "a(?!c)")] enum T { #[regex("(?&x).")] A }"#,
    ] {
        let help = help(&[&file("no-option.rs", format!("#[derive(Lexer)] {grammar}"))]);
        assert!(!help.contains("followed_by"), "{grammar}: {help}");
    }
}

#[test]
fn a_lookbehind_becomes_an_anchor_a_mode_or_a_class() {
    follow_regex(
        r"(?<!\w)ab",
        "start the pattern",
        r#"#[regex(r"$0ab")]"#,
        "ab cab",
        "ab| |c|a|b",
    );
    follow_regex(
        r"(?<=\n)ab",
        "start the pattern",
        r#"#[regex(r"$1ab")]"#,
        "\nabab",
        "\n|ab|a|b",
    );
    follow_regex(
        "[a-z]+(?<!s)",
        "the part before it",
        r#"#[regex("$1")]"#,
        "cats",
        "cat|s",
    );
    follow(
        r#"#[token(".")] Dot, #[regex(r"(?<=\.)ab")] Field, #[regex("[ab]")] Letter"#,
        "enter a mode",
        r#"#[lexer(modes(Code, Field))] ;; #[token(".", push = Field)] Dot,
           #[token("ab", mode = Field, pop)] Field, #[regex("[ab]")] Letter"#,
        ".abab",
        ".|ab|a|b",
    );
}

#[test]
fn a_mistake_in_a_regex_is_mended() {
    for (wrong, mended, text) in [
        ("*a", r"\*a", "*a"),
        ("a(", r"a\(", "a("),
        ("a)", r"a\)", "a)"),
        ("a[", r"a\[", "a["),
    ] {
        follow_regex(
            wrong,
            "backslash before it",
            &format!("#[regex(r\"{mended}\")]"),
            text,
            text,
        );
    }
    follow_regex("a{b}", "itself", r#"#[regex(r"a$1b}")]"#, "a{b}", "a{b}");
    follow_regex("a{", "itself", r#"#[regex(r"a$1")]"#, "a{", "a{");
    follow_regex(
        "ba{,2}",
        "least count",
        r#"#[regex("ba{0,2}")]"#,
        "baaa",
        "baa|a",
    );
    follow_regex(r"a\0", "hexadecimal", r#"#[regex(r"a$0")]"#, "a\0", "a\0");
    follow_regex(
        r#"(['"]).*?\1"#,
        "each case",
        r##"#[regex(r#"$0"#)]"##,
        "'\"'\"\"",
        "'\"'|\"\"",
    );
    follow_regex(
        r"(?-u)a\pL",
        "turns it on",
        r#"#[regex(r"(?-u)a(?u:\pL)")]"#,
        "aé",
        "aé",
    );
    follow_regex("a*", "at least one", r#"#[regex("a$0")]"#, "aab", "aa|b");
}

#[test]
fn a_subpattern_is_defined_and_taken_out_of_a_class() {
    let defined = r#"#[lexer(subpattern digit = "[0-9]")] ;;"#;
    let digits = format!(r#"{defined} #[regex("(?&digit)+")] A"#);
    follow(
        r#"#[regex("(?&digit)+")] A"#,
        "`subpattern digit = ",
        &digits,
        "12",
        "12",
    );
    follow(
        &digits.replace("&digit", "&digt"),
        "`digit`",
        &digits,
        "12",
        "12",
    );
    let either = format!(r#"{defined} #[regex("(?:(?&digit)|[a])+")] A"#);
    follow(
        &format!(r#"{defined} #[regex("[(?&digit)a]+")] A"#),
        "either",
        &either,
        "1a",
        "1a",
    );
}
