//! Streams: limits, faults of the reader, and bad encodings. `ways` also cuts every other test's text.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read};

use lexgen::{ChunkLexer, Lexer, Stream, StreamError};

use crate::grammars::{Code, Script};
use crate::ways::Sample;

/// Gives one of these for each read.
struct Reads<'a>(VecDeque<Result<&'a [u8], ErrorKind>>);

impl Read for Reads<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.pop_front().unwrap_or(Ok(&[]))?.read(buffer)
    }
}

fn chunked(bytes: &[u8], size: usize) -> Reads<'_> {
    Reads(bytes.chunks(size).map(Ok).collect())
}

/// The text of each token, and the message of each fault.
fn texts(stream: &mut Stream<Code, Reads>) -> Vec<String> {
    let next = || {
        Some(match stream.next()? {
            Ok(_) => stream.slice().to_owned(),
            Err(error) => error.to_string(),
        })
    };
    std::iter::from_fn(next).collect()
}

#[track_caller]
fn assert_texts(bytes: &[u8], limit: usize, expected: &[&str]) {
    for size in 1..=bytes.len() {
        let mut stream = Stream::new(chunked(bytes, size)).with_token_limit(limit);
        assert_eq!(texts(&mut stream), expected, "in chunks of {size}");
        assert!(stream.next().is_none());
    }
}

#[test]
fn every_set_of_cuts_gives_the_tokens_of_the_whole_text() {
    let text = "é =\r\n /**/'";
    let (bytes, expected) = (text.as_bytes(), Script::in_memory(text));
    for cuts in 0..1u32 << (bytes.len() - 1) {
        let mut bits = (0..).map(|bit| cuts >> bit & 1 == 0);
        let chunks = bytes.chunk_by(|_, _| bits.next().unwrap());
        assert_eq!(Script::by_chunks(chunks), expected, "cuts {cuts:b}");
    }
}

#[test]
fn a_text_longer_than_the_buffer_keeps_its_spans() {
    let text = "if café == \"a b\"; /* c */ 12\n".repeat(6_000);
    let streamed = Stream::<Code, _>::new(text.as_bytes()).map(Result::unwrap);
    assert!(streamed.eq(Code::lexer(&text).spanned()));
}

#[test]
fn a_token_is_given_as_soon_as_it_is_decided() {
    let mut lexer = ChunkLexer::<Code>::new();
    for (chunk, ends) in [("a", &[][..]), (";", &[1, 2]), ("=", &[]), ("=", &[4])] {
        lexer.push(chunk);
        let given: Vec<_> = lexer.by_ref().map(|item| item.unwrap().1.end).collect();
        assert_eq!(given, ends, "after {chunk:?}");
    }
}

#[test]
fn the_limit_is_the_same_for_every_cut() {
    assert_texts(
        b"a bbbbbbbb c dddddddd",
        8,
        &["a", "bbbbbbbb", "c", "dddddddd"],
    );
    let message = "the token at byte 2 is longer than the limit of 8 bytes, \
                   which `with_token_limit` raises";
    assert_texts(b"a bbbbbbbbb c", 8, &["a", message]);
    assert_texts(b"a /* comment */ c", 8, &["a", message]);
}

#[test]
fn an_endless_token_stops_at_the_limit() {
    let mut stream = Stream::<Code, _>::new(io::repeat(b'a')).with_token_limit(100_000);
    let error = stream.next().unwrap().unwrap_err();
    assert!(matches!(
        error,
        StreamError::TokenTooLong {
            start: 0,
            limit: 100_000
        }
    ));
    assert!(stream.next().is_none());
}

#[test]
fn raising_the_limit_lets_the_stream_go_on() {
    let mut stream = Stream::new(chunked(b"abcdefgh i", 3)).with_token_limit(4);
    assert_eq!(texts(&mut stream).len(), 1);
    assert_eq!(texts(&mut stream.with_token_limit(8)), ["abcdefgh", "i"]);
}

