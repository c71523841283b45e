//! The peer that runs published parsers. The harness builds it outside the checkout, once for each
//! lexer. Its input is files joined by NUL bytes.

mod parsers;
#[path = "../lexers/serve.rs"]
mod serve;

use parsers::Parse;
use serve::{Job, Record, timed};
use std::fmt::Debug;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;

fn main() -> std::io::Result<()> {
    serve::serve(|parser, job| {
        let parse = parsers::named(parser)?;
        match job {
            "parse" => Some(Job {
                tokens: Box::new(move |files| results(parse, files)),
                round: Box::new(move |files| {
                    let files: Vec<_> = files.split_terminator('\0').collect();
                    timed(|| parse_each(parse, &files))
                }),
            }),
            // In place of a checksum, the millionths of the time that were spent in the lexer.
            #[cfg(feature = "sampler")]
            "share" => Some(Job {
                tokens: Box::new(move |files| results(parse, files)),
                round: Box::new(move |files| {
                    let files: Vec<_> = files.split_terminator('\0').collect();
                    timed(|| sampler::millionths_lexing(|| parse_each(parse, &files)))
                }),
            }),
            _ => None,
        }
    })
}

/// Gives the number of files that were accepted.
fn parse_each(parse: Parse, files: &[&str]) -> u64 {
    let mut accepted = 0;
    for file in files {
        parse(black_box(file), &mut |result| {
            black_box(result);
            accepted += 1;
        });
    }
    accepted
}

/// For each file that is accepted: a digest of the result, the file's index, and the result's size.
fn results(parse: Parse, files: &str) -> Vec<Record> {
    let mut records = Vec::new();
    for (index, file) in (0..).zip(files.split_terminator('\0')) {
        parse(file, &mut |result| {
            let (digest, lines) = digest(result);
            records.push([digest, index, lines]);
        });
    }
    records
}

/// Hashes the lines of the debug form, spans and all, and counts them. The lines are sorted, because
/// some trees hold hash maps.
fn digest(result: &dyn Debug) -> (u64, u64) {
    let printed = format!("{result:#?}");
    let mut lines: Vec<_> = printed.lines().collect();
    lines.sort_unstable();
    let mut hasher = DefaultHasher::new();
    lines.hash(&mut hasher);
    (hasher.finish(), lines.len() as u64)
}
