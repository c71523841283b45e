//! Text between markers, as a negated class. `with-lexgen` has a fallback in its place.

crate::lexers::coded_by_discriminant!(Template);
crate::lexers::coded_by_discriminant!(Markup);

#[rustfmt::skip]
#[derive(logos::Logos, Clone, Copy)]
pub enum Template {
    #[regex("[^{]+")] Text,
    #[regex(r"\{\{[a-z ]+\}\}")] Field,
}

#[rustfmt::skip]
#[derive(logos::Logos, Clone, Copy)]
pub enum Markup {
    #[regex(r"[^{*_`\[<]+")] Text,
    #[regex(r"\{\{[a-z ]+\}\}")] Field,
    #[regex(r"\*[a-z ]+\*")] Strong,
    #[regex("_[a-z ]+_")] Emphasis,
    #[regex("`[a-z ]+`")] Code,
    #[regex(r"\[[a-z ]+\]")] Link,
    #[regex("<[a-z ]+>")] Tag,
}
