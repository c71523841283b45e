//! Reads the closer of a delimited rule: literal text, in which `{name}` is a group of the opener, and
//! `{{` and `}}` are braces.

use regex_syntax::hir::Hir;

use super::Grammar;
use super::fields::next_character_or_end;
use crate::diagnostic::Report;
use crate::groups;
use crate::pattern::IgnoreCase;
use crate::spec::{Closer, CloserPart, MAX_CLOSER_GROUPS};
use crate::suggest::unknown;

/// The registers that the runtime has for an opener's groups.
const OPENER_REGISTERS: usize = 64;

/// The closer that `text` spells, or what is wrong with it.
pub(super) fn parse(text: &[u8], opener: &Hir, ignore_case: IgnoreCase) -> Result<Closer, String> {
    if text.is_empty() {
        return Err("a closer cannot be empty\n\
                    help: for a token that is only its opener, write a `#[regex]` or a `skip`"
            .to_owned());
    }
    if ignore_case == IgnoreCase::All && str::from_utf8(text).is_ok_and(has_case_beyond_ascii) {
        return Err("a closer can ignore the case of ASCII letters only, and this one has others\n\
                    help: write `ignore(ascii_case)`, or `(?i)` in the opener to keep the closer exact"
            .to_owned());
    }
    let (mut parts, mut names) = (Vec::new(), Vec::new());
    let mut rest = text;
    while let [first, after @ ..] = rest {
        rest = match (first, after) {
            (b'{', [b'{', after @ ..]) | (b'}', [b'}', after @ ..]) => {
                add_byte(&mut parts, *first);
                after
            }
            (b'{', _) => {
                let (name, after) = split_name(after).ok_or_else(|| lone_brace('{'))?;
                parts.push(CloserPart::Group(group_index(&mut names, name, opener)?));
                after
            }
            (b'}', _) => return Err(lone_brace('}')),
            _ => {
                add_byte(&mut parts, *first);
                after
            }
        };
    }
    let mut groups = Vec::new();
    for &name in &names {
        groups.push(name.to_owned());
    }
    Ok(Closer {
        parts,
        table: groups::build(opener, &names, OPENER_REGISTERS).map_err(|it| it.to_string())?,
        groups,
        ignore_case: ignore_case != IgnoreCase::None,
    })
}

/// What depends on the type of the input, which is known only after all the rules.
pub(super) fn check(grammar: &mut Grammar, report: &mut Report) {
    let utf8 = grammar.spec.utf8;
    let is_binary =
        |part: &CloserPart| matches!(part, CloserPart::Text(text) if str::from_utf8(text).is_err());
    for (id, rule) in grammar.spec.rules.iter_mut().enumerate() {
        let Some(closer) = &rule.closer else { continue };
        if utf8 && closer.parts.iter().any(is_binary) {
            let attribute = grammar.dialect.attribute();
            let message = format!(
                "the closer of this rule has bytes that are not UTF-8, but the input is a `str`\n\
                 help: write whole characters, or lex `[u8]` with `#[{attribute}(utf8 = false)]`"
            );
            report.error(grammar.origins[id].span, message);
        }
        if closer.table.end_columns.len() > 1 && rule.followed_by.is_none() {
            rule.followed_by = Some(next_character_or_end(&rule.pattern, utf8));
        }
    }
}

fn has_case_beyond_ascii(text: &str) -> bool {
    let has_case = |letter: char| letter.is_lowercase() || letter.is_uppercase();
    text.chars().any(|it| !it.is_ascii() && has_case(it))
}

/// The name before the next `}`, if a group could have it, and the text after that brace.
fn split_name(text: &[u8]) -> Option<(&str, &[u8])> {
    let end = text.iter().position(|&byte| byte == b'}')?;
    let name = str::from_utf8(&text[..end]).ok()?;
    let is_name =
        !name.is_empty() && (name.chars()).all(|c| c.is_alphanumeric() || "_.[]".contains(c));
    is_name.then(|| (name, &text[end + 1..]))
}

fn lone_brace(brace: char) -> String {
    format!(
        "this closer has a lone `{brace}`\n\
         help: write `{brace}{brace}` for the brace itself, or `{{name}}` for a group of the opener"
    )
}

fn add_byte(parts: &mut Vec<CloserPart>, byte: u8) {
    match parts.last_mut() {
        Some(CloserPart::Text(text)) => text.push(byte),
        _ => parts.push(CloserPart::Text(vec![byte])),
    }
}

/// The place of `name` among the groups that are `repeated`, to which it is added if it is new.
fn group_index<'a>(
    repeated: &mut Vec<&'a str>,
    name: &'a str,
    opener: &Hir,
) -> Result<usize, String> {
    let names = groups::names(opener);
    if names.is_empty() {
        return Err(format!(
            "the closer repeats the group `{name}`, but the opener has no named group\n\
             help: mark a part of the opener as `(?<name>...)`, or write `{{{{{name}}}}}` for the text with its braces"
        ));
    }
    if !names.contains(&name) {
        return Err(unknown("group", name, &names));
    }
    if let Some(index) = repeated.iter().position(|&known| known == name) {
        return Ok(index);
    }
    if repeated.len() == MAX_CLOSER_GROUPS {
        return Err(format!(
            "a closer repeats at most {MAX_CLOSER_GROUPS} different groups\n\
             help: put one group around those that stand side by side"
        ));
    }
    repeated.push(name);
    Ok(repeated.len() - 1)
}
