//! Odd but legal Rust. Literals and types are also held against syn.
//!
//! Enums that a real `macro_rules!` makes are in `tests/derive`.

use proc_macro2::{Group, Literal};
use quote::quote;

use super::*;
use crate::pattern::Text;

fn item(source: &str) -> Item {
    source.parse().unwrap()
}

fn compact(tokens: &TokenStream) -> String {
    tokens.to_string().replace(' ', "")
}

fn variant_names(item: &Item) -> Vec<String> {
    item.variants.iter().map(|it| unraw(&it.ident)).collect()
}

fn declarations(item: &Item) -> Vec<String> {
    let parameters = item.generics.parameters.iter();
    parameters.map(|it| compact(&it.declaration)).collect()
}

fn predicates(item: &Item) -> Vec<(String, bool)> {
    let predicates = item.generics.predicates.iter();
    predicates
        .map(|it| (compact(&it.tokens), it.is_of_lifetime))
        .collect()
}

/// `source` as `macro_rules!` passes on a fragment.
fn fragment(source: &str) -> Group {
    Group::new(Delimiter::None, source.parse().unwrap())
}

#[test]
fn a_discriminant_ends_at_its_own_comma() {
    for discriminant in [
        "1 << 2",
        "X << Y",
        "X >> 1",
        "-1",
        "if X < Y { 1 } else { 2 }",
        "if X <= Y { 1 } else { 2 }",
        "if X as u8 <= Y { 1 } else { 2 }",
        "if X as u8 != Y && Y < Z { 1 } else { 2 }",
        "X as isize + Y << 1",
        "f::<X, Y, Z>()",
        "f::<fn() -> X, Y>() << 1",
        "Of::<Map<X, Y>, { 1 < 2 }>::SIZE << 1",
        "<Map<X, Y> as Has<X, Y>>::SIZE",
        "<<X as Has<Y, Z>>::Type as Has<Y, Z>>::SIZE",
        "1 << <Map<X, Y>>::SIZE",
        "1 <<<Map<X, Y>>::SIZE",
        "match <Map<X, Y>>::SIZE { _ => 1 }",
        "0 as Alias<X, Y>",
        "P as *const Map<X, Y> as isize",
        "size![X, Y] << 1",
    ] {
        let item = item(&format!(
            "enum T {{ A = {discriminant}, B(u8) = {discriminant}, C = 8 >> 1, D }}"
        ));
        assert_eq!(variant_names(&item), ["A", "B", "C", "D"], "{discriminant}");
    }
}

#[test]
fn parameters_keep_their_bounds_and_lose_their_defaults() {
    let item = item(
        "enum T<#[a] 'a, 'b: 'a + 'static, F: Fn(u8, u8) -> Map<u8, u8> = fn(u8, u8) -> Map<u8, u8>,
            I: Iterator<Item = Vec<u8>>= Empty<Vec<u8>>, const N: usize = { 1 << 2 }, const M: i8 = -1,
            r#type:,> {}",
    );
    let expected = [
        "'a",
        "'b:'a+'static",
        "F:Fn(u8,u8)->Map<u8,u8>",
        "I:Iterator<Item=Vec<u8>>",
        "constN:usize",
        "constM:i8",
        "r#type:",
    ];
    assert_eq!(declarations(&item), expected);
    let names = item.generics.parameters.iter().map(|it| unraw(&it.ident));
    assert!(names.eq(["a", "b", "F", "I", "N", "M", "type"]));
}

#[test]
fn a_where_clause_is_cut_at_its_own_commas() {
    let clause = "where 'a: 'b, for<'c, 'd> F: Fn(&'c u8) -> Map<A, B>, A: Is<{ 1 }>, m!{}: Copy,";
    let expected = [
        ("'a:'b", true),
        ("for<'c,'d>F:Fn(&'cu8)->Map<A,B>", false),
        ("A:Is<{1}>", false),
        ("m!{}:Copy", false),
    ];
    for source in [
        format!("enum T<> {clause} {{ A }}"),
        format!("struct T(u8, u8) {clause};"),
        format!("union T {clause} {{ a: u8 }}"),
    ] {
        let expected = expected.map(|(text, is_of_lifetime)| (text.to_owned(), is_of_lifetime));
        assert_eq!(predicates(&item(&source)), expected);
    }
    assert_eq!(predicates(&item("enum T where {}")), []);
}

#[test]
fn every_visibility_is_kept() {
    for visibility in ["", "pub", "pub(crate)", "pub(in crate::a)"] {
        let item = item(&format!("{visibility} enum r#enum {{ r#fn }}"));
        assert_eq!(compact(&item.visibility), visibility.replace(' ', ""));
        assert_eq!(variant_names(&item), ["fn"]);
    }
}

#[test]
fn attributes_with_a_path_are_left_out() {
    let item = item(
        r#"/// Text.
        #[cfg(all())] #[token::other("a")] #[::token] #[eof] #[token["a"]] enum T {}"#,
    );
    let found = item.attributes.iter().map(|it| match &it.form {
        Form::Bare => it.name.clone(),
        Form::List(tokens) => format!("{}({})", it.name, compact(tokens)),
        Form::Value => format!("{} =", it.name),
    });
    assert!(found.eq(["doc =", "cfg(all())", "eof", "token(\"a\")"]));
}

