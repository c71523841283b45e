//! An open file: its text, its tokens and its lines, which all follow the client's edits.

use example_languages::python::Token;
use lexgen::{Encoding, LineColumn, OwnedLineIndex, Span, TokenList};
use lsp_types::{Diagnostic, DiagnosticSeverity, Position, Range, TextDocumentContentChangeEvent};

pub struct Document {
    text: String,
    tokens: TokenList<Token>,
    lines: OwnedLineIndex,
    encoding: Encoding,
}

impl Document {
    pub fn new(text: String, encoding: Encoding) -> Self {
        Document {
            tokens: TokenList::<Token>::new(&text),
            lines: OwnedLineIndex::new(&text),
            text,
            encoding,
        }
    }

    pub fn apply(&mut self, change: &TextDocumentContentChangeEvent) {
        let old = match change.range {
            Some(range) => {
                let (start, end) = (self.offset(range.start), self.offset(range.end));
                start.min(end)..start.max(end)
            }
            None => 0..self.text.len(),
        };
        self.text.replace_range(old.clone(), &change.text);
        self.lines.edit(old.clone(), &change.text);
        self.tokens.edit(&self.text, old, change.text.len());
    }

    /// The tokens that are not errors, each with its text and span.
    pub fn tokens(&self) -> impl Iterator<Item = (Token, &str, Span)> {
        self.tokens.iter().filter_map(|(token, span)| {
            Some((*token.as_ref().ok()?, &self.text[span.clone()], span))
        })
    }

    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let errors = self
            .tokens
            .iter()
            .filter_map(|(token, _)| token.as_ref().err());
        errors.map(|error| self.diagnostic(error)).collect()
    }

    /// The part of `span` on each of its lines, without the line breaks.
    pub fn ranges_by_line(&self, span: Span) -> impl Iterator<Item = Range> {
        let Range { start, end } = self.range(span);
        (start.line..=end.line).map(move |line| Range {
            start: start.max(Position::new(line, 0)),
            end: if line == end.line {
                end
            } else {
                self.line_end(line)
            },
        })
    }

    fn diagnostic(&self, error: &lexgen::Error) -> Diagnostic {
        // The editor shows the place, so the message needs no offsets.
        let described = error.to_string();
        let cause = described
            .rsplit_once(" at bytes ")
            .map_or(&*described, |parts| parts.0);
        Diagnostic {
            range: self.range(error.span()),
            severity: Some(DiagnosticSeverity::ERROR),
            message: cause.to_owned(),
            ..Default::default()
        }
    }

    /// A position below the last line counts as the end of the text.
    fn offset(&self, position: Position) -> usize {
        let position = LineColumn {
            line: position.line as usize,
            column: position.character as usize,
        };
        (self.lines.offset(position, self.encoding)).unwrap_or(self.text.len())
    }

    fn position(&self, offset: usize) -> Position {
        let LineColumn { line, column } = self.lines.line_column(offset, self.encoding);
        Position::new(line as u32, column as u32)
    }

    fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    fn line_end(&self, line: u32) -> Position {
        self.position(self.offset(Position::new(line, u32::MAX)))
    }
}
