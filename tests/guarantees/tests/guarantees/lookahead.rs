//! Lookahead, anchors and nesting: the rules that need more than the token's own text.

use lexgen::Lexer;

use crate::ways::Sample;

#[test]
fn a_dot_after_digits_lexes_as_in_rust() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    enum Token {
        #[regex("[0-9]+")]
        Int,
        #[regex(r"[0-9]+\.[0-9]+")]
        #[regex(r"[0-9]+\.", not_followed_by = "[._a-z]")]
        Float,
        #[token("..")]
        Range,
        #[regex("[.()]")]
        Mark,
        #[regex("[a-z]+")]
        Name,
    }
    Token::assert_lexes("1..2", "Int(1) Range(..) Int(2)");
    Token::assert_lexes(
        "1.max(2)",
        "Int(1) Mark(.) Name(max) Mark(() Int(2) Mark())",
    );
    Token::assert_lexes("1.", "Float(1.)");
    Token::assert_lexes("(1.)1.5", "Mark(() Float(1.) Mark()) Float(1.5)");
}

#[test]
fn the_text_looked_at_does_not_count_towards_the_length() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip("-", followed_by = "-"))]
    enum Token {
        #[token("a", followed_by = "bcd")]
        Short,
        #[token("ab")]
        Long,
        #[regex("x+", followed_by = "x")]
        AllButOne,
        #[regex("[cdx-]", priority = 0)]
        Other,
    }
    Token::assert_lexes("abcd", "Long(ab) Other(c) Other(d)");
    Token::assert_lexes("xxx", "AllButOne(xx) Other(x)");
    Token::assert_lexes("---", "Other(-)");
}

#[test]
fn anchors_see_both_sides_of_the_token() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip "[ \n]")]
    enum Token {
        #[regex("^#", priority = 9)]
        First,
        #[regex("(?m)^#", priority = 8)]
        Heading,
        #[regex("#$", priority = 7)]
        Last,
        #[regex("(?m)#$", priority = 6)]
        Trailing,
        #[regex(r"\bx\b", priority = 9)]
        Alone,
        #[regex(r"(?-u:\b)y(?-u:\b)", priority = 9)]
        AsciiAlone,
        #[regex(r"\Bz", priority = 9)]
        Inside,
        #[regex("[^ \n]", priority = 0)]
        Other,
    }
    Token::assert_lexes(
        "# # #\n# #",
        "First(#) Other(#) Trailing(#) Heading(#) Last(#)",
    );
    Token::assert_lexes(
        "x éx xé x🦀",
        "Alone(x) Other(é) Other(x) Other(x) Other(é) Alone(x) Other(🦀)",
    );
    Token::assert_lexes("éy yy", "Other(é) AsciiAlone(y) Other(y) Other(y)");
    Token::assert_lexes("z éz", "Other(z) Other(é) Inside(z)");
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " +", skip_nested("{-", "-}"))]
enum Nesting {
    #[nested("/*", "*/")]
    Comment,
    #[nested("«", "»", |lex| lex.slice().chars().count())]
    Quote(usize),
    #[regex("[a-z/*]")]
    Other,
}

#[test]
fn a_nested_token_ends_at_its_matching_closer() {
    Nesting::assert_lexes("/* /* */ */*/", "Comment(/* /* */ */) Other(*) Other(/)");
    Nesting::assert_lexes("/*/ */a/**/", "Comment(/*/ */) Other(a) Comment(/**/)");
    Nesting::assert_lexes("a{- {- /* -} -}b", "Other(a) Other(b)");
    Nesting::assert_lexes("«a«b»»", "Quote(6)(«a«b»»)");
}

#[test]
fn an_unclosed_one_is_one_error_to_the_end() {
    Nesting::assert_lexes("a/* /* */ b", "Other(a) Err(/* /* */ b)");
    Nesting::assert_lexes("{- a -", "Err({- a -)");
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " ")]
enum Comments {
    #[nested("(*", "*)", not_followed_by = r"\)")]
    Remark,
    #[token("(*)")]
    Times,
    #[nested("/*", "*/")]
    Plain,
    #[nested("/*", "*/", followed_by = r"\*[^*/]", priority = 9)]
    Doc,
    #[regex("[a-z]+")]
    Word,
}

#[test]
fn a_lookahead_on_a_nested_rule_tests_the_text_after_its_outermost_opener() {
    Comments::assert_lexes("fold (*) xs", "Word(fold) Times((*)) Word(xs)");
    Comments::assert_lexes("(* (*) *) *) x", "Remark((* (*) *) *)) Word(x)");
}

#[test]
fn a_lookahead_tells_two_nested_rules_with_one_opener_apart() {
    Comments::assert_lexes(
        "/**/ /** a /* b */ */ /*** c */ /** d",
        "Plain(/**/) Doc(/** a /* b */ */) Plain(/*** c */) Err(/** d)",
    );
}
