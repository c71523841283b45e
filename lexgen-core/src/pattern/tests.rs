use super::*;

fn text(text: &str) -> Text {
    Text::Str(text.to_owned())
}

fn parser() -> PatternParser {
    PatternParser::new(Limits::default())
}

fn hir(regex: &str) -> Hir {
    parser().regex(&text(regex), IgnoreCase::None).unwrap()
}

fn message(result: Result<impl std::fmt::Debug, PatternError>) -> String {
    match result {
        Err(PatternError::Invalid(message)) => message,
        other => panic!("expected a message, got {other:?}"),
    }
}

#[test]
fn a_folded_literal_equals_the_case_insensitive_regex() {
    for word in ["select", "Ärger_1", "ks+", "ǅσ"] {
        let regex = format!("(?i){}", regex_syntax::escape(word));
        assert_eq!(parser().literal(&text(word), IgnoreCase::All), hir(&regex));
    }
}

#[test]
fn ascii_folding_leaves_other_letters_alone() {
    let folded = parser().regex(&text("äk[r-sé]+"), IgnoreCase::Ascii);
    assert_eq!(folded.unwrap(), hir("ä[kK][r-sR-Sé]+"));
}

/// `k` and `s` are left out: Unicode gives each a third form.
#[test]
fn ascii_folding_is_the_flag_i_where_all_letters_are_ascii() {
    for regex in [
        "[^x]+",
        r"a\x42|[^[^c-e]f]",
        "[a-j--C][a-j&&[^D]][a-c~~B-E]",
        "(?-u:[[:^lower:]&&[:ascii:]][[:upper:]][^a-c\\x80-\\xFF])",
        r"\p{AHex}\P{AHex}[^\p{AHex}]",
        "a(?-i:b)c((?-i)d|e)f(?-i)g(?i:h)i",
        "(?x) a [^ b ] # c",
    ] {
        let folded = parser().regex(&text(regex), IgnoreCase::Ascii).unwrap();
        assert_eq!(folded, hir(&format!("(?i){regex}")), "{regex}");
    }
}

#[test]
fn ascii_folding_does_not_cross_the_end_of_ascii() {
    for (regex, same) in [
        (r"[^k]", r"[^kK]"),
        (r"[\x80-\u{FFFF}]", r"[\x80-\u{FFFF}]"),
        (r"\P{Lu}", r"[^\p{Lu}a-z]"),
        (r"\p{gc!=Lu}", r"[\p{gc!=Lu}--a-z]"),
        (r"é(?i:é)", r"é[éÉ]"),
    ] {
        let folded = parser().regex(&text(regex), IgnoreCase::Ascii).unwrap();
        assert_eq!(folded, hir(same), "{regex}");
    }
}

#[test]
fn priority_counts_the_shortest_way_through() {
    let cases = [("[a-z]+", 2), ("éa", 4), ("a|bcd", 2), ("(ab){3}c?$", 12)];
    for (regex, priority) in cases {
        assert_eq!(
            default_priority(&hir(regex), IgnoreCase::None),
            priority,
            "{regex}"
        );
    }
}

#[test]
fn a_subpattern_is_a_group_except_when_escaped_or_in_a_comment() {
    let mut parser = parser();
    parser.define("ab", &text("a|b")).unwrap();
    let expand = |regex| parser.expand(regex).unwrap();
    assert_eq!(expand(r"\[(?&ab)+]"), r"\[(?u:a|b)+]");
    assert_eq!(expand(r"(\(?&ab)"), r"(\(?&ab)");
    assert_eq!(expand("(?x)# [(?&no)\n(?&ab)"), "(?x)# [(?&no)\n(?u:a|b)");
}

#[test]
fn subpatterns_that_double_are_refused_once() {
    let mut parser = parser();
    parser.define("p0", &text("a")).unwrap();
    let mut errors = (1..64).filter_map(|level| {
        let twice = format!("(?&p{0})(?&p{0})", level - 1);
        parser.define(&format!("p{level}"), &text(&twice)).err()
    });
    assert!(message(errors.next().map_or(Ok(()), Err)).contains("max_states"));
    assert!(errors.all(|error| error == PatternError::BrokenSubpattern));
}

#[test]
fn carets_stay_under_the_fault_after_escapes_and_cuts() {
    let regex = format!("{}\n\x1b[z-a]", "é".repeat(100));
    let message = message(parser().regex(&text(&regex), IgnoreCase::None));
    let lines: Vec<Vec<char>> = message.lines().map(|line| line.chars().collect()).collect();
    let marked = lines[1].iter().zip(&lines[2]).filter(|(_, c)| **c == '^');
    assert_eq!(marked.map(|(c, _)| c).collect::<String>(), "z-a");
    assert!(!message.contains('\x1b') && lines[1].len() < 60);
}
