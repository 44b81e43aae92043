//! The argument of a real `write_fmt`, which hands the sink a usual call in one write.

use core::fmt;
use core::marker::PhantomData;

use super::lookup::Past;
use crate::base::error::Result;
use crate::base::output::{Buffer, Output, on_stack};
use crate::dispatch::choice::No;
use crate::expansion::piece::Piece;

/// How many bytes a `fmt::Write` gets in one write.
const LINE: usize = 1024;

/// The stack for text with a foreign value in it, whose `Display` may recurse. Longer text goes to the heap.
const IN_FRAME: usize = if cfg!(feature = "alloc") { 128 } else { LINE };

/// The pieces, for a `write_fmt`. `W` is the witness, and `Io` says whether that returns an `io::Result`.
pub struct Text<'a, P, W, Io: Reports> {
    pieces: &'a P,
    witness: PhantomData<fn(W)>,
    pub(super) report: Io::Report,
}

/// Makes it.
#[inline]
pub fn text<P, W, Io: Reports>(pieces: &P) -> Text<'_, P, W, Io> {
    Text { pieces, witness: PhantomData, report: Io::Report::default() }
}

impl<P: Piece, W, Io: Reports> fmt::Display for Text<'_, P, W, Io> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Io::show(self.pieces, f, &self.report)
    }
}

/// How a field's error gets past `write_fmt`.
pub trait Reports {
    /// Where the error waits.
    type Report: Default;

    /// Writes the pieces.
    fn show(pieces: &impl Piece, f: &mut fmt::Formatter<'_>, report: &Self::Report) -> fmt::Result;
}

impl Reports for No {
    type Report = ();

    #[inline]
    fn show(pieces: &impl Piece, f: &mut fmt::Formatter<'_>, (): &()) -> fmt::Result {
        deliver(pieces, f, LINE).map_err(|_| fmt::Error)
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
#[inline]
pub(super) fn deliver(
    pieces: &impl Piece,
    sink: &mut (impl fmt::Write + ?Sized),
    most: usize,
) -> Result {
    // A function of its own, so that the buffer is in no frame that recurses.
    #[cfg_attr(debug_assertions, inline(never))]
    #[cfg_attr(not(debug_assertions), inline)]
    fn with_a_pen(
        pieces: &impl Piece,
        sink: &mut (impl fmt::Write + ?Sized),
    ) -> Option<fmt::Result> {
        pieces.size()?;
        let write = |text: &str| if text.is_empty() { Ok(()) } else { sink.write_str(text) };
        on_stack::<LINE, _>(|pen| pieces.with_pen(pen), write)
    }
    match with_a_pen(pieces, sink) {
        Some(result) => Ok(result?),
        None => gather(&|out| pieces.write(out), &mut &mut *sink, most),
    }
}

#[inline(never)]
fn gather(write: &dyn Fn(&mut Output<'_>), sink: &mut dyn fmt::Write, most: usize) -> Result {
    let mut buffer = Buffer::<IN_FRAME>::new();
    let mut out = Output::to_sink(&mut buffer, sink, most);
    write(&mut out);
    out.finish()
}
