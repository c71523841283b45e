//! A peer's side of the harness's protocol, which `harness/src/peer.rs` describes.

use std::hint::black_box;
use std::io::{self, BufWriter, Write};
use std::time::{Duration, Instant};

/// A token's code, start and end.
pub type Record = [u64; 3];

/// One timed pass over a text.
pub struct Round {
    /// How long it took.
    pub time: Duration,
    /// What the consumer made of the tokens.
    pub checksum: u64,
}

/// A way to lex a text that can be checked and timed.
pub struct Job<'s> {
    /// Lists the tokens, for comparison. A parser lists only its result.
    pub tokens: Box<dyn Fn(&'s str) -> Vec<Record> + 's>,
    /// Does the work once.
    pub round: Box<dyn FnMut(&'s str) -> Round + 's>,
}

pub(crate) fn timed(work: impl FnOnce() -> u64) -> Round {
    let start = Instant::now();
    let checksum = black_box(work());
    Round {
        time: start.elapsed(),
        checksum,
    }
}

/// Finds a job by its grammar and name.
type Find = for<'s> fn(&'s str, &'s str) -> Option<Job<'s>>;

/// Unoptimised, logos's default generator takes a stack frame for each step within a token.
const DEBUG_STACK: usize = 1 << 30;

/// Runs the job that the arguments name, as often as standard input asks. For a profiler, a fourth
/// argument gives a number of rounds instead.
pub fn serve(find: Find) -> io::Result<()> {
    if !cfg!(debug_assertions) {
        return serve_on_this_thread(find);
    }
    let thread = std::thread::Builder::new().stack_size(DEBUG_STACK);
    let served = thread.spawn(move || serve_on_this_thread(find))?.join();
    served.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

fn serve_on_this_thread(find: Find) -> io::Result<()> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let (grammar, job, file, rounds) = match &arguments[..] {
        [grammar, job, file] => (grammar, job, file, None),
        [grammar, job, file, rounds] => (grammar, job, file, Some(rounds)),
        _ => return Err(io::Error::other("expected GRAMMAR JOB FILE [ROUNDS]")),
    };
    let (grammar, job) = (grammar.to_string_lossy(), job.to_string_lossy());
    let text = std::fs::read_to_string(file)?;
    let mut job = find(&grammar, &job)
        .ok_or_else(|| io::Error::other(format!("no job `{job}` for the grammar `{grammar}`")))?;

    if let Some(rounds) = rounds {
        let rounds = rounds.to_string_lossy().parse().map_err(io::Error::other)?;
        let times = (0..rounds).map(|_: usize| (job.round)(&text).time);
        let best = times.min().unwrap_or_default();
        return writeln!(io::stdout(), "the best round took {best:?}");
    }

    let mut output = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    for request in io::stdin().lines() {
        let mut reply = Vec::new();
        match request?.as_str() {
            "list" => {
                let records = (job.tokens)(&text);
                reply.push(records.len() as u64);
                reply.extend(records.as_flattened());
            }
            cuts => {
                for piece in pieces(&text, cuts)? {
                    let round = (job.round)(piece);
                    reply.extend([round.time.as_nanos() as u64, round.checksum]);
                }
            }
        }
        reply
            .iter()
            .try_for_each(|word| output.write_all(&word.to_ne_bytes()))?;
        output.flush()?;
    }
    Ok(())
}

fn pieces<'s>(text: &'s str, cuts: &str) -> io::Result<Vec<&'s str>> {
    let mut start = 0;
    let piece = |cut: &str| {
        let end = cut.parse().ok()?;
        text.get(std::mem::replace(&mut start, end)..end)
    };
    let pieces: Option<_> = cuts.split(' ').map(piece).collect();
    pieces.ok_or_else(|| io::Error::other(format!("expected `list` or offsets, not {cuts:?}")))
}
