//! HTML in two modes. `with-logos` has the same rules as two lexers that morph into each other.

crate::lexers::coded_by_discriminant!(Token);

#[rustfmt::skip]
#[derive(lexgen::Lexer, Clone, Copy)]
#[lexer(modes(Content, InTag))]
#[lexer(skip(r"[ \t\r\n]+", mode = InTag))]
pub enum Token {
    #[regex("[^<&]+")] Text,
    #[regex("&#?[A-Za-z0-9]+;")] Entity,
    #[regex("<!--([^-]|-[^-])*-->")] Comment,
    #[regex("<![A-Za-z][^>]*>")] Doctype,
    #[regex("<[A-Za-z][A-Za-z0-9-]*", switch = InTag)] StartTag,
    #[regex("</[A-Za-z][A-Za-z0-9-]*", switch = InTag)] EndTag,
    #[regex("[A-Za-z0-9_:.-]+", mode = InTag)] Name,
    #[token("=", mode = InTag)] Eq,
    #[regex(r#""[^"]*"|'[^']*'"#, mode = InTag)] Value,
    #[regex("/?>", mode = InTag, switch = Content)] Close,
}
