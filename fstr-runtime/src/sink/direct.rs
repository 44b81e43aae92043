//! The sinks whose exact type fstr knows, and so what their `write_fmt` would do.

use core::fmt::{self, Formatter};

use super::earlier::{Keep, Sent, Waiting};
use crate::literal::piece::Piece;

/// A sink that takes the pieces themselves.
pub trait Direct {
    /// What its `write_fmt` returns.
    type Result;
    /// What is left of the runs before the last.
    type Earlier: Keep;

    /// Takes a whole call, or the last run of one.
    fn write<P: Piece>(&mut self, pieces: &P) -> Self::Result;

    /// Takes a run that more will follow.
    fn write_more(&mut self, earlier: &mut Self::Earlier, pieces: &impl Piece);

    /// The same, where a later field reads the sink and must not see that run in it.
    fn write_unseen(&mut self, earlier: &mut Waiting, pieces: &impl Piece) {
        earlier.keep(pieces);
    }
}

impl Direct for Formatter<'_> {
    type Result = fmt::Result;
    type Earlier = Sent;

    #[inline]
    fn write<P: Piece>(&mut self, pieces: &P) -> fmt::Result {
        pieces.send(self)
    }

    #[inline]
    fn write_more(&mut self, Sent(result): &mut Sent, pieces: &impl Piece) {
        if result.is_ok() {
            *result = pieces.send(self);
        }
    }

    /// No text can be read back from a formatter.
    fn write_unseen(&mut self, earlier: &mut Waiting, pieces: &impl Piece) {
        if !earlier.has_failed() {
            earlier.keep(&Sent(pieces.send(self)));
        }
    }
}

#[cfg(feature = "alloc")]
impl Direct for alloc::string::String {
    type Result = fmt::Result;
    type Earlier = Sent;

    #[inline]
    fn write<P: Piece>(&mut self, pieces: &P) -> fmt::Result {
        crate::literal::string::append(self, pieces)
    }

    #[inline]
    fn write_more(&mut self, Sent(result): &mut Sent, pieces: &impl Piece) {
        *result = result.and_then(|()| self.write(pieces));
    }
}

impl<S: Direct> Direct for &mut S {
    type Result = S::Result;
    type Earlier = S::Earlier;

    #[inline]
    fn write<P: Piece>(&mut self, pieces: &P) -> S::Result {
        S::write(self, pieces)
    }

    #[inline]
    fn write_more(&mut self, earlier: &mut S::Earlier, pieces: &impl Piece) {
        S::write_more(self, earlier, pieces);
    }

    fn write_unseen(&mut self, earlier: &mut Waiting, pieces: &impl Piece) {
        S::write_unseen(self, earlier, pieces);
    }
}
