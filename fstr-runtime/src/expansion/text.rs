//! The literal texts of a call, as pieces.

use core::fmt;

use super::piece::Piece;
use crate::base::output::{Block, Output, Pen, on_stack};
use crate::write::formatter::send_whole;
use crate::write::styled::plain_text;

/// A text of one ASCII character, as most between two numbers are.
impl Piece for u8 {
    const IS_SCALAR: bool = true;

    #[inline]
    fn size(&self) -> usize {
        1
    }

    #[inline]
    fn with_pen<'p>(&self, mut pen: Pen<'p>) -> Pen<'p> {
        pen.half_word((*self).into(), 1);
        pen
    }

    #[inline]
    fn write(&self, out: &mut Output<'_>) {
        out.push_ascii(*self);
    }

    #[inline(always)]
    fn send(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Write::write_char(f, char::from(self % 128))
    }
}

/// Up to fifteen ASCII characters, padded so that a pen writes them with one store. The last byte is their number.
/// The macro uses this form where the text goes to a new `String`.
impl Piece for &[u8; 16] {
    const IS_SCALAR: bool = true;

    #[inline]
    fn size(&self) -> usize {
        usize::from(self[15] % 16)
    }

    #[inline]
    fn with_pen<'p>(&self, mut pen: Pen<'p>) -> Pen<'p> {
        pen.block(Block::from_bytes(self), self.size());
        pen
    }

    #[inline(never)]
    fn write(&self, out: &mut Output<'_>) {
        if !out.attempt(|pen| self.with_pen(pen)) {
            on_stack::<32, _>(|pen| self.with_pen(pen), |text| out.push_out_of_line(text));
        }
    }

    fn send(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        send_whole(&|out| self.write(out), f)
    }
}

/// Any other text.
impl Piece for &str {
    const IS_SCALAR: bool = true;

    #[inline]
    fn size(&self) -> usize {
        self.len()
    }

    #[inline]
    fn with_pen<'p>(&self, pen: Pen<'p>) -> Pen<'p> {
        plain_text(pen, self)
    }

    #[inline(always)]
    fn write(&self, out: &mut Output<'_>) {
        out.push_out_of_line(self);
    }

    #[inline(always)]
    fn send(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self)
    }
}
