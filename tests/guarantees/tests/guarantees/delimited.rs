//! `#[delimited]` and `skip_delimited`: where the token ends, which rule wins, and what it costs.

use lexgen::{ChunkLexer, ErrorKind, Lexer, Span};

use crate::linear::{assert_lexing_is_linear, assert_linear};
use crate::ways::{Sample, random_text};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(error = lexgen::Error, skip "[ \n]+")]
#[lexer(skip_delimited(r"--\[(?<level>=*)\[", "]{level}]"))]
enum Mixed {
    #[regex("--.*")]
    Comment,
    #[delimited(r#"r(?<hashes>#*)""#, "\"{hashes}")]
    Raw,
    #[delimited("'''", "'''")]
    Triple,
    #[delimited("<(?<tag>[a-z]+)>", "</{tag}>", ignore(case))]
    Element,
    #[delimited(r"\{(?<sign>%)?", "{sign}}}")]
    Braces,
    #[delimited("q(?<quote>[ab]*):", "{quote}")]
    Quote,
    #[regex("[a-z]+")]
    Word,
}

#[test]
fn a_token_ends_at_the_first_closer_that_repeats_its_opener() {
    Mixed::assert_lexes(
        r###"r"a" r##"b"#c"## r"###,
        r###"Raw(r"a") Raw(r##"b"#c"##) Word(r)"###,
    );
    Mixed::assert_lexes("'''''' '''é''a'''", "Triple('''''') Triple('''é''a''')");
    Mixed::assert_lexes(
        "<b><i></i></bb></b>c",
        "Element(<b><i></i></bb></b>) Word(c)",
    );
}

#[test]
fn a_group_that_is_absent_or_empty_adds_nothing_to_the_closer() {
    Mixed::assert_lexes("{a%} {%a}b%}", "Braces({a%}) Braces({%a}b%})");
    Mixed::assert_lexes("q:a", "Quote(q:) Word(a)");
}

#[test]
fn ignoring_case_applies_to_the_closer_too() {
    Mixed::assert_lexes(
        "<Pre><\x0fpre></pRE>a",
        "Element(<Pre><\x0fpre></pRE>) Word(a)",
    );
}

#[test]
fn an_unclosed_token_is_one_error_to_the_end() {
    Mixed::assert_lexes("a r#\"b\" c", "Word(a) Err(r#\"b\" c)");
    Mixed::assert_lexes("--[=[ ]]\na", "Err(--[=[ ]]\na)");
    let error = Mixed::lexer("r#\"b").next().unwrap().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unclosed);
    assert_eq!(error.to_string(), "unclosed `Raw` at bytes 0..4");
}

#[test]
fn every_closer_of_two_letters_is_found_where_a_naive_search_finds_it() {
    let mut rng = fastrand::Rng::with_seed(1);
    for length in (1..12).cycle().take(3000) {
        let closer = random_text(&mut rng, &["a", "b"], length);
        let (head, tail) = closer.split_at(rng.usize(..length));
        let body = random_text(&mut rng, &["a", "b", head, head, tail], 12) + &closer;
        let text = format!("q{closer}:{body}");
        let end = text.len() - body.len() + body.find(&closer).unwrap() + length;
        assert_eq!(Mixed::in_memory(&text)[0], (Ok(Mixed::Quote), 0..end));
        assert_eq!(Mixed::by_chunks(text.as_bytes().chunks(1))[0].1, 0..end);
    }
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " ")]
enum Ranked {
    #[delimited("<", ">", not_followed_by = "[0-9]", priority = 5)]
    Tag,
    #[regex("<[a-z0-9> ]*", priority = 4)]
    Lower,
    #[nested("<-", "->", priority = 4)]
    LowerNested,
    #[regex("<=+", priority = 5)]
    Equal,
    #[token("<", followed_by = "k", priority = 6)]
    Higher,
    #[nested("<(", ")", priority = 6)]
    HigherNested,
    #[regex("[a-z]")]
    Letter,
}