#[test]
fn an_interruption_is_retried_and_another_fault_loses_no_input() {
    let reads = [
        Ok(&b"a caf\xC3"[..]),
        Err(ErrorKind::Interrupted),
        Err(ErrorKind::TimedOut),
        Ok(b"\xA9 b"),
    ];
    let expected = ["a", "cannot read the input: timed out", "café", "b"];
    assert_eq!(texts(&mut Stream::new(Reads(reads.into()))), expected);
}

#[test]
fn a_chain_of_errors_shows_the_readers_error_once() {
    let error = lexgen::StreamError::Io(std::io::Error::other("the disk is gone"));
    let first: &dyn std::error::Error = &error;
    let chain = std::iter::successors(Some(first), |error| error.source());
    let messages = Vec::from_iter(chain.map(ToString::to_string));
    assert_eq!(messages, ["cannot read the input: the disk is gone"]);
}

#[test]
fn bad_utf8_ends_the_stream_after_the_tokens_before_it() {
    let at = |offset| format!("the input is not UTF-8 at byte {offset}");
    assert_texts(b"a caf\xE9 b", 99, &["a", "caf", &at(5)]);
    assert_texts(b"a \xF0\x9F\xA6", 99, &["a", &at(2)]);
    assert_texts(b"a \xFF\xFE", 99, &["a", &at(2)]);
    assert_texts(b"\xFFa", 99, &[&at(0)]);
    assert_texts(b"\xFE", 99, &[&at(0)]);
}

#[test]
fn a_text_that_is_cut_short_by_bad_utf8_has_no_eof_token() {
    let items: Vec<_> = Stream::<Script, _>::new(&b"a\xFF"[..]).collect();
    assert!(matches!(
        items.last(),
        Some(Err(StreamError::NotUtf8 { offset: 1 }))
    ));
    assert!(
        !items
            .iter()
            .any(|item| matches!(item, Ok((Ok(Script::End), _))))
    );
}

#[test]
fn utf16_is_named() {
    let message = "the input is UTF-16: save it as UTF-8";
    assert_texts(b"\xFF\xFEa\0", 99, &[message]);
    assert_texts(b"\xFE\xFF\0a", 99, &[message]);
}

#[test]
fn a_stream_of_bytes_takes_any_byte_and_keeps_its_extras() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, extras = Vec<usize>)]
    enum Token {
        #[regex(b"[\x80-\xFF]+", |lex| lex.extras.push(lex.span().start))]
        High,
    }
    let mut stream = Stream::<Token, _>::with_extras(chunked(b"\xFF\xFE\0\x80", 1), vec![9]);
    let tokens: Vec<_> = stream.by_ref().map(Result::unwrap).collect();
    assert_eq!(
        tokens,
        [
            (Ok(Token::High), 0..2),
            (Err(()), 2..3),
            (Ok(Token::High), 3..4)
        ]
    );
    assert_eq!(stream.extras(), &[9, 0, 3]);
}

#[test]
fn a_callback_sees_only_the_remainder_that_has_arrived() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    enum Token {
        #[token("#", |lex| lex.bump(lex.remainder().len()))]
        Rest,
    }
    let tokens = Token::by_chunks([&b"#ab"[..], b"#c"]);
    assert_eq!(tokens, [(Ok(Token::Rest), 0..3), (Ok(Token::Rest), 3..5)]);
}

#[test]
fn a_stream_says_in_which_mode_the_input_ended() {
    #[derive(lexgen::Lexer)]
    #[lexer(modes(Outside, Inside))]
    enum Token {
        #[token("(", push = Inside, mode = Outside | Inside)]
        #[token(")", pop, mode = Inside)]
        Bracket,
    }
    let mut stream = lexgen::Stream::<Token, _>::new("((()".as_bytes());
    assert_eq!(
        (stream.mode(), stream.mode_depth()),
        (TokenMode::Outside, 0)
    );
    assert_eq!(stream.by_ref().count(), 4);
    assert_eq!((stream.mode(), stream.mode_depth()), (TokenMode::Inside, 2));
}
