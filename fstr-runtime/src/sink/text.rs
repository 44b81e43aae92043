//! The argument of a real `write_fmt`, which hands the sink a usual call in one write.

use core::fmt;
use core::marker::PhantomData;

use super::lookup::Past;
use crate::base::error::Result;
use crate::base::output::{Buffer, Output};
use crate::dispatch::choice::No;
use crate::literal::erased::{AnyPieces, DynPiece};
use crate::literal::piece::Piece;

/// How many bytes a `fmt::Write` gets in one write.
pub(super) const LINE: usize = 1024;

/// The stack for text with a foreign value in it, whose `Display` may recurse. Longer text goes to the heap.
pub(super) const IN_FRAME: usize = if cfg!(feature = "alloc") { 128 } else { LINE };

/// The pieces, for a `write_fmt`. `W` is the witness, and `Io` says whether that returns an `io::Result`.
///
/// It does not have the type of the pieces, or its `Display` would be compiled for each call.
pub struct Text<'a, W, Io: Reports> {
    pieces: AnyPieces<'a>,
    witness: PhantomData<fn(W)>,
    pub(super) report: Io::Report,
}

/// Makes it.
#[inline]
pub fn text<P: Piece, W, Io: Reports>(pieces: &P) -> Text<'_, W, Io> {
    Text { pieces: AnyPieces::new(pieces), witness: PhantomData, report: Io::Report::default() }
}

impl<W, Io: Reports> fmt::Display for Text<'_, W, Io> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.pieces {
            AnyPieces::Scalars(pieces) => Io::show::<LINE>(pieces, f, &self.report),
            AnyPieces::Other(pieces) => Io::show::<IN_FRAME>(pieces, f, &self.report),
        }
    }
}

/// How a field's error gets past `write_fmt`.
pub trait Reports {
    /// Where the error waits.
    type Report: Default;

    /// Writes the pieces, with a buffer of `ROOM` bytes.
    fn show<const ROOM: usize>(
        pieces: &(impl DynPiece + ?Sized),
        f: &mut fmt::Formatter<'_>,
        report: &Self::Report,
    ) -> fmt::Result;
}

impl Reports for No {
    type Report = ();

    #[inline(never)]
    fn show<const ROOM: usize>(
        pieces: &(impl DynPiece + ?Sized),
        f: &mut fmt::Formatter<'_>,
        (): &(),
    ) -> fmt::Result {
        deliver::<ROOM>(pieces, f, LINE).map_err(|_| fmt::Error)
    }
}

/// The question whether what a `write_fmt` has returned is an `io::Result<()>`.
pub trait Outcome<Io: Reports, R> {
    /// The sink's own error, or else that of a field.
    fn with(self, report: Io::Report) -> R;
}

impl<R> Outcome<No, R> for Past<R> {
    #[inline(always)]
    fn with(self, (): ()) -> R {
        self.0
    }
}

/// Writes the pieces to `sink`, in one write if they take at most `most` bytes.
#[inline(always)]
pub(super) fn deliver<const ROOM: usize>(
    pieces: &(impl DynPiece + ?Sized),
    sink: &mut dyn fmt::Write,
    most: usize,
) -> Result {
    let mut buffer = Buffer::<ROOM>::new();
    let mut out = Output::to_sink(&mut buffer, sink, most);
    pieces.write_to(&mut out);
    out.finish()
}
