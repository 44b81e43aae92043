//! The part of each step that is about `io::Write`.

use std::boxed::Box;
use std::cell::Cell;
use std::{fmt, io};

use super::direct::Direct;
use super::lookup::{Forwards, IfImported, Past, StandIn, Unimported};
use super::start::Borrowed;
use super::text::{Outcome, Reports, deliver};
use crate::base::error::Error;
use crate::base::io::write_text;
use crate::dispatch::choice::{No, Yes};
use crate::expansion::earlier::{Keep, Waiting};
use crate::expansion::piece::Piece;

/// How many bytes go in one write, which no other thread can tear.
const UNTORN: usize = 1 << 20;

/// Writes [`Direct`] for writers of std, which get up to `$most` bytes in one write.
macro_rules! direct {
    ($([$($generics:tt)*] $writer:ty, $most:expr;)*) => {$(
        impl<$($generics)*> Direct for $writer {
            type Result = io::Result<()>;
            type Earlier = Waiting;

            #[inline(never)]
            fn write(&mut self, pieces: &impl Piece) -> io::Result<()> {
                write_text(self, |sink| deliver(pieces, sink, $most))
            }

            fn write_more(&mut self, earlier: &mut Waiting, pieces: &impl Piece) {
                earlier.keep(pieces);
            }
        }
    )*};
}

direct! {
    // Nothing can tear a write to a slice, so it is never worth an allocation.
    [] &mut [u8], 0;
}

impl<S: io::Write + ?Sized> Borrowed<No<io::Error>> for S {}
impl<S: io::Write + ?Sized> StandIn<Yes> for S {}
impl<S: io::Write + ?Sized> Forwards<Yes> for &mut S {}
impl<S: io::Write + ?Sized> Forwards<Yes> for Box<S> {}

impl<S: io::Write + ?Sized> Unimported<io::Result<()>> for &mut S {
    #[inline]
    fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> Past<io::Result<()>> {
        Past(io::Write::write_fmt(*self, text))
    }
}

impl<R: io::Write> io::Write for IfImported<R> {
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
impl Reports for Yes {
    type Report = Cell<Option<Error>>;

    #[inline]
    fn show(pieces: &impl Piece, f: &mut fmt::Formatter<'_>, report: &Self::Report) -> fmt::Result {
        let mut sink = Watched { sink: f, result: Ok(()) };
        if let Err(error) = deliver(pieces, &mut sink, UNTORN) {
            report.set(Some(error));
        }
        sink.result
    }
}

/// Tells a sink's error from a field's.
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

impl Outcome<Yes, io::Result<()>> for Past<io::Result<()>> {
    #[inline]
    fn with(self, report: Cell<Option<Error>>) -> io::Result<()> {
        self.0?;
        report.into_inner().map_or(Ok(()), |error| Err(io::Error::other(error)))
    }
}
