//! Where the text of a constant goes.
//!
//! rustc interprets this code, and there a call costs as much as a dozen statements, even a call of `is_empty`. So the
//! usual paths use patterns and indexes in place of the methods of a slice.

use crate::literal::block::{Next, is_line_end};

/// From this length on, `copy_from_slice` costs less than a loop.
const LONG: usize = 48;

/// Counts bytes, and stores those that fit. With an empty buffer it only counts.
pub(super) struct Writer<'b, 'i> {
    bytes: &'b mut [u8],
    room: usize,
    pub(super) len: usize,
    /// Under `block`, the indentation of the current field's later lines.
    pub(super) indent: Option<&'i str>,
    /// Whether a value has begun a line that has no indentation yet.
    owes_indent: bool,
}

impl<'b> Writer<'b, '_> {
    pub(super) const fn new(bytes: &'b mut [u8]) -> Self {
        Self { room: bytes.len(), bytes, len: 0, indent: None, owes_indent: false }
    }

    pub(super) const fn push(&mut self, text: &str) {
        let mut bytes = text.as_bytes();
        if self.indent.is_some() {
            while let [byte, rest @ ..] = bytes {
                self.push_byte(*byte);
                bytes = rest;
            }
        }
        self.store(bytes);
    }

    pub(super) const fn push_byte(&mut self, byte: u8) {
        if let Some(indent) = self.indent {
            if self.owes_indent && !is_line_end(byte) {
                self.store(indent.as_bytes());
                self.owes_indent = false;
            }
            self.owes_indent |= byte == b'\n';
        }
        if self.len < self.room {
            self.bytes[self.len] = byte;
        }
        self.len += 1;
    }

    pub(super) const fn repeat(&mut self, c: char, mut count: usize) {
        while count > 0 {
            match c {
                ..'\u{80}' => self.push_byte(c as u8),
                _ => self.push(c.encode_utf8(&mut [0; 4])),
            }
            count -= 1;
        }
    }

    /// Writes the decimal digits of `magnitude` as they are.
    pub(super) const fn store_decimal(&mut self, mut magnitude: u128) {
        let mut rest = magnitude;
        while rest >= 10 {
            rest /= 10;
            self.len += 1;
        }
        self.len += 1;
        let mut at = self.len;
        while at <= self.room {
            at -= 1;
            self.bytes[at] = b'0' + (magnitude % 10) as u8;
            magnitude /= 10;
            if magnitude == 0 {
                return;
            }
        }
    }

    pub(super) const fn end_field(&mut self, next: Next) {
        if let (Some(indent), true, Next::Text) = (self.indent, self.owes_indent, next) {
            self.store(indent.as_bytes());
        }
        self.owes_indent &= matches!(next, Next::Field);
        self.indent = None;
    }

    /// Writes `bytes` as they are.
    pub(super) const fn store(&mut self, mut bytes: &[u8]) {
        let mut at = self.len;
        self.len += bytes.len();
        if self.len > self.room {
            return;
        }
        if self.len >= at + LONG {
            return self.bytes.split_at_mut(self.len).0.split_at_mut(at).1.copy_from_slice(bytes);
        }
        while let [byte, rest @ ..] = bytes {
            self.bytes[at] = *byte;
            at += 1;
            bytes = rest;
        }
    }
}
