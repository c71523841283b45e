//! The Python lexer against the `tokenize` module of Python 3.11. Later versions cut f-strings up.

use crate::{assert_same, with_bom_and_crlf};
use example_languages::python::Token;
use lexgen::{ErrorKind, Span};
use lexgen_bench::tools;
use std::io::Write;
use std::path::Path;
use std::process::Command;

const SAMPLE: &str = r#"# comment

class Größe:
	def f(self, a=(1,
  2), *b) -> None:  # comment
  # less indented comment

		x = 1_000 + 0xFF + 0o7 + 0b1 + .5e-3j + 1. + 1if 00 else ... \
 ** 2
		x >>= (y := {'a': [b"", Rb'\'', fR"{x}", U'\
']})
	s = '''a ''b'' \''' c
''' """""" ''
if x:
    if y:
        pass"#;

fn type_name(token: Result<Token, lexgen::Error>) -> &'static str {
    match token {
        Ok(Token::Name) => "NAME",
        Ok(Token::Number) => "NUMBER",
        Ok(Token::String) => "STRING",
        Ok(Token::Comment) => "COMMENT",
        Ok(Token::Newline) => "NEWLINE",
        Ok(Token::Indent) => "INDENT",
        Ok(Token::Dedent) => "DEDENT",
        Ok(Token::EndMarker) => "ENDMARKER",
        Ok(_) => "OP",
        Err(_) => "ERRORTOKEN",
    }
}

/// Python 3.11, or `None` after saying that the test is skipped.
pub fn python() -> Option<Command> {
    let version = |name| tools::output(Command::new(name).arg("--version")).unwrap_or_default();
    let found = ["python3", "python3.11"]
        .into_iter()
        .find(|name| version(*name).starts_with("Python 3.11."));
    if found.is_none() {
        // The test harness hides `eprintln!` in a test that passes.
        let _ = writeln!(std::io::stderr(), "skipped: Python 3.11 is not installed");
    }
    found.map(Command::new)
}

fn parse_row(row: &str) -> (&str, Span) {
    let [name, start, end] = row.split(' ').collect::<Vec<_>>()[..] else {
        panic!("bad row {row:?}")
    };
    (name, start.parse().unwrap()..end.parse().unwrap())
}

/// Compares the lexers on the files that the script lists, and counts those compared and skipped.
fn compare(mut python: Command, arguments: &[&str]) -> (usize, usize) {
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/oracles/python_tokens.py");
    let listing = tools::output(python.args(["-X", "utf8"]).arg(script).args(arguments)).unwrap();
    let (skipped, rows): (Vec<_>, Vec<_>) =
        listing.lines().partition(|row| row.starts_with("SKIPPED "));
    let mut compared = 0;
    for file in rows.chunk_by(|_, next| !next.starts_with("FILE ")) {
        let path = file[0].trim_start_matches("FILE ");
        let text = std::fs::read_to_string(path).unwrap();
        let expected: Vec<_> = file[1..].iter().map(|row| parse_row(row)).collect();
        let tokens = Token::lexer(&text).spanned();
        let actual: Vec<_> = tokens
            .map(|(token, span)| (type_name(token), span))
            .collect();
        assert_same(path, &text, &actual, &expected);
        compared += 1;
    }
    eprintln!(
        "{compared} files, {} tokens\n{}",
        rows.len() - compared,
        skipped.join("\n")
    );
    (compared, skipped.len())
}

fn compare_library(every: &str) {
    let Some(python) = python() else { return };
    // The library's tests hold a few files that are broken, or not UTF-8, on purpose.
    let (compared, skipped) = compare(python, &["--every", every]);
    assert!(
        compared > 50 && skipped * 50 < compared,
        "{compared} compared, {skipped} skipped"
    );
}

#[test]
fn awkward_tokens_are_cut_as_python_cuts_them() {
    for (name, text) in [
        ("plain.py", SAMPLE.into()),
        ("windows.py", with_bom_and_crlf(SAMPLE)),
    ] {
        let Some(python) = python() else { return };
        let path = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
        std::fs::write(&path, text).unwrap();
        assert_eq!(compare(python, &[&path]), (1, 0));
    }
}

#[test]
fn a_part_of_the_standard_library_is_cut_as_python_cuts_it() {
    compare_library("4");
}

#[test]
#[ignore = "takes a minute or more"]
fn the_whole_standard_library_is_cut_as_python_cuts_it() {
    compare_library("1");
}

#[test]
fn crlf_and_a_byte_order_mark_change_no_token() {
    let tokens = |text: &str| Token::lexer(text).map(Result::unwrap).collect::<Vec<_>>();
    assert_eq!(tokens(SAMPLE), tokens(&with_bom_and_crlf(SAMPLE)));
}

#[test]
fn a_dedent_to_no_known_level_is_an_error() {
    let errors = Token::lexer("if a:\n    b\n  c\n").filter_map(Result::err);
    let errors: Vec<_> = errors.map(|error| (error.kind(), error.span())).collect();
    assert_eq!(errors, [(ErrorKind::UnknownDedent, 12..14)]);
}
