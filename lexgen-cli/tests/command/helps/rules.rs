//! Helps about priorities, bytes, limits and modes.

use super::{follow, help, tokens};
use crate::assert_holds;

#[test]
fn a_priority_settles_a_tie_and_frees_a_hidden_rule() {
    let skip = r#"#[lexer(skip "[a-c]")] ;;"#;
    let mended = format!(r#"{skip} #[regex("[bd]", $0)] A"#);
    follow(
        &format!(r#"{skip} #[regex("[bd]")] A"#),
        "should win",
        &mended,
        "abcd",
        "b|d",
    );
    let hidden = format!(r#"{skip} #[regex("b", priority = 1)] A"#);
    follow(&hidden, "or remove it", &mended, "abc", "b");
}

#[test]
fn a_rule_that_cannot_win_is_mended_or_removed() {
    follow(
        r#"#[regex("a$b")] A"#,
        "an anchor",
        r#"#[regex(r"a\$b")] A"#,
        "a$b",
        "a$b",
    );
    let nested = r#"#[nested("(", ")")] Group"#;
    follow(
        &format!(r#"{nested}, #[token("(")] Open"#),
        "remove one",
        nested,
        "(())",
        "(())",
    );
}

#[test]
fn bytes_get_their_option_and_their_boundary() {
    let rule = r#"#[regex(br"a\xFF")] A"#;
    let wrong = format!("#[lexer(utf8 = true)] ;; {rule}");
    follow(
        &wrong,
        "whole characters",
        &format!("$1 ;; {rule}"),
        b"a\xFF",
        "a\u{FFFD}",
    );
    let bytes =
        |boundary| format!(r#"#[lexer(utf8 = false)] ;; #[regex(r"(?-u:\xFF)a{boundary}")] A"#);
    follow(
        &bytes(r"\b"),
        "ASCII boundary",
        &bytes("$0"),
        b"\xFFa",
        "\u{FFFD}a",
    );
    let lazy = |boundary| {
        format!(r#"#[lexer(utf8 = false)] ;; #[regex("a+?", followed_by = r"{boundary}")] A"#)
    };
    follow(&lazy(r"\b"), "ASCII boundary", &lazy("$0"), "aaa", "aaa");
}

#[test]
fn a_limit_is_raised() {
    let (low, text) = ("#[lexer(max_states = 50)] ;;", "1".repeat(60));
    for (rules, place) in [
        (r#"#[regex("1{60}")] A"#, "$2"),
        (r#"#[regex("[01]*1[01]{7}")] A"#, "$0"),
        (r#"#[regex("0{30}")] A, #[regex("1{30}1*")] B"#, "$0"),
    ] {
        follow(
            &format!("{low} {rules}"),
            "raise the limit",
            &format!("{place} ;; {rules}"),
            &text,
            &text,
        );
    }
    let rules = r#"#[lexer(subpattern x = "111111")] ;; #[regex("(?&x)(?&x)(?&x)1*")] A"#;
    follow(
        &format!("#[lexer(max_states = 50)] {rules}"),
        "raise the limit",
        &format!("$0 {rules}"),
        &text,
        &text,
    );
    let deep = r#";; #[regex("(((1+)))")] A"#;
    follow(
        &format!("#[lexer(max_nesting = 2)] {deep}"),
        "`max_nesting = N`",
        &format!("#[lexer(max_nesting = 9)] {deep}"),
        "11",
        "11",
    );
}

#[test]
fn no_limit_is_suggested_that_would_be_refused() {
    let help = |limit| help(&["--option", limit, "-r", "A=a{1000}{1000}{1000}"]);
    assert_holds(&help("max_states = 5000000"), &["max_states = 16000000"]);
    assert!(!help("max_states = 16000000").contains("raise"));
}

#[test]
fn modes_are_declared_reached_and_filled() {
    let modes = "#[lexer(modes(Initial, Inner))] ;;";
    let rules =
        |first, second| format!(r#"#[token("<", {first})] Open, #[token("a", {second})] A"#);
    let whole = rules("push = Inner", "mode = Inner");
    follow(
        &whole,
        "declare the modes",
        &format!("$0 ;; {whole}"),
        "<a",
        "<|a",
    );
    let unreached = format!("{modes} {}", rules("priority = 2", "mode = Inner"));
    follow(
        &unreached,
        "to a rule of a mode",
        &format!("{modes} {}", rules("$0", "mode = Inner")),
        "<a",
        "<|a",
    );
    let empty = format!("{modes} {}", rules("push = Inner", "priority = 2"));
    follow(
        &empty,
        "to a rule;",
        &format!("{modes} {}", rules("push = Inner", "$0")),
        "<a",
        "<|a",
    );
    let popping = rules("push = Inner", "mode = Inner, pop");
    follow(
        &rules("priority = 2", "pop"),
        "declare them",
        &format!("{modes} {popping}"),
        "<a<",
        "<|a|<",
    );
}

#[test]
fn for_rules_given_as_arguments_the_help_names_flags() {
    let follow = |rules: &[&str], flag: &str, value: &str, text: &[u8], wanted: &str| {
        let quote = if flag == "--option" { "'" } else { "" };
        assert_holds(&help(rules), &[&format!("`{flag} {quote}{value}{quote}`")]);
        assert_eq!(tokens(&[rules, &[flag, value]].concat(), text), wanted);
    };
    follow(
        &["-r", "A=[ab]", "-r", "B=[bc]"],
        "--priority",
        "B=3",
        b"abc",
        "a|b|c",
    );
    follow(
        &["-s", "[ab]", "-r", "B=[bc]"],
        "--priority",
        "B=3",
        b"abc",
        "b|c",
    );
    follow(
        &["-s", "[ab]", "-r", "B=b", "--priority", "B=1"],
        "--priority",
        "B=3",
        b"ab",
        "b",
    );
    follow(
        &["-r", r"A=(?-u:\xFF)"],
        "--option",
        "utf8 = false",
        b"\xFF",
        "\u{FFFD}",
    );
    assert_holds(
        &help(&["-r", "A=[ab]", "-r", "A=[bc]"]),
        &["join the two patterns"],
    );
    let skip = r#"skip("[bc]", priority = 3)"#;
    assert_holds(
        &help(&["-s", "[ab]", "-s", "[bc]", "-t", "D=d"]),
        &[&format!("`--option '{skip}'`")],
    );
    assert_eq!(
        tokens(&["-s", "[ab]", "--option", skip, "-t", "D=d"], b"abcd"),
        "d"
    );
}
