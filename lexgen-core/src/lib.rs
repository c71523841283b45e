//! The compiler behind lexgen: rules, then automata, then tables, then Rust source.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[doc(hidden)]
pub mod attributes;
pub mod automata;
#[doc(hidden)]
pub mod diagnostic;
mod emit;
mod export;
#[cfg(feature = "generate")]
#[doc(hidden)]
pub mod file;
#[cfg(feature = "generate")]
#[doc(hidden)]
pub mod generate;
#[doc(hidden)]
pub mod groups;
#[doc(hidden)]
pub mod line_breaks;
#[doc(hidden)]
pub mod machine;
mod numbering;
mod pattern;
mod sorting;
#[doc(hidden)]
pub mod spec;
mod suggest;
#[doc(hidden)]
pub mod tables;
mod thompson;

use proc_macro2::TokenStream;

use attributes::{Dialect, Grammar, Item};
use diagnostic::Diagnostic;
use machine::Stages;

#[cfg(feature = "generate")]
#[doc(inline)]
pub use generate::{GenerateError, generate};

/// The whole pipeline, as a derive runs it: an enum in, its impls and diagnostics out.
#[doc(hidden)]
pub fn derive(input: TokenStream, dialect: Dialect) -> TokenStream {
    let mut analysis = match Item::read(input) {
        Ok(input) => analyze(&input, dialect),
        Err(error) => return emit::error(&error),
    };
    let (grammar, stages) = (&analysis.grammar, analysis.stages.as_ref());
    if let Some(warning) = stages.and_then(|stages| export::export(grammar, stages)) {
        analysis.diagnostics.push(warning);
    }
    let mut source = emit::diagnostics(&analysis.diagnostics, grammar);
    source.extend(analysis.emit());
    source
}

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

impl Analysis {
    /// The rest of the pipeline: tables, then Rust items. After an error they are only a stub.
    pub fn emit(&self) -> TokenStream {
        let source = self.stages.as_ref().map(|stages| {
            let tables = tables::build(&self.grammar.spec, &stages.machine);
            emit::tables(&self.grammar, &stages.machine, &tables)
        });
        emit::items(&self.grammar, source.as_ref())
    }
}

/// The pipeline as far as the minimal DFA. It writes nothing.
#[doc(hidden)]
pub fn analyze(input: &Item, dialect: Dialect) -> Analysis {
    let (grammar, mut diagnostics) = attributes::read(input, dialect);
    let (stages, problems) = machine::build_stages(&grammar.spec);
    for problem in &problems {
        diagnostics.push(grammar.locate(problem));
    }
    if !diagnostics.iter().any(Diagnostic::is_error) {
        diagnostics.append(&mut line_breaks::warnings(&grammar));
    }
    diagnostics.retain(|diagnostic| diagnostic.is_error() || !grammar.allows_warnings);
    Analysis {
        stages: stages.filter(|_| !diagnostics.iter().any(Diagnostic::is_error)),
        grammar,
        diagnostics,
    }
}
