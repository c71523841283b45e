//! Measures a line's indentation as the skips and trivia before its first token go by.
//!
//! Each match is read once, when it is made, so nothing here looks back at earlier text.

use super::guess::Guess;
use super::options::IndentOptions;
use super::width::{Width, is_blank, is_line_break};
use crate::scanner::{BOM, Span, Text};

/// What is known of the current line. It holds no offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Line {
    phase: Phase,
    width: Width,
    /// Whether trivia has taken any of the blanks. Spans never overlap, so an indent is then empty.
    is_covered: bool,
    guess: Guess,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Phase {
    /// The line has only blanks so far.
    Measuring,
    /// A comment or a continuation has ended the blanks.
    Measured,
    /// The line has a token that is not trivia.
    Code,
}

#[cfg(feature = "alloc")]
impl Line {
    /// As numbers, which are mostly small.
    #[inline]
    pub fn to_numbers(self) -> [usize; 4] {
        let (guess, guessed_columns) = match self.guess {
            Guess::Other => (0, 0),
            Guess::Backslash => (1, 0),
            Guess::BackslashThenCr => (2, 0),
            Guess::NewLine {
                columns,
                is_covered,
            } => (3 + u32::from(is_covered), columns),
        };
        let flags = self.phase as u32 | u32::from(self.is_covered) << 2 | guess << 3;
        let width = self.width;
        [
            flags,
            width.columns,
            width.with_narrow_tabs,
            guessed_columns,
        ]
        .map(|it| it as usize)
    }

    pub fn from_numbers(numbers: [usize; 4]) -> Line {
        let [flags, columns, with_narrow_tabs, guessed_columns] = numbers.map(|it| it as u32);
        Line {
            phase: [Phase::Measuring, Phase::Measured, Phase::Code][flags as usize & 3],
            width: Width {
                columns,
                with_narrow_tabs,
            },
            is_covered: flags >> 2 & 1 == 1,
            guess: match flags >> 3 {
                0 => Guess::Other,
                1 => Guess::Backslash,
                2 => Guess::BackslashThenCr,
                new_line => Guess::NewLine {
                    columns: guessed_columns,
                    is_covered: new_line == 4,
                },
            },
        }
    }
}

/// The current line, and where its blanks are.
#[derive(Clone, Copy)]
pub struct Margin {
    pub line: Line,
    /// The measured blanks, unless they are covered.
    blanks: (usize, usize),
    /// Where the blanks of [`Guess::NewLine`] start.
    guessed_start: usize,
}

impl Margin {
    pub const LINE_START: Margin = Margin {
        line: Line {
            phase: Phase::Measuring,
            width: Width::ZERO,
            is_covered: false,
            guess: Guess::Other,
        },
        blanks: (0, 0),
        guessed_start: 0,
    };

    /// Goes on with `line` at `offset`, where a token ends.
    #[cfg(feature = "alloc")]
    pub fn resume(line: Line, offset: usize) -> Margin {
        Margin {
            line,
            guessed_start: offset,
            ..Margin::LINE_START
        }
    }

    #[inline]
    pub fn is_blank(&self) -> bool {
        self.line.phase != Phase::Code
    }

    /// Where the blanks start that an indent may yet span.
    #[cfg(feature = "alloc")]
    pub fn needed_from(&self) -> Option<usize> {
        let is_guessed = matches!(
            self.line.guess,
            Guess::NewLine {
                is_covered: false,
                ..
            }
        );
        let measured = self.has_blanks().then_some(self.blanks.0);
        measured.or(is_guessed.then_some(self.guessed_start))
    }

