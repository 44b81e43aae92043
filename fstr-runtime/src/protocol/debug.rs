//! Values that have only `Debug`: reading the brackets of their text, and stopping it in time.

use core::fmt::{self, Write};

use super::stack::Mark;
use crate::base::error::{Error, Result};
use crate::base::output::Output;

/// How many brackets `Debug` text may nest. A link of a chain is usually two or three.
const MAX_BRACKETS: usize = 1000;
/// Stack use that shows recursion, as opposed to a loop that writes many opening brackets.
const RECURSIVE_STACK: usize = 8 << 10;
/// Stack use at which a `Debug` is stopped whatever it has written.
const MAX_STACK: usize = 512 << 10;

/// What one byte of `Debug` text is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Token {
    Open,
    Close,
    Comma,
    Text,
}

/// Tells punctuation from what stands in quotes.
#[derive(Default)]
pub(crate) struct Scanner {
    pub(crate) quote: Option<u8>,
    escaped: bool,
    /// Whether a `'` here would be an apostrophe or the start of a lifetime.
    in_word: bool,
}

impl Scanner {
    #[inline]
    pub(crate) fn step(&mut self, byte: u8) -> Token {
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

/// Writes `{:?}` of `value`, ending it with `...` before it can overflow the stack.
///
/// The only way into a `Debug` that recurses is the writer: an error from that unwinds it.
pub(crate) fn write(out: &mut Output<'_>, value: &dyn fmt::Debug) -> Result {
    let scanner = Scanner::default();
    let mut guard = Guard { out, scanner, brackets: 0, base: Mark::here(), stopped: false };
    let result = write!(guard, "{value:?}");
    if guard.stopped {
        out.push_str("...");
        return out.status();
    }
    out.status().and(result.map_err(Error::from))
}

struct Guard<'o, 'a> {
    out: &'o mut Output<'a>,
    scanner: Scanner,
    brackets: usize,
    base: Mark,
    stopped: bool,
}

impl Write for Guard<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let is_deep = self.brackets > MAX_BRACKETS;
        self.stopped |= self
            .base
            .is_beyond(if is_deep { RECURSIVE_STACK } else { MAX_STACK })
            .unwrap_or(is_deep);
        if self.stopped {
            return Err(fmt::Error);
        }
        for byte in text.bytes() {
            match self.scanner.step(byte) {
                Token::Open => self.brackets += 1,
                Token::Close => self.brackets = self.brackets.saturating_sub(1),
                Token::Comma | Token::Text => {}
            }
        }
        self.out.write_str(text)
    }
}
