//! Fills a variant's named fields from the groups of its rule.
//!
//! The derive never looks at what a field's type stands for, so aliases and type parameters work. The
//! compiler picks the one impl of [`Field`] that fits, and a marker type keeps the impls apart.

use core::marker::PhantomData;
use core::ops::Deref;
use core::str::FromStr;

use crate::driver::{Grammar, Outcome};
use crate::lexer::{Lex, Lexer};
use crate::scanner::{GroupSpans, Registers, Span, Text, find_groups};
use crate::source::Source;
use crate::tables::Groups;

/// The token that `make` builds from the groups of the lexer's current match. If it gives `None`, the
/// lexer's usual error.
#[inline(always)]
pub fn fields<'s, T: Lex<'s, Source: AsRef<[u8]>>, const REGISTERS: usize>(
    lexer: &Lexer<'s, T>,
    groups: &'static Groups,
    make: impl FnOnce(&Parts<'_, 's, T::Source, REGISTERS>) -> Option<T>,
) -> Outcome<T, T::Error> {
    let token = lexer.local_span();
    fill(lexer, groups, token.end..token.end, make)
}

/// [`fields`] for a delimited rule, whose groups are those of its opener.
#[inline(always)]
pub fn delimited_fields<'s, T: Lex<'s, Source: AsRef<[u8]>>, const REGISTERS: usize>(
    lexer: &Lexer<'s, T>,
    groups: &'static Groups,
    make: impl FnOnce(&Parts<'_, 's, T::Source, REGISTERS>) -> Option<T>,
) -> Outcome<T, T::Error> {
    fill(lexer, groups, body(lexer), make)
}

/// If the lexer's current match is delimited, the span in its source between the opener and the closer.
#[inline]
pub fn body<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>) -> Span {
    let (opener, closer) = lexer.cursor.scanner.memo.delimiter_lengths();
    let token = lexer.local_span();
    token.start + opener..token.end.saturating_sub(closer)
}

/// The rule's pattern has matched the current token up to the start of `body`.
#[inline(always)]
fn fill<'s, T: Lex<'s, Source: AsRef<[u8]>>, const REGISTERS: usize>(
    lexer: &Lexer<'s, T>,
    groups: &'static Groups,
    body: Span,
    make: impl FnOnce(&Parts<'_, 's, T::Source, REGISTERS>) -> Option<T>,
) -> Outcome<T, T::Error> {
    let text = Text {
        bytes: lexer.source.as_ref(),
        offset: lexer.offset,
        partial: lexer.partial,
    };
    let (token, mut registers) = (lexer.local_span().start..body.start, Registers::UNSET);
    let parts = Parts {
        source: lexer.source,
        offset: lexer.offset,
        spans: find_groups::<T, REGISTERS>(groups, text, token, &mut registers),
        body,
    };
    make(&parts).map_or(Outcome::Reject, Outcome::Emit)
}

/// Calls `found` with the span of each group in `token`, a match of their rule in the whole of `bytes`. It serves the
/// `lexgen` command, which has no types to fill.
pub fn group_spans<G: Grammar>(
    groups: &Groups,
    bytes: &[u8],
    token: Span,
    mut found: impl FnMut(Option<Span>),
) {
    const EVERY_REGISTER: usize = u8::MAX as usize + 1;
    let text = Text {
        bytes,
        offset: 0,
        partial: false,
    };
    let mut registers = Registers::<EVERY_REGISTER>::UNSET;
    let spans = find_groups::<G, _>(groups, text, token, &mut registers);
    for group in 0..groups.bounds.len() {
        found(spans.get(group));
    }
}

/// The groups of one token.
pub struct Parts<'a, 's, S: ?Sized, const REGISTERS: usize> {
    source: &'s S,
    /// Where `source` starts in the whole text.
    offset: usize,
    spans: GroupSpans<'a, REGISTERS>,
    body: Span,
}

