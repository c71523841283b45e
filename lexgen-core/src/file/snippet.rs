//! Errors and warnings laid out as the compiler's are, with the line that they are about.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::automata::printable;
use crate::diagnostic::Severity;

/// Something to tell the user.
#[derive(Clone, Debug)]
pub struct Message {
    severity: Severity,
    text: String,
    place: Option<Box<Place>>,
}

/// How many bytes of a line are kept before, inside and after a place. Laying out more is slow, and
/// more than a terminal shows.
const CONTEXT: usize = 1000;

/// A stretch of one line.
#[derive(Clone, Debug)]
pub struct Place {
    file: String,
    line_number: usize,
    /// The column, where the line has lost its beginning and so does not tell.
    column: Option<usize>,
    line: String,
    span: Range<usize>,
}

impl Place {
    /// `span` indexes `line`, and is cut off at its end. `line` need not be UTF-8.
    pub fn new(file: &str, line_number: usize, line: &[u8], span: Range<usize>) -> Place {
        let start = span.start.min(line.len());
        let end = span.end.min(line.len()).min(start + CONTEXT);
        let (first, last) = (start.saturating_sub(CONTEXT), line.len().min(end + CONTEXT));
        let [before, inside, after] = [first..start, start..end, end..last].map(|part| {
            // The renderer has pictures for the ASCII controls, but lets the others through.
            String::from_utf8_lossy(&line[part])
                .replace(|c| ('\u{80}'..'\u{A0}').contains(&c), "\u{FFFD}")
        });
        Place {
            file: printable(file),
            line_number,
            column: (first > 0)
                .then(|| String::from_utf8_lossy(&line[..start]).chars().count() + 1),
            span: before.len()..before.len() + inside.len(),
            line: before + &inside + &after,
        }
    }

    fn add_to<'a>(&'a self, group: Group<'a>) -> Group<'a> {
        let mark = AnnotationKind::Primary.span(self.span.clone());
        let snippet = Snippet::source(&self.line)
            .line_start(self.line_number)
            .annotation(mark);
        match self.column {
            None => group.element(snippet.path(&self.file)),
            Some(column) => {
                let place = format!("at {}:{}:{column}", self.file, self.line_number);
                group.element(snippet).element(Level::NOTE.message(place))
            }
        }
    }
}

impl Message {
    /// `text` may have several lines.
    pub fn new(severity: Severity, text: impl AsRef<str>) -> Message {
        let lines: Vec<String> = text.as_ref().split('\n').map(printable).collect();
        Message {
            severity,
            text: lines.join("\n"),
            place: None,
        }
    }

    /// An error with no place.
    pub fn error(text: impl AsRef<str>) -> Message {
        Message::new(Severity::Error, text)
    }

    /// The same message, about `place`.
    #[must_use]
    pub fn at(self, place: Place) -> Message {
        Message {
            place: Some(Box::new(place)),
            ..self
        }
    }

    /// The lines to print, with no line break after the last.
    pub fn render(&self, coloured: bool) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let mut group = Group::with_title(level.primary_title(&self.text));
        if let Some(place) = &self.place {
            group = place.add_to(group);
        }
        let renderer = if coloured {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        renderer.render(&[group])
    }
}
