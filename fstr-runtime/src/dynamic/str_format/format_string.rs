//! Python's `str.format`.

use alloc::{boxed::Box, string::String, vec::Vec};

use super::braces::{BraceParser, Field};
use super::render::Renderer;
use super::stored::Stored;
use crate::base::error::Result;
use crate::base::output::collect;
use crate::base::output::{DEFAULT_LIMIT, Output};
use crate::dynamic::value::arguments::Arguments;
use crate::dynamic::value::parsed::parsed_string;
use crate::protocol::pretty::Pretty;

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
    chunks: Vec<Stored>,
    limit: usize,
}

impl FormatString {
    /// Parses a format string.
    ///
    /// ```
    /// let error = fstr::FormatString::parse("total: {0!z}").unwrap_err();
    /// assert_eq!(error.kind(), fstr::ErrorKind::Syntax);
    /// ```
    ///
    /// # Errors
    ///
    /// If it is malformed. The error has the range of the fault.
    pub fn parse(source: &str) -> Result<Self> {
        let (mut parser, mut chunks) = (BraceParser::new(source), Vec::new());
        while let Some(chunk) = parser.next()? {
            chunks.push(Stored::new(chunk));
        }
        Ok(Self { source: source.into(), chunks, limit: DEFAULT_LIMIT })
    }

    /// The fields in order, each followed by those inside its spec.
    ///
    /// ```
    /// let line = fstr::FormatString::parse("{user.name!r:>{width}}")?;
    /// let fields = line.fields().map(|field| (field.name(), field.path(), field.spec()));
    /// assert!(fields.eq([(Some("user"), ".name", ">{width}"), (Some("width"), "", "")]));
    /// # Ok::<(), fstr::Error>(())
    /// ```
    pub fn fields(&self) -> impl Iterator<Item = Field<'_>> {
        let outer = self.chunks.iter().filter_map(|chunk| chunk.load().field);
        outer.flat_map(|field| {
            let mut nested = field.nested(&self.source);
            let chunks = core::iter::from_fn(move || nested.as_mut()?.next().ok()?);
            core::iter::once(field).chain(chunks.filter_map(|chunk| chunk.field))
        })
    }

    /// Python's `str.format`.
    ///
    /// ```
    /// use fstr::{Arguments, FormatString, value};
    ///
    /// let line = FormatString::parse("{:>5,}")?;
    /// assert_eq!(line.format(Arguments::new(&[value!(1204)], &[]))?, "1,204");
    /// assert!(line.format(Arguments::new(&[value!("text")], &[])).is_err());
    /// # Ok::<(), fstr::Error>(())
    /// ```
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
    /// ```
    /// #[derive(fstr::Pretty)]
    /// struct Order {
    ///     item: &'static str,
    ///     price: f64,
    /// }
    ///
    /// let line = fstr::FormatString::parse("{item}: {price:.2f}")?;
    /// assert_eq!(line.format_map(&Order { item: "figs", price: 3.5 })?, "figs: 3.50");
    /// # Ok::<(), fstr::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`Self::format`].
    pub fn format_map<T: Pretty + ?Sized>(&self, map: &T) -> Result<String> {
        self.format(Arguments::from_map(&map))
    }

    fn write(&self, out: &mut Output<'_>, arguments: Arguments<'_>) -> Result {
        let renderer = Renderer { source: &self.source, arguments };
        for chunk in &self.chunks {
            renderer.chunk(
                out,
                #[inline(always)]
                || chunk.load(),
            )?;
        }
        Ok(())
    }
}

parsed_string!(FormatString, "{}!");
