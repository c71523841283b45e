//! Where `docs/migrating.md` says that lexgen differs, with what each of the two gives.

use logos::Logos;

use super::{pieces, tokens};
use crate::IS_LEXGEN;

#[test]
fn only_lexgen_stops_a_lazy_repetition_early() {
    #[derive(Logos)]
    enum T {
        #[regex("<.*?>")]
        Tag,
    }
    assert_eq!(tokens::<T>("<a><b>").len(), if IS_LEXGEN { 2 } else { 1 });
}

#[test]
fn only_lexgen_ignores_case_in_a_skip() {
    #[derive(Logos)]
    #[logos(skip("rem", ignore(case)))]
    enum T {}
    assert_eq!(pieces::<T>("remREM").len(), if IS_LEXGEN { 0 } else { 3 });
}

#[test]
fn only_lexgen_reads_a_closure_past_its_first_group() {
    #[derive(Logos, Debug, PartialEq)]
    enum T {
        #[token("a", |lex| (lex.span().end + 1) * 10)]
        N(usize),
    }
    assert_eq!(tokens::<T>("a"), [Ok(T::N(if IS_LEXGEN { 20 } else { 2 }))]);
}
