//! `lexgen tokenize`: tokens to standard output, and each error's place to standard error.

use std::ffi::OsString;
use std::io::{self, Read, Write};

use anstyle::{AnsiColor, Style};
use lexgen::format1::{INDENT_DEPTH, MODE_DEPTH};
use lexgen::{ErrorKind, LineIndex};
use lexgen_cli::loader::{Lexeme, Loaded, Token};
use lexgen_core::attributes::{Grammar, VariantId};
use lexgen_core::file::{Message, Place, decode, wide_encoding};
use lexgen_core::spec::Action;

use crate::Failure;
use crate::grammar::Compiled;
use crate::terminal::{self, Output, count, quoted, quoted_briefly};

/// How many errors are shown in their line.
const SHOWN_ERRORS: usize = 10;

const COLOURS: [AnsiColor; 5] = [
    AnsiColor::Green,
    AnsiColor::Blue,
    AnsiColor::Magenta,
    AnsiColor::Cyan,
    AnsiColor::Yellow,
];

pub fn run(
    compiled: &Compiled,
    file: Option<OsString>,
    json: bool,
    output: &mut Output,
) -> Result<(), Failure> {
    let grammar = &compiled.grammar;
    let (name, text) = read(file)?;
    check_encoding(grammar, &name, &text)?;
    note_callbacks(grammar);
    note_fields(grammar);
    let loaded = Loaded::of_grammar(grammar, &compiled.stages.machine);
    let printer = Printer::new(grammar, loaded, &name, &text);
    let mut errors = 0;
    for lexeme in loaded.lex(&text) {
        match (output.is_closed(), json) {
            (true, _) => {}
            (false, true) => printer.write_json(&lexeme, output)?,
            (false, false) => printer.write_line(&lexeme, output)?,
        }
        if let Err(kind) = lexeme.token {
            errors += 1;
            if errors <= SHOWN_ERRORS {
                output.flush()?;
                terminal::report(&printer.message(&lexeme, kind));
            }
        }
    }
    if errors > SHOWN_ERRORS {
        output.flush()?;
        terminal::note(&format!("{} in all", count(errors, "error")));
    }
    if errors == 0 {
        Ok(())
    } else {
        Err(Failure::Found)
    }
}

pub fn note_callbacks(grammar: &Grammar) {
    if grammar
        .spec
        .rules
        .iter()
        .any(|rule| rule.action == Action::Callback)
    {
        terminal::note(
            "callbacks are not run, so the tokens are those that the patterns alone give",
        );
    }
}

fn note_fields(grammar: &Grammar) {
    if grammar.origins.iter().any(|origin| origin.groups.is_some()) {
        terminal::note("fields are shown as the text of their groups, and are not parsed");
    }
}

/// The cause of an error, in words that need no place.
pub fn describe_error(kind: ErrorKind) -> String {
    match kind {
        ErrorKind::Unmatched => "no rule matches".to_owned(),
        ErrorKind::Unclosed => "never closed".to_owned(),
        ErrorKind::ModesTooDeep => format!("more than {MODE_DEPTH} nested modes"),
        ErrorKind::NoModeToPop => "no mode to pop".to_owned(),
        ErrorKind::UnknownDedent => "indentation matches no enclosing block".to_owned(),
        ErrorKind::IndentTooDeep => format!("more than {INDENT_DEPTH} nested blocks"),
        ErrorKind::InconsistentTabs => "indentation mixes tabs and spaces".to_owned(),
        other => format!("{other:?}"),
    }
}

/// The input's name, and its bytes.
fn read(file: Option<OsString>) -> Result<(String, Vec<u8>), Failure> {
    let (name, bytes) = match file.filter(|path| path != "-") {
        Some(path) => (path.display().to_string(), std::fs::read(path)),
        None => {
            let mut bytes = Vec::new();
            (
                "<stdin>".to_owned(),
                io::stdin().read_to_end(&mut bytes).map(|_| bytes),
            )
        }
    };
    let bytes = bytes.map_err(|error| Failure::refused(format!("cannot read {name}: {error}")))?;
    Ok((name, bytes))
}

/// The text goes to the lexer as it is, as it would in a program. This names what may surprise.
fn check_encoding(grammar: &Grammar, name: &str, text: &[u8]) -> Result<(), Message> {
    if grammar.spec.utf8 {
        decode(name, text)?;
    }
    if let Some(encoding) = wide_encoding(text) {
        terminal::warn(format!(
            "{name} looks like {encoding}; if it is, save it as UTF-8"
        ));
    }
    if text.starts_with("\u{FEFF}".as_bytes()) && !grammar.spec.skip_bom {
        let attribute = grammar.dialect.attribute();
        terminal::warn(format!(
            "{name} starts with a byte-order mark, which the lexer reads as text\n\
             help: add `#[{attribute}(skip_bom)]` to the enum"
        ));
    }
    Ok(())
}

struct Printer<'a> {
    grammar: &'a Grammar,
    loaded: Loaded,
    file: &'a str,
    text: &'a [u8],
    lines: LineIndex<'a>,
    /// By variant.
    names: Vec<String>,
    name_width: usize,
}

