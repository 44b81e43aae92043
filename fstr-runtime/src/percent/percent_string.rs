//! A `%` format string that is parsed once.

use alloc::{boxed::Box, string::String, vec::Vec};
use core::fmt;

use super::{Piece, Text, pieces, run};
use crate::base::error::{Error, Result};
use crate::base::output::{DEFAULT_LIMIT, Output};
use crate::value::arguments::Arguments;
use crate::write::stream::{collect, send};

/// A format string of Python's `%` operator, parsed once to be used many times. Like a
/// [`FormatString`](crate::FormatString), it may come from anyone.
///
/// ```
/// use fstr::{Arguments, PercentString, value};
///
/// let line = PercentString::parse("%-6s%8.2f")?;
/// assert_eq!(line.format(Arguments::new(&[value!("figs"), value!(3.5)], &[]))?, "figs      3.50");
/// # Ok::<(), fstr::Error>(())
/// ```
#[derive(Clone)]
pub struct PercentString {
    source: Box<str>,
    pieces: Vec<Piece>,
    limit: usize,
}

impl PercentString {
    /// Parses a format string.
    ///
    /// # Errors
    ///
    /// If it is malformed. The error has the range of the fault.
    pub fn parse(source: &str) -> Result<Self> {
        let checked = |piece: Result<Piece>| {
            let piece = piece?;
            if let Some((directive, range)) = &piece.field {
                directive
                    .check()
                    .map_err(|error| error.at(range.start..super::boundary(source, range.end)))?;
            }
            Ok(piece)
        };
        let pieces = pieces(source.as_bytes()).map(checked).collect::<Result<_>>()?;
        Ok(Self { source: source.into(), pieces, limit: DEFAULT_LIMIT })
    }

    /// Sets the most bytes that one result may have. 256 MiB by default.
    #[must_use]
    pub fn limit(self, bytes: usize) -> Self {
        Self { limit: bytes, ..self }
    }

    /// The text that was parsed.
    #[must_use]
    pub fn as_str(&self) -> &str {
        &self.source
    }

    /// Python's `%`. `%s` takes the next positional argument, and `%(name)s` a named one.
    ///
    /// # Errors
    ///
    /// If an argument is missing, is left over or does not suit its field, or a limit is passed.
    pub fn format(&self, arguments: Arguments<'_>) -> Result<String> {
        collect(self.limit, |out| self.write(out, arguments))
    }

    /// Writes the result to a text sink. After an error, part of it may have been written.
    ///
    /// # Errors
    ///
    /// As [`Self::format`], or if the sink returns one.
    pub fn write_to(&self, mut sink: impl fmt::Write, arguments: Arguments<'_>) -> Result {
        send(&mut sink, self.limit, |out| self.write(out, arguments))
    }

    /// Writes the result to a byte sink. After an error, part of it may have been written.
    ///
    /// # Errors
    ///
    /// The sink's error, or one that wraps the [`Error`] of [`Self::format`].
    #[cfg(feature = "std")]
    pub fn write_to_io(
        &self,
        mut sink: impl std::io::Write,
        arguments: Arguments<'_>,
    ) -> std::io::Result<()> {
        crate::base::io::write_text(&mut sink, |sink| self.write_to(sink, arguments))
    }

    fn write(&self, out: &mut Output<'_>, arguments: Arguments<'_>) -> Result {
        let mut target = Text { source: &self.source, out, hook: arguments.hook };
        run(&mut target, self.source.as_bytes(), self.pieces.iter().cloned().map(Ok), arguments)
    }
}

impl core::str::FromStr for PercentString {
    type Err = Error;

    fn from_str(source: &str) -> Result<Self> {
        Self::parse(source)
    }
}

impl fmt::Debug for PercentString {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PercentString").field(&self.source).finish()
    }
}
