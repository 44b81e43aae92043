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
    /// Whether [`Self::replace`] may write anything but `text`.
    #[inline]
    pub fn changes(self, text: &str) -> bool {
        match self {
            Self::References | Self::Path => {
                !text.bytes().fold(true, |all, byte| all & NEVER_REPLACED[usize::from(byte)])
            }
            Self::AfterNewline => true,
            Self::Query => {
                !text.bytes().fold(true, |all, byte| all & UNRESERVED[usize::from(byte)])
            }
        }
    }

    /// Appends `text`, escaped.
    pub fn replace(self, page: &mut String, text: &str) {
        if self == Self::Query {
            return text.bytes().for_each(|byte| percent_encode(page, byte));
        }
        page.extend((self == Self::AfterNewline).then_some('\n'));
        let mut written = 0;
        for (at, byte) in text.bytes().enumerate() {
            if !NEVER_REPLACED[usize::from(byte)]
                && let Some(replacement) = replacement(byte, self == Self::Path)
            {
                page.push_str(&text[written..at]);
                page.push_str(replacement);
                written = at + 1;
            }
        }
        page.push_str(&text[written..]);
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
