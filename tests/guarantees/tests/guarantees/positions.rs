//! Both line indexes agree with counting from the start of the text.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen::{Encoding, LineColumn, LineIndex, OwnedLineIndex};

use crate::ways::random_text;

/// For each character's offset, and the end: line, then the column in characters, bytes and UTF-16.
fn naive_positions(text: &str) -> Vec<(usize, [usize; 4])> {
    let (mut here, mut positions) = ([1; 4], Vec::new());
    for (offset, character) in text.char_indices() {
        positions.push((offset, here));
        let [line, chars, utf8, utf16] = here;
        here = match character {
            '\r' if !text[offset..].starts_with("\r\n") => [line + 1, 1, 1, 1],
            '\r' => here,
            '\n' => [line + 1, 1, 1, 1],
            _ => [
                line,
                chars + 1,
                utf8 + character.len_utf8(),
                utf16 + character.len_utf16(),
            ],
        };
    }
    positions.push((text.len(), here));
    positions
}

fn outside_crlf(text: &str, offset: usize) -> usize {
    offset - usize::from(text[..offset].ends_with('\r') && text[offset..].starts_with('\n'))
}

fn numbers(index: &LineIndex, offset: usize) -> [usize; 4] {
    let position = index.position(offset);
    [
        position.line,
        position.column,
        position.utf8_column(),
        position.utf16_column(),
    ]
}

#[test]
fn every_offset_has_the_position_that_counting_gives_and_back() {
    let mut rng = fastrand::Rng::with_seed(5);
    let pieces = ["a", "é", "漢", "🦀", "\t", "\n", "\r", "\r\n"];
    for round in 0..40 {
        // Every other text is one long line.
        let text = random_text(
            &mut rng,
            &pieces[..if round % 2 == 0 { 5 } else { 8 }],
            10 * round,
        );
        let index = LineIndex::new(&text);
        for (offset, expected) in naive_positions(&text) {
            assert_eq!(numbers(&index, offset), expected, "{offset} in {text:?}");
            let back = index.offset_of_utf16(expected[0], expected[3]);
            assert_eq!(back, Some(outside_crlf(&text, offset)), "{text:?}");
        }
    }
}

#[test]
fn an_offset_inside_a_character_or_past_the_end_is_moved_back() {
    let index = LineIndex::new("a🦀");
    assert_eq!(numbers(&index, 4), [1, 2, 2, 2]);
    assert_eq!(numbers(&index, usize::MAX), [1, 3, 6, 4]);
    assert_eq!(index.offset_of_utf16(1, 3), Some(1));
    assert_eq!(index.offset_of_utf16(1, usize::MAX), Some(5));
    assert_eq!(
        (index.offset_of_utf16(0, 1), index.offset_of_utf16(2, 1)),
        (None, None)
    );
}

#[test]
fn a_byte_order_mark_takes_no_column_and_a_line_has_no_break() {
    let index = LineIndex::new("\u{FEFF}a\r\nb\rc\n");
    assert_eq!((numbers(&index, 0), numbers(&index, 3)), ([1; 4], [1; 4]));
    assert_eq!(index.position(7).to_string(), "2:2");
    let lines: Vec<_> = (1..).map_while(|line| index.line_span(line)).collect();
    assert_eq!(lines, [3..4, 6..7, 8..9, 10..10]);
}

#[test]
fn an_offset_between_cr_and_lf_is_at_the_end_of_its_line() {
    assert_eq!(numbers(&LineIndex::new("ab\r\nc"), 3), [1, 3, 3, 3]);
    let position = OwnedLineIndex::new("ab\r\nc").line_column(3, Encoding::Utf8);
    assert_eq!(position, LineColumn { line: 0, column: 2 });
}

