//! Splits the tokens between an attribute's parentheses into arguments, and reads their values.
//!
//! Callbacks and types stay token trees.

use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};
use syn::{Attribute, Lit, Meta};

use super::item::parse_type;
use super::tokens::{is_punct, to_stream};
use crate::diagnostic::Diagnostic;
use crate::pattern::Text;

/// The tokens between two commas: never none.
#[derive(Clone)]
pub(super) struct Argument(Vec<TokenTree>);

/// A string or byte-string literal.
pub(super) struct Quoted {
    pub text: Text,
    /// As in the source, with its quotes.
    pub written: String,
    pub span: Span,
}

/// Splits at each comma that is not between `<` and `>` or among a closure's parameters.
pub(super) fn split(tokens: TokenStream) -> Vec<Argument> {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let closers = angle_closers(&tokens);
    let mut arguments = Vec::new();
    let mut add = |tokens| {
        if let Some(argument) = Argument::new(tokens) {
            arguments.push(argument);
        }
    };
    let (mut start, mut index) = (0, 0);
    while index <= tokens.len() {
        if index == tokens.len() || is_punct(&tokens[index], ',') {
            add(&tokens[start..index]);
            start = index + 1;
        } else if needs_no_comma(&tokens[start..index + 1]) {
            add(&tokens[start..index + 1]);
            start = index + 1;
        } else if let Some(closer) = closers[index] {
            index = closer;
        } else if is_punct(&tokens[index], '|') && starts_value(&tokens[start..index]) {
            let parameters = tokens[index + 1..].iter().position(|t| is_punct(t, '|'));
            index += parameters.map_or(0, |length| length + 1);
        }
        index += 1;
    }
    arguments
}

/// logos takes no comma after these options, so its users write `ignore(case) priority = 3`.
fn needs_no_comma(option: &[TokenTree]) -> bool {
    matches!(option, [TokenTree::Ident(name), TokenTree::Group(_)]
        if name == "ignore" || name == "skip" || name == "error")
}

/// For each `<`, the index of its `>`.
///
/// A comparison may pair up by chance, but then with a `>` of the same callback: a list holds one
/// expression at most, and no type after it.
fn angle_closers(tokens: &[TokenTree]) -> Vec<Option<usize>> {
    let mut closers = vec![None; tokens.len()];
    let mut open = Vec::new();
    let mut after_minus = false;
    for (index, token) in tokens.iter().enumerate() {
        if is_punct(token, '<') {
            open.push(index);
        } else if is_punct(token, '>')
            && !after_minus
            && let Some(opener) = open.pop()
        {
            closers[opener] = Some(index);
        }
        after_minus = matches!(token, TokenTree::Punct(punct)
            if punct.as_char() == '-' && punct.spacing() == Spacing::Joint);
    }
    closers
}

/// Whether an argument's value starts after these tokens of it.
fn starts_value(before: &[TokenTree]) -> bool {
    match before {
        [] => true,
        [_, equals] if is_punct(equals, '=') => true,
        [.., TokenTree::Ident(last)] => last == "move",
        _ => false,
    }
}

impl Argument {
    /// Takes off the invisible groups that `macro_rules!` puts around a fragment.
    pub fn new(tokens: &[TokenTree]) -> Option<Self> {
        let mut tokens = tokens.to_vec();
        while let [TokenTree::Group(group)] = &tokens[..]
            && group.delimiter() == Delimiter::None
        {
            tokens = group.stream().into_iter().collect();
        }
        (!tokens.is_empty()).then_some(Argument(tokens))
    }

    pub fn tokens(&self) -> &[TokenTree] {
        &self.0
    }

    pub fn to_stream(&self) -> TokenStream {
        to_stream(&self.0)
    }

