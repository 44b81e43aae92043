//! Python's `str.format`.

use alloc::{boxed::Box, string::String, vec::Vec};
use core::fmt;

use super::braces::{Field, Parser};
use super::render::Job;
use super::stored::Stored;
use crate::base::error::{Error, Result};
use crate::base::output::{DEFAULT_LIMIT, Output};
use crate::protocol::pretty::Pretty;
use crate::value::arguments::Arguments;
use crate::write::stream::{collect, send};

/// A `str.format` string, parsed once to be used many times. It may come from anyone: no format
/// string can panic, or reach more of a value than [`Pretty`] shows.
///
/// ```
/// use fstr::{Arguments, FormatString, value};
///
/// let line = FormatString::parse("{0:<6}{price:>8.2f}")?;
/// let (names, prices) = ([value!("figs")], [("price", value!(3.5))]);
/// assert_eq!(line.format(Arguments::new(&names, &prices))?, "figs      3.50");
/// # Ok::<(), fstr::Error>(())
/// ```
#[derive(Clone)]
pub struct FormatString {
    source: Box<str>,
    pieces: Vec<Stored>,
    limit: usize,
}

impl FormatString {
    /// Parses a format string.
    ///
    /// # Errors
    ///
    /// If it is malformed. The error has the range of the fault.
    pub fn parse(source: &str) -> Result<Self> {
        let (mut parser, mut pieces) = (Parser::new(source), Vec::new());
        while let Some(piece) = parser.next()? {
            pieces.push(Stored::new(piece));
        }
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

    /// The fields in order, each followed by those inside its spec.
    pub fn fields(&self) -> impl Iterator<Item = Field<'_>> {
        let outer = self.pieces.iter().filter_map(|piece| piece.load().field);
        outer.flat_map(|field| {
            let mut nested = field.nested(&self.source);
            let pieces = core::iter::from_fn(move || nested.as_mut()?.next().ok()?);
            core::iter::once(field).chain(pieces.filter_map(|piece| piece.field))
        })
    }

    /// Python's `str.format`.
    ///
    /// # Errors
    ///
    /// If an argument is missing, a spec does not suit its value, or a limit is passed. The error
    /// has the range of the field.
    pub fn format(&self, arguments: Arguments<'_>) -> Result<String> {
        collect(self.limit, |out| self.write(out, arguments))
    }

    /// Python's `str.format_map`: [`Self::format`] of [`Arguments::from_map`].
    ///
    /// # Errors
    ///
    /// As [`Self::format`].
    pub fn format_map<T: Pretty + ?Sized>(&self, map: &T) -> Result<String> {
        self.format(Arguments::from_map(&map))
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
        let job = Job { source: &self.source, arguments };
        for piece in &self.pieces {
            piece.write(out, &job)?;
        }
        Ok(())
    }
}

impl core::str::FromStr for FormatString {
    type Err = Error;

    fn from_str(source: &str) -> Result<Self> {
        Self::parse(source)
    }
}

impl fmt::Debug for FormatString {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("FormatString").field(&self.source).finish()
    }
}
