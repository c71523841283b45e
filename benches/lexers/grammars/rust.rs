//! Rust with ASCII identifiers, and with whitespace and comments skipped.

super::rust_tokens::rust_tokens! {
    #[logos(skip r"[ \t\r\n]+")]
    #[logos(skip(r"//[^\r\n]*", allow_greedy = true))]
    #[logos(skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
    enum Token {
        #[regex("(r#)?[A-Za-z_][A-Za-z0-9_]*")] Identifier,
        #[regex("'[A-Za-z_][A-Za-z0-9_]*")] Lifetime,
    }
}
