//! Keeps the text of a call's earlier runs until its last run is ready.
//!
//! In `fwrite!(out, "{a()}{b()}")`, the value of `a()` must be formatted before `b()` is evaluated. So the call has two
//! runs. A `Formatter` or a `String` takes the first run at once, and only its result is kept: that is [`Sent`]. Any
//! other sink must get one `write_fmt` for the whole call, so the text of `a()` is kept in [`Waiting`]. Either of the
//! two then becomes the first piece of the last run.

use core::fmt::{self, Formatter};

use crate::base::output::{Collected, Cursor, CursorOutput, Output, Pen};
use crate::literal::erased::DynPiece;
use crate::literal::piece::Piece;
use crate::write::formatter::send_whole;

/// `Sent` or [`Waiting`]. rustc infers which from the type of the sink.
pub trait Keep: Default {
    /// Takes a run that the sink has not taken.
    fn keep(&mut self, pieces: &impl Piece);

    /// Takes a run, or returns `false` with nothing changed.
    #[cfg(not(feature = "alloc"))]
    fn keep_if_it_fits(&mut self, _pieces: &impl Piece) -> bool {
        false
    }
}

/// Starts a call of several runs.
#[inline]
pub fn earlier<E: Keep>() -> E {
    E::default()
}

/// The result of the runs that the sink has taken already.
pub struct Sent(pub(super) fmt::Result);

impl Default for Sent {
    #[inline(always)]
    fn default() -> Self {
        Self(Ok(()))
    }
}

impl Keep for Sent {
    /// Text that does not reach the sink is an error.
    fn keep(&mut self, _: &impl Piece) {
        self.0 = Err(fmt::Error);
    }
}

impl Piece for Sent {
    const IS_SCALAR: bool = true;
    const MAY_FAIL: bool = true;

    #[inline(always)]
    fn suits_a_pen(&self) -> bool {
        self.0.is_ok()
    }

    #[inline(always)]
    fn size(&self) -> usize {
        0
    }

    #[inline(always)]
    fn with_pen<'p>(&self, pen: Pen<'p>) -> Pen<'p> {
        pen
    }

    fn write(&self, out: &mut Output<'_>) {
        out.record(self.0.map_err(Into::into));
    }

    #[inline(always)]
    fn send(&self, _: &mut Formatter<'_>) -> fmt::Result {
        self.0
    }
}

/// The text of the runs before the last, for a sink that gets the whole call at once.
pub struct Waiting(Collected<1024>);

impl Default for Waiting {
    #[inline]
    fn default() -> Self {
        Self(Collected::new())
    }
}

impl Waiting {
    /// Whether a run could not be formatted or sent.
    #[inline]
    pub fn has_failed(&self) -> bool {
        self.0.status().is_err()
    }

    #[inline(never)]
    fn append(&mut self, pieces: &dyn DynPiece) {
        self.0.append(|out| pieces.write_to(out));
    }
}

impl Keep for Waiting {
    fn keep(&mut self, pieces: &impl Piece) {
        self.append(pieces);
    }

    #[cfg(not(feature = "alloc"))]
    fn keep_if_it_fits(&mut self, pieces: &impl Piece) -> bool {
        let mut fits = true;
        self.0.append(|out| fits = out.unless_too_long(|out| pieces.write(out)));
        fits
    }
}

impl Piece for Waiting {
    const IS_SCALAR: bool = true;
    const MAY_FAIL: bool = true;

    #[inline]
    fn suits_a_pen(&self) -> bool {
        !self.has_failed()
    }

    #[inline]
    fn size(&self) -> usize {
        self.0.text().len()
    }

    #[inline]
    fn with_pen<'p>(&self, pen: Pen<'p>) -> Pen<'p> {
        self.0.text().with_pen(pen)
    }

    fn write(&self, out: &mut Output<'_>) {
        self.0.text().write(out);
        out.record(self.0.status());
    }

    fn send(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.size() == 0 && !self.has_failed() {
            Ok(())
        } else {
            send_whole(&|out| self.write(out), f)
        }
    }
}

/// The last run of a call, with the [`Keep`] of the earlier runs before it.
pub struct After<'a, E, P>(pub &'a E, pub &'a P);

impl<E: Piece, P: Piece> Piece for After<'_, E, P> {
    const IS_SCALAR: bool = E::IS_SCALAR && P::IS_SCALAR;
    const MAY_FAIL: bool = E::MAY_FAIL || P::MAY_FAIL;

    #[inline(always)]
    fn suits_a_pen(&self) -> bool {
        self.0.suits_a_pen() && self.1.suits_a_pen()
    }

    #[inline(always)]
    fn size(&self) -> usize {
        self.0.size().wrapping_add(self.1.size())
    }

    #[inline(always)]
    fn with_pen<'p>(&self, pen: Pen<'p>) -> Pen<'p> {
        self.1.with_pen(self.0.with_pen(pen))
    }

    #[inline(always)]
    fn write(&self, out: &mut Output<'_>) {
        self.0.write(out);
        self.1.write(out);
    }

    #[inline(always)]
    fn write_at<'c>(&self, cursor: Cursor<'c>, out: &mut CursorOutput<'c, '_>) -> Cursor<'c> {
        let cursor = self.0.write_at(cursor, out);
        self.1.write_at(cursor, out)
    }

    #[inline(always)]
    fn send(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.send(f)?;
        self.1.send(f)
    }
}