impl<'a> Printer<'a> {
    fn new(grammar: &'a Grammar, loaded: Loaded, file: &'a str, text: &'a [u8]) -> Self {
        let idents = grammar
            .variants
            .iter()
            .map(|variant| variant.ident.to_string());
        let names: Vec<String> = idents
            .map(|name| name.trim_start_matches("r#").to_owned())
            .collect();
        let widest = names.iter().map(|name| name.chars().count()).max();
        let name_width = widest.unwrap_or(0).clamp("error".len(), 24);
        Printer {
            grammar,
            loaded,
            file,
            text,
            lines: LineIndex::new(text),
            names,
            name_width,
        }
    }

    fn variant(&self, token: Token) -> VariantId {
        let variant = token.variant(self.grammar);
        variant.expect("a skip gives no token")
    }

    /// The name of each of a token's named fields, and the text of its group unless that is absent.
    fn fields(&self, lexeme: &Lexeme) -> Vec<(&str, Option<&[u8]>)> {
        let Ok(token @ Token::Rule(rule)) = lexeme.token else {
            return Vec::new();
        };
        let shape = &self.grammar.variants[self.variant(token)].shape;
        let names = shape.named_fields().iter().map(|field| field.name.as_str());
        let pattern_end = lexeme
            .body
            .as_ref()
            .map_or(lexeme.span.end, |body| body.start);
        let mut spans = self
            .loaded
            .groups(rule, self.text, lexeme.span.start..pattern_end);
        if let Some(field) = self.grammar.origins[rule]
            .groups
            .as_ref()
            .and_then(|it| it.body)
        {
            spans[field] = lexeme.body.clone();
        }
        let texts = spans.into_iter().map(|span| Some(&self.text[span?]));
        names.zip(texts).collect()
    }

    fn write_line(&self, lexeme: &Lexeme, output: &mut Output) -> io::Result<()> {
        let (name, style) = match lexeme.token.map(|token| self.variant(token)) {
            Ok(variant) => (
                self.names[variant].as_str(),
                COLOURS[variant % COLOURS.len()].on_default(),
            ),
            Err(_) => ("error", AnsiColor::Red.on_default().bold()),
        };
        let (style, dim) = (output.style(style), output.style(Style::new().dimmed()));
        let position = self.lines.position(lexeme.span.start).to_string();
        let (text, width) = (quoted(&self.text[lexeme.span.clone()]), self.name_width);
        write!(
            output,
            "{dim}{position:<7}{dim:#} {style}{name:<width$}{style:#} {text}"
        )?;
        for (name, text) in self.fields(lexeme) {
            let text = text.map_or("None".to_owned(), quoted);
            write!(output, " {dim}{name}={dim:#}{text}")?;
        }
        writeln!(output)
    }

    fn write_json(&self, lexeme: &Lexeme, output: &mut Output) -> io::Result<()> {
        let (key, value) = match lexeme.token.map(|token| self.variant(token)) {
            Ok(variant) => ("token", self.names[variant].clone()),
            Err(kind) => ("error", describe_error(kind)),
        };
        let value = json_string(&value)?;
        let text = json_string(&String::from_utf8_lossy(&self.text[lexeme.span.clone()]))?;
        let fields = self.json_fields(lexeme)?;
        let (start, end) = (lexeme.span.start, lexeme.span.end);
        let lexgen::Position { line, column, .. } = self.lines.position(start);
        writeln!(
            output,
            r#"{{"{key}":{value},"text":{text},"line":{line},"column":{column},"start":{start},"end":{end}{fields}}}"#
        )
    }

    /// The member `fields` after a comma, if the token has any.
    fn json_fields(&self, lexeme: &Lexeme) -> io::Result<String> {
        let mut members = Vec::new();
        for (name, text) in self.fields(lexeme) {
            let value = match text {
                Some(text) => json_string(&String::from_utf8_lossy(text))?,
                None => "null".to_owned(),
            };
            members.push(format!("{}:{value}", json_string(name)?));
        }
        Ok(match members.is_empty() {
            true => String::new(),
            false => format!(r#","fields":{{{}}}"#, members.join(",")),
        })
    }

    fn message(&self, lexeme: &Lexeme, kind: ErrorKind) -> Message {
        let found = &self.text[lexeme.span.clone()];
        let shown = quoted_briefly(found);
        let cause = describe_error(kind);
        let mut text = match kind {
            ErrorKind::Unmatched => format!("{cause} {shown}"),
            _ => format!("{cause}: {shown}"),
        };
        if kind == ErrorKind::Unmatched && found.starts_with(b"\r") {
            text.push_str("\nhelp: the lines end in CRLF or CR; let a rule or a skip take `\\r`");
        }
        let number = self.lines.position(lexeme.span.start).line;
        let line = self.lines.line_span(number).unwrap_or_default();
        let span = lexeme.span.start.saturating_sub(line.start)
            ..lexeme.span.end.saturating_sub(line.start);
        Message::error(text).at(Place::new(self.file, number, &self.text[line], span))
    }
}

/// JSON lets the controls from U+007F through, but a terminal would obey them.
fn json_string(text: &str) -> io::Result<String> {
    let mut escaped = String::new();
    for character in serde_json::to_string(text)?.chars() {
        if character.is_control() {
            escaped.push_str(&format!("\\u{:04x}", character as u32));
        } else {
            escaped.push(character);
        }
    }
    Ok(escaped)
}
