//! The template lexer, fed through a stream, against a tokenizer written by hand.

use crate::{assert_same, with_bom_and_crlf};
use example_languages::template::Token;
use fastrand::Rng;
use lexgen::{Span, Stream};
use std::io::{Read, Write};
use std::process::{Command, Output, Stdio};

/// Tokenizes a valid template by recursive descent, where the lexer has a stack of modes.
struct ByHand<'s> {
    rest: &'s str,
    offset: usize,
    tokens: Vec<(Token, Span)>,
}

impl ByHand<'_> {
    fn tokenize(text: &str) -> Vec<(Token, Span)> {
        let mut this = ByHand {
            rest: text,
            offset: 0,
            tokens: Vec::new(),
        };
        this.skip(text.len() - text.trim_start_matches('\u{FEFF}').len());
        while !this.rest.is_empty() {
            this.text();
        }
        this.tokens
    }

    fn skip(&mut self, length: usize) {
        self.rest = &self.rest[length..];
        self.offset += length;
    }

    fn take(&mut self, token: Token, length: usize) {
        self.tokens.push((token, self.offset..self.offset + length));
        self.skip(length);
    }

    fn run(&self, belongs: impl Fn(char) -> bool) -> usize {
        self.rest.len() - self.rest.trim_start_matches(belongs).len()
    }

    fn text(&mut self) {
        if self.rest.starts_with("{{") {
            self.code();
        } else if self.rest.starts_with("{#") {
            self.comment();
        } else {
            let length = self.run(|c| c != '{' && c != '\n');
            let line_feed = usize::from(self.rest[length..].starts_with('\n'));
            self.take(Token::Text, (length + line_feed).max(1));
        }
    }

    fn comment(&mut self) {
        self.skip(2);
        while !self.rest.starts_with("#}") {
            match self.rest.starts_with("{#") {
                true => self.comment(),
                false => self.skip(self.rest.chars().next().unwrap().len_utf8()),
            }
        }
        self.skip(2);
    }

    fn code(&mut self) {
        self.take(Token::OpenCode, 2);
        while !self.rest.starts_with("}}") {
            match self.rest.as_bytes()[0] {
                b'"' => self.string(),
                b' ' | b'\t' | b'\r' | b'\n' => self.skip(1),
                b'0'..=b'9' => self.take(Token::Number, self.run(|c| c.is_ascii_digit())),
                b'A'..=b'Z' | b'a'..=b'z' | b'_' => {
                    self.take(
                        Token::Name,
                        self.run(|c| c.is_ascii_alphanumeric() || c == '_'),
                    );
                }
                _ => self.take(Token::Operator, 1),
            }
        }
        self.take(Token::CloseCode, 2);
    }

    fn string(&mut self) {
        self.take(Token::OpenQuote, 1);
        while !self.rest.starts_with('"') {
            if self.rest.starts_with("{{") {
                self.code();
            } else if let Some(escaped) = self.rest.strip_prefix('\\') {
                self.take(
                    Token::Escape,
                    1 + escaped.chars().next().unwrap().len_utf8(),
                );
            } else {
                self.take(Token::Characters, self.run(|c| !"\"\\{".contains(c)).max(1));
            }
        }
        self.take(Token::CloseQuote, 1);
    }
}

/// Up to five random parts, each one of `plain` or something `nested`.
fn parts(rng: &mut Rng, plain: &[&str], depth: u32, nested: fn(&mut Rng, u32) -> String) -> String {
    let part = |rng: &mut Rng| match depth > 0 && rng.u32(..3) == 0 {
        true => nested(rng, depth - 1),
        false => plain[rng.usize(..plain.len())].to_owned(),
    };
    (0..rng.u32(..6)).map(|_| part(rng)).collect()
}

fn random_text(rng: &mut Rng) -> String {
    let plain = [
        "Hello, ",
        "\n",
        "{ ",
        "}}",
        "\"",
        "🦀é",
        "#}",
        "{# a {# {{ é #} \" #}",
        "\\",
    ];
    (0..8).map(|_| parts(rng, &plain, 7, random_code)).collect()
}

fn random_code(rng: &mut Rng, depth: u32) -> String {
    let plain = [" ", "\n", "user", "_x1", "42", ".", "|", "(", ")", "+"];
    format!("{{{{{}}}}}", parts(rng, &plain, depth, random_string))
}

fn random_string(rng: &mut Rng, depth: u32) -> String {
    let plain = ["dear ", "{ ", "}}", "{#", "\\\"", "\\{", "\\é", "🦀", "\n"];
    format!("\"{}\"", parts(rng, &plain, depth, random_code))
}

/// Gives a few bytes at a time, so that cuts fall inside tokens and characters.
struct Trickle<'s>(&'s [u8], Rng);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let length = self.1.usize(1..8).min(buffer.len());
        self.0.read(&mut buffer[..length])
    }
}

fn run_program(input: &[u8]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lex-template"));
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut pipe = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        scope.spawn(move || pipe.write_all(input).unwrap());
        child.wait_with_output().unwrap()
    })
}

#[test]
fn random_templates_cut_anywhere_give_the_hand_written_tokens() {
    for seed in 0..500 {
        let mut rng = Rng::with_seed(seed);
        let text = random_text(&mut rng);
        for text in [with_bom_and_crlf(&text), text] {
            let stream = Stream::<Token, _>::new(Trickle(text.as_bytes(), rng.fork()));
            let actual: Vec<_> = stream
                .map(Result::unwrap)
                .map(|(token, span)| (token.unwrap(), span))
                .collect();
            assert_same(
                &format!("seed {seed}"),
                &text,
                &actual,
                &ByHand::tokenize(&text),
            );
        }
    }
}

#[test]
fn the_program_lexes_a_long_template_from_standard_input() {
    let mut rng = Rng::with_seed(1);
    let text: String = (0..2000).map(|_| random_text(&mut rng)).collect();
    let line =
        |(token, span): (Token, Span)| format!("{span:?}\t{token:?}\t{:?}\n", &text[span.clone()]);
    let expected: String = ByHand::tokenize(&text).into_iter().map(line).collect();
    let output = run_program(text.as_bytes());
    assert!(output.status.success());
    assert!(output.stdout == expected.as_bytes(), "the listings differ");
}

#[test]
fn the_program_names_what_is_wrong() {
    for (input, cause) in [
        (
            &b"a {{ \"b {{ c }}"[..],
            "what opens at byte 5 is never closed",
        ),
        (b"{{ a ? }}", "unexpected `?` at bytes 5..6"),
        (b"\xFF\xFEa\0", "UTF-16"),
        (b"caf\xE9 ", "UTF-8"),
    ] {
        let output = run_program(input);
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(
            !output.status.success() && message.contains(cause),
            "{message}"
        );
    }
}
