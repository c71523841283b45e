//! Errors and warnings, each tied to a place in the user's source.

use proc_macro2::Span;

pub use crate::machine::Severity;

/// One mistake in a grammar.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// The token at fault.
    pub span: Span,
    /// Whether it stops the build.
    pub severity: Severity,
    /// What is wrong and what to do about it. It may have several lines.
    pub message: String,
}

impl Diagnostic {
    /// An error at `span`.
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Diagnostic {
            span,
            severity: Severity::Error,
            message: message.into(),
        }
    }

    /// A warning at `span`.
    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Diagnostic {
            severity: Severity::Warning,
            ..Diagnostic::error(span, message)
        }
    }

    /// Whether this stops the build.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

impl From<syn::Error> for Diagnostic {
    fn from(error: syn::Error) -> Self {
        Diagnostic::error(error.span(), error.to_string())
    }
}

/// The diagnostics found so far. Reading goes on after an error, so that one build shows them all.
#[derive(Default)]
pub(crate) struct Report(pub Vec<Diagnostic>);

impl Report {
    pub fn error(&mut self, span: Span, message: impl Into<String>) {
        self.0.push(Diagnostic::error(span, message));
    }

    /// The value, or `None` once the error is recorded.
    pub fn keep<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        match result {
            Ok(value) => return Some(value),
            Err(error) => self.0.push(error),
        }
        None
    }

    pub fn has_errors(&self) -> bool {
        self.0.iter().any(Diagnostic::is_error)
    }
}
