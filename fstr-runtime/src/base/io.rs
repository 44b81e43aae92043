//! Lets an `io::Write` be the sink of an `Output`.

use std::{fmt, io};

use super::error::Result;

/// A byte sink seen as a text sink, with the error that `fmt::Error` has no room for.
pub(crate) struct IoSink<'a, W: ?Sized> {
    pub(crate) writer: &'a mut W,
    pub(crate) error: &'a mut Option<io::Error>,
}

impl<W: ?Sized> IoSink<'_, W> {
    /// The writer's own error, unchanged, or else any error of the formatting.
    #[inline]
    pub(crate) fn outcome(&mut self, result: Result) -> io::Result<()> {
        result.map_err(|error| self.error.take().unwrap_or_else(|| io::Error::other(error)))
    }
}

/// Runs `write` with `writer` as its text sink.
pub(crate) fn write_text(
    writer: &mut dyn io::Write,
    write: impl FnOnce(&mut dyn fmt::Write) -> Result,
) -> io::Result<()> {
    let mut sink = IoSink { writer, error: &mut None };
    let result = write(&mut sink);
    sink.outcome(result)
}

impl<W: io::Write + ?Sized> fmt::Write for IoSink<'_, W> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.writer.write_all(text.as_bytes()).map_err(|error| {
            *self.error = Some(error);
            fmt::Error
        })
    }
}
