//! Safe code can build any tables at all through `format1`. With them a lexer may give nonsense or
//! panic, but must stay within its memory.
//!
//! CI also runs this under Valgrind, which finds what the checks of a debug build cannot. Each table is
//! an allocation of its own, so that Valgrind sees a read past its end.

mod forger;
mod steps;

use std::cell::Cell;
use std::hint::black_box;
use std::panic::{AssertUnwindSafe, catch_unwind};

use forger::Forger;
use lexgen::format1::{Grammar, MODE_DEPTH, Next, Outcome, Room, Tables};
use lexgen::testing::Path;
use lexgen::{ErrorKind, Lex, Lexer, Source, Span};
use lexgen_conformance::dice::{Dice, seeds};

thread_local! {
    static TABLES: Cell<&'static Tables> = const { Cell::new(&Tables::EMPTY) };
}

/// The rule that matched, in the grammar of `TABLES`. With `R` zero it remembers no failed scans.
struct Forged<S: ?Sized, const R: usize>(u16, std::marker::PhantomData<S>);

impl<S: ?Sized, const R: usize> Grammar for Forged<S, R> {
    type ScanRoom = Room<R, R, MODE_DEPTH, 0, R>;

    fn scan_tables() -> &'static Tables {
        TABLES.get()
    }
}

impl<'s, S: Source + AsRef<[u8]> + ?Sized + 'static, const R: usize> Lex<'s> for Forged<S, R> {
    type Extras = ();
    type Source = S;
    type Error = ();

    fn lex(lexer: &mut Lexer<'s, Self>) -> Next<Self, ()> {
        lexgen::format1::next(lexer)
    }

    fn scan_plain(rule: u16, _: &'s S, _: Span) -> Option<Self> {
        (2..TABLES.get().first_callback)
            .contains(&rule)
            .then_some(Forged(rule, Default::default()))
    }

    fn scan_act(rule: u16, _: &mut Lexer<'s, Self>) -> Outcome<Self, ()> {
        Outcome::Emit(Forged(rule, Default::default()))
    }

    fn scan_error(_: &mut Lexer<'s, Self>, _: ErrorKind) {}
}

/// Lexes until the end or a panic, and gives the slices that the lexer handed out.
fn slices<'s, S, const R: usize>(source: &'s S, path: Path) -> Vec<&'s S>
where
    S: Source<Slice<'s> = &'s S> + AsRef<[u8]> + ?Sized + 'static,
{
    let mut slices = Vec::new();
    // A panic is a fair answer to forged tables.
    let _ = catch_unwind(AssertUnwindSafe(|| {
        let mut lexer = Lexer::<Forged<S, R>>::new(source);
        // Empty tokens may come for ever.
        for _ in 0..=source.len() {
            let Some(token) = path.next(&mut lexer) else {
                break;
            };
            black_box(token.map(|token| token.0)).ok();
            slices.push(lexer.slice());
        }
    }));
    slices
}

/// Gives the number of tokens.
fn check<const R: usize>(text: &str, is_str: bool, path: Path) -> usize {
    let parts: Vec<&[u8]> = match is_str {
        true => slices::<str, R>(text, path)
            .into_iter()
            .map(str::as_bytes)
            .collect(),
        false => slices::<[u8], R>(text.as_bytes(), path),
    };
    let whole = text.as_bytes().as_ptr_range();
    for part in &parts {
        let range = part.as_ptr_range();
        assert!(
            whole.start <= range.start && range.end <= whole.end,
            "a slice leaves the text"
        );
        assert!(
            !is_str || str::from_utf8(part).is_ok(),
            "a `str` splits a character"
        );
    }
    parts.len()
}

fn text(dice: &mut Dice) -> Box<str> {
    const PIECES: [&str; 12] = [
        "a", "b", "0", " ", "\n", "\"", "/*", "\0", "\x7F", "é", "日", "😀",
    ];
    // Forged tables soon split a character, and the panic would end most runs early.
    let pieces = dice.pick(&[&PIECES[..9], &PIECES[..]]);
    let length = dice.pick(&[5, 130, 700, 700, 700, 2500]);
    let mut text = String::new();
    while text.len() < length {
        let piece = dice.pick(pieces);
        let repeats = dice.pick(&[1, 1, 1, 1, 1, 1, 2, 3, 20]);
        text += &piece.repeat(repeats);
    }
    text.into()
}

#[test]
fn random_tables_are_refused_or_stay_within_their_memory() {
    let (mut refused, mut long_runs, seeds) = (0, 0, seeds(400));
    for seed in seeds.clone() {
        let mut dice = Dice::seeded(seed);
        let Ok(tables) = catch_unwind(AssertUnwindSafe(|| Forger::new(&mut dice).tables())) else {
            refused += 1;
            continue;
        };
        TABLES.set(tables);
        // The tables need not be for this kind of source.
        let (text, is_str) = (text(&mut dice), tables.utf8 != dice.one_in(4));
        let check = if dice.one_in(2) {
            check::<0>
        } else {
            check::<1>
        };
        let counts = Path::ALL.map(|path| check(&text, is_str, path));
        long_runs += u64::from(counts.iter().all(|&count| count > 100));
    }
    println!("{refused} refused and {long_runs} run far, of {seeds:?}");
    // Tables that are all refused, or all panic at once, would test nothing.
    assert!(refused > seeds.end / 20 && long_runs > seeds.end / 12);
}
