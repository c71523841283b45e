//! A pattern in, and out the same as logos 0.14 and 0.15 match it against bytes.
//!
//! Those run a repeated class that holds every character past ASCII, such as `[^"]*`, a byte at a
//! time. So it takes invalid UTF-8 too, and their users rely on that in strings and comments.

use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, Hir, HirKind, Repetition,
};

/// Groups are dropped. A pattern with an anchor is none of theirs, and stays as it is.
pub(crate) fn admit_invalid_utf8(pattern: &Hir) -> Hir {
    match pattern.properties().look_set().is_empty() {
        true => widen(pattern, false),
        false => pattern.clone(),
    }
}

/// `is_repeated` says whether `pattern` is the whole body of a loop, or one choice in that.
fn widen(pattern: &Hir, is_repeated: bool) -> Hir {
    let each = |parts: &[Hir], is_repeated| {
        let mut widened = Vec::new();
        for part in parts {
            widened.push(widen(part, is_repeated));
        }
        widened
    };
    match pattern.kind() {
        HirKind::Class(Class::Unicode(class)) if is_repeated => {
            as_bytes(class).map_or_else(|| pattern.clone(), |it| Hir::class(Class::Bytes(it)))
        }
        HirKind::Capture(group) => widen(&group.sub, is_repeated),
        HirKind::Alternation(parts) => Hir::alternation(each(parts, is_repeated)),
        HirKind::Concat(parts) => Hir::concat(each(parts, false)),
        HirKind::Repetition(repetition) => widen_repetition(repetition),
        _ => pattern.clone(),
    }
}

fn widen_repetition(repetition: &Repetition) -> Hir {
    let Repetition {
        min,
        max,
        greedy,
        sub,
    } = repetition;
    let repeat = |min, max, is_repeated| {
        let (greedy, sub) = (*greedy, Box::new(widen(sub, is_repeated)));
        Hir::repetition(Repetition {
            min,
            max,
            greedy,
            sub,
        })
    };
    if max.is_some() || !greedy {
        repeat(*min, *max, false)
    } else if sub.properties().maximum_len().is_some() {
        // The turns that must match are outside the loop: `x+` is `xx*`.
        Hir::concat(vec![repeat(*min, Some(*min), false), repeat(0, None, true)])
    } else {
        // With loops in loops, those copies would double at each level.
        repeat(*min, None, true)
    }
}

/// The class with every byte past ASCII, if its last range goes from ASCII to the last character.
fn as_bytes(class: &ClassUnicode) -> Option<ClassBytes> {
    let last = class.ranges().last()?;
    let byte = |character| u8::try_from(character).unwrap_or(u8::MAX);
    let mut ranges = Vec::new();
    for range in class.ranges() {
        ranges.push(ClassBytesRange::new(byte(range.start()), byte(range.end())));
    }
    (last.start().is_ascii() && last.end() == char::MAX).then(|| ClassBytes::new(ranges))
}
