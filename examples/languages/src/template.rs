//! A template language in three modes. Text holds code, code holds strings, and strings hold code:
//!
//! ```text
//! Hello, {{ upper("dear {{ user.name }}") }}! {# a {# nested #} comment #}
//! ```

use lexgen::Lexer;

/// A token of a template. None borrows the text, so they can come from a stream.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(modes(Text, Code, Quoted), skip_bom, error = lexgen::Error)]
#[lexer(skip(r"[ \t\r\n]+", mode = Code), skip_nested("{#", "#}"))]
pub enum Token {
    /// Text to copy, never more than a line of it, so that a stream holds little.
    #[regex(r"[^{\n]+\n?|[{\n]")]
    Text,
    #[token("{{", mode = Text | Quoted, push = Code)]
    OpenCode,
    #[token("}}", mode = Code, pop)]
    CloseCode,
    /// `user`
    #[regex("[A-Za-z_][A-Za-z0-9_]*", mode = Code)]
    Name,
    /// `42`
    #[regex("[0-9]+", mode = Code)]
    Number,
    /// `|` or `(`
    #[regex(r"[-+*/.,|()]", mode = Code)]
    Operator,
    #[token("\"", mode = Code, push = Quoted)]
    OpenQuote,
    #[token("\"", mode = Quoted, pop)]
    CloseQuote,
    /// Plain characters of a string.
    #[regex(r#"[^"\\{]+|\{"#, mode = Quoted)]
    Characters,
    /// `\"` or `\{`
    #[regex(r"\\(?s:.)", mode = Quoted)]
    Escape,
}
