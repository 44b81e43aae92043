//! Lets an `io::Write` be the sink of an `Output`.

use std::{fmt, io};

use super::error::Result;

/// A byte sink seen as a text sink, with the error that `fmt::Error` has no room for.
pub struct IoSink<'a, W: ?Sized> {
    writer: &'a mut W,
    error: Option<io::Error>,
}

impl<'a, W: io::Write + ?Sized> IoSink<'a, W> {
    #[inline]
    pub(crate) fn new(writer: &'a mut W) -> Self {
        Self { writer, error: None }
    }

    /// The writer's own error, unchanged, or else any error of the formatting.
    #[inline]
    pub(crate) fn outcome(&mut self, result: Result) -> io::Result<()> {
        match self.error.take() {
            Some(error) => Err(error),
            None => result.map_err(io::Error::other),
        }
    }
}

impl<W: io::Write + ?Sized> fmt::Write for IoSink<'_, W> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.writer.write_all(text.as_bytes()).map_err(|error| {
            self.error = Some(error);
            fmt::Error
        })
    }
}
