//! Grammars over a few characters, whose rules overlap in every way.

use super::{Features, assemble};
use crate::dice::Dice;
use crate::grammar::{Grammar, Pattern, Rule};

const CHARACTERS: &[&str] = &[
    "a", "b", "c", "a", "b", " ", "-", "\n", "\r", "é", "€", "🦀", "k",
];
const CLASSES: &[&str] = &[
    "[ab]",
    "[a-c]",
    "[bc ]",
    "[^a]",
    "[^ab\\n]",
    ".",
    "(?s:.)",
    "[ \\n]",
    "[aé€]",
    "[à-ÿ]",
    "(?i:k)",
    "(?-u:\\w)",
];
const BYTES: &[&str] = &[
    r"(?-u:\xff)",
    r"(?-u:\xc3)",
    r"(?-u:[\x80-\xbf])",
    r"(?s-u:.)",
    r"(?-u:[^a])",
];
const REPETITIONS: &[&str] = &["+", "*", "?", "+", "*", "{2}", "{0,2}", "{1,3}", "{2,}"];
const END_ANCHORS: &[&str] = &["$", "(?m:$)", r"(?-u:\b)", r"(?-u:\B)"];
const ANCHORS: &[&str] = &[
    "^",
    "$",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\<)",
    r"(?-u:\>)",
    r"(?-u:\b{start-half})",
    r"(?-u:\b{end-half})",
];
const UNICODE_ANCHORS: &[&str] = &[
    r"\b",
    r"\B",
    r"\b",
    r"\<",
    r"\>",
    r"\b{start-half}",
    r"\b{end-half}",
];
const DELIMITERS: &[(&str, &str)] = &[
    ("a", "b"),
    ("ab", "ba"),
    ("-a", "a-"),
    ("aa", "c"),
    ("é", "--"),
    ("a", "ab"),
    ("bc", "b"),
];

/// For an opener with the groups `x` and `y`. Most can overlap themselves.
const CLOSERS: &[&str] = &[
    "b", "aa", "aab", "-k-", "{{€}}", "{x}", "{x}", "b{x}b", "a{x}", "{x}{x}c", "{y}-{x}", "{x}{y}",
];

/// What a random regex may hold.
#[derive(Clone, Copy, Default)]
pub struct Patterns {
    pub anchors: bool,
    pub lazy: bool,
    /// Bytes that are not UTF-8. Unicode word boundaries are then left out, since the regex crate
    /// never finds one, or its negation, beside such a byte.
    pub raw_bytes: bool,
}

impl Patterns {
    pub fn generate(self, dice: &mut Dice, depth: usize) -> String {
        if depth == 0 {
            return self.atom(dice).to_owned();
        }
        let parts = |dice: &mut Dice| -> Vec<String> {
            (0..dice.within(2..=3))
                .map(|_| self.generate(dice, depth - 1))
                .collect()
        };
        match dice.below(8) {
            0 | 1 => self.atom(dice).to_owned(),
            2..=4 => parts(dice).concat(),
            5 => {
                let mut choices = parts(dice);
                if dice.one_in(5) {
                    choices.insert(dice.below(choices.len() + 1), String::new());
                }
                format!("({})", choices.join("|"))
            }
            _ => {
                let body = self.generate(dice, depth - 1);
                let lazy = if self.lazy && dice.one_in(2) { "?" } else { "" };
                format!("(?:{body}){}{lazy}", dice.pick(REPETITIONS))
            }
        }
    }

    fn atom(self, dice: &mut Dice) -> &'static str {
        let choices = match dice.below(10) {
            5..=7 => CLASSES,
            8 if self.raw_bytes => BYTES,
            8 if self.anchors => UNICODE_ANCHORS,
            9 if self.anchors => ANCHORS,
            _ => CHARACTERS,
        };
        dice.pick(choices)
    }
}

pub fn tiny_grammar(dice: &mut Dice, features: Features) -> Grammar {
    let utf8 = !dice.one_in(5);
    let rules = (0..dice.within(1..=7))
        .map(|_| rule(dice, features, utf8))
        .collect();
    assemble(dice, rules, features, utf8)
}

fn rule(dice: &mut Dice, features: Features, utf8: bool) -> Rule {
    let all = features == Features::All;
    let patterns = Patterns {
        anchors: all && dice.one_in(4),
        lazy: all && dice.one_in(4),
        raw_bytes: !utf8,
    };
    let depth = dice.within(1..=3);
    let mut rule = match dice.below(if all { 14 } else { 12 }) {
        0..=2 => Rule::token(
            &(0..depth)
                .map(|_| dice.pick(CHARACTERS))
                .collect::<String>(),
        ),
        10 => Rule::regex(&(patterns.generate(dice, depth) + dice.pick(END_ANCHORS))),
        11 if all => {
            let (open, close) = dice.pick(DELIMITERS);
            Rule::new(Pattern::Nested(open, close))
        }
        12 | 13 => {
            let (first, x) = (dice.pick(CHARACTERS), patterns.generate(dice, depth - 1));
            let y = format!("(?<y>{}){}", patterns.atom(dice), dice.pick(&["", "?"]));
            Rule::delimited(&format!("{first}(?<x>{x}){y}"), dice.pick(CLOSERS))
        }
        _ => Rule::regex(&patterns.generate(dice, depth)),
    };
    rule.ignore_case = dice.one_in(10) && !matches!(rule.pattern, Pattern::Nested(..));
    rule.priority = dice.one_in(4).then(|| dice.below(8));
    let patterns = Patterns {
        anchors: all && dice.one_in(3),
        ..patterns
    };
    rule.followed_by = (all && dice.one_in(8)).then(|| patterns.generate(dice, 2));
    rule.not_followed_by = (all && dice.one_in(8)).then(|| patterns.generate(dice, 2));
    rule.skipped(dice.one_in(5))
}
