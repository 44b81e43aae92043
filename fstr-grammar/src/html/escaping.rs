//! How the text of a value is written, once its place is known.

use alloc::string::String;

/// What a value's place asks of its text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Escaping {
    References,
    /// The same, after a line break for the parser to drop in place of the value's own.
    AfterNewline,
    /// The same, with what would end the path of a URL percent-encoded.
    Path,
    /// All but letters, digits and `-._~` is percent-encoded.
    Query,
}

/// For each byte, whether `$holds`.
macro_rules! table {
    (|$byte:ident| $holds:expr) => {{
        let (mut table, mut $byte) = ([false; 256], u8::MAX);
        loop {
            table[$byte as usize] = $holds;
            let Some(next) = $byte.checked_sub(1) else { break table };
            $byte = next;
        }
    }};
}

static UNRESERVED: [bool; 256] =
    table!(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'.' | b'_' | b'~'));
static NEVER_REPLACED: [bool; 256] = table!(|byte| replacement(byte, true).is_none());

impl Escaping {
    /// Whether [`Self::write`] may write anything but `text`.
    #[inline(always)]
    pub fn changes(self, text: &str) -> bool {
        match self {
            Self::References => may_need_references(text.as_bytes()),
            Self::AfterNewline => true,
            Self::Path => text.bytes().any(|byte| replacement(byte, true).is_some()),
            Self::Query => {
                !text.bytes().fold(true, |all, byte| all & UNRESERVED[usize::from(byte)])
            }
        }
    }

    #[inline]
    pub fn write(self, page: &mut String, text: &str) {
        if self.changes(text) { self.replace(page, text) } else { page.push_str(text) }
    }

    fn replace(self, page: &mut String, text: &str) {
        if self == Self::Query {
            return text.bytes().for_each(|byte| percent_encode(page, byte));
        }
        page.extend((self == Self::AfterNewline).then_some('\n'));
        let mut written = 0;
        for (at, byte) in text.bytes().enumerate() {
            if !NEVER_REPLACED[usize::from(byte)]
                && let Some(replacement) = replacement(byte, self == Self::Path)
            {
                page.extend([&text[written..at], replacement]);
                written = at + 1;
            }
        }
        page.push_str(&text[written..]);
    }
}

/// Tests eight bytes at a time. It also says yes to `#` and to every control character up to `\r`, which saves steps.
#[inline(always)]
fn may_need_references(bytes: &[u8]) -> bool {
    const ONES: u64 = u64::from_ne_bytes([1; 8]);
    let below = |word: u64, limit: u64| word.wrapping_sub(ONES * limit) & !word;
    let equal = |word: u64, mask: u64, byte: u8| {
        below((word | (ONES * mask)) ^ (ONES * u64::from(byte)), 1)
    };
    let test = |word: u64| {
        (equal(word, 2, b'>') | equal(word, 5, b'\'') | below(word, 14)) & (ONES * 0x80) != 0
    };
    let len = bytes.len();
    if len < 4 {
        bytes.iter().any(|byte| !NEVER_REPLACED[usize::from(*byte)])
    } else if len <= 16 {
        // Four halves cover each of these lengths, with no branch among them to guess.
        let half =
            |at: usize| bytes[at..].first_chunk().map_or(0, |half| u32::from_ne_bytes(*half));
        let word = |one: usize, other: usize| u64::from(half(one)) << 32 | u64::from(half(other));
        let inner = len / 8 * 4;
        test(word(0, len - 4)) | test(word(inner, len - 4 - inner))
    } else {
        let words = bytes.as_chunks().0.iter().chain(bytes.last_chunk());
        words.fold(false, |any, word| any | test(u64::from_ne_bytes(*word)))
    }
}

const fn replacement(byte: u8, is_in_path: bool) -> Option<&'static str> {
    Some(match byte {
        b'?' if is_in_path => "%3F",
        b'#' if is_in_path => "%23",
        b'\\' if is_in_path => "%5C",
        b'&' => "&amp;",
        b'<' => "&lt;",
        b'>' => "&gt;",
        b'"' => "&quot;",
        b'\'' => "&#39;",
        // A parser would change the one and drop the other.
        b'\r' => "&#13;",
        0 => "\u{fffd}",
        _ => return None,
    })
}

fn percent_encode(page: &mut String, byte: u8) {
    if UNRESERVED[usize::from(byte)] {
        page.push(byte.into());
    } else {
        let digit = |nibble: u8| char::from(b"0123456789ABCDEF"[usize::from(nibble)]);
        page.extend(['%', digit(byte >> 4), digit(byte & 15)]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_test_misses_no_byte_at_any_offset() {
        for len in 1..40 {
            assert!(!may_need_references(&alloc::vec![b'a'; len]));
            for (at, byte) in (0..len).flat_map(|at| (0..=u8::MAX).map(move |byte| (at, byte))) {
                for filler in [b'a', b'=', 0xc3] {
                    let mut bytes = alloc::vec![filler; len];
                    bytes[at] = byte;
                    assert!(replacement(byte, false).is_none() || may_need_references(&bytes));
                }
            }
        }
    }
}
