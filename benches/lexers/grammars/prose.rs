//! Text in any script, cut into words, numbers and signs as a search index would cut it.

use logos::Logos;

crate::lexers::coded_by_discriminant!(Token);

#[rustfmt::skip]
#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"\s+")]
pub enum Token {
    #[regex(r"[\p{L}--\p{Han}--\p{Hiragana}--\p{Katakana}][\p{L}\p{M}--\p{Han}--\p{Hiragana}--\p{Katakana}]*")]
    Word,
    #[regex(r"\p{Han}+")] Han,
    #[regex(r"\p{Hiragana}+")] Hiragana,
    #[regex(r"\p{Katakana}[\p{Katakana}ー]*")] Katakana,
    #[regex(r"[0-9]+([.,][0-9]+)*")] Number,
    #[regex(r"[\p{P}\p{S}--\p{Han}--\p{Hiragana}--\p{Katakana}]")] Sign,
}
