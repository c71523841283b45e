//! Text between markers, as a fallback. `with-logos` has a negated class in its place.

crate::lexers::coded_by_discriminant!(Template);
crate::lexers::coded_by_discriminant!(Markup);

#[rustfmt::skip]
#[derive(lexgen::Lexer, Clone, Copy)]
pub enum Template {
    #[fallback] Text,
    #[regex(r"\{\{[a-z ]+\}\}")] Field,
}

#[rustfmt::skip]
#[derive(lexgen::Lexer, Clone, Copy)]
pub enum Markup {
    #[fallback] Text,
    #[regex(r"\{\{[a-z ]+\}\}")] Field,
    #[regex(r"\*[a-z ]+\*")] Strong,
    #[regex("_[a-z ]+_")] Emphasis,
    #[regex("`[a-z ]+`")] Code,
    #[regex(r"\[[a-z ]+\]")] Link,
    #[regex("<[a-z ]+>")] Tag,
}
