//! Where the text of a constant goes.

use crate::literal::block::{Next, is_line_end};

/// Counts bytes, and stores those that fit. With an empty buffer it only counts.
pub(super) struct Writer<'b, 'i> {
    bytes: &'b mut [u8],
    len: usize,
    /// Under `block`, the indentation of the current field's later lines.
    pub(super) indent: &'i str,
    /// Whether a value has begun a line that has no indentation yet.
    owes_indent: bool,
}

impl<'b> Writer<'b, '_> {
    pub(super) const fn new(bytes: &'b mut [u8]) -> Self {
        Self { bytes, len: 0, indent: "", owes_indent: false }
    }

    pub(super) const fn len(&self) -> usize {
        self.len
    }

    pub(super) const fn push(&mut self, text: &str) {
        let mut bytes = text.as_bytes();
        if self.indent.is_empty() {
            return self.store(bytes);
        }
        while let [byte, rest @ ..] = bytes {
            self.push_byte(*byte);
            bytes = rest;
        }
    }

    pub(super) const fn push_byte(&mut self, byte: u8) {
        if self.owes_indent && !is_line_end(byte) {
            self.store(self.indent.as_bytes());
            self.owes_indent = false;
        }
        self.owes_indent |= byte == b'\n' && !self.indent.is_empty();
        if self.len < self.bytes.len() {
            self.bytes[self.len] = byte;
        }
        self.len += 1;
    }

    pub(super) const fn repeat(&mut self, c: char, mut count: usize) {
        while count > 0 {
            if c.is_ascii() {
                self.push_byte(c as u8)
            } else {
                self.push(c.encode_utf8(&mut [0; 4]))
            }
            count -= 1;
        }
    }

    pub(super) const fn end_field(&mut self, next: Next) {
        if self.owes_indent && matches!(next, Next::Text) {
            self.store(self.indent.as_bytes());
        }
        self.owes_indent &= matches!(next, Next::Field);
        self.indent = "";
    }

    const fn store(&mut self, bytes: &[u8]) {
        let end = self.len + bytes.len();
        if end <= self.bytes.len() {
            self.bytes.split_at_mut(end).0.split_at_mut(self.len).1.copy_from_slice(bytes);
        }
        self.len = end;
    }
}
