//! Run as `bench-editor GRAMMAR FILE`. It prints one row of the benchmark's section `editor`.

mod heap;

use std::hint::black_box;
use std::time::Instant;
use std::{env, fs, io};

use lexgen::{Lex, Lexer, StreamToken, TokenBuffer, TokenList};

const MEGABYTE: usize = 1_000_000;
const ROUNDS: usize = 10;
const PLACES_IN_A_ROUND: usize = 100;

fn main() -> io::Result<()> {
    let [_, grammar, file] = &Vec::from_iter(env::args())[..] else {
        return Err(io::Error::other("expected GRAMMAR FILE"));
    };
    let text = fs::read_to_string(file)?;
    let row = match grammar.as_str() {
        "c" => measure::<bench_with_lexgen::CToken, _>(&text),
        "python" => measure::<bench_with_lexgen::PythonToken, _>(&text),
        "python-example" => measure::<example_languages::python::Token, _>(&text),
        "rust-example" => measure::<example_languages::rust::Token, _>(&text),
        _ => return Err(io::Error::other(format!("no grammar `{grammar}`"))),
    };
    println!("{}", row.map(|figure| figure.to_string()).join(" "));
    Ok(())
}

/// The figures, in the order of the section's columns.
fn measure<T, E: PartialEq>(sample: &str) -> [f64; 7]
where
    T: for<'s> Lex<'s, Source = str, Extras = (), Error = E> + PartialEq,
    T: StreamToken<StreamExtras = (), StreamError = E>,
{
    let mut texts = [MEGABYTE, 10 * MEGABYTE].map(|size| resized(sample, size));
    let (large, mut buffer) = (&texts[1], TokenBuffer::new());
    let [mut lexing, mut filling, mut building] = [f64::INFINITY; 3];
    for _ in 0..ROUNDS {
        lexing = lexing.min(seconds(|| Lexer::<T>::new(large).count()));
        filling = filling.min(seconds(|| Lexer::<T>::new(large).fill(&mut buffer)));
        building = building.min(seconds(|| TokenList::<T>::new(large)));
    }
    drop(buffer);

    let small_list = TokenList::<T>::new(&texts[0]);
    let before = heap::bytes_in_use();
    let mut lists = [small_list, TokenList::<T>::new(large)];
    let bytes_each = (heap::bytes_in_use() - before) as f64 / lists[1].len() as f64;

    // The two sizes take turns. Each place is far from the last; a letter is typed there, and deleted.
    let (mut random, mut keystrokes) = (fastrand::Rng::with_seed(1), [Vec::new(), Vec::new()]);
    for size in (0..2 * ROUNDS).map(|round| round % 2) {
        let (text, list, times) = (&mut texts[size], &mut lists[size], &mut keystrokes[size]);
        for _ in 0..PLACES_IN_A_ROUND {
            let at = boundary_before(text, random.usize(..text.len()));
            text.insert(at, 'x');
            times.push(seconds(|| list.edit(text, at..at, 1)));
            text.remove(at);
            list.edit(text, at..at + 1, 0);
        }
    }
    let fresh = Lexer::<T>::new(&texts[1]).spanned();
    let same = |((token, span), new): (_, (_, _))| (token, span) == (&new.0, new.1);
    assert!(lists[1].iter().zip(fresh).all(same), "the list is stale");

    let [small, large] = keystrokes.map(|mut times| {
        times.sort_by(f64::total_cmp);
        move |percent: usize| -> f64 { times[times.len() * percent / 100] }
    });
    [
        lexing * 1e3,
        large(50) * 1e6,
        lexing / large(50),
        lexing / large(95),
        large(50) / small(50),
        building / filling,
        bytes_each,
    ]
}

/// `sample`, repeated or cut to about `size` bytes. It is cut after a blank line.
fn resized(sample: &str, size: usize) -> String {
    let mut text = sample.repeat(size.div_ceil(sample.len()));
    let end = boundary_before(&text, size);
    text.truncate(text[..end].rfind("\n\n").map_or(end, |at| at + 2));
    text
}

fn boundary_before(text: &str, offset: usize) -> usize {
    (0..=offset)
        .rfind(|&at| text.is_char_boundary(at))
        .unwrap_or(0)
}

/// How long `work` takes, without dropping what it gives.
fn seconds<R>(work: impl FnOnce() -> R) -> f64 {
    let start = Instant::now();
    let _result = black_box(work());
    start.elapsed().as_secs_f64()
}
