//! The one argument that a real `write_fmt` is given.
//!
//! Its `Display` collects the pieces in a buffer and makes one `write_str`. So `fwriteln!(file, "{a} {b}")` is one
//! system call, where `writeln!` makes four.

use core::fmt;
use core::marker::PhantomData;

use super::FmtWrite;
use super::lookup::Past;
use crate::base::error::Result;
use crate::base::output::{Buffer, Output};
use crate::literal::erased::{AnyPieces, DynPiece};
use crate::literal::piece::Piece;

/// How many bytes a `fmt::Write` gets in one write.
pub(super) const LINE: usize = 1024;

/// The stack for text with a foreign value in it, whose `Display` may recurse. Longer text goes to the heap.
pub(super) const IN_FRAME: usize = if cfg!(feature = "alloc") { 128 } else { LINE };

/// The pieces of a call, as a `Display` value. `Returns` is `IoWrite` if the `write_fmt` returns an `io::Result`, and
/// rustc infers it from [`Outcome`]. The type of the pieces is erased, or this `Display` would be compiled for each
/// call.
pub struct Argument<'a, Witness, Returns: Reports> {
    pieces: AnyPieces<'a>,
    witness: PhantomData<fn(Witness)>,
    pub(super) report: Returns::Report,
}

/// Wraps the pieces.
#[inline]
pub fn argument<Pieces: Piece, Witness, Returns: Reports>(
    pieces: &Pieces,
) -> Argument<'_, Witness, Returns> {
    Argument {
        pieces: AnyPieces::new(pieces),
        witness: PhantomData,
        report: Returns::Report::default(),
    }
}

impl<Witness, Returns: Reports> fmt::Display for Argument<'_, Witness, Returns> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.pieces {
            AnyPieces::Scalars(pieces) => Returns::show::<LINE>(pieces, f, &self.report),
            AnyPieces::Other(pieces) => Returns::show::<IN_FRAME>(pieces, f, &self.report),
        }
    }
}

/// How the error of a field reaches the caller. `fwrite!(file, "{n:c}")` fails for a negative `n`. A `fmt::Write`
/// simply gets `fmt::Error`, but `io::Write::write_fmt` would panic on that, so there the error is stored.
pub trait Reports {
    /// Where the error is stored.
    type Report: Default;

    /// Writes the pieces, with a buffer of `ROOM` bytes.
    fn show<const ROOM: usize>(
        pieces: &(impl DynPiece + ?Sized),
        f: &mut fmt::Formatter<'_>,
        report: &Self::Report,
    ) -> fmt::Result;
}

impl Reports for FmtWrite {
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

/// The question whether a `write_fmt` has returned an `io::Result<()>`. If it has, a stored error can be returned in
/// its place.
pub trait Outcome<Returns: Reports, Out> {
    /// The sink's own error, or else that of a field.
    fn with(self, report: Returns::Report) -> Out;
}

impl<Out> Outcome<FmtWrite, Out> for Past<Out> {
    #[inline(always)]
    fn with(self, (): ()) -> Out {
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
