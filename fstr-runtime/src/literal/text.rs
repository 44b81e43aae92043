//! The literal texts of a call, as pieces.

use core::fmt;

use super::piece::Piece;
use crate::base::output::{Block, Cursor, CursorOutput, Output, Pen, on_stack};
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

    #[inline(never)]
    fn write(&self, out: &mut Output<'_>) {
        out.push(char::from(self % 128));
    }

    #[inline(always)]
    fn write_at<'c>(&self, cursor: Cursor<'c>, out: &mut CursorOutput<'c, '_>) -> Cursor<'c> {
        #[inline(never)]
        fn write<'c>(cursor: Cursor<'c>, out: &mut CursorOutput<'c, '_>, ascii: u8) -> Cursor<'c> {
            cursor
                .attempt(|pen| ascii.with_pen(pen))
                .unwrap_or_else(|cursor| without_room(cursor, out, ascii))
        }
        write(cursor, out, *self)
    }

    #[inline(always)]
    fn send(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Write::write_char(f, char::from(self % 128))
    }
}

/// Up to fifteen ASCII characters, padded so that a pen writes them with one store. The last byte is their number.
/// The macro uses this form unless the text is likely to go to a `Formatter`.
impl Piece for &[u8; 16] {
    const IS_SCALAR: bool = true;

    #[inline]
    fn size(&self) -> usize {
        usize::from(self[15] % 16)
    }

    #[inline]
    fn with_pen<'p>(&self, mut pen: Pen<'p>) -> Pen<'p> {
        // In a call site the text is a constant, so one arm is left, and a short one needs no load.
        match **self {
            [a, b, c, d, .., len @ ..=4] => {
                pen.half_word(u32::from_le_bytes([a, b, c, d]), len.into())
            }
            _ => pen.block(Block::from_bytes(self), self.size()),
        }
        pen
    }

    #[inline(never)]
    fn write(&self, out: &mut Output<'_>) {
        if !out.attempt(|pen| self.with_pen(pen)) {
            on_stack::<32, _>(|pen| self.with_pen(pen), |text| out.push_out_of_line(text));
        }
    }

    #[inline(always)]
    fn write_at<'c>(&self, cursor: Cursor<'c>, out: &mut CursorOutput<'c, '_>) -> Cursor<'c> {
        #[inline(never)]
        fn write<'c>(
            cursor: Cursor<'c>,
            out: &mut CursorOutput<'c, '_>,
            text: &[u8; 16],
        ) -> Cursor<'c> {
            cursor
                .attempt(|mut pen| {
                    pen.block(Block::from_bytes(text), text.size());
                    pen
                })
                .unwrap_or_else(|cursor| without_room(cursor, out, text))
        }
        write(cursor, out, self)
    }

    #[inline(never)]
    fn send(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        on_stack::<32, _>(|pen| self.with_pen(pen), |text| f.write_str(text)).unwrap_or(Ok(()))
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
    fn write_at<'c>(&self, cursor: Cursor<'c>, out: &mut CursorOutput<'c, '_>) -> Cursor<'c> {
        #[inline(never)]
        fn write<'c>(cursor: Cursor<'c>, out: &mut CursorOutput<'c, '_>, text: &str) -> Cursor<'c> {
            cursor
                .attempt(|pen| pen.text(text))
                .unwrap_or_else(|cursor| without_room(cursor, out, text))
        }
        write(cursor, out, self)
    }

    #[inline(always)]
    fn send(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self)
    }
}

#[cold]
#[inline(never)]
fn without_room<'c>(
    cursor: Cursor<'c>,
    out: &mut CursorOutput<'c, '_>,
    text: impl Piece,
) -> Cursor<'c> {
    cursor.on_the_output(out, |out| text.write(out))
}
