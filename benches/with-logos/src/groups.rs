//! The tokens of `lexers/grammars/parts.rs`, cut by logos and then split by the `regex` crate.
//!
//! That crate is used in its quickest way: each regex is anchored and compiled once, groups are taken
//! by number, and their buffer is reused.

use std::ops::Range;
use std::sync::LazyLock;

use logos::Logos;
use regex::{CaptureLocations, Regex};

use crate::lexers::grammars::parts::digest;
use crate::lexers::{ERROR, Grammar, Job};

pub fn job<'s>(grammar: &str) -> Option<Job<'s>> {
    match grammar {
        "application-log" => Some(Job::iterate::<ApplicationLog>()),
        "access-log" => Some(Job::iterate::<AccessLog>()),
        "numbers" => Some(Job::iterate::<Numbers>()),
        _ => None,
    }
}

/// The groups of one token.
struct Groups<'a>(&'a str, &'a CaptureLocations);

impl Groups<'_> {
    /// An absent group is empty.
    fn text(&self, group: usize) -> &str {
        self.1
            .get(group)
            .map_or("", |(start, end)| &self.0[start..end])
    }

    fn digest<const N: usize>(&self, texts: [usize; N], numbers: &[usize]) -> Option<u64> {
        let mut values = [0; 2];
        for (value, &group) in values.iter_mut().zip(numbers) {
            *value = self.text(group).parse().ok()?;
        }
        Some(digest(texts.map(|group| self.text(group)), values))
    }
}

/// A lexer of one rule, with the groups that are texts and those that are numbers.
macro_rules! split_by_regex {
    ($name:ident, $skip:literal, $pattern:literal, $texts:expr, $numbers:expr) => {
        #[derive(Logos)]
        #[logos(skip $skip)]
        enum $name {
            #[regex($pattern, allow_greedy = true)]
            Token,
        }

        impl<'s> Grammar<'s> for $name {
            #[inline(always)]
            fn scan(text: &'s str, mut consume: impl FnMut(u64, Range<usize>)) {
                static REGEX: LazyLock<Regex> =
                    LazyLock::new(|| Regex::new(concat!("^", $pattern, "$")).unwrap());
                let mut locations = REGEX.capture_locations();
                for (token, span) in $name::lexer(text).spanned() {
                    let code = token.ok().and_then(|_| {
                        let text = &text[span.clone()];
                        REGEX.captures_read(&mut locations, text)?;
                        Groups(text, &locations).digest($texts, &$numbers)
                    });
                    consume(code.unwrap_or(ERROR), span);
                }
            }
        }
    };
}

split_by_regex!(
    ApplicationLog,
    "\n",
    r"([0-9]{4}-[0-9]{2}-[0-9]{2}) ([0-9:.]+) ([A-Z]+) \[([a-z_:]+)\] ([0-9]+): ([^\n]*)",
    [1, 2, 3, 4, 6],
    [5]
);
split_by_regex!(
    AccessLog,
    "\n",
    r#"(\S+) - (\S+) \[([^\]\n]+)\] "([A-Z]+) (\S+) HTTP/\d\.\d" (\d{3}) (\d+)"#,
    [1, 2, 3, 4, 5],
    [6, 7]
);
split_by_regex!(
    Numbers,
    "[ \n]",
    "(0[xob])?([0-9a-f][0-9a-f_]*)([iu](?:8|16|32|64|size))?",
    [1, 2, 3],
    []
);
