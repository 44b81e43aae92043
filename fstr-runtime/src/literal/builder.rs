//! A `String` that is written in several steps.

use alloc::{boxed::Box, string::String};

use super::erased::DynPiece;
use super::piece::{Piece, if_it_suits_a_pen};
use super::string::append_scalars;
use crate::base::error::{Error, Result};
use crate::base::output::{Output, PEN_MARGIN};

/// The text so far, and the first error.
///
/// Generated code holds one where a field has to be written before the next is evaluated. `f!("{a()} {b()}")` is
///
/// ```text
/// let mut out = builder(&field(a()), 25);
/// out.write(&(b' ', field(b())));
/// out.f()
/// ```
pub struct StringBuilder {
    text: String,
    error: Option<Box<Error>>,
}

/// Starts a `StringBuilder` with `pieces`. The pieces after those take about `later` bytes.
#[inline(never)]
pub fn builder<P: Piece>(pieces: &P, later: u32) -> StringBuilder {
    /// What a value that is no scalar is likely to need beyond the usual guess.
    const SPARE: usize = 72;
    let rest = later as usize + if P::IS_SCALAR { 0 } else { SPARE };
    let room = pieces.size().wrapping_add(rest + PEN_MARGIN);
    let mut builder = StringBuilder { text: String::with_capacity(room), error: None };
    if_it_suits_a_pen!(pieces: P, append_scalars(&mut builder.text, pieces), builder.write_in_general(pieces));
    builder
}

/// Starts a `StringBuilder` for a call with control flow, whose text may take about `size` bytes.
#[inline]
pub fn empty_builder(size: usize) -> StringBuilder {
    StringBuilder { text: String::with_capacity(size + PEN_MARGIN), error: None }
}

impl StringBuilder {
    /// Appends the pieces. After an error, none of the user's formatting code runs.
    ///
    /// The pieces are usually one text and one field, so many calls share the code for them.
    #[inline]
    pub fn write<P: Piece>(&mut self, pieces: &P) {
        if_it_suits_a_pen!(pieces: P, self.write_scalars(pieces), self.write_in_general(pieces));
    }

    #[inline(never)]
    fn write_scalars(&mut self, pieces: &impl Piece) {
        append_scalars(&mut self.text, pieces);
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
        /// It owns the parts of the builder, so that the call site needs no code to drop those when the panic unwinds.
        #[cold]
        #[inline(never)]
        #[track_caller]
        #[expect(clippy::boxed_local, reason = "to unbox it would be code in each call")]
        fn fail(_text: String, error: Box<Error>) -> ! {
            error.panic()
        }
        match self.error {
            None => self.text,
            Some(error) => fail(self.text, error),
        }
    }
}
