//! The Lua lexer against the tokenizer of the crate full_moon.

use crate::{assert_same, with_bom_and_crlf};
use example_languages::lua::Token;
use full_moon::LuaVersion;
use full_moon::tokenizer::{Lexer, LexerResult, Position, StringLiteralQuoteType, TokenType};
use lexgen::ErrorKind;
use lexgen_bench::files;
use std::io::Write;
use std::path::Path;

const SAMPLE: &str = r#"#!/usr/bin/lua
--[[ x ]] y = 1 --[==[ ]] ]=] ]===] é
]==] z --[= a line comment ]=]
--[ and another
---[[ and a third
local s = [[]] .. [=[a]]b]==]]=] .. t[ [[k]] ] .. t[u[1]] .. [[
two "lines" \]]
goto done; ::done:: iffy = a // b >> 1 ~= ~c <= #d and 3. + .5e-3 + 0xA.8p1 + 1E+2
f("a\"b\\", 'c\
d', "e\z  f", "--[[", ...) ·
--"#;

/// Each package of Debian's, and where it keeps its Lua files.
const PACKAGES: [(&str, &str); 3] = [
    ("lua-penlight", "/usr/share/lua/5.1/pl"),
    ("lua-ldoc", "/usr/share/lua/5.1/ldoc"),
    ("nmap-common", "/usr/share/nmap/nselib"),
];

/// Our token for one of full_moon's, whose text is `text`.
fn translate<'a>(token: &'a TokenType, text: &'a str) -> Option<Token<'a>> {
    Some(match token {
        TokenType::Whitespace { .. } | TokenType::Eof => return None,
        TokenType::Shebang { .. } => Token::Shebang,
        TokenType::SingleLineComment { .. } => Token::Comment,
        TokenType::MultiLineComment { comment, .. } => Token::LongComment { body: comment },
        TokenType::StringLiteral {
            literal,
            quote_type: StringLiteralQuoteType::Brackets,
            ..
        } => Token::LongString { body: literal },
        TokenType::StringLiteral { .. } => Token::String,
        TokenType::Number { .. } => Token::Number,
        TokenType::Identifier { identifier } => Token::Name(identifier),
        TokenType::Symbol { .. } if text.starts_with(char::is_alphabetic) => Token::Keyword(text),
        TokenType::Symbol { .. } => Token::Symbol(text),
        other => panic!("{other:?} is no token of Lua 5.4"),
    })
}

/// Compares the two lexers' tokens and errors, and gives the tokens.
fn compare<'s>(file: &str, text: &'s str) -> Vec<Token<'s>> {
    // full_moon takes no byte-order mark.
    let unmarked = text.trim_start_matches('\u{FEFF}');
    let mark = text.len() - unmarked.len();
    let (tokens, errors) = match Lexer::new(unmarked, LuaVersion::lua54()).collect() {
        LexerResult::Ok(tokens) => (tokens, Vec::new()),
        LexerResult::Recovered(tokens, errors) => (tokens, errors),
        LexerResult::Fatal(errors) => panic!("in {file}: {errors:?}"),
    };
    let lexeme = |(start, end): (Position, Position)| {
        // It counts the CR of a CRLF into a line comment, which Lua itself does not.
        let lexeme = unmarked[start.bytes()..end.bytes()].trim_end_matches('\r');
        let start = mark + start.bytes();
        (lexeme, start..start + lexeme.len())
    };
    let mut expected: Vec<_> = errors
        .iter()
        .map(|it| (None, lexeme(it.range()).1))
        .collect();
    for token in &tokens {
        let (lexeme, span) = lexeme((token.start_position(), token.end_position()));
        expected.extend(translate(token.token_type(), lexeme).map(|token| (Some(token), span)));
    }
    expected.sort_by_key(|(_, span)| span.start);
    let actual = Token::lexer(text).spanned();
    let actual: Vec<_> = actual.map(|(token, span)| (token.ok(), span)).collect();
    assert_same(file, text, &actual, &expected);
    actual.into_iter().filter_map(|(token, _)| token).collect()
}

#[test]
fn awkward_tokens_are_cut_as_full_moon_cuts_them() {
    assert_eq!(
        compare("the sample", SAMPLE).len(),
        compare("its Windows form", &with_bom_and_crlf(SAMPLE)).len()
    );
    // full_moon lets `\z` skip an LF, but not a CRLF.
    assert_eq!(compare("a long line", "'a\\z\n  b'"), [Token::String]);
}

#[test]
fn the_files_of_debians_packages_are_cut_as_full_moon_cuts_them() {
    for (package, folder) in PACKAGES {
        let paths = files::under(Path::new(folder), "lua");
        if paths.is_empty() {
            // The test harness hides `eprintln!` in a test that passes.
            let _ = writeln!(std::io::stderr(), "skipped: {package} is not installed");
            continue;
        }
        let (mut count, mut long) = (0, 0);
        for path in &paths {
            let text = files::read(path).unwrap();
            for token in compare(&path.to_string_lossy(), &text) {
                let is_long = matches!(token, Token::LongString { .. } | Token::LongComment { .. });
                (count, long) = (count + 1, long + usize::from(is_long));
            }
        }
        let files = paths.len();
        eprintln!("{package}: {count} tokens in {files} files, {long} of them in long brackets");
        assert!(count > 10_000 && long > 0);
    }
}

#[test]
fn an_unclosed_long_bracket_is_one_error_to_the_end() {
    for text in ["[=[ a ]] b", "--[[ a ]=]\nb"] {
        let tokens: Vec<_> = Token::lexer(text)
            .spanned()
            .map(|(token, span)| (token.map_err(|error| error.kind()), span))
            .collect();
        assert_eq!(tokens, [(Err(ErrorKind::Unclosed), 0..text.len())]);
    }
}
