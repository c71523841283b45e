//! How much an edit lexes again, and how much memory a list takes.

use std::cell::RefCell;

use lexgen::testing::bytes_examined;
use lexgen::{Lexer, Span, TokenList};

use super::Document;
use crate::allocation::bytes_kept;
use crate::grammars::{Backtrack, Code, Script};

thread_local! {
    static LEXED: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

fn note(lex: &mut Lexer<Noted>) {
    LEXED.with_borrow_mut(|lexed| lexed.push(lex.slice().to_owned()));
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"[ \n]+", skip r"<[^>]*>", skip_nested("{", "}"))]
#[lexer(skip("~", followed_by = "[^;]*!", priority = 3))]
enum Noted {
    #[regex("[a-z]+|[0-9]+|[<;.!~]", note)]
    Plain,
    #[regex(r"[0-9]+\.[0-9]+", note)]
    Decimal,
    #[regex("[A-Z]", note, followed_by = "[^;]*=")]
    Key,
}

/// The tokens that are lexed when the text at `range` is replaced.
fn lexed_again(text: &str, range: Span, new: &str) -> String {
    let mut document = Document::<Noted>::new(text);
    LEXED.take();
    document.edit_unchecked(range, new);
    let lexed = LEXED.take().join(" ");
    assert_eq!(document.tokens, TokenList::<Noted>::new(&document.text));
    lexed
}

#[test]
fn an_edit_goes_back_as_far_as_was_read_and_no_further() {
    assert_eq!(lexed_again("a b cc d e", 5..6, "x"), "cx");
    assert_eq!(lexed_again("a 1.x d", 4..5, "5"), "1.5");
    assert_eq!(lexed_again("a 1.x d", 6..7, "e"), "e");
    assert_eq!(lexed_again("a K b c= d e", 7..8, ";"), "b c ;");
    assert_eq!(lexed_again("a K b c= d e", 9..10, "x"), "x");
    assert_eq!(lexed_again("a < b c d", 7..7, ">"), "d");
    assert_eq!(lexed_again("a { b c d", 7..7, "}"), "d");
    assert_eq!(lexed_again("a { b } c d e", 10..11, "x"), "x");
}

#[test]
fn an_edit_goes_back_to_a_skip_that_read_it() {
    assert_eq!(lexed_again("a ~ b c ! d", 8..9, ";"), "~ b c ;");
}

#[test]
fn an_edit_goes_on_to_an_anchor_that_looks_back_at_it() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    enum Token {
        #[regex("[a-z;\n]")]
        Other,
        #[regex("(?m:^)#")]
        Heading,
    }
    let mut document = Document::<Token>::new("a\n#b");
    assert_eq!(document.edit(1..2, ";"), (1..3, 1..3));
}

#[test]
fn a_keystroke_reads_little_of_a_long_text() {
    let mut document = Document::<Script>::new(&"a = (b)\n  c 'd' # e\n".repeat(5_000));
    for at in [0, 90_010, 50_005, 99_990] {
        let before = bytes_examined();
        let change = document.edit_unchecked(at..at + 1, "x");
        assert_eq!((change.removed.len(), change.inserted.len()), (1, 1));
        assert!(bytes_examined() - before < 1_000);
    }
}

#[test]
fn building_and_editing_stay_linear_where_every_scan_fails() {
    let (text, before) = ("a".repeat(20_000), bytes_examined());
    let mut document = Document::<Backtrack>::new(&text);
    document.edit_unchecked(20_000..20_000, "a");
    assert!(bytes_examined() - before < 30 * 20_000);
    assert_eq!(document.edit(20_001..20_001, "b"), (0..20_001, 0..1));
}

#[test]
fn moving_errors_that_each_read_to_the_end_stays_linear() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(error = lexgen::Error)]
    enum Token {
        #[token("a", followed_by = ".*;")]
        A,
        #[token("b")]
        B,
    }
    let mut document = Document::<Token>::new(&("bb".to_owned() + &"abb".repeat(3_000)));
    let before = bytes_examined();
    assert_eq!(document.edit(0..0, "b").0.len(), 0);
    assert!(bytes_examined() - before < 100 * 9_000);
}

#[test]
fn a_token_of_one_byte_takes_at_most_sixteen() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(skip " +", modes(Outside, Quoted))]
    #[lexer(indentation(newline = Newline, indent = Indent, dedent = Dedent, brackets(Open, Close)))]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[token("(")]
        Open,
        #[token(")")]
        Close,
        #[token("'", push = Quoted)]
        #[token("'", mode = Quoted, pop)]
        Quote,
        Newline,
        Indent,
        Dedent,
    }

    macro_rules! assert_small {
        ($token:ty, $text:expr) => {
            let (mut text, mut count) = ($text, 0);
            text.reserve(1_000);
            let kept = bytes_kept(|| {
                let mut tokens = TokenList::<$token>::new(&text);
                for at in (0..text.len()).rev().step_by(text.len() / 150) {
                    text.insert(at, 'a');
                    tokens.edit(&text, at..at, 1);
                }
                count = tokens.len();
                tokens
            });
            assert!(kept <= 16 * count, "{kept} bytes for {count} tokens");
        };
    }
    assert_small!(Code, "if a == 1; ".repeat(4_000));
    assert_small!(Backtrack, "a".repeat(2_000));
    assert_small!(Token, "a(b(c))\n d ''\n  e(f)\n   g\n".repeat(1_000));
}
