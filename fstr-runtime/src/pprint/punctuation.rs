//! Finds the brackets and commas of `Debug` text.

/// What one byte of `Debug` text is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Punctuation {
    Open,
    Close,
    Comma,
    Text,
}

/// Tells punctuation from what stands in quotes.
#[derive(Default)]
pub(super) struct PunctuationScanner {
    pub(super) quote: Option<u8>,
    escaped: bool,
    /// Whether a `'` here would be an apostrophe or the start of a lifetime.
    in_word: bool,
}

impl PunctuationScanner {
    #[inline]
    pub(super) fn step(&mut self, byte: u8) -> Punctuation {
        if let Some(quote) = self.quote {
            if byte == quote && !self.escaped {
                self.quote = None;
            }
            self.escaped = byte == b'\\' && !self.escaped;
            return Punctuation::Text;
        }
        let starts_bytes = byte == b'b' && !self.in_word;
        let wordy = byte.is_ascii_alphanumeric() || !byte.is_ascii() || matches!(byte, b'&' | b'<');
        let in_word = core::mem::replace(&mut self.in_word, wordy && !starts_bytes);
        match byte {
            b'(' | b'[' | b'{' => return Punctuation::Open,
            b')' | b']' | b'}' => return Punctuation::Close,
            b',' => return Punctuation::Comma,
            b'\'' if in_word => {}
            b'\'' | b'"' => self.quote = Some(byte),
            _ => {}
        }
        Punctuation::Text
    }
}
