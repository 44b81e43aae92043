//! Finds the brackets and commas of `Debug` text.

/// What one byte of `Debug` text is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Token {
    Open,
    Close,
    Comma,
    Text,
}

/// Tells punctuation from what stands in quotes.
#[derive(Default)]
pub(super) struct Scanner {
    pub(super) quote: Option<u8>,
    escaped: bool,
    /// Whether a `'` here would be an apostrophe or the start of a lifetime.
    in_word: bool,
}

impl Scanner {
    #[inline]
    pub(super) fn step(&mut self, byte: u8) -> Token {
        if let Some(quote) = self.quote {
            if byte == quote && !self.escaped {
                self.quote = None;
            }
            self.escaped = byte == b'\\' && !self.escaped;
            return Token::Text;
        }
        let starts_bytes = byte == b'b' && !self.in_word;
        let wordy = byte.is_ascii_alphanumeric() || !byte.is_ascii() || matches!(byte, b'&' | b'<');
        let in_word = core::mem::replace(&mut self.in_word, wordy && !starts_bytes);
        match byte {
            b'(' | b'[' | b'{' => return Token::Open,
            b')' | b']' | b'}' => return Token::Close,
            b',' => return Token::Comma,
            b'\'' if in_word => {}
            b'\'' | b'"' => self.quote = Some(byte),
            _ => {}
        }
        Token::Text
    }
}
