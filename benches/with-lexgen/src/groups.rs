//! The tokens of `lexers/grammars/parts.rs`, with named groups in place of the callbacks.

use lexgen::Lexer;

use crate::lexers::grammars::parts::digest;
use crate::lexers::{Coded, Job};

pub fn job<'s>(grammar: &str) -> Option<Job<'s>> {
    match grammar {
        "application-log" => Some(Job::iterate::<ApplicationLog>()),
        "access-log" => Some(Job::iterate::<AccessLog>()),
        "numbers" => Some(Job::iterate::<Numbers>()),
        _ => None,
    }
}

#[rustfmt::skip]
#[derive(Lexer, Clone)]
#[lexer(skip "\n")]
enum ApplicationLog<'s> {
    #[regex(r"(?<date>[0-9]{4}-[0-9]{2}-[0-9]{2}) (?<time>[0-9:.]+) (?<level>[A-Z]+) \[(?<module>[a-z_:]+)\] (?<thread>[0-9]+): (?<message>[^\n]*)")]
    Line { date: &'s str, time: &'s str, level: &'s str, module: &'s str, thread: u32, message: &'s str },
}

#[rustfmt::skip]
impl Coded for ApplicationLog<'_> {
    #[inline]
    fn code(&self) -> u64 {
        let Self::Line { date, time, level, module, thread, message } = *self;
        digest([date, time, level, module, message], [thread, 0])
    }
}

#[rustfmt::skip]
#[derive(Lexer, Clone)]
#[lexer(skip "\n")]
enum AccessLog<'s> {
    #[regex(r#"(?<host>\S+) - (?<user>\S+) \[(?<time>[^\]\n]+)\] "(?<method>[A-Z]+) (?<path>\S+) HTTP/\d\.\d" (?<status>\d{3}) (?<size>\d+)"#)]
    Line { host: &'s str, user: &'s str, time: &'s str, method: &'s str, path: &'s str, status: u32, size: u32 },
}

#[rustfmt::skip]
impl Coded for AccessLog<'_> {
    #[inline]
    fn code(&self) -> u64 {
        let Self::Line { host, user, time, method, path, status, size } = *self;
        digest([host, user, time, method, path], [status, size])
    }
}

#[rustfmt::skip]
#[derive(Lexer, Clone)]
#[lexer(skip "[ \n]")]
enum Numbers<'s> {
    #[regex("(?<radix>0[xob])?(?<digits>[0-9a-f][0-9a-f_]*)(?<suffix>[iu](8|16|32|64|size))?")]
    Number { radix: Option<&'s str>, digits: &'s str, suffix: Option<&'s str> },
}

#[rustfmt::skip]
impl Coded for Numbers<'_> {
    #[inline]
    fn code(&self) -> u64 {
        let Self::Number { radix, digits, suffix } = *self;
        digest([radix.unwrap_or(""), digits, suffix.unwrap_or("")], [0; 2])
    }
}
