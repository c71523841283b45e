//! Named groups, beside logos followed by the `regex` crate, and beside hand-written callbacks.

use super::Bench;
use crate::contest::{Cut, LEXGEN};
use crate::table::Table;
use anyhow::Result;
use fastrand::Rng;
use lexgen_bench::inputs::Input;

const CALLBACK: &str = "lexgen, callback";
const LOGOS_CALLBACK: &str = "logos, callback";

/// Makes one line of a grammar's input.
type Line = fn(&mut Rng) -> String;

const GRAMMARS: [(&str, Line); 3] = [
    ("application-log", application_line),
    ("access-log", access_line),
    ("numbers", numbers),
];

pub fn run(bench: &Bench<'_>) -> Result<()> {
    let columns = &[
        ("× logos, regex", 2),
        ("× callback", 2),
        ("× logos, callback", 2),
        ("ns/token", 1),
    ];
    let table = Table::start("generated input", columns)?;
    let mut entrants = bench.logos(&["parts"], "groups")?;
    let lexgen = bench.lexgen(LEXGEN, &["parts"], "groups")?;
    entrants.push(entrants[0].with_job(LOGOS_CALLBACK, "callback"));
    entrants.extend([lexgen.with_job(CALLBACK, "callback"), lexgen]);
    for (grammar, line) in GRAMMARS {
        let (mut rng, mut text) = (Rng::with_seed(1), String::new());
        while text.len() < 2_000_000 {
            text += &(line(&mut rng) + "\n");
        }
        let name = grammar.into();
        let scores = bench.contest(&entrants, grammar, &Input { name, text }, Cut::AfterLines)?;
        let values = [
            scores.against_logos(LEXGEN),
            scores.against(LEXGEN, CALLBACK),
            scores.against(LEXGEN, LOGOS_CALLBACK),
            scores.nanoseconds_each(LEXGEN, scores.tokens),
        ];
        table.row(grammar, &values)?;
    }
    Ok(())
}

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

fn words(rng: &mut Rng, most: usize, separator: &str) -> String {
    let known = [
        "api",
        "cache",
        "db",
        "request",
        "session",
        "worker",
        "connection",
        "pool",
        "user_id",
    ];
    let words: Vec<_> = (0..rng.usize(1..=most))
        .map(|_| pick(rng, &known))
        .collect();
    words.join(separator)
}

fn clock(rng: &mut Rng) -> String {
    format!(
        "{:02}:{:02}:{:02}",
        rng.u8(..24),
        rng.u8(..60),
        rng.u8(..60)
    )
}

/// A number of up to `bits` bits, whose length is as likely to be short as long.
fn magnitude(rng: &mut Rng, bits: u32) -> u64 {
    rng.u64(..) >> rng.u32(64 - bits..64)
}

fn application_line(rng: &mut Rng) -> String {
    format!(
        "2025-{:02}-{:02} {}.{:03} {} [{}] {}: {}",
        rng.u8(1..=12),
        rng.u8(1..=28),
        clock(rng),
        rng.u16(..1000),
        pick(rng, &["INFO", "INFO", "INFO", "DEBUG", "WARN", "ERROR"]),
        words(rng, 3, "::"),
        magnitude(rng, 16),
        words(rng, 10, " "),
    )
}

fn access_line(rng: &mut Rng) -> String {
    format!(
        "{} - {} [{:02}/Mar/2025:{} +0000] \"{} /{} HTTP/1.1\" {} {}",
        std::net::Ipv4Addr::from(rng.u32(..)),
        pick(rng, &["-", "-", "-", "admin", "deploy"]),
        rng.u8(1..=31),
        clock(rng),
        pick(rng, &["GET", "GET", "GET", "POST", "DELETE"]),
        words(rng, 4, "/"),
        pick(rng, &["200", "200", "304", "404"]),
        magnitude(rng, 20),
    )
}

fn numbers(rng: &mut Rng) -> String {
    let number = |_| {
        let digits = match rng.u8(..8) {
            0 | 1 => format!("{:#x}", magnitude(rng, 64)),
            2 => format!("{:#o}", magnitude(rng, 12)),
            3 => format!("{:#b}", magnitude(rng, 16)),
            _ => magnitude(rng, 32).to_string(),
        };
        digits + pick(rng, &["", "", "", "", "u8", "i32", "_u64", "usize"])
    };
    Vec::from_iter((0..8).map(number)).join(" ")
}
