//! Named groups fill a variant's named fields.

use std::net::Ipv4Addr;
use std::str::FromStr;

use lexgen::{ChunkLexer, ErrorKind, Lexer, Span};

use crate::ways::Sample;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", error = lexgen::Error)]
enum Number<'s> {
    #[regex(r"(?<sign>[+-])?(?<whole>[0-9]+)\.(?<fraction>[0-9]*)")]
    Decimal {
        sign: Option<char>,
        whole: u8,
        fraction: &'s str,
    },
}

#[test]
fn each_field_takes_the_group_of_its_name() {
    let decimal = |sign, whole, fraction| Number::Decimal {
        sign,
        whole,
        fraction,
    };
    let tokens: Result<Vec<_>, _> = Number::lexer("-12.50 3.").collect();
    let expected = vec![decimal(Some('-'), 12, "50"), decimal(None, 3, "")];
    assert_eq!(tokens, Ok(expected));
}

#[test]
fn a_failed_parse_is_the_usual_error_and_lexing_goes_on() {
    let mut lexer = Number::lexer("256.0 1.0");
    let error = lexer.next().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Rejected, 0..5));
    assert_eq!(error.under_way(), ["Decimal"]);
    assert!(lexer.next().unwrap().is_ok());
}

type Text<'s> = &'s str;
type Place = Span;
type Maybe<T> = Option<T>;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ")]
enum Typed<'other, 'text, N: FromStr> {
    #[regex(r"(?<type>[a-z]+)(?<colon>:)?(?<value>[0-9]+)(?<unit>[a-z]+)?(?<bang>!)")]
    Error {
        r#type: Text<'text>,
        colon: Maybe<Place>,
        value: N,
        unit: Maybe<Text<'text>>,
        bang: Option<String>,
    },
    #[allow(dead_code)]
    Unused(&'other u8),
}

#[test]
fn aliases_type_parameters_and_raw_names_serve_as_fields() {
    let expected = Typed::Error {
        r#type: "width",
        colon: Some(6..7),
        value: 12.0,
        unit: None,
        bang: Some("!".to_owned()),
    };
    assert_eq!(Typed::<f32>::lexer(" width:12!").next(), Some(Ok(expected)));
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(modes(Outside, Inside), skip(" ", mode = Outside | Inside))]
#[lexer(subpattern octet = "[0-9]{1,3}", subpattern port = ":(?<port>[0-9]+)")]
enum Owned {
    #[regex(r"(?<address>(?&octet)(\.(?&octet)){3})(?&port)?")]
    #[regex(r"@(?<address>[0-9.]+)")]
    Host {
        address: Ipv4Addr,
        port: Option<u16>,
    },
    #[regex(r"<(?<name>[a-zé]+?)(?<plural>s)?", ignore(ascii_case), push = Inside)]
    Open { name: String, plural: Option<Span> },
    #[regex(r"(?<code>[0-9]*)>", mode = Inside, pop)]
    Close { code: u8 },
    #[regex(r"(?<first>(?m:^))?#(?<last>\b{end-half})?")]
    Hash {
        first: Option<Span>,
        last: Option<Span>,
    },
    #[regex("(?<plain>[a-zé])+")]
    Word,
}

fn owned(text: &str) -> Vec<Result<Owned, ()>> {
    let tokens = Owned::every_way(text).into_iter();
    tokens.map(|(token, _)| token).collect()
}

#[test]
fn a_group_that_only_another_rule_has_is_absent() {
    let address = Ipv4Addr::new(10, 0, 0, 1);
    let host = |port| Ok(Owned::Host { address, port });
    assert_eq!(
        owned("10.0.0.1:80 10.0.0.1 @10.0.0.1 @10.0"),
        [host(Some(80)), host(None), host(None), Err(())]
    );
}

#[test]
fn a_rule_with_fields_changes_the_mode_unless_a_parse_fails() {
    let open = Owned::Open {
        name: "A".to_owned(),
        plural: Some(2..3),
    };
    assert_eq!(
        owned("<AS 999> 7> word"),
        [
            Ok(open),
            Err(()),
            Ok(Owned::Close { code: 7 }),
            Ok(Owned::Word)
        ]
    );
}

#[test]
fn anchors_see_past_the_token_wherever_a_stream_is_cut() {
    let hash = |first, last| Ok(Owned::Hash { first, last });
    assert_eq!(
        owned("#é # #"),
        [
            hash(Some(0..0), None),
            Ok(Owned::Word),
            hash(None, Some(5..5)),
            hash(None, Some(7..7))
        ]
    );
}

#[test]
fn a_span_counts_from_the_start_of_a_long_stream() {
    let mut lexer = ChunkLexer::<Owned>::new();
    for round in 0..1000 {
        lexer.push("<as 1> ");
        let tokens: Vec<_> = lexer.by_ref().map(|item| item.unwrap().0).collect();
        let (name, plural) = ("a".to_owned(), Some(7 * round + 2..7 * round + 3));
        assert_eq!(tokens[0], Ok(Owned::Open { name, plural }));
    }
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(utf8 = false)]
enum Frame<'s> {
    #[regex(b"\x02(?<label>[^:]*):(?<body>[^\x03]*)\x03")]
    Whole { label: String, body: &'s [u8] },
}

#[test]
fn bytes_fill_slices_and_are_parsed_only_if_they_are_utf8() {
    let tokens: Vec<_> = Frame::lexer(b"\x02\xC3\xA9:\xFF\x03\x02\xFF:\x03").collect();
    let (label, body) = ("é".to_owned(), &b"\xFF"[..]);
    assert_eq!(tokens, [Ok(Frame::Whole { label, body }), Err(())]);
}

#[derive(Lexer, Debug, PartialEq)]
enum Ambiguous {
    #[regex("(?<head>(?:a|aa|b)*)(?<tail>a[ab]{2})(?<rest>a*);")]
    Parts { head: Span, tail: Span, rest: Span },
    #[regex("(?<name>[a-z]+)(?:=(?<value>[0-9]+))?,")]
    Pair { name: Span, value: Option<Span> },
}

#[test]
fn finding_groups_reads_each_byte_a_bounded_number_of_times() {
    for text in ["a".repeat(200_000) + ";", "a,".repeat(100_000)] {
        let before = lexgen::testing::bytes_examined();
        assert!(Ambiguous::lexer(&text).all(|token| token.is_ok()));
        assert!(lexgen::testing::bytes_examined() - before < 20 * text.len() as u64);
    }
}
