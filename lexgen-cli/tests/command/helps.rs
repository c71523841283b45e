//! Each `help:` about a grammar, followed as a user would follow it, leads to the tokens that were wanted.
//!
//! Those that need a callback are followed in `tests/derive`.

use crate::{assert_holds, file, lexgen};

/// The texts of the tokens between bars, with `?` before an error.
fn tokens(arguments: &[&str], text: &[u8]) -> String {
    let run = lexgen(&[&["tokenize", "--json"], arguments].concat(), text);
    assert!(!run.err.contains("help:") && run.status < 2, "{}", run.err);
    let show = |line| {
        let token: serde_json::Value = serde_json::from_str(line).unwrap();
        let mark = if token["error"].is_null() { "" } else { "?" };
        format!("{mark}{}", token["text"].as_str().unwrap())
    };
    Vec::from_iter(run.out.lines().map(show)).join("|")
}

/// The last help that `lexgen check` gives.
fn help(arguments: &[&str]) -> String {
    let run = lexgen(&[&["check"], arguments].concat(), "");
    let (_, help) = run.err.rsplit_once("help: ").expect(&run.err);
    help.lines().next().unwrap().to_owned()
}

/// The parts of a help between backticks.
fn code(help: &str) -> Vec<&str> {
    help.split('`').skip(1).step_by(2).collect()
}

/// Checks that the help for `wrong` holds `said`, and that `mended` then lexes `text` as `wanted`.
/// In `mended`, `$0` is the first piece of code in the help, and so on. A grammar is the enum's
/// attributes, a `;;` if there are any, and its variants.
#[track_caller]
fn follow(wrong: &str, said: &str, mended: &str, text: impl AsRef<[u8]>, wanted: &str) {
    let save = |grammar: &str| {
        let (options, variants) = grammar.split_once(";;").unwrap_or(("", grammar));
        let name = format!(
            "help-{}-{:?}.rs",
            std::process::id(),
            std::thread::current().id()
        );
        file(
            &name,
            format!("#[derive(Lexer)] {options} enum T {{ {variants} }}"),
        )
    };
    let help = help(&[&save(wrong)]);
    assert_holds(&help, &[said]);
    let pieces = code(&help).into_iter().enumerate();
    let mended = pieces.fold(mended.to_owned(), |grammar, (index, piece)| {
        grammar.replace(&format!("${index}"), piece)
    });
    assert_eq!(tokens(&[&save(&mended)], text.as_ref()), wanted, "{mended}");
}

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
fn a_skip_leaves_the_line_breaks_to_indentation() {
    let rest =
        r#"#[lexer(indentation(newline = N, indent = I, dedent = D))] ;; #[token("a")] A, N, I, D"#;
    let wrong = format!(r#"#[lexer(skip r"\s+")] {rest}"#);
    follow(
        &wrong,
        "within a line",
        &format!("#[lexer($0)] {rest}"),
        "a\n a\n",
        "a|\n| |a|\n|",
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
