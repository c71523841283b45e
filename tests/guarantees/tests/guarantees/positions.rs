//! `LineIndex` agrees with counting from the start of the text.

use lexgen::LineIndex;

use crate::ways::random_text;

/// For each character's offset, and the end: line, then the column in characters, bytes and UTF-16.
fn naive_positions(text: &str) -> Vec<(usize, [usize; 4])> {
    let (mut here, mut positions) = ([1; 4], Vec::new());
    for (offset, character) in text.char_indices() {
        positions.push((offset, here));
        let [line, chars, utf8, utf16] = here;
        here = match character {
            '\r' if !text[offset..].starts_with("\r\n") => [line + 1, 1, 1, 1],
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
            let inside_crlf = text[..offset].ends_with('\r') && text[offset..].starts_with('\n');
            let back = index.offset_of_utf16(expected[0], expected[3]);
            assert_eq!(back, Some(offset - usize::from(inside_crlf)), "{text:?}");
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
