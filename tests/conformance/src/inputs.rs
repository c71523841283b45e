//! Input for a grammar: texts that its rules match, near misses of them, and noise.

use lexgen_core::spec::{Rule, Spec};
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::dice::Dice;
use crate::oracle::NaiveCloser;

/// Among them are the characters that fold to `k` and `s`, and bytes one bit from letters.
const NOISE: &[&str] = &[
    " ", "a", "b", " ", "\n", "c", "-", "\r\n", "\r", "\t", "_", "0", "A", "é", "€", "🦀",
    "\u{212a}", "\u{17f}", "\0", "\x7f", "@", "`", "\"", "\\", "/", "*", ".", "(", ":", ";",
    "\u{a0}",
];

/// At least `length` bytes, which are UTF-8 if the grammar needs that.
pub fn input(dice: &mut Dice, spec: &Spec, length: usize) -> Vec<u8> {
    let mut text = Vec::new();
    if spec.skip_bom && dice.one_in(2) {
        text.extend("\u{feff}".bytes());
    }
    let spaced = dice.one_in(2);
    while text.len() < length {
        let piece = piece(dice, spec);
        text.extend(&piece);
        if piece.is_empty() || (spaced && !dice.one_in(3)) {
            text.push(b' ');
        }
    }
    text
}

/// A short text to repeat, made of the beginnings of tokens: what makes longest match scan in vain.
pub fn repetitive_input(dice: &mut Dice, spec: &Spec) -> Vec<u8> {
    let mut unit = Vec::new();
    for _ in 0..dice.within(1..=2) {
        let mut piece = piece(dice, spec);
        piece.truncate(dice.within(1..=4));
        unit.extend(repaired(piece, spec));
    }
    if unit.is_empty() { b"a".to_vec() } else { unit }
}

/// The places at which a text of the grammar's may be cut in two, with both its ends.
pub fn boundaries(spec: &Spec, text: &[u8]) -> Vec<usize> {
    let inside = |at: usize| spec.utf8 && matches!(text.get(at), Some(0x80..0xc0));
    (0..=text.len()).filter(|&at| !inside(at)).collect()
}

/// A text that the pattern matches, but for its anchors.
pub fn lexeme(dice: &mut Dice, pattern: &Hir) -> Vec<u8> {
    let mut text = Vec::new();
    write(dice, pattern, &mut text);
    text
}

fn piece(dice: &mut Dice, spec: &Spec) -> Vec<u8> {
    if spec.rules.is_empty() || dice.one_in(6) {
        return match dice.one_in(4) && !spec.utf8 {
            true => vec![dice.pick(&[0xff, 0xc3, 0xa9, 0x80, 0xe2])],
            false => dice.pick(NOISE).into(),
        };
    }
    let rule = &spec.rules[dice.below(spec.rules.len())];
    let mut text = in_context(dice, rule);
    if !text.is_empty() && dice.one_in(5) {
        let at = dice.below(text.len());
        match dice.below(4) {
            0 => text.truncate(at + 1),
            1 => text[at] ^= 0x20,
            2 => text[at] = dice.pick(b"aekz_0 \n"),
            _ => drop(text.remove(at)),
        }
    }
    repaired(text, spec)
}

/// A token of the rule, often with what its lookaheads look for.
fn in_context(dice: &mut Dice, rule: &Rule) -> Vec<u8> {
    let mut text = lexeme(dice, &rule.pattern);
    let opener = text.clone();
    for lookahead in [&rule.followed_by, &rule.not_followed_by]
        .into_iter()
        .flatten()
    {
        if dice.one_in(2) {
            write(dice, lookahead, &mut text);
        }
    }
    if let Some(nested) = &rule.nested {
        let mut depth = 1;
        while depth > 0 && text.len() < 150 {
            match dice.below(6) {
                0 | 1 => (depth -= 1, text.extend(&nested.close)),
                2 => (depth += 1, text.extend(&nested.open)),
                _ => (
                    (),
                    text.extend(dice.pick(NOISE).repeat(dice.pick(&[1, 1, 20])).bytes()),
                ),
            };
        }
    }
    if let Some(closer) = &rule.closer {
        let closer = NaiveCloser::new(&rule.pattern, closer).spell(&opener, 0..opener.len());
        write_body(dice, &closer.unwrap_or_default(), &mut text);
    }
    text
}

/// Noise and pieces of `closer`, and then all of it.
fn write_body(dice: &mut Dice, closer: &[u8], text: &mut Vec<u8>) {
    for _ in 0..dice.below(5) {
        let (before, after) = closer.split_at(dice.within(0..=closer.len()));
        match dice.below(5) {
            0 | 1 => text.extend(before),
            2 => text.extend(after),
            3 => text.extend(before.to_ascii_uppercase()),
            _ => text.extend(dice.pick(NOISE).repeat(dice.pick(&[1, 1, 20])).bytes()),
        }
    }
    text.extend(closer);
}

fn repaired(text: Vec<u8>, spec: &Spec) -> Vec<u8> {
    if !spec.utf8 {
        return text;
    }
    text.utf8_chunks()
        .flat_map(|chunk| chunk.valid().bytes())
        .collect()
}

fn write(dice: &mut Dice, hir: &Hir, text: &mut Vec<u8>) {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => {}
        HirKind::Literal(literal) => text.extend(&literal.0),
        HirKind::Class(class) => write_member(dice, class, text),
        HirKind::Capture(group) => write(dice, &group.sub, text),
        HirKind::Concat(parts) => parts.iter().for_each(|part| write(dice, part, text)),
        HirKind::Alternation(choices) => {
            let choice = dice.below(choices.len());
            write(dice, &choices[choice], text);
        }
        HirKind::Repetition(repetition) => {
            // Now and then a token is longer than a vector, or than a window.
            let most = if text.len() < 8 && dice.one_in(12) {
                90
            } else {
                4
            };
            let count = repetition.min + dice.below(most) as u32;
            for _ in 0..count.min(repetition.max.unwrap_or(count)) {
                write(dice, &repetition.sub, text);
            }
        }
    }
}

/// Mostly one of the lowest members, where ASCII is. Sometimes the last of a range.
fn write_member(dice: &mut Dice, class: &Class, text: &mut Vec<u8>) {
    let ranges: Vec<(u32, u32)> = match class {
        Class::Unicode(class) => class
            .iter()
            .take(40)
            .map(|r| (r.start().into(), r.end().into()))
            .collect(),
        Class::Bytes(class) => class
            .iter()
            .map(|r| (r.start().into(), r.end().into()))
            .collect(),
    };
    if ranges.is_empty() {
        return;
    }
    let among = if dice.one_in(8) {
        ranges.len()
    } else {
        ranges.len().min(4)
    };
    let (first, last) = dice.pick(&ranges[..among]);
    let member = if dice.one_in(10) {
        last
    } else {
        first + dice.below((last - first + 1).min(40) as usize) as u32
    };
    match class {
        Class::Unicode(_) => text.extend(char::from_u32(member).unwrap_or('a').to_string().bytes()),
        Class::Bytes(_) => text.push(member as u8),
    }
}
