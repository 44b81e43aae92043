//! Text in a constant: its `repr`, its precision and its padding.

use super::printable::is_printable;
use super::writer::Writer;
use crate::base::const_str::{first_char, skip};
use crate::base::conversion::Conversion;
use crate::base::options::{Align, Options};
use crate::write::pad::leading;
use crate::write::repr::Escape;

pub(super) const fn write(
    out: &mut Writer<'_, '_>,
    text: &str,
    conversion: Option<Conversion>,
    options: Options,
) {
    let is_quoted = matches!(conversion, Some(Conversion::Repr | Conversion::Ascii));
    if options.is_empty() && !is_quoted {
        return out.push(text);
    }
    let limit = if let Some(precision) = options.precision() { precision } else { usize::MAX };
    let mut gap = options.width();
    if gap > 0 {
        gap =
            gap.saturating_sub(write_converted(&mut Writer::new(&mut []), text, conversion, limit));
    }
    let before = leading(if let Some(align) = options.align() { align } else { Align::Left }, gap);
    out.repeat(options.fill(), before);
    write_converted(out, text, conversion, limit);
    out.repeat(options.fill(), gap - before);
}

/// Writes at most `limit` characters of `text`, and returns their number.
pub(super) const fn write_cut(out: &mut Writer<'_, '_>, text: &str, limit: usize) -> usize {
    let (bytes, mut end, mut count) = (text.as_bytes(), 0, 0);
    while end < bytes.len() {
        let starts_a_char = bytes[end] & 0xc0 != 0x80;
        if starts_a_char && count == limit {
            break;
        }
        (end, count) = (end + 1, count + starts_a_char as usize);
    }
    out.push(text.split_at(end).0);
    count
}

/// [`write_cut`] for the text after its conversion.
const fn write_converted(
    out: &mut Writer<'_, '_>,
    mut text: &str,
    conversion: Option<Conversion>,
    limit: usize,
) -> usize {
    let Some(conversion @ (Conversion::Repr | Conversion::Ascii)) = conversion else {
        return write_cut(out, text, limit);
    };
    let quote = if contains(text, b'\'') && !contains(text, b'"') { '"' } else { '\'' };
    let mut left = limit;
    push_within(out, quote, &mut left);
    while let Some(c) = first_char(text) {
        text = skip(text, c.len_utf8());
        let is_shown = is_printable(c) && (c.is_ascii() || matches!(conversion, Conversion::Repr));
        let (letter, mut digits) = match Escape::letter(c, quote) {
            None if is_shown => {
                push_within(out, c, &mut left);
                continue;
            }
            Some(escape) => escape.letter_and_digits(),
            None => Escape::numeric(c).letter_and_digits(),
        };
        push_within(out, '\\', &mut left);
        push_within(out, letter, &mut left);
        while digits > 0 {
            digits -= 1;
            push_within(
                out,
                char::from_digit(c as u32 >> (4 * digits) & 15, 16).unwrap(),
                &mut left,
            );
        }
    }
    push_within(out, quote, &mut left);
    limit - left
}

/// Writes `c` if any characters are `left`, and counts it.
const fn push_within(out: &mut Writer<'_, '_>, c: char, left: &mut usize) {
    if *left > 0 {
        *left -= 1;
        out.repeat(c, 1);
    }
}

const fn contains(text: &str, wanted: u8) -> bool {
    let mut bytes = text.as_bytes();
    while let [first, rest @ ..] = bytes
        && *first != wanted
    {
        bytes = rest;
    }
    !bytes.is_empty()
}
