//! `repr` of text and bytes, and the escapes of `ascii` (PEP 3138).

use unicode_general_category::{GeneralCategory, get_general_category};

use super::digits::Radix;
use super::pad::Canvas;
use super::stream::pipe;
use super::words::plain_len;
use crate::base::error::Result;
use crate::base::output::{Output, Pen};

/// Python's `str.isprintable`: whether `repr` would show every character of `text` as it is,
/// quotes and backslashes aside.
///
/// ```
/// assert!(fstr::is_printable("naïve 日本"));
/// assert!(!fstr::is_printable("no\u{a0}break"));
/// ```
#[must_use]
pub fn is_printable(text: &str) -> bool {
    text.chars().all(is_printable_char)
}

#[inline]
fn is_printable_char(c: char) -> bool {
    use GeneralCategory as G;
    if c.is_ascii() {
        return !c.is_ascii_control();
    }
    !matches!(
        get_general_category(c),
        G::Control
            | G::Format
            | G::PrivateUse
            | G::Unassigned
            | G::LineSeparator
            | G::ParagraphSeparator
            | G::SpaceSeparator
    )
}

/// Writes what `write` writes, with every character outside ASCII escaped.
pub(crate) fn write_escaped(
    out: &mut Output<'_>,
    write: &dyn Fn(&mut Output<'_>) -> Result,
) -> Result {
    let result = pipe(out.allowance(), write, &mut |piece| {
        write_ascii(out, piece);
        if out.has_failed() { Err(core::fmt::Error) } else { Ok(()) }
    });
    out.status().and(result)
}

pub(crate) fn write_ascii(out: &mut Output<'_>, text: &str) {
    write_with_escapes(out, text, 0, |c| (!c.is_ascii()).then(|| Escape::numeric(c)));
}

#[derive(Clone, Copy)]
pub(crate) enum Escape {
    /// A backslash and this character.
    Letter(char),
    /// A backslash, this letter, and the code point in so many hexadecimal digits.
    Numeric(char, usize),
}

impl Escape {
    pub(crate) const fn numeric(c: char) -> Self {
        match c as u32 {
            ..0x100 => Self::Numeric('x', 2),
            0x100..0x1_0000 => Self::Numeric('u', 4),
            _ => Self::Numeric('U', 8),
        }
    }

    /// The escape that `c` has a letter for, in text between `quote`s.
    #[inline]
    pub(crate) const fn letter(c: char, quote: char) -> Option<Self> {
        match c {
            '\t' => Some(Self::Letter('t')),
            '\n' => Some(Self::Letter('n')),
            '\r' => Some(Self::Letter('r')),
            _ if c == '\\' || c == quote => Some(Self::Letter(c)),
            _ => None,
        }
    }

    /// How `c` is escaped in text between `quote`s, if at all.
    #[inline]
    fn in_text(c: char, quote: char) -> Option<Self> {
        Self::letter(c, quote).or_else(|| (!is_printable_char(c)).then(|| Self::numeric(c)))
    }

    fn in_bytes(byte: u8, quote: char) -> Option<Self> {
        let c = char::from(byte);
        if byte.is_ascii() { Self::in_text(c, quote) } else { Some(Self::numeric(c)) }
    }

    /// The character after the backslash, and how many digits follow that.
    #[inline]
    pub(crate) const fn letter_and_digits(self) -> (char, usize) {
        match self {
            Self::Letter(letter) => (letter, 0),
            Self::Numeric(letter, digits) => (letter, digits),
        }
    }

    fn write(self, to: &mut impl Canvas, code_point: u32) {
        let (letter, _) = self.letter_and_digits();
        to.short(|pen| {
            pen.word(u64::from(b'\\') | u64::from(letter) << 8, 2);
            if let Self::Numeric(_, len) = self {
                Radix { bits: 4, upper: false }.write(pen, code_point.into(), len);
            }
        });
    }
}

/// `escape` is asked only about the characters that [`plain_len`] stops at.
#[inline(always)]
fn write_with_escapes(
    out: &mut impl Canvas,
    text: &str,
    plain: usize,
    escape: impl Fn(char) -> Option<Escape>,
) {
    let (mut written, mut at) = (0, plain);
    while let Some(c) = text[at..].chars().next() {
        if let Some(escape) = escape(c) {
            out.text(&text[written..at]);
            escape.write(out, c.into());
            written = at + c.len_utf8();
        }
        at += c.len_utf8();
        at += plain_len(&text.as_bytes()[at..]);
    }
    out.text(&text[written..]);
}

/// Single quotes, unless double ones save an escape.
fn quote_for(bytes: &[u8]) -> char {
    if bytes.contains(&b'\'') && !bytes.contains(&b'"') { '"' } else { '\'' }
}

/// [`write_str`] with a pen.
#[inline(always)]
pub(crate) fn with_pen<'p>(pen: Pen<'p>, text: &str) -> Pen<'p> {
    /// The first `plain` bytes of `text` are known to need no escape.
    #[inline(never)]
    fn with_escapes<'p>(mut pen: Pen<'p>, text: &str, plain: usize) -> Pen<'p> {
        let quote = quote_for(&text.as_bytes()[plain..]);
        Canvas::word(&mut pen, quote.into(), 1);
        write_with_escapes(&mut pen, text, plain, |c| Escape::in_text(c, quote));
        Canvas::word(&mut pen, quote.into(), 1);
        pen
    }
    let plain = plain_len(text.as_bytes());
    if plain < text.len() {
        return with_escapes(pen, text, plain);
    }
    in_quotes(pen, text)
}

