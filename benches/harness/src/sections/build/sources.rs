//! The programs whose builds are timed. Each is written for logos, and builds with lexgen unchanged.

use anyhow::{Context, Result};
use fastrand::Rng;
use std::collections::BTreeSet;
use std::path::Path;

/// Rules beside the keywords. With 194 of those, the grammar has 200.
pub const OTHER_RULES: &str = r##"
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")] Identifier,
    #[regex(r"[0-9]+(\.[0-9]+)?")] Number,
    #[regex(r#""([^"\\]|\\.)*""#)] String,
    #[regex("[-+*/<>=!]=?")] Operator,
    #[regex(r"[(){}\[\],;.]")] Punctuation,"##;
pub const SMALL_RULES: &str = r#"#[regex("[a-z]+")] Word, #[regex("[0-9]+")] Number,"#;

const TOKEN_NUMBERS: &str = "<Token as logos::Logos>::lexer(&text).spanned()\
    .map(|(token, span)| token.map_or(0, |token| token as usize) ^ span.start ^ span.end)";

/// Many crates derive serde too, and then share syn with it.
pub const SERDE_SOURCE: &str = r#"#[cfg(feature = "serde")]
    #[derive(serde::Serialize, serde::Deserialize)] pub struct Settings { name: String }"#;

const JAVASCRIPT_TOKENS: &str = "async await break case catch class const continue debugger default delete do \
    else enum export extends false finally for function get if import in instanceof let new null of return set \
    static super switch this throw true try typeof var void while with yield \
    { } ( ) [ ] . ... ; , < > <= >= == != === !== + - * / % ** ++ -- << >> >>> & | ^ ! ~ && || ?? ? ?. : \
    = += -= *= /= %= **= <<= >>= >>>= &= |= ^= &&= ||= ??= =>";

const JAVASCRIPT_PATTERNS: &str = r##"
    #[regex(r"//[^\r\n]*", logos::skip, allow_greedy = true)] LineComment,
    #[regex(r"/\*([^*]|\*+[^*/])*\*+/", logos::skip)] BlockComment,
    #[regex(r"([0-9][0-9_]*(\.[0-9_]*)?|\.[0-9][0-9_]*)([eE][+-]?[0-9]+)?")] Decimal,
    #[regex("0([xX][0-9a-fA-F_]+|[oO][0-7_]+|[bB][01_]+)n?|[0-9][0-9_]*n")] Integer,
    #[regex(r#""([^"\\\r\n]|\\(.|\r?\n))*"|'([^'\\\r\n]|\\(.|\r?\n))*'"#)] String,
    #[regex(r"`([^`\\]|\\(.|\n))*`")] Template,"##;

/// Variants for distinct random words, of which one depends on `edit`.
pub fn keywords(count: usize, options: &str, edit: usize) -> String {
    let (mut rng, mut words) = (Rng::with_seed(1), BTreeSet::new());
    while words.len() < count - 1 {
        words.insert(
            (0..rng.usize(3..=10))
                .map(|_| rng.lowercase())
                .collect::<String>(),
        );
    }
    let words = words
        .into_iter()
        .chain([format!("edited_{}", "x".repeat(edit))]);
    words
        .enumerate()
        .map(|(index, word)| format!("#[token({word:?}{options})] K{index},\n"))
        .collect()
}

pub fn lexer_source(variants: &str) -> String {
    let lexer = format!(
        "#[derive(logos::Logos)]\n#[logos(skip r\"[ \\t\\r\\n]+\")]\nenum Token {{\n{variants}\n}}\n"
    );
    lexer + &main_source(TOKEN_NUMBERS)
}

/// JavaScript without its regex literals. The arguments are the letters that start and continue an identifier.
pub fn javascript_source(start: &str, rest: &str) -> String {
    let tokens: String = (JAVASCRIPT_TOKENS.split(' ').enumerate())
        .map(|(index, text)| format!("#[token({text:?})] T{index},\n"))
        .collect();
    let identifier = format!("#?[$_{start}][${rest}]*");
    lexer_source(&format!(
        "{tokens}{JAVASCRIPT_PATTERNS}\n#[regex({identifier:?})] Identifier,"
    ))
}

/// The benchmark's grammar of C, without what ties it to the harness.
pub fn c_source(root: &Path) -> Result<String> {
    let grammar = std::fs::read_to_string(root.join("benches/lexers/grammars/c.rs"))?;
    let start = grammar
        .find("#[derive(")
        .context("the grammar of C has no derive")?;
    Ok(format!(
        "use logos::Logos;\n{}{}",
        &grammar[start..],
        main_source(TOKEN_NUMBERS)
    ))
}

pub fn main_source(numbers: &str) -> String {
    format!(
        "fn main() {{\n\
         let text = std::io::read_to_string(std::io::stdin()).unwrap();\n\
         println!(\"{{}}\", {numbers}.sum::<usize>());\n}}\n"
    )
}
