//! How each published parser is called. Each function parses one file, and if that succeeds shows
//! the result to `inspect`.

use std::fmt::Debug;

pub type Inspect<'a> = &'a mut dyn FnMut(&dyn Debug);
pub type Parse = fn(&str, Inspect<'_>);

/// The parser of this name, if this build has it.
pub fn named(name: &str) -> Option<Parse> {
    match name {
        #[cfg(feature = "bluejay")]
        "bluejay" => Some(bluejay),
        #[cfg(feature = "wdl")]
        "wdl" => Some(wdl),
        #[cfg(feature = "beancount")]
        "beancount" => Some(beancount),
        #[cfg(feature = "protox")]
        "protox" => Some(protox),
        #[cfg(feature = "cynic")]
        "cynic" => Some(cynic),
        _ => None,
    }
}

#[cfg(feature = "bluejay")]
fn bluejay(text: &str, inspect: Inspect<'_>) {
    use bluejay_parser::ast::{Parse, definition::DefinitionDocument};
    if let Ok(document) = <DefinitionDocument>::parse(text).result {
        inspect(&document);
    }
}

#[cfg(feature = "wdl")]
fn wdl(text: &str, inspect: Inspect<'_>) {
    let (tree, diagnostics) = wdl_grammar::SyntaxTree::parse(text, None);
    if diagnostics.is_empty() {
        inspect(&tree);
    }
}

#[cfg(feature = "beancount")]
fn beancount(text: &str, inspect: Inspect<'_>) {
    use beancount_parser_lima::{BeancountParser, BeancountSources};
    let sources = BeancountSources::from(text);
    let parser = BeancountParser::new(&sources);
    if let Ok(ledger) = parser.parse() {
        inspect(&ledger.directives);
    }
}

#[cfg(feature = "protox")]
fn protox(text: &str, inspect: Inspect<'_>) {
    if let Ok(descriptor) = protox_parse::parse("input.proto", text) {
        inspect(&descriptor);
    }
}

#[cfg(feature = "cynic")]
fn cynic(text: &str, inspect: Inspect<'_>) {
    use cynic_parser::type_system::{Definition as D, TypeDefinition as T, TypeSystemDocument};

    /// The document has no debug form, but each kind of definition has one.
    struct Definitions(TypeSystemDocument);

    impl Debug for Definitions {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            self.0
                .definitions()
                .try_for_each(|definition| match definition {
                    D::Schema(it) | D::SchemaExtension(it) => it.fmt(f),
                    D::Directive(it) => it.fmt(f),
                    D::Type(kind) | D::TypeExtension(kind) => match kind {
                        T::Scalar(it) => it.fmt(f),
                        T::Object(it) => it.fmt(f),
                        T::Interface(it) => it.fmt(f),
                        T::Union(it) => it.fmt(f),
                        T::Enum(it) => it.fmt(f),
                        T::InputObject(it) => it.fmt(f),
                    },
                })
        }
    }

    if let Ok(document) = cynic_parser::parse_type_system_document(text) {
        inspect(&Definitions(document));
    }
}
