//! The compiler behind lexgen: rules, then automata, then tables, then Rust source.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[doc(hidden)]
pub mod attributes;
pub mod automata;
#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod machine;
mod pattern;
#[doc(hidden)]
pub mod spec;
mod suggest;
mod thompson;

use attributes::{Dialect, Grammar};
use diagnostic::Diagnostic;
use machine::Stages;

/// A grammar, its automata, and all that is wrong with it.
#[doc(hidden)]
pub struct Analysis {
    /// What the attributes say, without the rules that have an error.
    pub grammar: Grammar,
    /// The automata, unless a diagnostic is an error.
    pub stages: Option<Stages>,
    /// The errors and warnings.
    pub diagnostics: Vec<Diagnostic>,
}

/// The pipeline as far as the minimal DFA. It writes nothing.
#[doc(hidden)]
pub fn analyze(input: &syn::DeriveInput, dialect: Dialect) -> Analysis {
    let (grammar, mut diagnostics) = attributes::read(input, dialect);
    let (stages, problems) = machine::build_stages(&grammar.spec);
    diagnostics.extend(problems.into_iter().map(|problem| grammar.locate(problem)));
    Analysis {
        stages: stages.filter(|_| !diagnostics.iter().any(Diagnostic::is_error)),
        grammar,
        diagnostics,
    }
}
