//! `f!`, `try_f!`, and `fwrite!` to a `String`.
//!
//! A call of only text and scalars knows about how long it is. Its call site makes room once, and then makes one call
//! for each field, with the pen in registers and the spec as a constant. If the room was too small, the same code
//! runs again with more. Any other call is handed over as a [`DynPiece`].

use alloc::string::String;
use core::fmt;

use super::erased::{DynPiece, DynWithPen};
use super::piece::{Piece, if_it_suits_a_pen};
use crate::base::error::Result;
use crate::base::output::{
    Buffer, Build, Output, PEN_MARGIN, attempt_on, build, on_stack, written_with_a_pen,
};

/// `f!`, where all fields can be borrowed at once. The lint for an unused result quotes its name.
#[cfg_attr(not(debug_assertions), inline(always))]
#[track_caller]
#[must_use = "`f!` builds a `String` and prints nothing; to print it, use `fprintln!`"]
pub fn f<P: Piece>(pieces: &P) -> String {
    if_it_suits_a_pen!(pieces: P, of_scalars(pieces), build(OnTheStack(pieces)))
}

/// `try_f!`, where all fields can be borrowed at once.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn try_f<P: Piece>(pieces: &P) -> Result<String> {
    #[inline(never)]
    fn on_the_stack(pieces: &dyn DynPiece) -> Result<String> {
        let mut buffer: Buffer = Buffer::new();
        let mut out = Output::new(&mut buffer);
        pieces.write_to(&mut out);
        out.into_string()
    }
    if_it_suits_a_pen!(pieces: P, Ok(of_scalars(pieces)), on_the_stack(pieces))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn of_scalars(pieces: &impl Piece) -> String {
    written_with_a_pen(
        pieces.size(),
        #[inline(always)]
        |pen| pieces.with_pen(pen),
    )
}

/// Pieces of unknown size. They are written to the stack first, so that the one allocation has their exact size.
struct OnTheStack<'a>(&'a dyn DynPiece);

impl Build for OnTheStack<'_> {
    #[inline(always)]
    fn string(self) -> String {
        let mut buffer: Buffer = Buffer::new();
        let mut out = Output::new(&mut buffer);
        self.0.write_to(&mut out);
        out.take_string_or_panic()
    }
}

/// Appends pieces that suit a pen to a string that is free to grow.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn append_scalars(string: &mut String, pieces: &impl Piece) {
    #[cold]
    #[inline(never)]
    fn grow(string: &mut String) {
        let spare = string.capacity() - string.len();
        string.reserve(spare.saturating_mul(2).max(128));
    }
    while !attempt_on(
        string,
        #[inline(always)]
        |pen| pieces.with_pen(pen),
    ) {
        grow(string);
    }
}

/// Appends the pieces to a user's string, which grows only if their text does not fit.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn append<P: Piece>(string: &mut String, pieces: &P) -> fmt::Result {
    #[inline(never)]
    fn in_general(string: &mut String, pieces: &dyn DynPiece) -> fmt::Result {
        Output::in_place(string, |out| pieces.write_to(out)).map_err(|_| fmt::Error)
    }
    if_it_suits_a_pen!(
        pieces: P,
        {
            if !attempt_on(string, |pen| pieces.write_with(pen)) {
                append_to_a_full_string(string, pieces);
            }
            Ok(())
        },
        in_general(string, pieces)
    )
}

/// A pen needs a margin, so a text that fits the string exactly has to be written elsewhere first.
#[inline(never)]
fn append_to_a_full_string(string: &mut String, pieces: &dyn DynWithPen) {
    let mut push = |text: &str| {
        if text.len() > string.capacity() - string.len() {
            // So that a pen has room next time, if the string is cleared and written again.
            string.reserve(text.len() + text.len().min(256) + PEN_MARGIN);
        }
        string.push_str(text);
    };
    if on_stack::<1024, _>(|pen| pieces.write_with(pen), &mut push).is_none() {
        push(&written_with_a_pen(4096, |pen| pieces.write_with(pen)));
    }
}
