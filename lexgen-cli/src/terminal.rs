//! Standard output and standard error, with colour only where it is wanted.

use std::fmt::Write as _;
use std::io::{self, BufWriter, StdoutLock, Write};

use anstream::{AutoStream, ColorChoice};
use anstyle::Style;
use lexgen_core::diagnostic::Severity;
use lexgen_core::file::Message;

/// Buffered standard output.
///
/// Once a reader such as `head` has all that it wants, the rest is dropped. The command goes on, so
/// that its exit status does not depend on when the reader left.
pub struct Output {
    writer: BufWriter<AutoStream<StdoutLock<'static>>>,
    is_coloured: bool,
    is_closed: bool,
}

impl Output {
    pub fn new() -> Output {
        let is_coloured = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        // Without colour no escapes are written, so there are none to strip.
        let choice = if is_coloured {
            ColorChoice::Always
        } else {
            ColorChoice::AlwaysAnsi
        };
        Output {
            writer: BufWriter::new(AutoStream::new(io::stdout().lock(), choice)),
            is_coloured,
            is_closed: false,
        }
    }

    /// Whether the reader has left.
    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    /// Takes a closed pipe to be a success, which gives `dropped`.
    fn unless_closed<T>(&mut self, result: io::Result<T>, dropped: T) -> io::Result<T> {
        match result {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                self.is_closed = true;
                Ok(dropped)
            }
            _ => result,
        }
    }

    /// `style`, or the plain style if there is no colour.
    pub fn style(&self, style: Style) -> Style {
        if self.is_coloured {
            style
        } else {
            Style::new()
        }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.is_closed {
            return Ok(bytes.len());
        }
        let result = self.writer.write(bytes);
        self.unless_closed(result, bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let result = self.writer.flush();
        self.unless_closed(result, ())
    }
}

/// Prints to standard error. If that is closed, there is nowhere to say so.
pub fn report(message: &Message) {
    _ = writeln!(anstream::stderr(), "{}", message.render(true));
}

pub fn warn(text: impl AsRef<str>) {
    report(&Message::new(Severity::Warning, text));
}

pub fn note(text: &str) {
    _ = writeln!(anstream::stderr(), "note: {text}");
}

/// "1 rule", "2 rules".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `bytes` in quotes, with escapes for all that a terminal would not simply show.
pub fn quoted(bytes: &[u8]) -> String {
    let mut text = String::from('"');
    for chunk in bytes.utf8_chunks() {
        let valid = format!("{:?}", chunk.valid());
        text.push_str(&valid[1..valid.len() - 1]);
        for byte in chunk.invalid() {
            _ = write!(text, "\\x{byte:02X}");
        }
    }
    text + "\""
}

/// Like `quoted`, with the end of a long text left out.
pub fn quoted_briefly(bytes: &[u8]) -> String {
    const SHOWN: usize = 40;
    let is_boundary = |&at: &usize| bytes[at] & 0xC0 != 0x80;
    match (SHOWN..bytes.len()).take(4).find(is_boundary) {
        None if bytes.len() < SHOWN + 4 => quoted(bytes),
        cut => quoted(&bytes[..cut.unwrap_or(SHOWN)]) + "…",
    }
}