/// Checks about `samples` offsets, in every encoding and both ways.
#[track_caller]
fn assert_indexes(index: &OwnedLineIndex, text: &str, samples: usize) {
    let positions = naive_positions(text);
    let step = 1 + positions.len() / samples;
    assert_eq!(index.line_count(), positions[positions.len() - 1].1[0]);
    for &(offset, [line, chars, utf8, utf16]) in positions.iter().rev().step_by(step) {
        let (line, back) = (line - 1, outside_crlf(text, offset));
        let end = back + text[back..].find(['\r', '\n']).unwrap_or(text.len() - back);
        assert_eq!(index.line_span(line), Some(back + 1 - utf8..end));
        for (encoding, column) in [
            (Encoding::Utf8, utf8 - 1),
            (Encoding::Utf16, utf16 - 1),
            (Encoding::Utf32, chars - 1),
        ] {
            let position = LineColumn { line, column };
            assert_eq!(index.line_column(offset, encoding), position, "{text:?}");
            assert_eq!(index.offset(position, encoding), Some(back), "{text:?}");
        }
    }
}

#[test]
fn an_owned_index_follows_random_edits() {
    let mut rng = fastrand::Rng::with_seed(6);
    let alphabets: [&[&str]; 3] = [
        &["a", "é", "漢", "🦀", "\u{FEFF}", "\n", "\r", "\r\n"],
        &["\r", "\n"],
        &["a", "🦀"],
    ];
    for pieces in alphabets.repeat(3) {
        let mut text = random_text(&mut rng, pieces, 1_000);
        let mut index = OwnedLineIndex::new(&text);
        for _ in 0..100 {
            let [removed, inserted] = [[0, 1, 2, 9, 900, 9_000], [0, 0, 1, 2, 60, 700]]
                .map(|lengths| lengths[rng.usize(..lengths.len())]);
            let start = rng.usize(..=text.len());
            let [start, end] = [start, text.len().min(start + removed)]
                .map(|from| (from..).find(|&at| text.is_char_boundary(at)).unwrap());
            let replacement = random_text(&mut rng, pieces, inserted);
            text.replace_range(start..end, &replacement);
            index.edit(start..end, &replacement);
            assert_indexes(&index, &text, 8);
        }
        assert_indexes(&index, &text, 500);
        index.edit(0..text.len(), "");
        assert_indexes(&index, "", 1);
    }
}

#[test]
fn an_edit_may_split_or_join_a_crlf_anywhere() {
    for (unit, count) in [("\r\n", 401), ("\rx\n", 801)] {
        let whole = OwnedLineIndex::new(&unit.repeat(400));
        assert_eq!(whole.line_count(), count);
        for at in (1..400 * unit.len()).step_by(unit.len()) {
            let mut index = whole.clone();
            let (change, middle) = (unit.len() - 2, &unit[1..unit.len() - 1]);
            index.edit(at..at + change, "");
            assert_eq!(index.line_count(), count - change);
            index.edit(at..at, "y");
            assert_eq!(index.line_count(), count - change + 1);
            index.edit(at..at + 1, middle);
            assert_eq!(index.line_count(), count);
        }
    }
}

#[test]
fn a_column_inside_a_character_or_past_its_line_is_moved_back() {
    let index = OwnedLineIndex::new("a🦀\r\nb");
    let offset = |line, column, encoding| index.offset(LineColumn { line, column }, encoding);
    assert_eq!(offset(0, 3, Encoding::Utf8), Some(1));
    assert_eq!(offset(0, 2, Encoding::Utf16), Some(1));
    assert_eq!(offset(0, 3, Encoding::Utf32), Some(5));
    assert_eq!(offset(1, usize::MAX, Encoding::Utf16), Some(8));
    assert_eq!(offset(2, 0, Encoding::Utf8), None);
    assert_eq!(offset(usize::MAX, 0, Encoding::Utf8), None);
    let position = |offset| index.line_column(offset, Encoding::Utf16);
    assert_eq!(position(3), LineColumn { line: 0, column: 1 });
    assert_eq!(position(usize::MAX), LineColumn { line: 1, column: 1 });
}

#[test]
fn an_edit_that_does_not_fit_is_refused_and_changes_nothing() {
    let mut index = OwnedLineIndex::new("a🦀\n");
    for (start, end, cause) in [
        (5, 1, "ends before it starts"),
        (0, 7, "passes the end of the text, which has 6 bytes"),
        (2, 5, "inside a character"),
        (1, 2, "inside a character"),
    ] {
        let panic = catch_unwind(AssertUnwindSafe(|| index.edit(start..end, "\n"))).unwrap_err();
        assert!(panic.downcast_ref::<String>().unwrap().contains(cause));
        assert_indexes(&index, "a🦀\n", 10);
    }
}
