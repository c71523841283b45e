//! Rust as an editor lexes it: Unicode identifiers, and whitespace and comments as tokens.

super::rust_tokens::rust_tokens! {
    enum Token {
        #[regex(r"(r#)?[_\p{XID_Start}]\p{XID_Continue}*")] Identifier,
        #[regex(r"'[_\p{XID_Start}]\p{XID_Continue}*")] Lifetime,
        #[regex(r"\p{Pattern_White_Space}+")] Whitespace,
        #[regex(r"//[^\r\n]*", allow_greedy = true)] LineComment,
        #[regex(r"//[/!][^\r\n]*", allow_greedy = true)] DocComment,
        #[token("/*", block_comment)] BlockComment,
    }
}

fn block_comment(lex: &mut logos::Lexer<'_, Token>) -> bool {
    let rest = lex.remainder().as_bytes();
    let (mut depth, mut length) = (1, 0);
    while depth > 0 && length < rest.len() {
        (depth, length) = match rest[length..] {
            [b'/', b'*', ..] => (depth + 1, length + 2),
            [b'*', b'/', ..] => (depth - 1, length + 2),
            _ => (depth, length + 1),
        };
    }
    lex.bump(length);
    depth == 0
}
