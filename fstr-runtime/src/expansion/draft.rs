//! A `String` that is written in several steps.

use alloc::{boxed::Box, string::String};

use super::piece::{DynPiece, Piece, if_it_suits_a_pen};
use super::string::append_scalars;
use crate::base::error::{Error, Result};
use crate::base::output::{Build, Output, PEN_MARGIN, build};

/// The text so far, and the first error.
///
/// Generated code holds one where a field has to be written before the next is evaluated. `f!("{a()} {b()}")` is
///
/// ```text
/// let mut out = draft(&field(a()), 25);
/// out.write(&(b' ', field(b())));
/// out.f()
/// ```
pub struct Draft {
    text: String,
    error: Option<Box<Error>>,
}

/// Starts a [`Draft`] with `pieces`. The pieces after those take about `later` bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn draft<P: Piece>(pieces: &P, later: u32) -> Draft {
    /// What a value that is no scalar is likely to need beyond the usual guess.
    const SPARE: usize = 72;
    let rest = later as usize + if P::IS_SCALAR { 0 } else { SPARE };
    let mut draft = Draft { text: build(Room(pieces.size().wrapping_add(rest))), error: None };
    draft.write(pieces);
    draft
}

/// An empty string in which a pen can write so many bytes.
struct Room(usize);

impl Build for Room {
    #[inline(always)]
    fn string(self) -> String {
        String::with_capacity(self.0.saturating_add(PEN_MARGIN))
    }
}

impl Draft {
    /// Appends the pieces. After an error, none of the user's formatting code runs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn write<P: Piece>(&mut self, pieces: &P) {
        if_it_suits_a_pen!(pieces: P, append_scalars(&mut self.text, pieces), self.write_in_general(pieces));
    }

    #[inline(never)]
    fn write_in_general(&mut self, pieces: &dyn DynPiece) {
        if self.error.is_none() {
            self.error =
                Output::in_place(&mut self.text, |out| pieces.write_to(out)).err().map(Box::new);
        }
    }

    /// Ends `try_f!`.
    #[inline]
    pub fn try_f(self) -> Result<String> {
        match self.error {
            None => Ok(self.text),
            Some(error) => Err(*error),
        }
    }

    /// Ends `f!`.
    #[inline]
    #[track_caller]
    #[must_use = "`f!` builds a `String` and prints nothing; to print it, use `fprintln!`"]
    pub fn f(self) -> String {
        /// It owns the draft's parts, so that the call site needs no code to drop those when the panic unwinds.
        #[cold]
        #[inline(never)]
        #[track_caller]
        fn fail(_text: String, error: Box<Error>) -> ! {
            error.panic()
        }
        match self.error {
            None => self.text,
            Some(error) => fail(self.text, error),
        }
    }
}