impl<'s, S: Source + ?Sized, const REGISTERS: usize> Parts<'_, 's, S, REGISTERS> {
    /// The field for a group that is in every match, or `None` if its text does not parse.
    #[inline(always)]
    pub fn required<F: Field<S::Slice<'s>, How>, How>(&self, group: usize) -> Option<F> {
        self.field(self.spans.get(group)?)
    }

    /// The field `body` of a delimited token, or `None` if its text does not parse.
    #[inline(always)]
    pub fn body<F: Field<S::Slice<'s>, How>, How>(&self) -> Option<F> {
        self.field(self.body.clone())
    }

    /// The field for a group that may be absent, or `None` if its text does not parse.
    #[inline(always)]
    pub fn optional<F, How>(&self, group: usize) -> Option<F>
    where
        F: OptionalField<S::Slice<'s>, How>,
    {
        match self.spans.get(group) {
            Some(span) => self.field::<F::Value, How>(span).map(F::present),
            None => Some(F::ABSENT),
        }
    }

    #[inline(always)]
    fn field<F: Field<S::Slice<'s>, How>, How>(&self, span: Span) -> Option<F> {
        let in_whole_text = self.offset + span.start..self.offset + span.end;
        F::from_group(S::slice(self.source, span)?, in_whole_text)
    }
}

/// A type that a group can fill, where the source's slices are `Slice`.
#[diagnostic::on_unimplemented(
    message = "a group cannot fill a field of type `{Self}`",
    label = "this field has the wrong type",
    note = "a field is a `{Slice}`, a `lexgen::Span`, a type that implements `FromStr`, or an `Option` of one of those"
)]
pub trait Field<Slice, How>: Sized {
    fn from_group(text: Slice, span: Span) -> Option<Self>;
}

pub struct AsSlice;
pub struct AsSpan;
pub struct Parsed;
pub struct InOption<How>(PhantomData<How>);

#[diagnostic::do_not_recommend]
impl<Slice> Field<Slice, AsSlice> for Slice {
    #[inline(always)]
    fn from_group(text: Slice, _: Span) -> Option<Self> {
        Some(text)
    }
}

#[diagnostic::do_not_recommend]
impl<Slice> Field<Slice, AsSpan> for Span {
    #[inline(always)]
    fn from_group(_: Slice, span: Span) -> Option<Self> {
        Some(span)
    }
}

#[diagnostic::do_not_recommend]
impl<F: FromStr> Field<&str, Parsed> for F {
    #[inline(always)]
    fn from_group(text: &str, _: Span) -> Option<Self> {
        text.parse().ok()
    }
}

#[diagnostic::do_not_recommend]
impl<F: FromStr> Field<&[u8], Parsed> for F {
    #[inline(always)]
    fn from_group(text: &[u8], _: Span) -> Option<Self> {
        str::from_utf8(text).ok()?.parse().ok()
    }
}

#[diagnostic::do_not_recommend]
impl<Slice, How, F: Field<Slice, How>> Field<Slice, InOption<How>> for Option<F> {
    #[inline(always)]
    fn from_group(text: Slice, span: Span) -> Option<Self> {
        F::from_group(text, span).map(Some)
    }
}

/// A type that a group which may be absent can fill.
#[diagnostic::on_unimplemented(
    message = "a group that may be absent cannot fill a field of type `{Self}`",
    label = "this field has the wrong type",
    note = "make it an `Option` of a `{Slice}`, of a `lexgen::Span`, or of a type that implements `FromStr`"
)]
pub trait OptionalField<Slice, How> {
    type Value: Field<Slice, How>;

    const ABSENT: Self;

    fn present(value: Self::Value) -> Self;
}

#[diagnostic::do_not_recommend]
impl<Slice, How, F: Field<Slice, How>> OptionalField<Slice, How> for Option<F> {
    type Value = F;

    const ABSENT: Self = None;

    #[inline(always)]
    fn present(value: F) -> Self {
        Some(value)
    }
}

/// Tells whether a field is a span. Method lookup decides: the methods for spans come before the one
/// that `Deref` leads to.
pub struct FieldProbe<'a, F>(pub &'a F);

pub struct OtherField;

impl FieldProbe<'_, Span> {
    /// Always.
    #[inline(always)]
    pub fn is_span(&self) -> bool {
        true
    }
}

impl FieldProbe<'_, Option<Span>> {
    /// Whether the group was present.
    #[inline(always)]
    pub fn is_span(&self) -> bool {
        self.0.is_some()
    }
}

impl OtherField {
    #[inline(always)]
    pub fn is_span(&self) -> bool {
        false
    }
}

impl<F> Deref for FieldProbe<'_, F> {
    type Target = OtherField;

    #[inline(always)]
    fn deref(&self) -> &OtherField {
        &OtherField
    }
}
