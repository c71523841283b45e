//! Case folding of literals, and logos 0.15's ASCII-only folding of whole patterns.
//!
//! Literals are folded here, and not by parsing them as regexes, so that thousands of keywords
//! stay quick in an unoptimised macro.

use regex_syntax::hir::{
    Capture, Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind,
    Repetition,
};

/// Folds by Unicode's simple case folding, and remembers the result for each ASCII character.
#[derive(Default)]
pub(super) struct Folder {
    ascii: Vec<Hir>,
}

impl Folder {
    pub fn fold_unicode(&mut self, text: &str) -> Hir {
        for byte in self.ascii.len() as u8..0x80 {
            self.ascii.push(fold_character(byte.into()));
        }
        let mut parts = Vec::with_capacity(text.len());
        for character in text.chars() {
            parts.push(match self.ascii.get(character as usize) {
                Some(folded) => folded.clone(),
                None => fold_character(character),
            });
        }
        Hir::concat(parts)
    }
}

fn fold_character(character: char) -> Hir {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
    class.case_fold_simple();
    Hir::class(Class::Unicode(class))
}

/// The pattern for `bytes`, with each ASCII letter in either case.
pub(super) fn fold_ascii_literal(bytes: &[u8]) -> Hir {
    // A class of one byte becomes a literal, which `concat` joins to its neighbours.
    let mut parts = Vec::new();
    for &byte in bytes {
        let only = |byte| ClassBytesRange::new(byte, byte);
        let cases = vec![
            only(byte.to_ascii_uppercase()),
            only(byte.to_ascii_lowercase()),
        ];
        parts.push(Hir::class(Class::Bytes(ClassBytes::new(cases))));
    }
    Hir::concat(parts)
}

/// Makes every ASCII letter that `pattern` matches match in its other case too.
pub(super) fn fold_ascii(pattern: Hir) -> Hir {
    let fold_each = |mut parts: Vec<Hir>| {
        for part in &mut parts {
            *part = fold_ascii(std::mem::replace(part, Hir::empty()));
        }
        parts
    };
    match pattern.into_kind() {
        HirKind::Empty => Hir::empty(),
        HirKind::Look(look) => Hir::look(look),
        HirKind::Literal(literal) => fold_ascii_literal(&literal.0),
        HirKind::Class(class) => Hir::class(fold_ascii_class(class)),
        HirKind::Capture(group) => Hir::capture(Capture {
            sub: Box::new(fold_ascii(*group.sub)),
            ..group
        }),
        HirKind::Concat(parts) => Hir::concat(fold_each(parts)),
        HirKind::Alternation(parts) => Hir::alternation(fold_each(parts)),
        HirKind::Repetition(repetition) => Hir::repetition(Repetition {
            sub: Box::new(fold_ascii(*repetition.sub)),
            ..repetition
        }),
    }
}

fn fold_ascii_class(mut class: Class) -> Class {
    match &mut class {
        Class::Bytes(bytes) => bytes.case_fold_simple(),
        Class::Unicode(characters) => {
            let ascii = ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7F')]);
            let mut folded = characters.clone();
            folded.intersect(&ascii);
            folded.case_fold_simple();
            folded.intersect(&ascii);
            characters.union(&folded);
        }
    }
    class
}