    /// Reads skipped text or trivia on a blank line. It is one match, or several that end no line.
    #[inline]
    pub fn read(&mut self, text: Text<'_>, span: Span, continues: bool, options: IndentOptions) {
        let mut bytes = text.get(span.clone());
        if self.line == Margin::LINE_START.line {
            bytes = bytes.strip_prefix(BOM).unwrap_or(bytes);
        }
        let start = span.end - bytes.len();
        if !options.reports_skips {
            return self.read_by_guess(bytes, start, options);
        }
        let last_break = (bytes.iter().rposition(|&byte| !is_blank(byte)))
            .filter(|&last| is_line_break(bytes[last]));
        match last_break {
            None => self.read_within_line(bytes, start, options),
            Some(_) if continues => self.read_continuation(bytes, start, options),
            Some(last) => {
                *self = Margin::LINE_START;
                self.measure(&bytes[last + 1..], start + last + 1, options);
            }
        }
    }

    /// Notes that all text up to `end` has been given as tokens.
    #[inline]
    pub fn cover(&mut self, end: usize) {
        self.line.is_covered |= self.has_blanks();
        self.blanks = (0, 0);
        if let Guess::NewLine { is_covered, .. } = &mut self.line.guess {
            *is_covered |= end > self.guessed_start;
        }
    }

    /// The line's first token is at `token`. Gives the line's width, and the span for an indent.
    #[inline]
    pub fn finish(&mut self, token: usize) -> (Width, Span) {
        let (width, blanks, is_covered) = match self.line.guess {
            Guess::NewLine {
                columns,
                is_covered,
            } => (
                Width {
                    columns,
                    ..Width::ZERO
                },
                self.guessed_start..token,
                is_covered,
            ),
            _ => {
                let is_covered = self.line.is_covered || !self.has_blanks();
                (self.line.width, self.blanks.0..self.blanks.1, is_covered)
            }
        };
        *self = Margin::LINE_START;
        self.line.phase = Phase::Code;
        (width, if is_covered { token..token } else { blanks })
    }

    #[inline]
    fn has_blanks(&self) -> bool {
        self.blanks.0 < self.blanks.1
    }

    /// Text that does not end its line. A comment may hold line breaks, which count for nothing.
    #[inline]
    fn read_within_line(&mut self, bytes: &[u8], start: usize, options: IndentOptions) {
        let mut done = 0;
        while self.line.phase == Phase::Measuring {
            done += self.measure(&bytes[done..], start + done, options);
            match bytes.get(done) {
                None => return,
                Some(&byte) if is_line_break(byte) => *self = Margin::LINE_START,
                Some(_) => self.line.phase = Phase::Measured,
            }
            done += 1;
        }
    }

    /// As in Python, the first continuation that is not in column 0 sets the line's width.
    fn read_continuation(&mut self, bytes: &[u8], mut start: usize, options: IndentOptions) {
        for part in bytes.split_inclusive(|&byte| is_line_break(byte)) {
            if self.line.phase != Phase::Measuring {
                return;
            }
            let Some(&next) = part.get(self.measure(part, start, options)) else {
                return;
            };
            if is_line_break(next) || self.line.width.columns == 0 {
                *self = Margin::LINE_START;
            } else {
                self.line.phase = Phase::Measured;
                // Python counts the tabs before a continuation as so many spaces.
                let width = &mut self.line.width;
                width.with_narrow_tabs = if options.strict_tabs {
                    width.columns
                } else {
                    0
                };
            }
            start += part.len();
        }
    }

    fn read_by_guess(&mut self, bytes: &[u8], start: usize, options: IndentOptions) {
        if self.line.phase == Phase::Measuring && self.measure(bytes, start, options) < bytes.len()
        {
            self.line.phase = Phase::Measured;
        }
        for (end, &byte) in (start + 1..).zip(bytes) {
            self.line.guess = self.line.guess.after(byte, options);
            if is_line_break(byte) {
                self.guessed_start = end;
            }
        }
    }

    /// Adds the blanks at the start of `bytes`, and gives their number.
    #[inline]
    fn measure(&mut self, bytes: &[u8], start: usize, options: IndentOptions) -> usize {
        let mut count = 0;
        for &byte in bytes.iter().take_while(|&&byte| is_blank(byte)) {
            self.line.width = self.line.width.after(byte, options);
            count += 1;
        }
        if !self.has_blanks() {
            self.blanks.0 = start;
        }
        self.blanks.1 = start + count;
        count
    }
}
