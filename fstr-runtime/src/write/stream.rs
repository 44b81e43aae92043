//! Runs a function that writes to an [`Output`], for the sake of something else that takes text.

use core::fmt;

use crate::base::error::Result;
use crate::base::output::{Buffer, Output};

/// Passes what `write` writes, at most `limit` bytes, to `take`, each piece at once.
pub(crate) fn pipe(
    limit: usize,
    write: &dyn Fn(&mut Output<'_>) -> Result,
    take: &mut dyn FnMut(&str) -> fmt::Result,
) -> Result {
    struct Pipe<'a>(&'a mut dyn FnMut(&str) -> fmt::Result);
    impl fmt::Write for Pipe<'_> {
        fn write_str(&mut self, piece: &str) -> fmt::Result {
            self.0(piece)
        }
    }
    through(&mut Buffer::<0>::new(), &mut Pipe(take), limit, write)
}

/// Sends what `write` writes, at most `limit` bytes, to `sink`, a buffer at a time.
pub(crate) fn send(
    sink: &mut dyn fmt::Write,
    limit: usize,
    write: impl FnOnce(&mut Output<'_>) -> Result,
) -> Result {
    through(&mut crate::base::output::SinkBuffer::new(), sink, limit, write)
}

/// [`send`] with a buffer of the caller's choice. With an empty one, each piece goes at once.
#[inline]
pub(crate) fn through<const N: usize>(
    buffer: &mut Buffer<N>,
    sink: &mut dyn fmt::Write,
    limit: usize,
    write: impl FnOnce(&mut Output<'_>) -> Result,
) -> Result {
    let mut out = Output::to_sink(buffer, sink, 0).limited(limit);
    let result = write(&mut out);
    // The output's own error says more than the `fmt::Error` that it has caused.
    out.finish().and(result)
}

/// Writes through `core::fmt`.
#[inline]
pub(crate) fn write_arguments(out: &mut Output<'_>, arguments: fmt::Arguments<'_>) -> Result {
    let result = fmt::write(out, arguments);
    outcome(out, result)
}

/// How writing to `out` has ended. The output's own error says more than `fmt::Error`, so it wins.
#[inline]
pub(crate) fn outcome(out: &Output<'_>, result: fmt::Result) -> Result {
    match result {
        Ok(()) if !out.has_failed() => Ok(()),
        _ => out.status().and(Err(fmt::Error.into())),
    }
}

/// What a function writes, as a `Display` value.
pub(crate) struct Written<'a>(pub(crate) &'a dyn Fn(&mut Output<'_>) -> Result);

impl fmt::Display for Written<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut buffer = Buffer::<0>::new();
        let mut out = Output::to_sink(&mut buffer, f, 0);
        if self.0(&mut out).is_ok() && !out.has_failed() { Ok(()) } else { Err(fmt::Error) }
    }
}

/// What a function writes to a formatter, as a `Display` and `Debug` value.
pub(crate) struct FromFn<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result>(pub(crate) F);

impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> fmt::Display for FromFn<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}

impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> fmt::Debug for FromFn<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}
