//! Grammars shaped like those of programming languages, which are what the fast paths are made for.

use super::{Features, assemble};
use crate::dice::Dice;
use crate::grammar::{Grammar, Pattern, Rule};

const IDENTIFIERS: &[&str] = &[
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "[a-z]+",
    "[a-zA-Z_$][a-zA-Z0-9_$]*",
    "-?[a-zA-Z_][a-zA-Z0-9_-]*",
    "[a-zA-Z_][a-zA-Z0-9_]*[?!']?",
    "[a-zA-Z0-9_]+",
    "[a-zA-Zà-ÿ_][a-zA-Z0-9à-ÿ_]*",
    r"[a-zA-Z_@\[`{][a-zA-Z0-9_@\[`{]*",
    "[a-zA-Z_][a-zA-Z0-9_]{0,11}",
    r"[^\x00-/:-@]+",
];
const UNICODE_IDENTIFIERS: &[&str] = &[r"[\p{XID_Start}_]\p{XID_Continue}*", r"\w+"];
const OTHER_WORDS: &[&str] = &[
    "[A-Z][a-zA-Z0-9]*",
    "'[a-z]+",
    r"\$[a-z]+",
    "[a-z]+:",
    "r#[a-z]+",
    "_+",
    "[iu](8|16|32)",
    "if +let",
    "[a-z]+!",
];
const KEYWORDS: &[&str] = &[
    "if",
    "in",
    "int",
    "i",
    "as",
    "ask",
    "else",
    "elseif",
    "select",
    "Self",
    "self",
    "u8",
    "_",
    "is_ok",
    "key",
    "continue",
    "interface",
    "end-if",
    "größe",
    "sixteen_letters_",
    "seventeen_letters",
    "current_transform_group_for_type",
    "a_keyword_that_is_longer_than_thirty_two_bytes",
];
const NUMBERS: &[&str] = &[
    "[0-9]+",
    "[0-9][0-9_]*",
    r"[0-9]+\.[0-9]+",
    r"[0-9]+\.[0-9]*",
    r"\.[0-9]+",
    "0[xX][0-9a-fA-F]+",
    "[0-9]+[a-z][a-z0-9]*",
    r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
    "[0-9]{4}-[0-9]{2}",
];
const OPERATORS: &[&str] = &[
    "(", ")", "{", "}", "[", "]", ",", ";", ":", "::", ".", "..", "...", "..=", "=", "==", "=>",
    "<", "<=", "<<", "<<=", "-", "->", "--", "+", "*", "/", "/=", "!", "!=", "&&", "#", "@", "$",
    "→", "\0",
];
const STRINGS: &[&str] = &[
    r#""([^"\\]|\\.)*""#,
    r#""[^"\n]*""#,
    "'([^']|'')*'",
    r"'([^'\\]|\\.)'",
    r#"[bru]?"([^"\\\n]|\\(.|\n))*""#,
    r#""([^"\\\x00-\x1f]|\\["\\nt]|\\u[0-9a-f]{4})*""#,
    "`[^`]*`",
    "«[^»]*»",
];
const COMMENTS: &[&str] = &[
    "//[^\n]*",
    "#.*",
    "--[^\r\n]*",
    "//.*\n",
    r"/\*([^*]|\*+[^*/])*\*+/",
    "///[^\n]*",
];
const SPACES: &[&str] = &[
    r"[ \t\r\n]+",
    r"[ \t]+",
    " ",
    r"\s+",
    r"[ \t\n\f]",
    r"[ ,]+",
    r"([ \t]|\\\n)+",
];
const LINE_ENDS: &[&str] = &[r"\n", r"\r?\n", r"\n[ \t]*", r"[\r\n]+"];
const LAZY_AND_ANCHORED: &[&str] = &[
    r"(?s)/\*.*?\*/",
    r#"(?s)""".*?""""#,
    r"<!--(.|\n)*?-->",
    "(?m)^#[a-z]+",
    "(?m)^ +",
    r"(?-u)[0-9]+\b",
    "(?m);$",
    r"\A#!.*",
];
const DELIMITED: &[(&str, &str)] = &[
    (r#"r(?<hashes>#*)""#, "\"{hashes}"),
    (r"--\[(?<level>=*)\[", "]{level}]"),
    (r"\[(?<level>=*)\[", "]{level}]"),
    ("<<(?<tag>[a-z]+)", "\n{tag}\n"),
    (r"\$(?<tag>[a-z]*)\$", "${tag}$"),
    ("(?m)^(?<fence>```+)", "{fence}"),
    (r"/\*", "*/"),
    ("\"\"\"", "\"\"\""),
    ("begin", "end"),
];
const LOOKAHEADS: &[&str] = &[r"\(", r" *:", r"[.a-z_]", r"\s*=", "[0-9]", "$", r"[^;]*;"];

pub fn realistic_grammar(dice: &mut Dice, features: Features) -> Grammar {
    let utf8 = !dice.one_in(6);
    let mut rules = words(dice);
    rules.extend(some(dice, NUMBERS, 3).map(Rule::regex));
    rules.extend(some(dice, OPERATORS, 20).map(Rule::token));
    rules.extend(some(dice, STRINGS, 2).map(Rule::regex));
    let keep_trivia = dice.one_in(3);
    rules.extend(some(dice, COMMENTS, 2).map(|comment| Rule::regex(comment).skipped(!keep_trivia)));
    if !dice.one_in(10) {
        rules.push(Rule::regex(dice.pick(SPACES)).skipped(!keep_trivia));
    }
    if dice.one_in(3) {
        rules.push(Rule::regex(dice.pick(LINE_ENDS)));
    }
    if !utf8 && dice.one_in(2) {
        rules.push(Rule::regex(
            dice.pick(&[r"(?-u)[\x80-\xff]+", r"(?-u)<[^>]*>"]),
        ));
    }
    if features == Features::All && dice.one_in(2) {
        add_beyond_logos(dice, &mut rules, utf8);
    }
    assemble(dice, rules, features, utf8)
}

/// An identifier, keywords, and other rules that compete with them.
fn words(dice: &mut Dice) -> Vec<Rule> {
    let mut rules = Vec::new();
    if !dice.one_in(12) {
        let identifiers = if dice.one_in(8) {
            UNICODE_IDENTIFIERS
        } else {
            IDENTIFIERS
        };
        rules.push(Rule {
            priority: Some(1),
            ..Rule::regex(dice.pick(identifiers))
        });
    }
    let mut keywords: Vec<String> = some(dice, KEYWORDS, 10).map(str::to_owned).collect();
    for _ in 0..dice.pick(&[0, 0, 3, 20]) {
        keywords.push(
            (0..dice.within(2..=10))
                .map(|_| char::from(dice.pick(b"abeiksz")))
                .collect(),
        );
    }
    let case = dice.below(4);
    for keyword in keywords {
        let ignore_case = case == 2 || (case == 3 && dice.one_in(2));
        rules.push(
            Rule {
                ignore_case,
                ..Rule::token(&keyword)
            }
            .skipped(dice.one_in(40)),
        );
    }
    rules.extend(some(dice, OTHER_WORDS, 2).map(Rule::regex));
    rules
}

fn add_beyond_logos(dice: &mut Dice, rules: &mut Vec<Rule>, utf8: bool) {
    for _ in 0..dice.below(3).min(rules.len()) {
        let original = dice.below(rules.len());
        let mut rule = if dice.one_in(2) {
            rules[original].clone()
        } else {
            rules.remove(original)
        };
        let condition = if dice.one_in(2) {
            &mut rule.followed_by
        } else {
            &mut rule.not_followed_by
        };
        *condition = Some(dice.pick(LOOKAHEADS).to_owned());
        rules.push(rule);
    }
    for pattern in some(dice, LAZY_AND_ANCHORED, 2) {
        rules.push(Rule::regex(pattern).skipped(dice.one_in(3)));
    }
    if utf8 && dice.one_in(5) {
        rules.push(Rule::regex(dice.pick(&[r"\bnot\b", r"[0-9]+\b", r"\B-"])));
    }
    if dice.one_in(3) {
        let (open, close) = dice.pick(&[("/*", "*/"), ("(*", "*)"), ("{", "}"), ("begin", "end")]);
        let nested = Rule::new(Pattern::Nested(open, close));
        if dice.one_in(3) {
            rules.push(Rule {
                followed_by: Some(dice.pick(LOOKAHEADS).to_owned()),
                priority: Some(dice.within(1..=12)),
                ..nested.clone()
            });
        }
        rules.push(nested.skipped(dice.one_in(2)));
    }
    for _ in 0..dice.below(3) {
        let (opener, closer) = dice.pick(DELIMITED);
        let rule = Rule {
            ignore_case: dice.one_in(4),
            not_followed_by: dice.one_in(4).then(|| dice.pick(LOOKAHEADS).to_owned()),
            ..Rule::delimited(opener, closer)
        };
        rules.push(rule.skipped(dice.one_in(3)));
    }
}

/// Up to `most` different choices.
fn some(
    dice: &mut Dice,
    choices: &[&'static str],
    most: usize,
) -> std::vec::IntoIter<&'static str> {
    let mut left = choices.to_vec();
    let chosen = (0..dice.below(most + 1)).map(|_| left.swap_remove(dice.below(left.len())));
    chosen.collect::<Vec<_>>().into_iter()
}
