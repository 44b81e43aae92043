//! Recognises the specs of `format!`.
//!
//! ```text
//! [[fill]align][+|-][#][0][count][.count][? | x? | X? | b | o | x | X | e | E | p]
//! count = digits | name$ | nested field
//! ```

use crate::parse::is_word;

/// Stands for a nested field in the text that is read.
pub const NESTED: char = '\u{fffc}';

/// A width or precision.
#[derive(Clone, Copy)]
pub enum Count<'a> {
    Digits(&'a str),
    Name(&'a str),
    Nested,
}

/// The counts of a spec, each after the text that precedes it, and the text after the last.
pub fn split(spec: &str) -> Option<(Vec<(&str, Count<'_>)>, &str)> {
    let is_align = |c: char| "<^>".contains(c);
    let mut chars = spec.chars();
    let mut rest = match (chars.next(), chars.next()) {
        (Some(fill), Some(align)) if is_align(align) && fill != NESTED => chars.as_str(),
        (Some(align), _) if is_align(align) => &spec[1..],
        _ => spec,
    };
    rest = rest.strip_prefix(['+', '-']).unwrap_or(rest);
    rest = rest.strip_prefix('#').unwrap_or(rest);
    rest = rest.strip_prefix('0').unwrap_or(rest);

    let (mut counts, mut taken) = (Vec::new(), 0);
    let mut take = |rest: &str| {
        let (start, (count, len)) =
            (spec.len() - rest.len(), count(&spec[spec.len() - rest.len()..])?);
        counts.push((&spec[taken..start], count));
        taken = start + len;
        Some(&spec[taken..])
    };
    rest = take(rest).unwrap_or(rest);
    if let Some(precision) = rest.strip_prefix('.') {
        rest = take(precision)?;
    }
    matches!(rest, "" | "?" | "x?" | "X?" | "b" | "o" | "x" | "X" | "e" | "E" | "p")
        .then(|| (counts, &spec[taken..]))
}

/// The count that `text` starts with, and its length.
fn count(text: &str) -> Option<(Count<'_>, usize)> {
    let prefix =
        |wanted: fn(char) -> bool| &text[..text.len() - text.trim_start_matches(wanted).len()];
    let (digits, name) = (prefix(|c| c.is_ascii_digit()), prefix(is_word));
    if text.starts_with(NESTED) {
        Some((Count::Nested, NESTED.len_utf8()))
    } else if !digits.is_empty() {
        Some((Count::Digits(digits), digits.len()))
    } else {
        (!name.is_empty() && text[name.len()..].starts_with('$'))
            .then(|| (Count::Name(name), name.len() + 1))
    }
}
