//! The public surface of logos 0.16, item by item. The same source runs on logos and on lexgen.

mod callbacks;
mod differences;
mod methods;
mod options;
mod rules;
mod source;

use logos::Logos;

pub fn tokens<'s, T>(source: &'s T::Source) -> Vec<Result<T, T::Error>>
where
    T: Logos<'s, Extras: Default>,
{
    T::lexer(source).collect()
}

/// Each token or error, with its text.
pub fn pieces<'s, T>(source: &'s str) -> Vec<(Result<T, T::Error>, &'s str)>
where
    T: Logos<'s, Source = str, Extras: Default>,
{
    let lexer = T::lexer(source).spanned();
    lexer.map(|(token, span)| (token, &source[span])).collect()
}