    pub fn span(&self) -> Span {
        self.0[0].span()
    }

    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.span(), message)
    }

    /// The error for an argument that does not have the form `usage`.
    pub fn expected(&self, usage: &str) -> Diagnostic {
        self.error(format!("expected `{usage}`"))
    }

    /// The word that starts an option. A path or a closure has none.
    pub fn name(&self) -> Option<String> {
        match &self.0[..] {
            [TokenTree::Ident(_), next, ..]
                if [':', '|', '!'].iter().any(|&c| is_punct(next, c)) =>
            {
                None
            }
            [TokenTree::Ident(name), ..] => Some(name.to_string()),
            _ => None,
        }
    }

    /// Everything after the first token.
    pub fn rest(&self) -> Option<Argument> {
        Argument::new(&self.0[1..])
    }

    /// Checks for the form `name`.
    pub fn flag(&self) -> Result<(), Diagnostic> {
        match self.rest() {
            None => Ok(()),
            Some(rest) => Err(rest.error(format!("`{}` takes no value", self.0[0]))),
        }
    }

    /// The value in `name = value`.
    pub fn value(&self, usage: &str) -> Result<Argument, Diagnostic> {
        match &self.0[..] {
            [_, equals, value @ ..] if is_punct(equals, '=') => Argument::new(value),
            _ => None,
        }
        .ok_or_else(|| self.expected(usage))
    }

    /// The arguments in `name(arguments)`: at least one.
    pub fn list(&self, usage: &str) -> Result<Vec<Argument>, Diagnostic> {
        match &self.0[..] {
            [_, TokenTree::Group(group)] if group.delimiter() != Delimiter::None => {
                Some(split(group.stream())).filter(|list| !list.is_empty())
            }
            _ => None,
        }
        .ok_or_else(|| self.expected(usage))
    }

    /// The key and value in `name key = value`.
    pub fn definition(&self, usage: &str) -> Result<(Ident, Argument), Diagnostic> {
        let rest = self.rest().ok_or_else(|| self.expected(usage))?;
        let key = Argument::new(&rest.0[..1]).ok_or_else(|| self.expected(usage))?;
        Ok((key.ident(usage)?, rest.value(usage)?))
    }

    /// What is inside, if the whole argument is in parentheses and is no tuple.
    pub fn without_parentheses(self) -> Argument {
        if let [TokenTree::Group(group)] = &self.0[..]
            && group.delimiter() == Delimiter::Parenthesis
            && let [inner] = &split(group.stream())[..]
        {
            return inner.clone();
        }
        self
    }

    pub fn is_literal(&self) -> bool {
        matches!(self.0[0], TokenTree::Literal(_))
    }

    pub fn ident(&self, usage: &str) -> Result<Ident, Diagnostic> {
        match &self.0[..] {
            [TokenTree::Ident(ident)] => Ok(ident.clone()),
            _ => Err(self.expected(usage)),
        }
    }

    pub fn boolean(&self) -> Result<bool, Diagnostic> {
        match &self.0[..] {
            [TokenTree::Ident(word)] if word == "true" || word == "false" => Ok(word == "true"),
            _ => Err(self.error("expected `true` or `false`")),
        }
    }

    pub fn number(&self) -> Result<usize, Diagnostic> {
        if let [TokenTree::Literal(written)] = &self.0[..]
            && let Lit::Int(integer) = Lit::new(written.clone())
            && let Ok(number) = integer.base10_parse()
        {
            return Ok(number);
        }
        Err(self.error("expected a whole number, such as `3`"))
    }

    pub fn quoted(&self) -> Result<Quoted, Diagnostic> {
        let TokenTree::Literal(token) = &self.0[0] else {
            return Err(self.error(
                "expected a string literal; a derive cannot see the value of a constant or a macro",
            ));
        };
        let text = match Lit::new(token.clone()) {
            Lit::Str(text) => Text::Str(text.value()),
            Lit::ByteStr(bytes) => Text::Bytes(bytes.value()),
            _ => return Err(self.error("expected a string or byte string, in double quotes")),
        };
        if let Some(extra) = self.0.get(1) {
            return Err(Diagnostic::error(
                extra.span(),
                "expected a comma before this",
            ));
        }
        Ok(Quoted {
            text,
            written: token.to_string(),
            span: token.span(),
        })
    }

    pub fn string(&self) -> Result<String, Diagnostic> {
        match self.quoted()?.text {
            Text::Str(text) => Ok(text),
            Text::Bytes(_) => Err(self.error("expected a string, not a byte string")),
        }
    }

    /// The tokens, once they are known to be a type, so that what is emitted always parses.
    pub fn a_type(&self) -> Result<TokenStream, Diagnostic> {
        match parse_type(self.to_stream()) {
            Ok(_) => Ok(self.to_stream()),
            Err(_) => Err(self.error("expected a type")),
        }
    }

    /// The tokens, once they are known to be a path.
    pub fn path(&self) -> Result<TokenStream, Diagnostic> {
        match syn::parse2::<syn::Path>(self.to_stream()) {
            Ok(_) => Ok(self.to_stream()),
            Err(_) => Err(self.error("expected a path, without quotes")),
        }
    }

    /// Stores the value of this option, which may be given once.
    pub fn set<T>(&self, slot: &mut Option<T>, value: T) -> Result<(), Diagnostic> {
        if slot.is_some() {
            return Err(self.given_twice());
        }
        *slot = Some(value);
        Ok(())
    }

    fn given_twice(&self) -> Diagnostic {
        self.error(format!("`{}` is given twice", self.0[0]))
    }
}

/// The arguments in `#[name(arguments)]`.
pub(super) fn of_attribute(
    attribute: &Attribute,
    usage: &str,
) -> Result<Vec<Argument>, Diagnostic> {
    match &attribute.meta {
        Meta::List(list) => Ok(split(list.tokens.clone())),
        other => Err(Diagnostic::error(
            other.path().segments[0].ident.span(),
            format!("expected `{usage}`"),
        )),
    }
}
