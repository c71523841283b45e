//! A literal as it is written in, its value out. A suffix, as in `3usize`, is passed over.

use crate::pattern::Text;

/// The value of a string or a byte string, raw or not.
pub fn text(written: &str) -> Option<Text> {
    let (open, close) = (written.find('"')?, written.rfind('"')?);
    let body = written.get(open + 1..close)?;
    let string = |bytes| String::from_utf8(bytes).ok().map(Text::Str);
    match written[..open].trim_end_matches('#') {
        "" => string(unescape(body)?),
        "r" => Some(Text::Str(body.to_owned())),
        "b" => Some(Text::Bytes(unescape(body)?)),
        "br" => Some(Text::Bytes(body.as_bytes().to_vec())),
        _ => None,
    }
}

fn unescape(mut body: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    while let Some((plain, escape)) = body.split_once('\\') {
        bytes.extend_from_slice(plain.as_bytes());
        body = push_escape(escape, &mut bytes)?;
    }
    bytes.extend_from_slice(body.as_bytes());
    Some(bytes)
}

/// Adds what the escape at the start of `text` stands for, and gives the text after it.
fn push_escape<'a>(text: &'a str, bytes: &mut Vec<u8>) -> Option<&'a str> {
    let (letter, mut rest) = text.split_at_checked(1)?;
    match letter {
        "n" => bytes.push(b'\n'),
        "r" => bytes.push(b'\r'),
        "t" => bytes.push(b'\t'),
        "0" => bytes.push(0),
        "\\" | "'" | "\"" => bytes.extend_from_slice(letter.as_bytes()),
        "x" => {
            bytes.push(value(rest.get(..2)?, 16)? as u8);
            rest = &rest[2..];
        }
        "u" => {
            let (digits, after) = rest.strip_prefix('{')?.split_once('}')?;
            let character = char::from_u32(u32::try_from(value(digits, 16)?).ok()?)?;
            bytes.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
            rest = after;
        }
        // A backslash at the end of a line joins it to the next.
        "\n" | "\r" => rest = rest.trim_start_matches([' ', '\t', '\n', '\r']),
        _ => return None,
    }
    Some(rest)
}

/// The value of an integer in any base, if it fits.
pub fn number(written: &str) -> Option<usize> {
    let (radix, rest) = match written.split_at_checked(2) {
        Some(("0x", rest)) => (16, rest),
        Some(("0o", rest)) => (8, rest),
        Some(("0b", rest)) => (2, rest),
        _ => (10, written),
    };
    let is_digit = |byte: &u8| *byte == b'_' || char::from(*byte).is_digit(radix.max(10));
    let (digits, suffix) = rest.split_at(rest.bytes().take_while(is_digit).count());
    match suffix.as_bytes() {
        [b'.' | b'e' | b'E', ..] => None,
        _ => value(digits, radix),
    }
}

fn value(digits: &str, radix: u32) -> Option<usize> {
    usize::from_str_radix(&digits.replace('_', ""), radix).ok()
}
