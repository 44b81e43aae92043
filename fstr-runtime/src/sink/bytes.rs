//! The impls for `io::Write`, for the traits of all the other files in this folder. They need `std`.

use std::boxed::Box;
use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::{fmt, io};

use super::IoWrite;
use super::argument::{IN_FRAME, LINE, Outcome, Reports, deliver};
use super::direct::Direct;
use super::earlier::{Keep, Waiting};
use super::lookup::{Forwards, HasWrite, IfImported, Past, Unimported};
use super::start::{SinkMethods, Unsized};
use crate::base::error::Error;
use crate::base::io::write_text;
use crate::literal::erased::{AnyPieces, DynPiece};
use crate::literal::piece::Piece;

/// How many bytes go in one write, which no other thread can tear.
const UNTORN: usize = 1 << 20;

impl Direct for &mut [u8] {
    type Result = io::Result<()>;
    type Earlier = Waiting;

    #[inline]
    fn write<Pieces: Piece>(&mut self, pieces: &Pieces) -> io::Result<()> {
        #[inline(never)]
        fn write<const ROOM: usize>(
            slice: &mut &mut [u8],
            pieces: &(impl DynPiece + ?Sized),
        ) -> io::Result<()> {
            // Nothing can tear a write to a slice, so it is never worth an allocation.
            write_text(slice, |sink| deliver::<ROOM>(pieces, sink, 0))
        }
        match AnyPieces::new(pieces) {
            AnyPieces::Scalars(pieces) => write::<LINE>(self, pieces),
            AnyPieces::Other(pieces) => write::<IN_FRAME>(self, pieces),
        }
    }

    fn write_more(&mut self, earlier: &mut Waiting, pieces: &impl Piece) {
        earlier.keep(pieces);
    }
}

impl<Sink: io::Write + ?Sized> SinkMethods<Unsized<IoWrite>> for Sink {}
impl<Sink: io::Write + ?Sized> HasWrite<IoWrite> for Sink {}
impl<Sink: io::Write + ?Sized> Forwards<IoWrite> for &mut Sink {}
impl<Sink: io::Write + ?Sized> Forwards<IoWrite> for Box<Sink> {}

impl<Sink: io::Write + ?Sized> Unimported<io::Result<()>> for &mut Sink {
    #[inline]
    fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> Past<io::Result<()>> {
        Past(io::Write::write_fmt(*self, text))
    }
}

impl<Out: io::Write> io::Write for IfImported<Out> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> io::Result<()> {
        io::Write::write_fmt(&mut self.0, text)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// `io::Write::write_fmt` panics on an error that is not its sink's, so a field's waits in the report.
impl Reports for IoWrite {
    type Report = Report;

    #[inline(never)]
    fn show<const ROOM: usize>(
        pieces: &(impl DynPiece + ?Sized),
        f: &mut fmt::Formatter<'_>,
        report: &Report,
    ) -> fmt::Result {
        let mut sink = Watched { sink: f, result: Ok(()) };
        if let Err(error) = deliver::<ROOM>(pieces, &mut sink, UNTORN) {
            report.keep(error);
        }
        sink.result
    }
}

/// A field's error. It has no `Drop`, for which each call site would need code. So the error is leaked if the sink
/// panics after a field has failed.
#[derive(Default)]
pub struct Report(Cell<ManuallyDrop<Option<Box<Error>>>>);

impl Report {
    #[cold]
    fn keep(&self, error: Error) {
        drop(ManuallyDrop::into_inner(self.0.replace(ManuallyDrop::new(Some(Box::new(error))))));
    }
}

/// Remembers whether the sink has failed, so that its error is not taken for that of a field.
struct Watched<'a, 'f> {
    sink: &'a mut fmt::Formatter<'f>,
    result: fmt::Result,
}

impl fmt::Write for Watched<'_, '_> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.result = self.sink.write_str(text);
        self.result
    }
}

impl Outcome<IoWrite, io::Result<()>> for Past<io::Result<()>> {
    #[inline]
    fn with(self, report: Report) -> io::Result<()> {
        #[inline(never)]
        fn first_error(
            of_the_sink: io::Result<()>,
            of_a_field: Option<Box<Error>>,
        ) -> io::Result<()> {
            match of_a_field {
                None => of_the_sink,
                Some(error) => of_the_sink.and(Err(io::Error::other(*error))),
            }
        }
        first_error(self.0, ManuallyDrop::into_inner(report.0.into_inner()))
    }
}
