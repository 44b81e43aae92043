//! How the text of a value is written, once its place is known.

use alloc::string::String;

/// What a value's place asks of its text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Escaping {
    References,
    /// The same, after a line break for the parser to drop in place of the value's own.
    AfterNewline,
    /// The same, with what a URL would lose or misread percent-encoded: a control character, a last blank, and a `%`
    /// that starts no escape.
    RestOfUrl,
    /// The same, and what would end the path is percent-encoded too.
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
static NEVER_REPLACED: [bool; 256] = table!(|byte| reference(byte).is_none());

impl Escaping {
    /// Whether [`Self::replace`] may write anything but `text`.
    #[inline]
    pub fn changes(self, text: &str) -> bool {
        let all = |table: &[bool; 256]| {
            text.bytes().fold(true, |all, byte| all & table[usize::from(byte)])
        };
        match self {
            Self::References => !all(&NEVER_REPLACED),
            Self::RestOfUrl | Self::Path => {
                !all(&NEVER_REPLACED)
                    || text.bytes().any(|byte| byte == b'%' || self.encodes(byte, true))
            }
            Self::AfterNewline => true,
            Self::Query => !all(&UNRESERVED),
        }
    }

    /// Whether a byte of a value is percent-encoded. For a `%` that depends on what follows.
    #[inline]
    pub(super) fn encodes(self, byte: u8, is_last: bool) -> bool {
        match self {
            Self::References | Self::AfterNewline => false,
            Self::Path if matches!(byte, b'?' | b'#' | b'\\') => true,
            Self::RestOfUrl | Self::Path => byte < b' ' || byte == b' ' && is_last,
            Self::Query => !UNRESERVED[usize::from(byte)],
        }
    }

    /// Appends `text`, escaped.
    pub fn replace(self, page: &mut String, text: &str) {
        if self == Self::Query {
            return text.bytes().for_each(|byte| percent_encode(page, byte));
        }
        page.extend((self == Self::AfterNewline).then_some('\n'));
        let (is_in_url, bytes, mut written) =
            (matches!(self, Self::RestOfUrl | Self::Path), text.as_bytes(), 0);
        for (at, &byte) in bytes.iter().enumerate() {
            let is_stray = || !matches!(bytes[at + 1..], [a, b, ..] if a.is_ascii_hexdigit() && b.is_ascii_hexdigit());
            let is_encoded = is_in_url
                && (self.encodes(byte, at + 1 == bytes.len()) || byte == b'%' && is_stray());
            if is_encoded || !NEVER_REPLACED[usize::from(byte)] {
                page.push_str(&text[written..at]);
                match reference(byte).filter(|_| !is_encoded) {
                    Some(reference) => page.push_str(reference),
                    None => percent_encode(page, byte),
                }
                written = at + 1;
            }
        }
        page.push_str(&text[written..]);
    }
}

const fn reference(byte: u8) -> Option<&'static str> {
    Some(match byte {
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
