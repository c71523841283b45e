//! The Python lexer's indentation against the tokenizer of Python 3.11's compiler, on untidy programs.

use crate::python::python;
use example_languages::python::Token;
use fastrand::Rng;
use lexgen_bench::tools;
use std::path::Path;

const BLANKS: &[&str] = &[" ", " ", "  ", "        ", "\t", "\t", "\x0C"];
const LINE_ENDS: &[&str] = &["\n", "\r\n", "\r"];

/// `@` stands for a line end, and `_` for any blanks.
const LINES: &[&str] = &[
    "a",
    "a",
    "a_b_",
    "",
    "#",
    "# c\\",
    "a_# c\\",
    "\\@_a",
    "\\@_\\@_a",
    "\\@_#",
    "\\@_",
    "a\\@_b",
    "(@_a_#@_@_)",
    "(\\@_)_a",
    "'''@_'''",
    "'\\@_'",
];

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

fn blanks(rng: &mut Rng) -> String {
    (0..rng.usize(..3)).map(|_| pick(rng, BLANKS)).collect()
}

/// Most lines start as an earlier one does, so that a program gets far before its first error.
fn random_program(rng: &mut Rng) -> String {
    let (mut margins, mut program) = (vec![String::new()], String::new());
    for _ in 0..rng.usize(1..12) {
        match rng.usize(..8) {
            0 => margins.push(blanks(rng)),
            1..=3 => margins.push(margins[margins.len() - 1].clone() + &blanks(rng)),
            4 | 5 => margins.truncate(rng.usize(1..=margins.len())),
            _ => {}
        }
        program += &margins[margins.len() - 1];
        for character in pick(rng, LINES).chars().chain(['@']) {
            match character {
                // After a CR, an LF would make one line end of two.
                '@' if program.ends_with('\r') => program += "\r\n",
                '@' => program += pick(rng, LINE_ENDS),
                '_' => program += &blanks(rng),
                _ => program.push(character),
            }
        }
    }
    program + "end\n"
}

/// The tokens as far as the first error, as the script lists them.
fn listing(program: &str) -> String {
    let mut names = Vec::new();
    for (token, span) in Token::lexer(program).spanned() {
        names.push(match token {
            Ok(Token::Comment | Token::EndMarker) => continue,
            Ok(Token::Newline) => "NEWLINE",
            Ok(Token::Indent) => "INDENT",
            Ok(Token::Dedent) => "DEDENT",
            Ok(Token::String) => "STRING",
            Ok(_) => &program[span],
            Err(_) => return [names, vec!["ERROR"]].concat().join(" "),
        });
    }
    names.join(" ")
}

#[test]
fn random_programs_have_the_blocks_and_errors_that_python_finds() {
    let Some(mut python) = python() else { return };
    let mut rng = Rng::with_seed(13);
    let programs: Vec<String> = (0..20_000).map(|_| random_program(&mut rng)).collect();
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("programs");
    std::fs::write(&path, programs.join("\0")).unwrap();
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/oracles/python_blocks.py");
    let expected = tools::output(python.arg(script).arg(path)).unwrap();
    assert_eq!(expected.lines().count(), programs.len());
    for (program, expected) in programs.iter().zip(expected.lines()) {
        assert_eq!(listing(program), expected, "{program:?}");
    }
    let refused = expected.matches("ERROR").count();
    assert!((2_000..15_000).contains(&refused), "{refused} refused");
}
