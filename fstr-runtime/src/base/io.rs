//! Lets an `io::Write` be the sink of an `Output`.

use std::{fmt, io};

use super::error::Result;

/// A byte sink seen as a text sink, with the error that `fmt::Error` has no room for.
pub(crate) struct IoSink<'a, W: ?Sized> {
    writer: &'a mut W,
    error: Option<io::Error>,
}

/// Runs `write` with `writer` as its text sink. Gives the writer's own error, unchanged, or else any
/// error of the formatting.
#[inline]
pub(crate) fn write_text<W: io::Write + ?Sized>(
    writer: &mut W,
    write: impl FnOnce(&mut IoSink<'_, W>) -> Result,
) -> io::Result<()> {
    let mut sink = IoSink { writer, error: None };
    write(&mut sink).map_err(|error| sink.error.unwrap_or_else(|| io::Error::other(error)))
}

impl<W: io::Write + ?Sized> fmt::Write for IoSink<'_, W> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.writer.write_all(text.as_bytes()).map_err(|error| {
            self.error = Some(error);
            fmt::Error
        })
    }
}
