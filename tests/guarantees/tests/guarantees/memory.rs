//! No read falls outside the input, and offsets are not cut to 32 bits.

use std::ptr::null_mut;

use lexgen::Lexer;
use lexgen::testing::Path;

use crate::grammars::{Code, Script};
use crate::ways::{Sample, random_text};

const LONGEST: usize = 2_200;

/// Zeroed memory between two unreadable pages. It takes up no room until it is written.
struct Guarded {
    start: *mut u8,
    length: usize,
    page: usize,
}

impl Guarded {
    fn new(length: usize, protection: libc::c_int) -> Self {
        // SAFETY: a fresh mapping is made, and only pages inside it are changed.
        unsafe {
            let page = libc::sysconf(libc::_SC_PAGESIZE) as usize;
            let length = length.next_multiple_of(page);
            let flags = libc::MAP_PRIVATE | libc::MAP_ANON;
            let all = libc::mmap(null_mut(), length + 2 * page, libc::PROT_NONE, flags, -1, 0);
            assert_ne!(all, libc::MAP_FAILED);
            let start = all.cast::<u8>().add(page);
            assert_eq!(libc::mprotect(start.cast(), length, protection), 0);
            Guarded {
                start,
                length,
                page,
            }
        }
    }

    fn bytes(&self) -> &[u8] {
        // SAFETY: these bytes are mapped and readable until the drop.
        unsafe { std::slice::from_raw_parts(self.start, self.length) }
    }

    /// Copies `text` to `at`, and gives the copy.
    fn write(&mut self, at: usize, text: &str) -> &str {
        assert!(at + text.len() <= self.length);
        let first = at - at % self.page;
        let both = libc::PROT_READ | libc::PROT_WRITE;
        // SAFETY: the range is inside the mapping, and nothing borrows that.
        unsafe {
            let pages = self.start.add(first).cast();
            // An emulator may refuse to change no pages.
            assert!(text.is_empty() || libc::mprotect(pages, at + text.len() - first, both) == 0);
            self.start.add(at).copy_from(text.as_ptr(), text.len());
        }
        str::from_utf8(&self.bytes()[at..][..text.len()]).unwrap()
    }
}

impl Drop for Guarded {
    fn drop(&mut self) {
        // SAFETY: this is the whole mapping, and nothing borrows it.
        unsafe {
            libc::munmap(
                self.start.sub(self.page).cast(),
                self.length + 2 * self.page,
            )
        };
    }
}

/// Lexes each prefix of `text` against either guard. A read outside it would end the process.
fn assert_stays_inside<T>(text: &str)
where
    T: Sample<Fault: PartialEq> + PartialEq,
{
    let mut memory = Guarded::new(text.len(), libc::PROT_READ);
    for prefix in (0..=text.len()).filter_map(|length| text.get(..length)) {
        let expected = T::by_path(prefix, Path::Plain);
        for at in [0, memory.length - prefix.len()] {
            let guarded = memory.write(at, prefix);
            for path in Path::ALL {
                assert!(
                    T::by_path(guarded, path) == expected,
                    "{path:?}: {prefix:?}"
                );
            }
        }
    }
}

#[test]
fn mixed_text_of_every_length_is_read_inside_its_bounds() {
    let pieces = [
        "if ",
        "SELECT ",
        "a_keyword_of_thirty_letters_ok ",
        "café ",
        "12",
        "==",
        ";",
        "    ",
        "\"a \\\" string of some length\"",
        "// a comment\n",
        "/* a block ** */",
        "🦀",
    ];
    let text = random_text(&mut fastrand::Rng::with_seed(2), &pieces, LONGEST);
    let end = (LONGEST..).find(|&end| text.is_char_boundary(end));
    assert_stays_inside::<Code>(&text[..end.unwrap()]);
}

#[test]
fn a_run_that_reaches_the_end_is_read_inside_its_bounds() {
    let lead = "a;".repeat(10);
    for (opener, body) in [
        ("", "w"),
        ("", " "),
        ("", "1"),
        ("\"", "s"),
        ("//", "c"),
        ("/*", "c"),
    ] {
        assert_stays_inside::<Code>(&format!("{lead}{opener}{}", body.repeat(300)));
    }
    for (opener, body) in [("/*", "c"), ("a", " "), ("'", "é"), ("", "a\n ")] {
        assert_stays_inside::<Script>(&format!("{opener}{}", body.repeat(100)));
    }
}

#[test]
#[cfg(target_pointer_width = "64")]
fn spans_past_four_gibibytes_are_right() {
    const EDGE: usize = 1 << 32;

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, skip " +")]
    enum Token<'s> {
        #[token("\0", |lex| lex.bump(EDGE - 1_002))]
        Zeros,
        #[regex("[a-z]+")]
        Word(&'s [u8]),
    }

    let mut memory = Guarded::new(EDGE + 1_999, libc::PROT_READ);
    memory.write(EDGE - 1_001, &"ab ".repeat(1_000));
    let text = &memory.bytes()[..EDGE + 1_999];
    let words = (EDGE - 1_001..text.len()).step_by(3);
    let mut expected = vec![(Ok(Token::Zeros), 0..EDGE - 1_001)];
    expected.extend(words.map(|start| (Ok(Token::Word(b"ab")), start..start + 2)));
    for path in Path::ALL {
        let mut lexer = Token::lexer(text);
        let tokens = std::iter::from_fn(|| Some((path.next(&mut lexer)?, lexer.span())));
        assert_eq!(tokens.collect::<Vec<_>>(), expected, "{path:?}");
    }
    let mut buffer = lexgen::TokenBuffer::new();
    Token::lexer(text).fill(&mut buffer);
    assert!(
        buffer
            .spans()
            .iter()
            .eq(expected.iter().map(|(_, span)| span))
    );
}
