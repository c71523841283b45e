//! Tokens that have parts, split by hand-written callbacks. Each crate has its own way beside these:
//! named fields with lexgen, and the `regex` crate with logos.

use logos::Logos;

use crate::lexers::{Coded, Job};

pub(crate) fn job<'s>(grammar: &str, job: &str) -> Option<Job<'s>> {
    match (grammar, job) {
        ("application-log", "callback") => Some(Job::iterate::<ApplicationLog>()),
        ("access-log", "callback") => Some(Job::iterate::<AccessLog>()),
        ("numbers", "callback") => Some(Job::iterate::<Numbers>()),
        (_, "groups") => crate::groups::job(grammar),
        _ => None,
    }
}

/// A token's code, which depends on the length of each part and on the value of each number.
#[inline(always)]
pub(crate) fn digest<const N: usize>(texts: [&str; N], numbers: [u32; 2]) -> u64 {
    let start = u64::from(numbers[0]) << 32 | u64::from(numbers[1]);
    (texts.iter()).fold(start, |code, text| code.rotate_left(7) ^ text.len() as u64)
}

/// The texts before and after the first `byte`.
#[inline(always)]
fn split(text: &str, byte: u8) -> Option<(&str, &str)> {
    let at = text.bytes().position(|it| it == byte)?;
    Some((&text[..at], &text[at + 1..]))
}

#[derive(Logos, Clone)]
#[logos(skip "\n")]
enum ApplicationLog<'s> {
    #[regex(
        r"[0-9]{4}-[0-9]{2}-[0-9]{2} [0-9:.]+ [A-Z]+ \[[a-z_:]+\] [0-9]+: [^\n]*",
        |lex| application_line(lex.slice()),
        allow_greedy = true
    )]
    Line(([&'s str; 5], u32)),
}

fn application_line(line: &str) -> Option<([&str; 5], u32)> {
    let (time, rest) = split(&line[11..], b' ')?;
    let (level, rest) = split(rest, b' ')?;
    let (module, rest) = split(&rest[1..], b']')?;
    let (thread, rest) = split(&rest[1..], b':')?;
    let texts = [&line[..10], time, level, module, &rest[1..]];
    Some((texts, thread.parse().ok()?))
}

impl Coded for ApplicationLog<'_> {
    #[inline]
    fn code(&self) -> u64 {
        let Self::Line((texts, thread)) = *self;
        digest(texts, [thread, 0])
    }
}

#[derive(Logos, Clone)]
#[logos(skip "\n")]
enum AccessLog<'s> {
    #[regex(
        r#"\S+ - \S+ \[[^\]\n]+\] "[A-Z]+ \S+ HTTP/\d\.\d" \d{3} \d+"#,
        |lex| access_line(lex.slice())
    )]
    Line(([&'s str; 5], [u32; 2])),
}

fn access_line(line: &str) -> Option<([&str; 5], [u32; 2])> {
    let (host, rest) = split(line, b' ')?;
    let (user, rest) = split(&rest[2..], b' ')?;
    let (time, rest) = split(&rest[1..], b']')?;
    let (method, rest) = split(&rest[2..], b' ')?;
    let (path, rest) = split(rest, b' ')?;
    let (status, size) = split(split(rest, b' ')?.1, b' ')?;
    let numbers = [status.parse().ok()?, size.parse().ok()?];
    Some(([host, user, time, method, path], numbers))
}

impl Coded for AccessLog<'_> {
    #[inline]
    fn code(&self) -> u64 {
        let Self::Line((texts, numbers)) = *self;
        digest(texts, numbers)
    }
}

#[derive(Logos, Clone)]
#[logos(skip "[ \n]")]
enum Numbers<'s> {
    #[regex("(0[xob])?[0-9a-f][0-9a-f_]*([iu](8|16|32|64|size))?", |lex| number(lex.slice()))]
    Number((Option<&'s str>, &'s str, Option<&'s str>)),
}

fn number(text: &str) -> (Option<&str>, &str, Option<&str>) {
    let (radix, rest) = match text.as_bytes() {
        [b'0', b'x' | b'o' | b'b', b'0'..=b'9' | b'a'..=b'f', ..] => (Some(&text[..2]), &text[2..]),
        _ => (None, text),
    };
    match rest.bytes().position(|byte| matches!(byte, b'i' | b'u')) {
        Some(at) => (radix, &rest[..at], Some(&rest[at..])),
        None => (radix, rest, None),
    }
}

impl Coded for Numbers<'_> {
    #[inline]
    fn code(&self) -> u64 {
        let Self::Number((radix, digits, suffix)) = *self;
        digest([radix.unwrap_or(""), digits, suffix.unwrap_or("")], [0; 2])
    }
}
