//! A `%` format string that is parsed once.

use alloc::{boxed::Box, string::String, vec::Vec};

use super::{PercentChunk, TextResult, chunks, run};
use crate::base::error::Result;
use crate::base::output::collect;
use crate::base::output::{DEFAULT_LIMIT, Output};
use crate::dynamic::value::arguments::Arguments;
use crate::dynamic::value::parsed::parsed_string;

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
    chunks: Vec<PercentChunk>,
    limit: usize,
}

impl PercentString {
    /// Parses a format string.
    ///
    /// ```
    /// assert_eq!(fstr::PercentString::parse("total: %y").unwrap_err().range(), Some(7..9));
    /// ```
    ///
    /// # Errors
    ///
    /// If it is malformed. The error has the range of the fault.
    pub fn parse(source: &str) -> Result<Self> {
        let checked = |chunk: Result<PercentChunk>| {
            let chunk = chunk?;
            if let Some((directive, range)) = &chunk.field {
                directive
                    .check()
                    .map_err(|error| error.at(range.start..super::boundary(source, range.end)))?;
            }
            Ok(chunk)
        };
        let chunks = chunks(source.as_bytes()).map(checked).collect::<Result<_>>()?;
        Ok(Self { source: source.into(), chunks, limit: DEFAULT_LIMIT })
    }

    /// Python's `%`. `%s` takes the next positional argument, and `%(name)s` a named one.
    ///
    /// ```
    /// use fstr::{Arguments, PercentString, value};
    ///
    /// let named = [("done", value!(42.5))];
    /// assert_eq!(PercentString::parse("%(done).1f%%")?.format(Arguments::new(&[], &named))?, "42.5%");
    /// # Ok::<(), fstr::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If an argument is missing, is left over or does not suit its field, or a limit is passed.
    pub fn format(&self, arguments: Arguments<'_>) -> Result<String> {
        collect(self.limit, |out| self.write(out, arguments))
    }

    fn write(&self, out: &mut Output<'_>, arguments: Arguments<'_>) -> Result {
        let mut medium = TextResult { source: &self.source, out, hook: arguments.hook };
        run(&mut medium, self.source.as_bytes(), self.chunks.iter().cloned().map(Ok), arguments)
    }
}

parsed_string!(PercentString, "%s!");