#[inline(always)]
fn in_quotes<'p>(mut pen: Pen<'p>, text: &str) -> Pen<'p> {
    pen.half_word(b'\''.into(), 1);
    pen = pen.text(text);
    pen.half_word(b'\''.into(), 1);
    pen
}

/// [`write_str`], if `text` is ASCII that needs no escape and there is room for it at once.
#[cfg(feature = "alloc")]
#[inline]
pub(crate) fn write_if_plain(out: &mut Output<'_>, text: &str) -> bool {
    plain_len(text.as_bytes()) == text.len() && out.attempt(|pen| in_quotes(pen, text))
}

pub(crate) fn write_str(out: &mut Output<'_>, text: &str) {
    if text.len() > STRETCH || !out.attempt(|pen| with_pen(pen, text)) {
        write_in_stretches(out, text);
    }
}

/// How many bytes of a string are written before the output is asked whether it takes more.
const STRETCH: usize = 1024;

#[inline(never)]
fn write_in_stretches(out: &mut Output<'_>, mut text: &str) {
    let quote = quote_for(text.as_bytes());
    out.push(quote);
    while !text.is_empty() && !out.has_failed() {
        let end =
            (STRETCH..text.len()).find(|&end| text.is_char_boundary(end)).unwrap_or(text.len());
        write_with_escapes(out, &text[..end], 0, |c| Escape::in_text(c, quote));
        text = &text[end..];
    }
    out.push(quote);
}

/// The `repr` of a string of the operating system, from its encoded bytes. As in Python, a byte that
/// is not UTF-8 is a surrogate from U+DC80 on, and on Windows a lone surrogate is itself.
pub(crate) fn write_encoded(out: &mut Output<'_>, mut bytes: &[u8]) {
    let quote = quote_for(bytes);
    out.push(quote);
    while let Some(chunk) = bytes.utf8_chunks().next() {
        write_with_escapes(out, chunk.valid(), 0, |c| Escape::in_text(c, quote));
        let (surrogate, rest) = match bytes[chunk.valid().len()..] {
            [0xed, high @ 0xa0..=0xbf, low, ref rest @ ..] if cfg!(windows) => {
                (0xd000 | u32::from(high & 0x3f) << 6 | u32::from(low & 0x3f), rest)
            }
            [byte, ref rest @ ..] => (0xdc00 | u32::from(byte), rest),
            [] => break,
        };
        Escape::Numeric('u', 4).write(out, surrogate);
        bytes = rest;
    }
    out.push(quote);
}

pub(crate) fn write_bytes(out: &mut Output<'_>, bytes: &[u8]) {
    let quote = quote_for(bytes);
    out.push('b');
    out.push(quote);
    for &byte in bytes {
        if out.has_failed() {
            return;
        }
        match Escape::in_bytes(byte, quote) {
            Some(escape) => escape.write(out, byte.into()),
            None => out.push(byte.into()),
        }
    }
    out.push(quote);
}

/// The length of a `repr`, kept in a form that can be extended piece by piece.
#[derive(Clone, Copy, Default)]
pub(crate) struct ReprLen {
    /// The characters between the quotes, if no quote among them is escaped.
    inner: usize,
    singles: usize,
    has_double: bool,
}

impl ReprLen {
    pub(crate) fn of_str(text: &str) -> Self {
        let (plain, rest) = text.split_at(plain_len(text.as_bytes()));
        let plain = Self { inner: plain.len(), ..Self::default() };
        rest.chars().fold(plain, |len, c| len.and(c, Escape::in_text(c, '\\')))
    }

    pub(crate) fn of_bytes(bytes: &[u8]) -> Self {
        let add = |len: Self, &byte: &u8| len.and(byte.into(), Escape::in_bytes(byte, '\\'));
        bytes.iter().fold(Self::default(), add)
    }

    fn and(self, c: char, escape: Option<Escape>) -> Self {
        let inner = match escape {
            None => 1,
            Some(Escape::Letter(_)) => 2,
            Some(Escape::Numeric(_, digits)) => 2 + digits,
        };
        self.join(Self { inner, singles: usize::from(c == '\''), has_double: c == '"' })
    }

    pub(crate) fn join(self, other: Self) -> Self {
        Self {
            inner: self.inner + other.inner,
            singles: self.singles + other.singles,
            has_double: self.has_double || other.has_double,
        }
    }

    /// In characters, with the quotes but without the `b` of bytes.
    pub(crate) fn get(self) -> usize {
        self.inner + 2 + if self.has_double { self.singles } else { 0 }
    }
}