#[test]
fn fields_are_cut_at_their_own_commas() {
    let item =
        item("enum T { A, B(), C(#[a] Map<fn() -> u8, u8>,), D(u8, u8), E { e: Map<u8, u8> } }");
    let counts = item.variants.iter().map(|it| it.fields.len());
    assert!(counts.eq([0, 0, 1, 2, 1]));
    let field = &item.variants[2].fields[0];
    assert_eq!(field.attributes[0].name, "a");
    assert_eq!(compact(&field.tokens), "Map<fn()->u8,u8>");
}

#[test]
fn the_fragments_of_a_macro_are_seen_through() {
    let [meta, path, public, private, lifetime, a_type, expression] = [
        "lexer(names)",
        "token",
        "pub(crate)",
        "",
        "'a",
        "Map<A, B>",
        "1 < 2",
    ]
    .map(fragment);
    let tokens = quote! {
        #[#meta] #public enum T<#lifetime, U = #a_type> where #lifetime: 'static, #a_type: Copy {
            #[#path("a")] #private A(#private #a_type) = #expression, B
        }
    };
    let whole = Group::new(Delimiter::None, tokens.clone());
    for tokens in [tokens, quote!(#whole)] {
        let item = Item::read(tokens).unwrap();
        assert_eq!(item.attributes[0].name, "lexer");
        assert_eq!(compact(&item.visibility), "pub(crate)");
        assert_eq!(declarations(&item), ["'a", "U"]);
        assert!(predicates(&item).iter().map(|it| it.1).eq([true, false]));
        assert_eq!(variant_names(&item), ["A", "B"]);
        assert_eq!(item.variants[0].attributes[0].name, "token");
        assert_eq!(compact(&item.variants[0].fields[0].tokens), "Map<A,B>");
    }
    assert!(types::is_type(
        quote!(&#lifetime Of<#lifetime, #a_type, #expression, #path::A>)
    ));
    assert!(types::is_path(quote!(#path::lexgen)));
}

#[test]
fn what_is_no_item_is_an_error() {
    for source in [
        "",
        "enum",
        "enum T",
        "enum T<A",
        "enum T { 1 }",
        "enum T { , }",
        "fn f() {}",
    ] {
        assert!(source.parse::<Item>().is_err(), "{source}");
    }
}

#[test]
fn literals_have_the_values_that_syn_gives_them() {
    let literals = r####"
        "" "é\"\\\'\n\r\t\0" "\x41\x7f" "\u{e9}\u{1_F600}\u{0}" "a\\n" "a"suffix "two
        lines" "joined \

            up" r"\n" r#"a"b"# r##"#"#"## b"\xFF\x00a\n" br"\xFF" br#"""#
        c"a" cr"a" '"' b'"' 'a' 0 007 1_000 3usize 3_u8 0xfE 0x1e3 0o17 0b1_01u8 1.0 1. 1e3
        99999999999999999999999
    "####;
    for token in literals.parse::<TokenStream>().unwrap() {
        let written = token.to_string();
        let expected = match syn::Lit::new(written.parse::<Literal>().unwrap()) {
            syn::Lit::Str(it) => (Some(Text::Str(it.value())), None),
            syn::Lit::ByteStr(it) => (Some(Text::Bytes(it.value())), None),
            syn::Lit::Int(it) => (None, it.base10_parse::<usize>().ok()),
            _ => (None, None),
        };
        let found = (literal::text(&written), literal::number(&written));
        assert_eq!(format!("{found:?}"), format!("{expected:?}"), "{written}");
    }
}

#[test]
fn a_broken_escape_gives_no_value() {
    for written in [
        r#""\q""#,
        r#""\é""#,
        r#""\x4""#,
        r#""\xFF""#,
        r#""\u{D800}""#,
        r#""\u{41""#,
    ] {
        assert!(literal::text(written).is_none(), "{written}");
    }
}

const TYPES: &str = "
    u8; (); (u8,); (A, B); !; _; [u8]; &'a mut [u8]; &&str; *const *mut A; ::a::B; crate::A; Self::A
    super::super::A; r#type; A<>; A::<B>::C; Map<'a, A, Vec<B>,>; A<3, -1, true, { N + 1 }, 'x'>
    <A>::B; <A as B<C>>::D<E>; A<<B as C>::D>; fn(); fn(a: A, B) -> !; unsafe extern \"C\" fn(A, ...)
    for<'a> fn(&'a A) -> &'a B; dyn A; dyn A + Send + 'a; Box<dyn A +>; &(dyn A + B); impl A + ?Sized
    Box<dyn for<'a> Fn(&'a A) -> B + Send>; dyn (A) + B; dyn A<B = C, D: E + F, G<'a> = 3>; m!(); a::m![,]
    3; \"u8\"; 'a; A B; A<B; A<B C>; A<,>; A::; A.b; a(); (,); (A B); []; [A, B]; &; *A; <A>; fn; fn() ->
    dyn; struct; A::fn; A = B; A + 3; &A + B; m!; {}; |a| b; -1; A<B>>; A<B = >; a:b";

#[test]
fn types_and_paths_are_those_that_syn_takes() {
    let arrays = ["[u8; 4]", "[[A; N]; 1 + 2]", "[u8;]"];
    for source in TYPES.split([';', '\n']).chain(arrays) {
        let tokens: TokenStream = source.parse().unwrap();
        let expected = (
            syn::parse2::<syn::Type>(tokens.clone()).is_ok(),
            syn::parse2::<syn::Path>(tokens.clone()).is_ok(),
        );
        let found = (types::is_type(tokens.clone()), types::is_path(tokens));
        assert_eq!(found, expected, "{source}");
    }
}
