//! `ignore(ascii_case)` on a regex: its syntax tree in, and out the same with both cases spelled.
//!
//! It is the flag `i`, for ASCII letters alone. So a class is folded before it is negated, and
//! `[^x]` takes neither `x` nor `X`. Where the pattern sets or clears `i` itself, that holds.

use regex_syntax::ast::{
    Ast, ClassBracketed, ClassSet, ClassSetItem, ClassSetUnion, Flag, Flags, Literal, LiteralKind,
    Span,
};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, ClassUnicodeRange, HirKind};

pub(super) fn fold(pattern: &mut Ast) {
    fold_until_flag(pattern, &mut true);
}

/// `is_folding` holds until a flag `i`, which lasts to the end of its group.
fn fold_until_flag(pattern: &mut Ast, is_folding: &mut bool) {
    let has_i = |flags: &Flags| flags.flag_state(Flag::CaseInsensitive).is_some();
    let mut fold_each = |parts: &mut [Ast]| {
        for part in parts {
            fold_until_flag(part, is_folding);
        }
    };
    match pattern {
        Ast::Concat(sequence) => fold_each(&mut sequence.asts),
        Ast::Alternation(choice) => fold_each(&mut choice.asts),
        Ast::Repetition(repetition) => fold_until_flag(&mut repetition.ast, is_folding),
        Ast::Flags(set) => *is_folding &= !has_i(&set.flags),
        Ast::Group(group) => {
            let mut is_folding_inside = *is_folding && !group.flags().is_some_and(has_i);
            fold_until_flag(&mut group.ast, &mut is_folding_inside);
        }
        _ if !*is_folding => {}
        Ast::ClassBracketed(class) => fold_set(&mut class.kind),
        Ast::Literal(literal) if literal.c.is_ascii_alphabetic() => {
            *pattern = Ast::class_bracketed(both_cases(ClassSetItem::Literal(*literal.clone())));
        }
        Ast::ClassUnicode(class) => {
            *pattern = Ast::class_bracketed(both_cases(ClassSetItem::Unicode(*class.clone())));
        }
        // `.`, `\w`, `\d` and `\s` treat both cases alike.
        _ => {}
    }
}

fn fold_set(set: &mut ClassSet) {
    match set {
        ClassSet::Item(item) => fold_item(item),
        ClassSet::BinaryOp(operation) => {
            fold_set(&mut operation.lhs);
            fold_set(&mut operation.rhs);
        }
    }
}

fn fold_item(item: &mut ClassSetItem) {
    match item {
        ClassSetItem::Empty(_) | ClassSetItem::Perl(_) => {}
        ClassSetItem::Bracketed(class) => fold_set(&mut class.kind),
        ClassSetItem::Union(union) => union.items.iter_mut().for_each(fold_item),
        _ => *item = ClassSetItem::Bracketed(Box::new(both_cases(item.clone()))),
    }
}

/// The class of a literal, a range or a named class, with the other case of its ASCII letters.
fn both_cases(mut item: ClassSetItem) -> ClassBracketed {
    let span = *item.span();
    let negated = match &mut item {
        ClassSetItem::Ascii(class) => std::mem::take(&mut class.negated),
        ClassSetItem::Unicode(class) => {
            // `\p{gc!=Lu}` is negated too.
            let is_negated = class.is_negated();
            class.negated ^= is_negated;
            is_negated
        }
        _ => false,
    };
    let ranges = ranges(&item);
    let mut items = vec![item];
    for letter in b'A'..=b'Z' {
        let (upper, lower) = (char::from(letter), char::from(letter.to_ascii_lowercase()));
        for &(held, other) in &[(upper, lower), (lower, upper)] {
            if ranges
                .iter()
                .any(|it| it.start() <= held && held <= it.end())
            {
                let kind = LiteralKind::Verbatim;
                items.push(ClassSetItem::Literal(Literal {
                    span,
                    kind,
                    c: other,
                }));
            }
        }
    }
    bracketed(span, negated, items)
}

/// A class with an error has none. It is reported when the whole pattern is translated.
fn ranges(item: &ClassSetItem) -> Vec<ClassUnicodeRange> {
    match item {
        ClassSetItem::Literal(literal) => vec![ClassUnicodeRange::new(literal.c, literal.c)],
        ClassSetItem::Range(range) => vec![ClassUnicodeRange::new(range.start.c, range.end.c)],
        _ => {
            let class = Ast::class_bracketed(bracketed(*item.span(), false, vec![item.clone()]));
            match Translator::new()
                .translate("", &class)
                .map(|it| it.into_kind())
            {
                Ok(HirKind::Class(Class::Unicode(class))) => class.ranges().to_vec(),
                _ => Vec::new(),
            }
        }
    }
}

fn bracketed(span: Span, negated: bool, items: Vec<ClassSetItem>) -> ClassBracketed {
    let kind = ClassSet::union(ClassSetUnion { span, items });
    ClassBracketed {
        span,
        negated,
        kind,
    }
}
