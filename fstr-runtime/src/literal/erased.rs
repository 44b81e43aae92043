//! The pieces of a call as a trait object, so that the code which takes them is compiled only once.
//!
//! Each trait has one method, which is then the only function that is compiled for a call's tuple. A `dyn Fn` would
//! compile three.

use super::piece::Piece;
use crate::base::output::{Cursor, CursorOutput, Output, Pen};

/// Any pieces.
pub trait DynPiece {
    /// See [`Piece::write`].
    fn write_to(&self, out: &mut Output<'_>);
}

impl<P: Piece> DynPiece for P {
    fn write_to(&self, out: &mut Output<'_>) {
        self.write(out);
    }
}

/// Texts and scalars, for an output.
pub trait DynScalars {
    /// See [`Piece::write_at`].
    fn write_all_at<'c>(&self, cursor: Cursor<'c>, out: &mut CursorOutput<'c, '_>) -> Cursor<'c>;
}

impl<P: Piece> DynScalars for P {
    fn write_all_at<'c>(&self, cursor: Cursor<'c>, out: &mut CursorOutput<'c, '_>) -> Cursor<'c> {
        self.write_at(cursor, out)
    }
}

impl DynPiece for dyn DynScalars + '_ {
    #[inline(always)]
    fn write_to(&self, out: &mut Output<'_>) {
        out.with_cursor(|cursor, out| self.write_all_at(cursor, out));
    }
}

/// Texts and scalars, for a pen.
pub(super) trait DynWithPen {
    /// See [`Piece::with_pen`].
    fn write_with<'p>(&self, pen: Pen<'p>) -> Pen<'p>;
}

impl<P: Piece> DynWithPen for P {
    #[inline(never)]
    fn write_with<'p>(&self, pen: Pen<'p>) -> Pen<'p> {
        self.with_pen(pen)
    }
}

/// One of the first two, whichever suits the pieces.
#[derive(Clone, Copy)]
pub(crate) enum AnyPieces<'a> {
    Scalars(&'a dyn DynScalars),
    Other(&'a dyn DynPiece),
}

impl<'a> AnyPieces<'a> {
    #[inline(always)]
    pub(crate) fn new<P: Piece>(pieces: &'a P) -> Self {
        if const { P::IS_SCALAR } { Self::Scalars(pieces) } else { Self::Other(pieces) }
    }
}
