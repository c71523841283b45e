//! The grammars, each behind a Cargo feature of its name so that a run builds only what it times.

use super::Job;

#[cfg(feature = "json-strings")]
mod json_strings;
#[cfg(feature = "parts")]
pub(crate) mod parts;
#[cfg(any(feature = "rust", feature = "rust-trivia"))]
mod rust_tokens;

macro_rules! grammars {
    (lexers { $($lexer_name:literal => $lexer:ident,)* } parsers { $($parser_name:literal => $parser:ident,)* }) => {
        $(#[cfg(feature = $lexer_name)] pub(crate) mod $lexer;)*
        $(#[cfg(feature = $parser_name)] mod $parser;)*

        /// The job called `job`, or `None` if this build has no such grammar or job.
        pub fn job<'s>(grammar: &str, job: &str) -> Option<Job<'s>> {
            match grammar {
                $(#[cfg(feature = $lexer_name)]
                $lexer_name => super::jobs::of_tokens::<$lexer::Token>(job),)*
                $(#[cfg(feature = $parser_name)]
                $parser_name if job == "parse" => Some(Job::parse($parser::parse)),)*
                #[cfg(feature = "html")]
                "html" => super::jobs::of_grammar::<crate::html::Token>(job),
                #[cfg(feature = "markers")]
                "template" => super::jobs::of_grammar::<crate::markers::Template>(job),
                #[cfg(feature = "markers")]
                "markup" => super::jobs::of_grammar::<crate::markers::Markup>(job),
                #[cfg(feature = "json-strings")]
                "json-strings" => json_strings::job(job),
                #[cfg(feature = "parts")]
                "application-log" | "access-log" | "numbers" => parts::job(grammar, job),
                _ => None,
            }
        }
    };
}

grammars! {
    lexers {
        "rust" => rust,
        "c" => c,
        "sql" => sql,
        "json" => json,
        "rust-trivia" => rust_trivia,
        "c-values" => c_values,
        "python" => python,
        "css" => css,
        "log" => log,
        "prose" => prose,
        "backtrack" => backtrack,
    }
    parsers {
        "json-parser" => json_parser,
        "pratt-parser" => pratt_parser,
    }
}
