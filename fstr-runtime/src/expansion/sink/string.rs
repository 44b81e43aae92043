//! A `String` is appended to in place.

use alloc::string::String;
use core::fmt;

use super::{AsText, Delivery, Piece, Receive, dereferences};
use crate::base::output::{Output, PEN_MARGIN, attempt_on, on_stack};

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

impl Receive<IntoString> for String {
    type Result = fmt::Result;

    #[inline]
    fn text(&mut self, text: &str) -> fmt::Result {
        self.push_str(text);
        Ok(())
    }

    #[inline(never)]
    fn whole(&mut self, pieces: &impl Piece) -> fmt::Result {
        if let Some(size) = pieces.size() {
            let has_room = self.capacity() - self.len() > size;
            if has_room && attempt_on(self, |pen| pieces.stroke(pen))
                || size < 256 && by_the_stack(self, pieces, size)
            {
                return Ok(());
            }
        }
        in_general(self, &|out| pieces.write(out))
    }

    #[inline]
    fn more(&mut self, pending: &mut fmt::Result, pieces: &impl Piece) {
        *pending = Receive::<IntoString>::last(self, pending, pieces);
    }

    #[inline]
    fn last(&mut self, pending: &mut fmt::Result, pieces: &impl Piece) -> fmt::Result {
        (*pending)?;
        Receive::<IntoString>::whole(self, pieces)
    }
}

dereferences!([W] &mut W: IntoString => W: IntoString);

#[inline(never)]
fn in_general(string: &mut String, write: &dyn Fn(&mut Output<'_>)) -> fmt::Result {
    Output::in_place(string, write).map_err(|_| fmt::Error)
}

#[inline(never)]
fn by_the_stack(string: &mut String, pieces: &impl Piece, size: usize) -> bool {
    on_stack::<256, _>(|pen| pieces.stroke(pen), |text| push(string, text, size)).is_some()
}

/// Grows the string only if the text needs it, and then so far that a pen has room next time.
#[inline(never)]
fn push(string: &mut String, text: &str, size: usize) {
    if text.len() > string.capacity() - string.len() {
        string.reserve(size.max(text.len()) + PEN_MARGIN);
    }
    string.push_str(text);
}
