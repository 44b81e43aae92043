//! Python's `pprint` module.

use alloc::string::String;
use core::fmt;

use super::node::Settings;
use super::tree::TreeBuilder;
use crate::base::error::{Result, or_panic};
use crate::base::options::MAX_COUNT;
use crate::base::output::collect;
use crate::base::output::{Buffer, Output};
use crate::protocol::pretty::Pretty;
use crate::protocol::shape::{Shape, visit};
use crate::write::stream::send;

/// Python's `pprint.pformat`, the same as `f!("{value!p}")`: on one line if that fits 80 columns,
/// and otherwise wrapped. Dicts and sets are sorted.
///
/// ```
/// let stock = std::collections::HashMap::from([("pear", 3), ("fig", 12)]);
/// assert_eq!(fstr::pformat(&stock), "{'fig': 12, 'pear': 3}");
/// ```
///
/// # Panics
///
/// If a `Pretty`, `Display` or `Debug` implementation within the value returns an error.
#[must_use]
#[track_caller]
pub fn pformat<T: Pretty + ?Sized>(value: &T) -> String {
    PrettyPrinter::new().pformat(value)
}

/// Prints [`pformat`] of the value and a line break to standard output.
///
/// # Panics
///
/// As [`pformat`] and `println!` do.
#[cfg(feature = "std")]
#[track_caller]
pub fn pprint<T: Pretty + ?Sized>(value: &T) {
    PrettyPrinter::new().pprint(value);
}

/// Python's `pprint.PrettyPrinter`: [`pformat`] with options.
///
/// ```
/// let printer = fstr::PrettyPrinter::new().width(16).indent(4).expand(true);
/// assert_eq!(printer.pformat(&[[1, 2, 3], [4, 5, 6]]), "[\n    [1, 2, 3],\n    [4, 5, 6],\n]");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct PrettyPrinter(Settings);

impl PrettyPrinter {
    /// A printer with Python's defaults.
    pub const fn new() -> Self {
        Self(Settings {
            width: 80,
            indent: 1,
            depth: usize::MAX,
            max_items: usize::MAX,
            max_text: usize::MAX,
            compact: false,
            expand: false,
            sort_dicts: true,
            underscore_numbers: false,
        })
    }

    /// The columns that a line should fit. 80 by default.
    ///
    /// ```
    /// let printer = fstr::PrettyPrinter::new().width(10);
    /// assert_eq!(printer.pformat(&["figs", "dates"]), "['figs',\n 'dates']");
    /// ```
    pub const fn width(mut self, columns: usize) -> Self {
        // The layout subtracts from it as a signed number.
        const WIDEST: usize = usize::MAX / 4;
        self.0.width = if columns < WIDEST { columns } else { WIDEST };
        self
    }

    /// The spaces added for each level of a wrapped container. 1 by default, and at most 1,048,576.
    ///
    /// ```
    /// let printer = fstr::PrettyPrinter::new().width(10).indent(4);
    /// assert_eq!(printer.pformat(&["figs", "dates"]), "[   'figs',\n    'dates']");
    /// ```
    pub const fn indent(mut self, spaces: usize) -> Self {
        self.0.indent = if spaces < MAX_COUNT { spaces } else { MAX_COUNT };
        self
    }

    /// How many levels to show before lists, tuples and dicts become `[...]`. All by default.
    ///
    /// ```
    /// let printer = fstr::PrettyPrinter::new().depth(1);
    /// assert_eq!(printer.pformat(&(1, [2, 3])), "(1, [...])");
    /// ```
    pub const fn depth(mut self, levels: usize) -> Self {
        self.0.depth = levels;
        self
    }

    /// How many items of each list, tuple, set or dict to show, before a count of the rest: `[0, 1, ... +98]`.
    /// All by default.
    ///
    /// ```
    /// let printer = fstr::PrettyPrinter::new().max_items(2);
    /// assert_eq!(printer.pformat(&[0; 100]), "[0, 0, ... +98]");
    /// ```
    pub const fn max_items(mut self, items: usize) -> Self {
        self.0.max_items = items;
        self
    }

