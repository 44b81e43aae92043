//! Python's `str.format`.

use alloc::{boxed::Box, string::String, vec::Vec};
use core::fmt;

use super::braces::{Field, Parser, Piece, split_step};
use super::path::{Source, follow};
use super::stored::Stored;
use super::value::Value;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::output::{Buffer, DEFAULT_LIMIT, Output};
use crate::base::spec::Spec;
use crate::pretty::shape::Pretty;
use crate::write::text::{collect_limited, send};

/// How long a spec may be once its fields are filled in. Its text is not part of the result, so
/// without this a short format string could ask for any amount of work.
const MAX_NESTED_SPEC: usize = 4096;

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

/// What a [`FormatString`] is applied to.
#[derive(Clone, Copy)]
pub struct Arguments<'a> {
    source: Source<'a>,
    hook: Option<Hook<'a>>,
}

type Hook<'a> = &'a dyn Fn(&Value<'_>, &Spec<'_>, &mut Output<'_>) -> Result<bool>;

impl<'a> Arguments<'a> {
    /// Positional and named arguments.
    #[inline]
    #[must_use]
    pub fn new(positional: &'a [Value<'a>], named: &'a [(&'a str, Value<'a>)]) -> Self {
        Self { source: Source::Lists(positional, named), hook: None }
    }

    /// The keys of one map or JSON object, or the fields of one struct, as named arguments.
    #[must_use]
    pub fn from_map(map: &'a dyn Pretty) -> Self {
        Self { source: Source::Map(map), hook: None }
    }

    /// Adds a format hook. It gets each field's value and spec, and either writes the field and
    /// returns `true`, or writes nothing and returns `false`. After a conversion the value is that
    /// conversion's text. Fields inside a spec do not go through it.
    ///
    /// ```
    /// use fstr::{Arguments, FormatString, value};
    /// use std::fmt::Write;
    ///
    /// let values = [value!(true), value!(7)];
    /// let arguments = Arguments::new(&values, &[]).hook(&|value, _spec, out| {
    ///     let Some(flag) = value.as_bool() else { return Ok(false) };
    ///     out.write_str(if flag { "yes" } else { "no" })?;
    ///     Ok(true)
    /// });
    /// assert_eq!(FormatString::parse("{} {:03}")?.format(arguments)?, "yes 007");
    /// # Ok::<(), fstr::Error>(())
    /// ```
    #[must_use]
    pub fn hook(
        self,
        hook: &'a dyn Fn(&Value<'_>, &Spec<'_>, &mut Output<'_>) -> Result<bool>,
    ) -> Self {
        Self { hook: Some(hook), ..self }
    }
}

impl fmt::Debug for Arguments<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Arguments").finish_non_exhaustive()
    }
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
        collect_limited(self.limit, |out| self.write(out, arguments))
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
        let mut sink = crate::base::io::IoSink::new(&mut sink);
        let result = self.write_to(&mut sink, arguments);
        sink.outcome(result)
    }

    fn write(&self, out: &mut Output<'_>, arguments: Arguments<'_>) -> Result {
        let job = Job { source: &self.source, arguments };
        for piece in &self.pieces {
            job.piece(out, piece.load())?;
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

/// `str_format!`, which parses as it writes.
pub fn str_format(
    source: &str,
    positional: &[Value<'_>],
    named: &[(&str, Value<'_>)],
) -> Result<String> {
    let job = Job { source, arguments: Arguments::new(positional, named) };
    collect_limited(DEFAULT_LIMIT, |out| job.run(out, Parser::new(source)))
}

#[derive(Clone, Copy)]
struct Job<'a> {
    source: &'a str,
    arguments: Arguments<'a>,
}

impl Job<'_> {
    fn run(&self, out: &mut Output<'_>, mut parser: Parser<'_>) -> Result {
        while let Some(piece) = parser.next()? {
            self.piece(out, piece)?;
        }
        Ok(())
    }

    /// Takes the piece by value, so that it can stay in registers unless its field is a complex one.
    #[inline(always)]
    fn piece(&self, out: &mut Output<'_>, piece: Piece<'_>) -> Result {
        out.push_str(piece.text);
        let Some(field) = piece.field else { return out.status() };
        let is_simple =
            field.path.is_empty() && field.nested.is_none() && self.arguments.hook.is_none();
        match self.arguments.source.get(field.argument) {
            Some(value) if is_simple => value
                .write_field(out, field.conversion, &{ field.spec })
                .map_err(|error| error.at(field.range)),
            _ => self.field(out, &{ field }),
        }
    }

    fn field(&self, out: &mut Output<'_>, field: &Field<'_>) -> Result {
        let mut buffer: Buffer = Buffer::NEW;
        let mut text = Output::new(&mut buffer).limited(MAX_NESTED_SPEC);
        let mut spec = field.spec;
        if let Some(nested) = field.nested(self.source) {
            let unhooked = Self { arguments: Arguments { hook: None, ..self.arguments }, ..*self };
            let result = unhooked.run(&mut text, nested);
            if text.has_failed() {
                let message = "a spec can be at most 4096 bytes long once its fields are filled in";
                return Err(Error::fixed(ErrorKind::Limit, message).at(field.range()));
            }
            result?;
            spec = Spec::new(text.as_str());
        }
        let mut write = |value: &Value<'_>| self.value(out, field, value, &spec);
        let result = self
            .arguments
            .source
            .find(field.argument, &mut |value| walk(value, field.path, &mut write));
        out.status().and(result).map_err(|error| error.at(field.range()))
    }

    fn value(
        &self,
        out: &mut Output<'_>,
        field: &Field<'_>,
        value: &Value<'_>,
        spec: &Spec<'_>,
    ) -> Result {
        let Some(hook) = self.arguments.hook else {
            return value.write_field(out, field.conversion, spec);
        };
        let write = |value: &Value<'_>, out: &mut Output<'_>| {
            if hook(value, spec, out)? { Ok(()) } else { value.write_field(out, None, spec) }
        };
        if field.conversion.is_none() {
            return write(value, out);
        }
        let limit = out.allowance().max(DEFAULT_LIMIT);
        let text =
            collect_limited(limit, |text| value.write_field(text, field.conversion, &Spec::EMPTY))?;
        write(&Value::borrowed(&text), out)
    }
}

/// Calls `found` with what `path` leads to from `value`.
fn walk(value: &Value<'_>, path: &str, found: &mut dyn FnMut(&Value<'_>) -> Result) -> Result {
    if path.is_empty() {
        return found(value);
    }
    let (step, rest) = split_step(path).map_err(|fault| Error::fixed(ErrorKind::Syntax, fault))?;
    follow(value, step, &mut |part| walk(part, rest, found))
}
