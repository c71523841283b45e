//! A document's tokens in; the protocol's semantic tokens, and the difference between two lists, out.

use example_languages::python::Token;
use lsp_types::{
    Position, SemanticToken, SemanticTokenType, SemanticTokensEdit, SemanticTokensLegend,
};

use crate::document::Document;

const TYPES: [SemanticTokenType; 6] = [
    SemanticTokenType::KEYWORD,
    SemanticTokenType::VARIABLE,
    SemanticTokenType::NUMBER,
    SemanticTokenType::STRING,
    SemanticTokenType::OPERATOR,
    SemanticTokenType::COMMENT,
];

const KEYWORDS: [&str; 35] = [
    "False", "None", "True", "and", "as", "assert", "async", "await", "break", "class", "continue",
    "def", "del", "elif", "else", "except", "finally", "for", "from", "global", "if", "import",
    "in", "is", "lambda", "nonlocal", "not", "or", "pass", "raise", "return", "try", "while",
    "with", "yield",
];

/// The protocol sends a token as so many numbers, and an edit counts those.
const NUMBERS_PER_TOKEN: u32 = 5;

pub fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TYPES.to_vec(),
        token_modifiers: Vec::new(),
    }
}

/// A token of several lines is sent a line at a time, which every client understands.
pub fn encode(document: &Document) -> Vec<SemanticToken> {
    let (mut encoded, mut previous) = (Vec::new(), Position::default());
    for (token, text, span) in document.tokens() {
        let Some(token_type) = type_index(token, text) else {
            continue;
        };
        for range in document.ranges_by_line(span).filter(|it| it.start < it.end) {
            let start = range.start;
            let counted_from = if start.line == previous.line {
                previous.character
            } else {
                0
            };
            encoded.push(SemanticToken {
                delta_line: start.line - previous.line,
                delta_start: start.character - counted_from,
                length: range.end.character - start.character,
                token_type,
                token_modifiers_bitset: 0,
            });
            previous = start;
        }
    }
    encoded
}

/// The one edit that turns `old` into `new`, unless they are equal.
pub fn difference(old: &[SemanticToken], new: &[SemanticToken]) -> Option<SemanticTokensEdit> {
    let same = |(old, new): &(&SemanticToken, &SemanticToken)| old == new;
    let prefix = old.iter().zip(new).take_while(same).count();
    let (old, new) = (&old[prefix..], &new[prefix..]);
    let suffix = old
        .iter()
        .rev()
        .zip(new.iter().rev())
        .take_while(same)
        .count();
    (old != new).then(|| SemanticTokensEdit {
        start: prefix as u32 * NUMBERS_PER_TOKEN,
        delete_count: (old.len() - suffix) as u32 * NUMBERS_PER_TOKEN,
        data: Some(new[..new.len() - suffix].to_vec()),
    })
}

fn type_index(token: Token, text: &str) -> Option<u32> {
    let wanted = match token {
        Token::Name if KEYWORDS.contains(&text) => SemanticTokenType::KEYWORD,
        Token::Name => SemanticTokenType::VARIABLE,
        Token::Number => SemanticTokenType::NUMBER,
        Token::String => SemanticTokenType::STRING,
        Token::Operator => SemanticTokenType::OPERATOR,
        Token::Comment => SemanticTokenType::COMMENT,
        _ => return None,
    };
    (0..)
        .zip(TYPES)
        .find_map(|(index, known)| (known == wanted).then_some(index))
}
