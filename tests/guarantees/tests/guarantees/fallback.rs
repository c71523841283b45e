//! `#[fallback]`: the text that no rule matches, as one token.

use lexgen::{ChunkLexer, Lexer};

use crate::linear::assert_lexing_is_linear;
use crate::ways::Sample;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip "~+")]
enum Markup {
    #[regex("<[^>]*>")]
    Tag,
    #[regex("(aa)+b")]
    Even,
    #[token("«", followed_by = "[^»]*»")]
    Quote,
    #[regex("(?m)^#")]
    Heading,
    #[nested("(", ")")]
    Aside,
    #[fallback]
    Text,
}

#[test]
fn the_run_ends_where_a_rule_or_a_skip_matches() {
    Markup::assert_lexes("é<i>x~y", "Text(é) Tag(<i>) Text(x) Text(y)");
    Markup::assert_lexes("aaab <", "Text(a) Even(aab) Text( <)");
    Markup::assert_lexes("", "");
}

#[test]
fn a_rule_whose_lookahead_or_anchor_fails_does_not_end_it() {
    Markup::assert_lexes("x«y»«z", "Text(x) Quote(«) Text(y»«z)");
    Markup::assert_lexes("x#\n#", "Text(x#\n) Heading(#)");
}

#[test]
fn an_unclosed_token_is_still_an_error() {
    Markup::assert_lexes("x(y)z(y", "Text(x) Aside((y)) Text(z) Err((y)");
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(modes(Text, Code, Junk))]
enum Template {
    #[fallback(mode = Text)]
    Text,
    #[token("{{", push = Code)]
    Open,
    #[token("}}", mode = Code | Junk, pop)]
    Close,
    #[token("!", mode = Code, push = Junk)]
    Bang,
    #[fallback(|lex| lex.slice().len(), mode = Junk, pop)]
    Junk(usize),
}

#[test]
fn each_mode_has_its_own_fallback_or_none() {
    Template::assert_lexes(
        "a{b{{??!??}}}}",
        "Text(a{b) Open({{) Err(?) Err(?) Bang(!) Junk(2)(??) Close(}}) Text(}})",
    );
}

#[test]
fn a_stream_gives_the_text_as_soon_as_a_marker_has_arrived() {
    let mut lexer = ChunkLexer::<Template>::new();
    lexer.push("a{b{");
    assert!(lexer.next().is_none());
    lexer.push("{");
    assert_eq!(lexer.next().unwrap().unwrap(), (Ok(Template::Text), 0..3));
}

#[test]
fn it_is_linear_where_every_position_starts_a_long_scan_that_fails() {
    for unit in ["x", "<", "a", "«", "ax", "<a«#"] {
        assert_lexing_is_linear::<Markup>(["", unit, ""], |_| 1);
    }
    assert_lexing_is_linear::<Markup>(["", "<~", ""], |n| n);
    assert_lexing_is_linear::<Markup>(["", "«~", ""], |n| n);
}