    /// How many characters of each string or bytes to show, before a count of the rest: `'Züri'+2`. All by
    /// default.
    ///
    /// ```
    /// let printer = fstr::PrettyPrinter::new().max_text(4);
    /// assert_eq!(printer.pformat(&"Zürich"), "'Züri'+2");
    /// ```
    pub const fn max_text(mut self, characters: usize) -> Self {
        self.0.max_text = characters;
        self
    }

    /// Whether a wrapped list, tuple or set has as many items on a line as fit. Off by default.
    ///
    /// ```
    /// let printer = fstr::PrettyPrinter::new().width(12).compact(true);
    /// assert_eq!(printer.pformat(&[1, 2, 3, 4, 5]), "[1, 2, 3, 4,\n 5]");
    /// ```
    pub const fn compact(mut self, compact: bool) -> Self {
        self.0.compact = compact;
        self
    }

    /// Whether a wrapped container is a block, with its brackets on lines of their own and a comma
    /// after each item, as in Python 3.15. Off by default. It wins over `compact`.
    ///
    /// ```
    /// let printer = fstr::PrettyPrinter::new().width(10).indent(2).expand(true);
    /// assert_eq!(printer.pformat(&["figs", "dates"]), "[\n  'figs',\n  'dates',\n]");
    /// ```
    pub const fn expand(mut self, expand: bool) -> Self {
        self.0.expand = expand;
        self
    }

    /// Whether dicts are sorted by key. On by default. Sets always are.
    pub const fn sort_dicts(mut self, sort: bool) -> Self {
        self.0.sort_dicts = sort;
        self
    }

    /// Whether integers are written like `1_000_000`. Off by default.
    ///
    /// ```
    /// let printer = fstr::PrettyPrinter::new().underscore_numbers(true);
    /// assert_eq!(printer.pformat(&[1500000]), "[1_500_000]");
    /// ```
    pub const fn underscore_numbers(mut self, underscore: bool) -> Self {
        self.0.underscore_numbers = underscore;
        self
    }

    /// The value as text, with no line break at the end.
    ///
    /// # Panics
    ///
    /// As [`pformat`] does.
    #[must_use]
    #[track_caller]
    pub fn pformat<T: Pretty + ?Sized>(&self, value: &T) -> String {
        or_panic(collect(usize::MAX, |out| self.write(out, &|shape| value.pretty(shape))))
    }

    /// Prints the value and a line break to standard output.
    ///
    /// # Panics
    ///
    /// As [`pformat`] and `println!` do.
    #[cfg(feature = "std")]
    #[track_caller]
    pub fn pprint<T: Pretty + ?Sized>(&self, value: &T) {
        std::println!("{}", self.pformat(value));
    }

    /// Writes the value to a text sink, with no line break at the end.
    ///
    /// ```
    /// let mut text = String::from("sizes = ");
    /// fstr::PrettyPrinter::new().write_to(&mut text, &[1, 2])?;
    /// assert_eq!(text, "sizes = [1, 2]");
    /// # Ok::<(), fstr::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the sink, or an implementation within the value, returns one.
    pub fn write_to<T: Pretty + ?Sized>(&self, mut sink: impl fmt::Write, value: &T) -> Result {
        send(&mut sink, usize::MAX, |out| self.write(out, &|shape| value.pretty(shape)))
    }

    /// Writes the value to a byte sink, with no line break at the end.
    ///
    /// # Errors
    ///
    /// The sink's error, or one that wraps the [`Error`](crate::Error) of an implementation within
    /// the value.
    #[cfg(feature = "std")]
    pub fn write_to_io<T: Pretty + ?Sized>(
        &self,
        mut sink: impl std::io::Write,
        value: &T,
    ) -> std::io::Result<()> {
        crate::base::io::write_text(&mut sink, |sink| self.write_to(sink, value))
    }

    pub(crate) fn write(
        &self,
        out: &mut Output<'_>,
        describe: &dyn Fn(&mut Shape<'_>) -> Result,
    ) -> Result {
        let mut buffer: Buffer = Buffer::new();
        let mut text = Output::new(&mut buffer).limited(out.allowance());
        let mut builder = TreeBuilder::new(self.0, &mut text, out);
        visit(&mut builder, describe)?;
        builder.finish()
    }
}

impl Default for PrettyPrinter {
    fn default() -> Self {
        Self::new()
    }
}
