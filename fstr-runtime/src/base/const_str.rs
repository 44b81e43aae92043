//! The two steps through a `str` that std does not yet offer to a `const fn`.

/// `text.chars().next()`
#[inline]
pub(crate) const fn first_char(text: &str) -> Option<char> {
    const fn tail(byte: u8) -> u32 {
        byte as u32 & 0x3f
    }
    char::from_u32(match *text.as_bytes() {
        [a @ ..0x80, ..] => return Some(a as char),
        [a @ ..0xe0, b, ..] => (a as u32 & 0x1f) << 6 | tail(b),
        [a @ ..0xf0, b, c, ..] => (a as u32 & 0xf) << 12 | tail(b) << 6 | tail(c),
        [a, b, c, d, ..] => (a as u32 & 7) << 18 | tail(b) << 12 | tail(c) << 6 | tail(d),
        _ => return None,
    })
}

/// `&text[len..]`
#[inline]
pub(crate) const fn skip(text: &str, len: usize) -> &str {
    text.split_at(len).1
}
