//! What the examples share: reading their input, showing a place in it, and ending quietly.

#![allow(dead_code, reason = "each example uses a part")]

use lexgen::{LineIndex, Span};
use std::ffi::OsString;
use std::fmt::{Debug, Display};
use std::io::{self, BufWriter, Error, ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;
use unicode_width::UnicodeWidthStr;

/// How much of a long line is shown on each side of a place, in characters.
const CONTEXT: usize = 60;

/// Runs an example on the text that the command line gives. The example says whether it was valid.
pub fn main(example: impl FnOnce(&str, &mut dyn Write) -> io::Result<bool>) -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    with_output(|output| example(&input(&arguments)?, output))
}

/// Exits with 0 for valid input or a closed pipe, 1 for invalid input, and 2 for any other trouble.
pub fn with_output(example: impl FnOnce(&mut dyn Write) -> io::Result<bool>) -> ExitCode {
    let mut output = BufWriter::new(io::stdout().lock());
    let result = example(&mut output);
    match output.flush().and(result) {
        Ok(valid) => ExitCode::from(u8::from(!valid)),
        Err(error) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            complain(format_args!("error: {error}"));
            ExitCode::from(2)
        }
    }
}

/// Writes to standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub fn complain(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// The text of the arguments `TEXT` or `--file PATH`.
pub fn input(arguments: &[OsString]) -> io::Result<String> {
    match arguments {
        [flag, path] if flag == "--file" => read(path.as_ref()),
        [text] if text != "--file" && text != "--help" => {
            let text = text
                .to_str()
                .ok_or_else(|| Error::other("the argument is not UTF-8"))?;
            Ok(text.to_owned())
        }
        _ => Err(Error::other(
            "give the text as one quoted argument, or as --file PATH",
        )),
    }
}

/// A file's text. A UTF-8 byte-order mark stays in it, for `skip_bom` to skip.
pub fn read(path: &Path) -> io::Result<String> {
    let bytes = std::fs::read(path).map_err(|error| format!("cannot be read: {error}"));
    bytes
        .and_then(decode)
        .map_err(|cause| Error::other(format!("{path:?} {cause}")))
}

/// The bytes as text, or why they are none.
pub fn decode(bytes: Vec<u8>) -> Result<String, String> {
    match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            Err("is UTF-32: save it as UTF-8".into())
        }
        // Without a mark, UTF-16 shows by the zero half of each ASCII character.
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [1..=0x7F, 0, ..] | [0, 1..=0x7F, ..] => {
            Err("is UTF-16: save it as UTF-8".into())
        }
        _ => String::from_utf8(bytes).map_err(|error| {
            let (bytes, offset) = (error.as_bytes(), error.utf8_error().valid_up_to());
            let at = LineIndex::new(bytes).position(offset);
            let (byte, line, column) = (bytes[offset], at.line, at.column);
            format!(
                "is not UTF-8 (byte {byte:#04X} at line {line}, column {column}): save it as UTF-8"
            )
        }),
    }
}

/// Prints each token with its line, column and text, and each error with a snippet.
pub fn print_tokens<T: Debug>(
    source: &str,
    tokens: impl Iterator<Item = (Result<T, lexgen::Error>, Span)>,
    output: &mut dyn Write,
) -> io::Result<bool> {
    let lines = LineIndex::new(source);
    let mut valid = true;
    for (token, span) in tokens {
        match token {
            Ok(token) => {
                let at = lines.position(span.start);
                writeln!(
                    output,
                    "{}:{}\t{token:?}\t{:?}",
                    at.line, at.column, &source[span]
                )?;
            }
            Err(error) => {
                output.flush()?;
                complain(snippet(source, &lines, span, error));
                valid = false;
            }
        }
    }
    Ok(valid)
}

/// Prints a calculator's value, or its error with a snippet.
pub fn print_value(
    source: &str,
    result: Result<f64, (String, Span)>,
    output: &mut dyn Write,
) -> io::Result<bool> {
    match &result {
        Ok(value) => writeln!(output, "{value}")?,
        Err((message, span)) => complain(snippet(
            source,
            &LineIndex::new(source),
            span.clone(),
            message,
        )),
    }
    Ok(result.is_ok())
}

/// The message, then the line on which the span starts, with the span underlined.
pub fn snippet(source: &str, lines: &LineIndex<'_>, span: Span, message: impl Display) -> String {
    let at = lines.position(span.start);
    let line = lines.line_span(at.line).unwrap_or(span.clone());
    let start = span.start.min(line.end);
    let before = source[line.start.min(start)..start].trim_start_matches('\u{FEFF}');
    let before = &before[before
        .char_indices()
        .nth_back(CONTEXT)
        .map_or(0, |(cut, _)| cut)..];
    let (before, rest) = (printable(before), printable(&source[start..line.end]));
    let marked = printable(&source[start..span.end.min(line.end)]);
    let gutter = " ".repeat(at.line.to_string().len());
    let indent = " ".repeat(before.width());
    let carets = "^".repeat(marked.width().max(1));
    format!(
        "error: line {0}, column {1}: {message}\n{0} | {before}{rest}\n{gutter} | {indent}{carets}",
        at.line, at.column
    )
}

/// The start of a text, with nothing in it that a terminal would act on.
fn printable(text: &str) -> String {
    let shown = |character: char| match character {
        '\t' => " ".into(),
        '"' | '\'' | '\\' => character.to_string(),
        _ => character.escape_debug().to_string(),
    };
    text.chars().take(CONTEXT + 1).map(shown).collect()
}
