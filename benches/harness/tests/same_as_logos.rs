//! lexgen gives the tokens and spans of logos on each of the benchmark's grammars.

use bench_with_logos::{ERROR, Record};
use lexgen_bench::inputs::{GRAMMARS, short_lines};

/// Unoptimised, logos's default generator takes a stack frame for each step within a token.
const LOGOS_STACK: usize = 1 << 30;

/// For each grammar, a text that it accepts whole and the number of tokens in it.
#[rustfmt::skip]
const SAMPLES: [(&str, &str, usize); 12] = [
    ("rust", "fn f<'a>(x: &'a u8) { r#\"a\"b\"#; 1..=2.5e3 /* c */ } // d", 19),
    ("rust-trivia", "let größe = '\\u{e9}'; /* a /* b */ */ /// 文档\r\n", 13),
    ("c", "#define N 0x1Fu\\\n/* **/ while (p->x <<= 1.5e3f) L\"a\\\"\"; // b", 14),
    ("c-values", "return x += 0x1Fu * 2.5 - 'a' + \"é\";", 11),
    ("sql", "SeLeCt \"a\"\"b\", E'\\'' fRoM CURRENT_DEFAULT_TRANSFORM_GROUP selects::text -- c", 9),
    ("json", "{\"a\\u00e9\": [-1.5e+3, true, null, \"é\"]}\r\n", 13),
    ("python", "def é(x): # c\r\n  return rb'''a''b''' ** \\\n .5j", 12),
    ("css", "@media a>b{-webkit-tap-highlight-color:#fff!important;--x:-1.5em url(a.png)}", 15),
    ("html", "<!DOCTYPE html><a href=\"x>\" b>t &amp; é</a><!-- c -->", 13),
    ("log", "2024-01-02 03:04:05 status half-installed libc6:amd64 2:1.0-1 /a/b\n", 10),
    ("prose", "Größe, слово 3.14 漢字とカタカナー。한국어", 9),
    ("backtrack", "aabaa", 3),
];

/// The tokens, which both give alike.
fn same_tokens(grammar: &str, job: &str, text: &str) -> Vec<Record> {
    let expected = std::thread::scope(|scope| {
        let logos = || (bench_with_logos::job(grammar, job).unwrap().tokens)(text);
        let thread = std::thread::Builder::new().stack_size(LOGOS_STACK);
        thread.spawn_scoped(scope, logos).unwrap().join().unwrap()
    });
    let actual = (bench_with_lexgen::job(grammar, job).unwrap().tokens)(text);
    for (index, (actual, expected)) in actual.iter().zip(&expected).enumerate() {
        assert_eq!(
            actual, expected,
            "{grammar}, {job}: code, start and end of token {index}"
        );
    }
    assert_eq!(actual.len(), expected.len(), "{grammar}, {job}");
    actual
}

fn errors(tokens: &[Record]) -> usize {
    tokens.iter().filter(|[code, ..]| *code == ERROR).count()
}

#[test]
fn samples_give_the_same_tokens_and_no_errors() {
    for (grammar, text, count) in SAMPLES {
        let tokens = same_tokens(grammar, "iterate", text);
        assert_eq!((tokens.len(), errors(&tokens)), (count, 0), "{grammar}");
    }
}

#[test]
fn cut_and_foreign_samples_give_the_same_errors() {
    let mut text = String::from("\u{1}\n");
    for (_, sample, _) in SAMPLES {
        text.extend(
            sample
                .char_indices()
                .flat_map(|(cut, _)| [&sample[..cut], "\n", &sample[cut..], "\n"]),
        );
    }
    for (grammar, ..) in SAMPLES {
        assert!(
            errors(&same_tokens(grammar, "lines", &text)) > 0,
            "{grammar}"
        );
        same_tokens(grammar, "iterate", &text);
    }
}

#[test]
fn real_inputs_give_the_same_tokens() {
    for grammar in &GRAMMARS {
        match grammar.inputs(&[]).remove(0) {
            Ok(input) => {
                let tokens = same_tokens(grammar.name, "iterate", &input.text);
                assert!(
                    errors(&tokens) * 100 < tokens.len(),
                    "the grammar does not fit {}",
                    input.name
                );
                same_tokens(grammar.name, "lines", &short_lines(&input.text));
            }
            // These come with the workspace's own dependencies.
            Err(error) if ["rust", "c", "json"].contains(&grammar.name) => panic!("{error:#}"),
            Err(error) => eprintln!("skipped {error:#}"),
        }
    }
}

#[test]
fn peeking_and_restarting_give_the_tokens_of_the_iterator() {
    for (grammar, text, _) in SAMPLES.iter().filter(|(grammar, ..)| *grammar != "html") {
        let expected = same_tokens(grammar, "iterate", text);
        for job in ["clone", "rewind", "restart"] {
            assert_eq!(
                same_tokens(grammar, job, text),
                expected,
                "{grammar}, {job}"
            );
        }
    }
}

#[test]
fn a_lexer_for_strings_is_entered_by_morph_or_by_a_callback() {
    let text = r#"{"a\n": ["", 1]}"#;
    let whole = same_tokens("json-strings", "callback", text);
    assert_eq!(whole, same_tokens("json", "iterate", text));
    let parts = same_tokens("json-strings", "morph", text);
    assert_eq!((parts.len(), errors(&parts)), (13, 0));
}

#[test]
fn parsers_give_the_same_trees_and_refuse_the_same_texts() {
    for (parser, good, bad) in [
        (
            "json-parser",
            r#"{"a": [1.5, {}, [], "b", false]}"#,
            "[1, ]",
        ),
        (
            "pratt-parser",
            "let a = -(1 + b) * 2 < c || d; // e",
            "let a = 1 +;",
        ),
    ] {
        assert_eq!(same_tokens(parser, "parse", good).len(), 1);
        assert_eq!(same_tokens(parser, "parse", bad).len(), 0);
    }
}
