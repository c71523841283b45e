//! Bytes as people save them go in. Out comes UTF-8 text, or a message that says why not.

use super::{Message, Place};

/// `bytes` as text, unchanged. `name` is what the message calls them.
pub fn decode<'a>(name: &str, bytes: &'a [u8]) -> Result<&'a str, Message> {
    let at = match std::str::from_utf8(bytes) {
        Ok(text) => return Ok(text),
        Err(error) => error.valid_up_to(),
    };
    if let Some(encoding) = wide_encoding(bytes) {
        return Err(not_utf8(name, encoding));
    }
    let is_break = |&byte: &u8| byte == b'\n';
    let start = bytes[..at]
        .iter()
        .rposition(is_break)
        .map_or(0, |at| at + 1);
    let line = bytes[start..].split(is_break).next().unwrap_or_default();
    let number = bytes[..at].split(is_break).count();
    let text = format!(
        "{name} is not UTF-8: byte {at} is 0x{:02X}\n\
         help: if it is in a legacy code page, such as Windows-1252, save it as UTF-8",
        bytes[at]
    );
    Err(Message::error(text).at(Place::new(name, number, line, at - start..at - start + 1)))
}

/// UTF-16 or UTF-32, if `bytes` begin with its byte-order mark, or with its pattern of zeros.
pub fn wide_encoding(bytes: &[u8]) -> Option<&'static str> {
    let sample = &bytes[..bytes.len().min(256)];
    let mostly_zero = |first: usize| {
        let zeros = sample
            .iter()
            .skip(first)
            .step_by(2)
            .filter(|&&byte| byte == 0);
        zeros.count() * 4 > sample.len()
    };
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Some("UTF-32"),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => Some("UTF-16"),
        [_, _, _, _, ..] if mostly_zero(0) != mostly_zero(1) => Some("UTF-16"),
        _ => None,
    }
}

/// Rust source as the compiler reads it: with no byte-order mark, and LF line ends in its literals.
pub(crate) fn clean_source(name: &str, bytes: &[u8]) -> Result<String, Message> {
    if let Some(encoding) = wide_encoding(bytes) {
        return Err(not_utf8(name, encoding));
    }
    let text = decode(name, bytes)?.trim_start_matches('\u{FEFF}');
    let line_end = if text.contains('\n') { "\r\n" } else { "\r" };
    Ok(text.replace(line_end, "\n"))
}

fn not_utf8(name: &str, encoding: &str) -> Message {
    Message::error(format!("{name} is {encoding}; save it as UTF-8"))
}
