//! Finds the enums of a file that derive `Lexer` or `Logos`, and chooses one.
//!
//! The search is over tokens, not syntax. So it sees into modules, functions and the arguments of
//! macros alike, and the rest of the file need not even parse.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use syn::DeriveInput;
use syn::punctuated::Punctuated;

use crate::attributes::Dialect;
use crate::diagnostic::Diagnostic;

/// The search, and syn, recurse into brackets.
const MAX_DEPTH: usize = 64;

pub(super) struct DerivedEnum {
    /// Its name, after those of the modules and functions around it.
    path: String,
    line: usize,
    tokens: TokenStream,
    pub dialect: Dialect,
}

impl DerivedEnum {
    pub fn parse(&self) -> Result<DeriveInput, Diagnostic> {
        super::chains::check(self.tokens.clone(), 0)?;
        Ok(syn::parse2(self.tokens.clone())?)
    }

    fn is_called(&self, wanted: &str) -> bool {
        self.path.ends_with(&format!("::{wanted}"))
            || self.path == wanted
            || self.line.to_string() == wanted
    }
}

/// The derived enums of `text`, in the order written.
pub(super) fn derived_enums(text: &str) -> Result<Vec<DerivedEnum>, Diagnostic> {
    let tokens: TokenStream = text.parse().map_err(|error: proc_macro2::LexError| {
        let message = "this is not Rust: a bracket, quote or comment is unbalanced, or a character is out of place";
        Diagnostic::error(error.span(), message)
    })?;
    let mut found = Vec::new();
    search(tokens, "", 0, &mut found)?;
    Ok(found)
}

fn search(
    tokens: TokenStream,
    scope: &str,
    depth: usize,
    found: &mut Vec<DerivedEnum>,
) -> Result<(), Diagnostic> {
    let trees: Vec<TokenTree> = tokens.into_iter().collect();
    // The start of the item under way, and the scope that its body opens.
    let (mut item_start, mut inner_scope) = (0, scope.to_owned());
    for (at, tree) in trees.iter().enumerate() {
        match (tree, trees.get(at + 1)) {
            (TokenTree::Ident(keyword), Some(TokenTree::Ident(name))) if keyword == "enum" => {
                found.extend(derived_enum(
                    &trees[item_start..],
                    at - item_start,
                    name,
                    scope,
                ));
                item_start = at + 1;
            }
            (TokenTree::Ident(keyword), Some(TokenTree::Ident(name)))
                if keyword == "mod" || keyword == "fn" =>
            {
                inner_scope = format!("{scope}{name}::");
            }
            (TokenTree::Group(group), _) if depth == MAX_DEPTH => {
                let message = format!("brackets are nested more than {MAX_DEPTH} deep");
                return Err(Diagnostic::error(group.span_open(), message));
            }
            (TokenTree::Group(group), _) => search(group.stream(), &inner_scope, depth + 1, found)?,
            _ => {}
        }
        let ends_item =
            is_braced(tree) || matches!(tree, TokenTree::Punct(it) if it.as_char() == ';');
        if ends_item {
            (item_start, inner_scope) = (at + 1, scope.to_owned());
        }
    }
    Ok(())
}

/// The enum whose keyword is `trees[keyword]`, if one of the attributes before that derives a lexer.
fn derived_enum(
    trees: &[TokenTree],
    keyword: usize,
    name: &Ident,
    scope: &str,
) -> Option<DerivedEnum> {
    let attributes = trees[..keyword]
        .windows(2)
        .enumerate()
        .filter_map(|(at, pair)| match pair {
            [TokenTree::Punct(hash), TokenTree::Group(body)] if hash.as_char() == '#' => {
                Some((at, body))
            }
            _ => None,
        });
    let attributes: Vec<(usize, &Group)> = attributes.collect();
    let dialect = attributes
        .iter()
        .find_map(|(_, body)| derived_dialect(body))?;
    let end = trees[keyword..]
        .iter()
        .position(is_braced)
        .map_or(trees.len(), |at| keyword + at + 1);
    Some(DerivedEnum {
        path: format!("{scope}{name}"),
        line: name.span().start().line,
        tokens: trees[attributes[0].0..end].iter().cloned().collect(),
        dialect,
    })
}

fn is_braced(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

fn derived_dialect(attribute_body: &Group) -> Option<Dialect> {
    let list: syn::MetaList = syn::parse2(attribute_body.stream()).ok()?;
    derives(&list)?.iter().find_map(dialect_of)
}

/// The paths in `list`, if it is a `derive(...)`.
pub(crate) fn derives(list: &syn::MetaList) -> Option<Punctuated<syn::Path, syn::Token![,]>> {
    let paths = list
        .path
        .is_ident("derive")
        .then(|| list.parse_args_with(Punctuated::parse_terminated));
    paths?.ok()
}

/// Which of our derives `path` names, whatever it says of the crate.
pub(crate) fn dialect_of(path: &syn::Path) -> Option<Dialect> {
    match path.segments.last()?.ident.to_string().as_str() {
        "Lexer" => Some(Dialect::Lexer),
        "Logos" => Some(Dialect::Logos),
        _ => None,
    }
}

/// The only enum, or the only one that is `wanted`.
pub(super) fn choose(
    mut found: Vec<DerivedEnum>,
    wanted: Option<&str>,
    file: &str,
) -> Result<DerivedEnum, String> {
    if found.is_empty() {
        return Err(format!(
            "{file} has no enum with `#[derive(Lexer)]` or `#[derive(Logos)]`\n\
             note: macros and `cfg_attr` are not expanded"
        ));
    }
    let list: String = found
        .iter()
        .map(|it| format!("\n  {} (line {})", it.path, it.line))
        .collect();
    if let Some(wanted) = wanted {
        let is_exact = found.iter().any(|it| it.path == wanted);
        found.retain(|it| {
            if is_exact {
                it.path == wanted
            } else {
                it.is_called(wanted)
            }
        });
    }
    match (found.len(), wanted) {
        (1, _) => Ok(found.remove(0)),
        (0, Some(wanted)) => Err(format!(
            "{file} has no lexer called `{wanted}`; it has:{list}"
        )),
        _ => Err(format!(
            "{file} has several lexers; choose one by its name or line, with `--enum` or the second argument of `generate`:{list}"
        )),
    }
}
