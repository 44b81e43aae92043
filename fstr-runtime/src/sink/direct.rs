//! The sinks that take the pieces directly: a `Formatter`, a `String`, a `&mut [u8]`, and a `&mut` of those.
//!
//! fstr knows what the `write_fmt` of these exact types would do, and so can skip the call. A type of the user's that
//! wraps one of them is not direct, since it may have a `write_fmt` of its own.

use core::fmt::{self, Formatter};

use super::earlier::{Keep, Sent, Waiting};
use crate::literal::piece::Piece;

/// A sink that needs no `write_fmt`. For `fwrite!(f, "x = {x}")` in a `Display` impl, all that runs is
/// `Direct::write(f, &pieces)`.
pub trait Direct {
    /// What the sink's `write_fmt` would return.
    type Result;
    /// What has to be kept of the runs before the last.
    type Earlier: Keep;

    /// Takes a whole call, or the last run of one.
    fn write<P: Piece>(&mut self, pieces: &P) -> Self::Result;

    /// Takes a run that more will follow.
    fn write_more(&mut self, earlier: &mut Self::Earlier, pieces: &impl Piece);

    /// The same, where a later field names the sink. In `fwrite!(s, "{a()}{s.len()}")` the length must be that from
    /// before the call, so the run is kept.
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

    /// No text can be read back from a formatter, but a field can write to one. In `fwrite!(f, "{a()}{indent(f)}")`
    /// the text of `a()` has to come before that of `indent`.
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
