//! Python's rules for indentation, as the runtime applies them, over the interpreter's tokens.
//!
//! The line breaks of blank lines and of lines inside brackets are dropped, and indents and dedents
//! come before the first token of a line.

use std::collections::VecDeque;
use std::ops::Range;

use super::{BOM, Fault, MAX_DEPTH, Token};
use crate::attributes::{Indentation, VariantId};

const TAB_STOP: usize = 8;
const FORM_FEED: u8 = 0x0C;

pub(super) struct Blocks<'a> {
    roles: &'a Indentation,
    text: &'a [u8],
    /// The column of each open block.
    levels: Vec<usize>,
    /// Where the current line starts, for as long as it is blank.
    blank_since: Option<usize>,
    open_brackets: usize,
    trivia_end: usize,
    ready: VecDeque<Token>,
}

impl<'a> Blocks<'a> {
    pub fn new(roles: &'a Indentation, text: &'a [u8]) -> Self {
        Blocks {
            roles,
            text,
            levels: Vec::new(),
            blank_since: Some(0),
            open_brackets: 0,
            trivia_end: 0,
            ready: VecDeque::new(),
        }
    }

    pub fn next(&mut self, matched: &mut impl Iterator<Item = Token>) -> Option<Token> {
        while self.ready.is_empty() {
            let Some(token) = matched.next() else {
                return self.close();
            };
            if self.admit(&token) {
                self.ready.push_back(token);
            }
        }
        self.ready.pop_front()
    }

    /// Queues whatever comes before `token`, and says whether it is kept itself.
    fn admit(&mut self, token: &Token) -> bool {
        let brackets = &self.roles.brackets;
        match token.kind {
            Ok(variant) if self.roles.trivia.contains(&variant) => {
                self.trivia_end = token.span.end;
                return true;
            }
            Ok(variant) if variant == self.roles.newline => {
                return self.open_brackets == 0
                    && self.blank_since.replace(token.span.end).is_none();
            }
            Ok(variant) if brackets.iter().any(|pair| pair.0 == variant) => self.open_brackets += 1,
            Ok(variant) if brackets.iter().any(|pair| pair.1 == variant) => {
                self.open_brackets = self.open_brackets.saturating_sub(1);
            }
            _ => {}
        }
        let Some(line_start) = self.blank_since else {
            return true;
        };
        // Indentation needs no rule of its own.
        if token.kind.is_err() && self.text[token.span.clone()].iter().all(is_blank) {
            return false;
        }
        self.blank_since = None;
        self.begin_line(line_start, token.span.start);
        true
    }

    fn begin_line(&mut self, line_start: usize, token: usize) {
        let blanks = leading_blanks(self.text, line_start, token);
        let column = column(&self.text[blanks.clone()]);
        // Spans never overlap: where trivia has covered the blanks, the indent is empty.
        let span = if self.trivia_end > blanks.start {
            token..token
        } else {
            blanks
        };
        if column > self.level() {
            let kind = if self.levels.len() < MAX_DEPTH {
                self.levels.push(column);
                Ok(self.roles.indent)
            } else {
                Err(Fault::IndentTooDeep)
            };
            self.ready.push_back(Token { kind, span });
            return;
        }
        while column < self.level() {
            self.levels.pop();
            if column > self.level() {
                // The block takes the stray column, so that the lines below give no more errors.
                self.levels.push(column);
                self.ready.push_front(Token {
                    kind: Err(Fault::UnknownDedent),
                    span,
                });
                return;
            }
            self.ready.push_back(marker(self.roles.dedent, token));
        }
    }

    /// At the end of the input: a newline for an unfinished line, then a dedent for each open block.
    fn close(&mut self) -> Option<Token> {
        let end = self.text.len();
        if self.blank_since.replace(end).is_none() {
            return Some(marker(self.roles.newline, end));
        }
        self.levels.pop().map(|_| marker(self.roles.dedent, end))
    }

    fn level(&self) -> usize {
        self.levels.last().copied().unwrap_or(0)
    }
}

fn marker(variant: VariantId, at: usize) -> Token {
    Token {
        kind: Ok(variant),
        span: at..at,
    }
}

fn is_blank(byte: &u8) -> bool {
    matches!(*byte, b' ' | b'\t' | FORM_FEED)
}

/// The indentation of the line whose first token is at `token`.
fn leading_blanks(text: &[u8], line_start: usize, token: usize) -> Range<usize> {
    let before = &text[line_start..token];
    let trailing = before
        .iter()
        .rev()
        .take_while(|byte| is_blank(byte))
        .count();
    let skipped = &before[..before.len() - trailing];
    // A skipped comment may have taken its line break with it. A backslash only continues the line.
    let is_continued = matches!(skipped, [.., b'\\', _] | [.., b'\\', b'\r', b'\n']);
    if matches!(skipped.last(), Some(b'\n' | b'\r')) && !is_continued {
        return token - trailing..token;
    }
    let start = line_start
        + if before.starts_with(BOM) {
            BOM.len()
        } else {
            0
        };
    start
        ..start
            + text[start..token]
                .iter()
                .take_while(|byte| is_blank(byte))
                .count()
}

fn column(blanks: &[u8]) -> usize {
    blanks.iter().fold(0, |column, &byte| match byte {
        b'\t' => column - column % TAB_STOP + TAB_STOP,
        FORM_FEED => 0,
        _ => column + 1,
    })
}
