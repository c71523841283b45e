//! The warnings for rules that hide a line's end from indentation, and the numbers of skips.

use lexgen_core::attributes::Dialect;
use lexgen_core::tables::{RuleNumbers, SKIP};
use lexgen_core::{Analysis, analyze};

const INDENTATION: &str = "indentation(newline = NL, indent = In, dedent = Out, trivia(Note))";

fn analysis(options: &str, variants: &str) -> Analysis {
    let source = format!("#[lexer({options})] enum Token {{ {variants} Note, NL, In, Out }}");
    analyze(&source.parse().unwrap(), Dialect::Lexer)
}

/// `variants` ends with the rules of the trivia `Note`, if it has any.
#[track_caller]
fn assert_warns(options: &str, variants: &str, expected: Option<&str>) {
    let analysis = analysis(&format!("{INDENTATION}, {options}"), variants);
    let diagnostics = analysis.diagnostics;
    assert!(analysis.stages.is_some(), "{diagnostics:?}");
    assert_eq!(diagnostics.len(), expected.iter().len(), "{diagnostics:?}");
    for (diagnostic, words) in diagnostics.iter().zip(expected) {
        assert!(diagnostic.message.contains(words), "{diagnostic:?}");
    }
}

#[test]
fn a_comment_that_can_end_with_a_line_break_gets_a_warning() {
    for pattern in [
        r"#[^\n]*\n",
        r"#.*\r?\n?",
        r"#.*\s*",
        r"#.*\n *",
        r"\\[^\n]*\n",
        r"&\n",
    ] {
        let joins = Some("joins its line to the next");
        assert_warns(&format!("skip r\"{pattern}\""), "", joins);
        assert_warns("", &format!("#[regex(r\"{pattern}\")]"), joins);
        assert_warns(&format!("skip(r\"{pattern}\", joins_lines)"), "", None);
    }
    assert_warns(
        "",
        r##"#[regex(r"#.*\n")] Comment,"##,
        Some("joins its line"),
    );
    assert_warns(r#"skip_nested("<", ">\n")"#, "", Some("joins its line"));
}

#[test]
fn white_space_that_takes_line_breaks_gets_a_warning() {
    for pattern in [
        r"\s+", r"\s", r"[ \n]+", r" +\n", r"\n +", r"\n{2}", "[^;]+",
    ] {
        let takes = Some("takes the line breaks");
        assert_warns("", &format!("#[regex(r\"{pattern}\")]"), takes);
        assert_warns("", &format!("#[regex(r\"{pattern}\")] Space,"), takes);
        assert_warns("", &format!("#[regex(r\"{pattern}\", joins_lines)]"), None);
    }
}

#[test]
fn a_token_of_blanks_gets_a_warning_unless_it_is_trivia() {
    assert_warns("", r#"#[regex(" +")] Space,"#, Some("in `trivia(...)`"));
    assert_warns("", r#"#[regex(" +")]"#, None);
    assert_warns("", r#"#[regex(r"\b +")] Space,"#, None);
}

#[test]
fn a_delimited_skip_joins_lines_if_its_closer_ends_one() {
    assert_warns(r#"skip_delimited("%", "\n")"#, "", Some("joins its line"));
    assert_warns(r#"skip_delimited("<(?<tag>a+)", "\n{tag}")"#, "", None);
}

#[test]
fn rules_that_leave_line_ends_alone_get_none() {
    for pattern in [
        r"[ \t\r]+",
        r"#.*",
        r"\\\n",
        r"\\[ \t]*(\r\n|\n|\r)[ \t]*",
        r"([ \t]|\\\r?\n)+",
        r"/\*(?s:.)*?\*/",
    ] {
        assert_warns(&format!("skip r\"{pattern}\""), "", None);
    }
    assert_warns(r#"skip_nested("/*", "*/")"#, "", None);
    assert_warns(
        "",
        r#"#[regex("'[^']*'?")] Text, #[regex(r"\n *\.")] Chained,"#,
        None,
    );
    let quoted = r#"#[token("'", push = Quoted)] Quote, #[regex("[^']+", mode = Quoted)] Text,"#;
    assert_warns("modes(Code, Quoted)", quoted, None);
}

#[test]
fn the_newlines_own_rules_may_take_line_breaks_but_no_indentation() {
    let messages = |rules: &str| {
        let source = format!("#[lexer({INDENTATION})] enum Token {{ Note, In, Out, {rules} NL }}");
        let diagnostics = analyze(&source.parse().unwrap(), Dialect::Lexer).diagnostics;
        Vec::from_iter(diagnostics.into_iter().map(|it| it.message)).concat()
    };
    assert_eq!(messages(r#"#[regex(r"(\n *)*\n")]"#), "");
    assert_eq!(
        messages(r#"#[regex("(?s).", priority = 1)] Any, #[token("\n")]"#),
        ""
    );
    assert!(messages(r#"#[regex(r"\n *")]"#).contains("takes the blanks after a line break"));
}

#[test]
fn only_with_indentation_do_skips_that_hold_line_breaks_get_numbers() {
    let skips = r##"skip r"[ \r]+", skip r"#[^\r\n]*", skip r"\\\n", skip_nested("/*", "*/")"##;
    let is_shared = |options: &str| {
        let numbers = RuleNumbers::of_rules(&analysis(options, "").grammar.spec);
        [0, 1, 2, 3].map(|rule| numbers[rule] == SKIP)
    };
    assert_eq!(is_shared(skips), [true; 4]);
    assert_eq!(
        is_shared(&format!("{skips}, {INDENTATION}")),
        [true, true, false, false]
    );
}
