//! The Rust lexer against rustc's own.

use crate::{assert_same, with_bom_and_crlf};
use example_languages::rust::Token;
use lexgen::Span;
use lexgen_bench::{files, tools::Metadata};
use ra_ap_rustc_lexer::{FrontmatterAllowed, LiteralKind, TokenKind};

const SAMPLE: &str = r####"//! Inner
/// Outer
//// Plain
/* a /* nested */ /**/ comment */ /** doc */ /*/ */
fn größe<'a, 'r#b>(r#type: &'a str) -> char { '\'' 'a' '\u{1F980}' '🦀' '"' '/' b'\\' }
1..2 1.max(2) 1. 1.0.1 1._a 1.é 1e3 1.5E-3_f32 2f64 0xFFu8 0x1e+2 0b1_0 t.0.1
"a\"
b"suffix b"\xFF" c"é" r"\" r##"a"#b"## br#"x"#y cr"z"1 #[a] ## $x @ ~ ? ^ %
"####;

/// The name of the token that stands for one of rustc's.
fn name(kind: TokenKind) -> String {
    let token = match kind {
        TokenKind::LineComment { doc_style: None } => Token::LineComment,
        TokenKind::LineComment { .. } => Token::DocComment,
        TokenKind::BlockComment {
            terminated: true, ..
        } => Token::BlockComment,
        TokenKind::UnknownPrefix => Token::Ident,
        TokenKind::Lifetime { .. } | TokenKind::RawLifetime => Token::Lifetime,
        TokenKind::Literal { kind, .. } => match kind {
            LiteralKind::Int { .. } => Token::Int,
            LiteralKind::Float { .. } => Token::Float,
            LiteralKind::Char { .. } => Token::Char,
            LiteralKind::Byte { .. } => Token::Byte,
            LiteralKind::Str { .. } | LiteralKind::ByteStr { .. } | LiteralKind::CStr { .. } => {
                Token::Str
            }
            LiteralKind::RawStr { .. }
            | LiteralKind::RawByteStr { .. }
            | LiteralKind::RawCStr { .. } => Token::RawStr,
        },
        same_name => return format!("{same_name:?}"),
    };
    format!("{token:?}")
}

/// rustc marks where a literal's suffix starts. After a raw string, the example gives it as a token.
fn split_raw_suffix(kind: TokenKind, span: Span) -> Vec<(String, Span)> {
    if let TokenKind::Literal { suffix_start, .. } = kind
        && let suffix = span.start + suffix_start as usize
        && suffix < span.end
        && name(kind) == "RawStr"
    {
        let ident = (name(TokenKind::Ident), suffix..span.end);
        return vec![(name(kind), span.start..suffix), ident];
    }
    vec![(name(kind), span)]
}

/// Compares the two lexers, and gives the number of tokens.
fn compare(file: &str, text: &str) -> usize {
    // rustc drops the byte-order mark before its lexer runs.
    let unmarked = text.trim_start_matches('\u{FEFF}');
    let mut end = text.len() - unmarked.len();
    let expected: Vec<(String, Span)> =
        ra_ap_rustc_lexer::tokenize(unmarked, FrontmatterAllowed::No)
            .flat_map(|token| {
                end += token.len as usize;
                split_raw_suffix(token.kind, end - token.len as usize..end)
            })
            .collect();
    let named = |token: Result<Token, lexgen::Error>| {
        token.map_or_else(|error| error.to_string(), |token| format!("{token:?}"))
    };
    let actual: Vec<_> = Token::lexer(text)
        .spanned()
        .map(|(token, span)| (named(token), span))
        .collect();
    assert_same(file, text, &actual, &expected);
    actual.len()
}

#[test]
fn awkward_tokens_are_cut_as_rustc_cuts_them() {
    assert_eq!(
        compare("the sample", SAMPLE),
        compare("its Windows form", &with_bom_and_crlf(SAMPLE))
    );
}

#[test]
fn the_sources_of_our_dependencies_are_cut_as_rustc_cuts_them() {
    let members = ["lexgen-dfa", "example-languages"];
    let folders = Metadata::get()
        .unwrap()
        .dependency_folders(&members)
        .unwrap();
    // The Windows bindings are tens of megabytes of generated constants.
    let folders = folders
        .iter()
        .filter(|folder| !folder.to_string_lossy().contains("windows-sys"));
    let paths: Vec<_> = folders
        .flat_map(|folder| files::under(folder, "rs"))
        .collect();
    let count =
        |path: &std::path::PathBuf| compare(&path.to_string_lossy(), &files::read(path).unwrap());
    let tokens: usize = paths.iter().map(count).sum();
    eprintln!("{tokens} tokens in {} files", paths.len());
    assert!(tokens > 1_000_000);
}

#[test]
fn an_unclosed_comment_or_raw_string_is_one_error_to_the_end() {
    for text in ["/* a /* b */ c", "r#\"a\" b"] {
        let tokens: Vec<_> = Token::lexer(text)
            .spanned()
            .map(|(token, span)| (token.ok(), span))
            .collect();
        assert_eq!(tokens, [(None, 0..text.len())]);
    }
}
