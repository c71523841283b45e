//! What to write in place of a look-around group. That depends on where in its pattern it stands.

use regex_syntax::ast::{self, Ast};

use super::message::printable;

/// Whether a regex is all that its rule matches.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent {
    Token,
    /// A subpattern, or a lookahead's own pattern.
    Part,
}

/// Each opener, and a plain one of the same length.
const OPENERS: [(&str, &str); 5] = [
    ("(?=", "(?:"),
    ("(?!", "(?:"),
    ("(?<=", "(?u:"),
    ("(?<!", "(?u:"),
    ("(?&", "(?:"),
];

const BEHIND_THE_TOKEN: &str = "start the pattern with `\\b` or `(?m)^`, or let the token before it \
    enter a mode that holds this rule";
const BEHIND_INSIDE: &str = "write the condition into the part before it: for example, \
    `[a-z]+(?<!s)` is `[a-z]*[a-rt-z]`";
const AT_THE_START: &str = "write the condition into the part after it, or give the text to leave out \
    a rule of its own: for example, `(?!0)[0-9]+` is `[1-9][0-9]*`";
const IN_A_REPETITION: &str = "to stop at the first closing text, repeat lazily: for example, \
    `/\\*((?!\\*/).)*\\*/` is `/\\*.*?\\*/`";
const IN_AN_ALTERNATIVE: &str = "give this alternative a rule of its own, on the same variant";
const INSIDE: &str = "a rule can test only the text after its whole token, so write this condition \
    into the part after it: for example, `--(?!\\[).*` is the two rules `--[^\\[\\n].*` and `(?m)--$`";

/// The advice for the look-around that starts at `offset`, which is the first in `regex`.
pub(super) fn advice(regex: &str, offset: usize, extent: Extent) -> String {
    let plain = (OPENERS.iter()).fold(regex.to_owned(), |text, (from, to)| text.replace(from, to));
    let ast = ast::parse::Parser::new().parse(&plain).ok();
    let parts = match &ast {
        Some(Ast::Concat(concat)) => &concat.asts[..],
        other => other.as_slice(),
    };
    let index = parts.partition_point(|part| part.span().end.offset <= offset);
    let (before, rest) = parts.split_at(index);
    let is_first = before.iter().all(|part| matches!(part, Ast::Flags(_)));
    let is_behind = regex[offset..].starts_with("(?<");
    let advice = match rest.first() {
        Some(Ast::Alternation(_)) if extent == Extent::Token => IN_AN_ALTERNATIVE,
        Some(Ast::Repetition(_)) if regex[offset..].starts_with("(?!") => IN_A_REPETITION,
        Some(part) if is_first && part.span().start.offset == offset => match is_behind {
            true if extent == Extent::Token => BEHIND_THE_TOKEN,
            true => BEHIND_INSIDE,
            false => AT_THE_START,
        },
        _ if is_behind => BEHIND_INSIDE,
        _ => match as_options(regex, before, rest).filter(|_| extent == Extent::Token) {
            Some(options) => {
                return format!("take it out of the pattern, and add {options} to the rule");
            }
            None => INSIDE,
        },
    };
    advice.to_owned()
}

/// The options of a rule that say what the `last` parts of `regex` do, if all are lookaheads.
fn as_options(regex: &str, before: &[Ast], last: &[Ast]) -> Option<String> {
    let text = |part: &Ast| &regex[part.span().start.offset..part.span().end.offset];
    let mut flags = String::new();
    for part in before {
        if let Ast::Flags(_) = part {
            flags.push_str(text(part));
        }
    }
    let (mut wanted, mut unwanted) = (Vec::new(), Vec::new());
    for part in last {
        let group = text(part).strip_suffix(')')?;
        match (group.strip_prefix("(?="), group.strip_prefix("(?!")) {
            (Some(inner), _) if wanted.is_empty() => wanted.push(inner),
            (_, Some(inner)) => unwanted.push(inner),
            _ => return None,
        }
    }
    let mut options = Vec::new();
    for (name, patterns) in &[("followed_by", wanted), ("not_followed_by", unwanted)] {
        if !patterns.is_empty() {
            let pattern = string_literal(&(flags.clone() + &patterns.join("|")));
            options.push(format!("`{name} = {pattern}`"));
        }
    }
    (!options.is_empty()).then(|| options.join(" and "))
}

/// `text` as Rust source, raw where that is easier to read.
fn string_literal(text: &str) -> String {
    match text.contains('\\') && !text.contains('"') && printable(text) == text {
        true => format!("r\"{text}\""),
        false => format!("{text:?}"),
    }
}