#[test]
fn an_opener_beats_every_rule_of_lower_priority_however_long() {
    Mixed::assert_lexes("--[[ x ]] y --[ z ]] y", "Word(y) Comment(--[ z ]] y)");
    Ranked::assert_lexes("<a> b", "Tag(<a>) Letter(b)");
    Ranked::assert_lexes("<-> <->", "Tag(<->) Tag(<->)");
}

#[test]
fn against_other_rules_only_the_opener_competes() {
    Ranked::assert_lexes("<== <(>)", "Equal(<==) HigherNested(<(>))");
    // The opener loses to `Higher`, and still puts `Lower` out.
    Ranked::assert_lexes("<kk", "Higher(<) Letter(k) Letter(k)");
}

#[test]
fn an_opener_whose_lookahead_fails_beats_nothing() {
    Ranked::assert_lexes("<1> b", "Lower(<1> b)");
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(modes(Outer, Inner))]
enum Parts {
    #[delimited("(?<count>[0-9]+)(?<mark>[!?])?", ";", not_followed_by = r"\.")]
    Counted {
        count: u8,
        mark: Option<char>,
        body: String,
    },
    #[delimited("'", "'", push = Inner)]
    Place { body: Span },
    #[delimited("'", "'", |lex| lex.slice().len(), mode = Inner, pop)]
    Length(usize),
}

#[test]
fn fields_take_the_body_and_the_groups_of_the_opener() {
    let counted = |count, mark, body: &str| {
        let body = body.to_owned();
        Ok(Parts::Counted { count, mark, body })
    };
    let tokens = Parts::every_way("12!é;12.5;999;'ab''cd'");
    assert_eq!(
        Vec::from_iter(tokens.into_iter().map(|(token, _)| token)),
        [
            counted(12, Some('!'), "é"),
            counted(1, None, "2.5"),
            Err(()),
            Ok(Parts::Place { body: 16..18 }),
            Ok(Parts::Length(4)),
        ]
    );
}

#[test]
fn a_stream_gives_the_token_as_soon_as_its_closer_has_arrived() {
    let mut lexer = ChunkLexer::<Mixed>::new();
    for byte in b"r##\"a\"#" {
        lexer.push([*byte]);
        assert!(lexer.next().is_none());
    }
    lexer.push("#");
    assert_eq!(lexer.next().unwrap().unwrap(), (Ok(Mixed::Raw), 0..8));
}

#[test]
fn the_rules_that_an_opener_beats_are_not_read_to_their_end() {
    assert_lexing_is_linear::<Mixed>(["", "--[[x]]a", ""], |n| n);
    assert_lexing_is_linear::<Ranked>(["", "<a>", ""], |n| n);
    assert_lexing_is_linear::<Ranked>(["", "<-a>", ""], |n| n);
}

#[test]
fn a_long_closer_that_overlaps_itself_is_found_in_linear_time() {
    let texts: [fn(usize) -> String; 4] = [
        |n| format!("q{0}b{0}:{1}", "a".repeat(n), "a".repeat(4 * n)),
        |n| {
            format!(
                "q{0}:{1}",
                "a".repeat(n),
                ("a".repeat(n - 1) + "b").repeat(4)
            )
        },
        |n| format!("qab{0}:{1}", "a".repeat(n), "a".repeat(4 * n)),
        |n| {
            format!(
                "q{0}a:{1}",
                "ab".repeat(n),
                ("ab".repeat(n) + "b").repeat(4)
            )
        },
    ];
    for text in texts {
        assert_linear("in memory", |n| {
            assert_eq!(Mixed::lexer(&text(n)).count(), 1)
        });
        assert_linear("byte by byte", |n| {
            assert_eq!(Mixed::by_chunks(text(n).as_bytes().chunks(1)).len(), 1);
        });
    }
}
