//! Helps about fields, closers, fallbacks and line breaks.

use super::follow;

#[test]
fn a_field_gets_its_group() {
    let number = |pattern, fields| format!("#[regex({pattern:?})] A {{ {fields} }}");
    let (optional, whole) = ("(?<sign>-)?[0-9]", "(?<sign>-?)[0-9]");
    let wrong = number(optional, "sign: char");
    follow(
        &wrong,
        "make the field",
        &number(optional, "sign: $0"),
        "-12",
        "-1|2",
    );
    let mended = number(whole, "sign: String");
    follow(&wrong, "match the empty text", &mended, "-12", "-1|2");
    follow(
        &number("-?[0-9]", "sign: String"),
        "`(?<sign>...)`",
        &mended,
        "-12",
        "-1|2",
    );
    follow(
        &number(whole, "sing: String"),
        "`sign`",
        &number(whole, "$0: String"),
        "-1",
        "-1",
    );
    follow(
        r#"#[regex("-?[0-9]")] A(String, u8)"#,
        "name the fields",
        &mended,
        "-1",
        "-1",
    );
    let with_callback = r#"#[regex("(?<sign>-?)[0-9]", |_| ())] A { sign: String }"#;
    follow(with_callback, "`FromStr`", &mended, "-1", "-1");
}

#[test]
fn a_closer_is_mended() {
    let rule = |arguments| format!("#[delimited({arguments})] A");
    follow(
        &rule(r#""<", """#),
        "only its opener",
        r#"#[regex("<")] A"#,
        "<<",
        "<|<",
    );
    follow(
        &rule(r#""<", "}""#),
        "the brace itself",
        &rule(r#""<", "$0""#),
        "<a}",
        "<a}",
    );
    let (unmarked, marked) = (rule(r#""<a*", "{n}>""#), rule(r#""<(?<n>a*)", "{n}>""#));
    follow(&unmarked, "mark a part", &marked, "<a>a>", "<a>a>");
    follow(
        &unmarked,
        "with its braces",
        &rule(r#""<a*", "$1>""#),
        "<>{n}>",
        "<>{n}>",
    );
    follow(
        &rule(r#""<", "éa", ignore(case)"#),
        "exact",
        &rule(r#""<", "éa", $0"#),
        "<éA",
        "<éA",
    );
    let bytes = rule(r#""<", b"\xFF""#);
    follow(
        &bytes,
        "whole characters",
        &format!("$1 ;; {bytes}"),
        b"<\xFF",
        "<\u{FFFD}",
    );
    let five = rule(r#""(?<a>.)(?<b>.)(?<c>.)(?<d>.)(?<e>.)", "{a}{b}{c}{d}{e}""#);
    let two = rule(r#""(?<a>....)(?<e>.)", "{a}{e}""#);
    follow(
        &five,
        "one group around",
        &two,
        "12345-12345",
        "12345-12345",
    );
    let body = |group| format!(r#"#[delimited("(?<{group}><)", ">")] A {{ body: String }}"#);
    follow(&body("body"), "another name", &body("opener"), "<a>", "<a>");
}

#[test]
fn a_rule_behind_an_opener_gets_a_priority() {
    let rules = |option| format!(r#"#[delimited("<<", ">")] A, #[regex("<<=+", {option})] B"#);
    follow(
        &rules("priority = 1"),
        "or remove it",
        &rules("$0"),
        "<<=<<a>",
        "<<=|<<a>",
    );
}

#[test]
fn a_fallback_is_mended() {
    let mended = r#"#[token("a")] A, #[fallback] B"#;
    follow(
        &format!("{mended}, #[fallback] C"),
        "remove one",
        mended,
        "xya",
        "xy|a",
    );
    follow(
        &mended.replace("fallback", "fallback(priority = 1)"),
        "remove it",
        mended,
        "xya",
        "xy|a",
    );
    let modes = r#"#[lexer(modes(M, N))] ;; #[token("a", switch = N)] A, #[fallback] B"#;
    let apart = format!("{modes}, #[fallback(mode = N)] C");
    follow(
        &format!("{modes}, #[fallback] C"),
        "other modes",
        &apart,
        "xaya",
        "x|a|ya",
    );
}

#[test]
fn line_breaks_are_left_to_indentation() {
    let grammar = |skips: &str, variants: &str| {
        format!(
            r#"#[lexer({skips}, indentation(newline = N, indent = I, dedent = D))] ;;
               #[token("a")] A, I, D, {variants} N"#
        )
    };
    let (text, blocks) = ("a\n a\n", "a|\n| |a|\n|");
    follow(
        &grammar(r#"skip r"\s+""#, ""),
        "within a line",
        &grammar("$0", ""),
        text,
        blocks,
    );
    let comment = grammar(r##"skip " ", skip r"#[^\n]*\n""##, "");
    follow(
        &comment,
        "leave the line break out",
        &grammar(r#"skip " ", skip $0"#, ""),
        "a#\n a\n",
        blocks,
    );
    let joining = grammar(r##"skip " ", skip(r"#[^\n]*\n", $2)"##, "");
    follow(&comment, "meant to join", &joining, "a#\n a\n", "a|a|\n");
    let spaces = |pattern| grammar("skip_bom", &format!("#[regex({pattern})] Space,"));
    let as_trivia = |grammar: String| grammar.replace("dedent = D", "dedent = D, trivia(Space)");
    follow(
        &spaces(r#"r"\s+""#),
        "leave LF and CR out",
        &as_trivia(spaces("$0")),
        "a a\na",
        "a| |a|\n|a|",
    );
    follow(
        &spaces(r#"" +""#),
        "name the variant in `trivia(...)`",
        &as_trivia(spaces(r#"" +""#)),
        "a\n a",
        "a|\n| ||a||",
    );
    let newline = |pattern| grammar(r#"skip " ""#, &format!("#[regex({pattern})]"));
    follow(
        &newline(r#"r"\n *""#),
        "end the pattern",
        &newline("$0"),
        text,
        blocks,
    );
}
