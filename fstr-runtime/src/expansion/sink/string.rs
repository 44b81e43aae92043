//! A `String` is appended to in place.

use alloc::string::String;
use core::fmt;

use super::destination::{Delivery, Destination, dereferences};
use super::gathered::AsText;
use crate::base::output::{Output, PEN_MARGIN, attempt_on, on_stack};
use crate::expansion::piece::Piece;

/// The delivery to a `String`.
pub enum IntoString {}

impl Delivery for IntoString {
    type Pending = fmt::Result;
    type Unseen = AsText;

    #[inline(always)]
    fn pending(_: bool) -> fmt::Result {
        Ok(())
    }
}

impl Destination<IntoString> for String {
    type Result = fmt::Result;

    #[inline]
    fn text(sink: &mut Self, text: &str) -> fmt::Result {
        sink.push_str(text);
        Ok(())
    }

    #[inline(never)]
    fn whole(sink: &mut Self, pieces: &impl Piece) -> fmt::Result {
        if let Some(size) = pieces.size() {
            let has_room = sink.capacity() - sink.len() > size;
            if has_room && attempt_on(sink, |pen| pieces.with_pen(pen))
                || size < 256 && by_the_stack(sink, pieces, size)
            {
                return Ok(());
            }
        }
        in_general(sink, &|out| pieces.write(out))
    }

    #[inline]
    fn more(sink: &mut Self, pending: &mut fmt::Result, pieces: &impl Piece) {
        *pending = Destination::<IntoString>::last(sink, pending, pieces);
    }

    #[inline]
    fn last(sink: &mut Self, pending: &mut fmt::Result, pieces: &impl Piece) -> fmt::Result {
        (*pending)?;
        Destination::<IntoString>::whole(sink, pieces)
    }
}

dereferences!([W] &mut W: IntoString => W: IntoString);

#[inline(never)]
fn in_general(string: &mut String, write: &dyn Fn(&mut Output<'_>)) -> fmt::Result {
    Output::in_place(string, write).map_err(|_| fmt::Error)
}

#[inline(never)]
fn by_the_stack(string: &mut String, pieces: &impl Piece, size: usize) -> bool {
    on_stack::<256, _>(|pen| pieces.with_pen(pen), |text| push(string, text, size)).is_some()
}

/// Grows the string only if the text needs it, and then so far that a pen has room next time.
#[inline(never)]
fn push(string: &mut String, text: &str, size: usize) {
    if text.len() > string.capacity() - string.len() {
        string.reserve(size.max(text.len()) + PEN_MARGIN);
    }
    string.push_str(text);
}
