//! Python's `str.__format__`, also for text that is known only once it has been written.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::fmt;

use super::pad;
use super::words::char_count;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::options::Options;
use crate::base::output::{Buffer, DEFAULT_LIMIT, Output, SinkBuffer};

/// The first `count` code points.
fn truncate(text: &str, count: usize) -> &str {
    text.char_indices().nth(count).map_or(text, |(end, _)| &text[..end])
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn format(out: &mut Output<'_>, text: &str, options: Options) {
    let text = match options.precision() {
        Some(precision) if precision < text.len() => truncate(text, precision),
        _ => text,
    };
    // Text of four bytes a column cannot be short of the width, and is not worth counting.
    let len = if text.len() / 4 < options.width() { char_count(text) } else { usize::MAX };
    pad::around(
        out,
        options,
        len,
        #[inline(always)]
        |out| out.push_str(text),
    );
}

/// [`format`] in one copy, for options that are not known at compile time.
#[inline(never)]
pub(crate) fn format_any(out: &mut Output<'_>, text: &str, options: Options) {
    format(out, text, options);
}

/// Formats whatever `write` writes as text.
#[inline]
pub(crate) fn format_written(
    out: &mut Output<'_>,
    options: Options,
    write: impl Fn(&mut Output<'_>) -> Result,
) -> Result {
    if options.width() == 0 && options.precision().is_none() {
        write(out)
    } else {
        hold_and_format(out, options, &write)
    }
}

fn hold_and_format(
    out: &mut Output<'_>,
    options: Options,
    write: &dyn Fn(&mut Output<'_>) -> Result,
) -> Result {
    // What a precision cuts off is not part of the result, so a small limit must not refuse it.
    let limit = out.allowance().max(options.precision().map_or(0, |_| DEFAULT_LIMIT));
    let mut buffer: Buffer = Buffer::NEW;
    let mut held = Output::new(&mut buffer).limited(limit);
    let result = write(&mut held);
    #[cfg(not(feature = "alloc"))]
    if held.has_failed() {
        return count_and_format(out, options, write);
    }
    held.status().and(result)?;
    format_any(out, held.as_str(), options);
    out.status()
}

/// With no allocator, text too long to hold is written once to count it and once to keep it.
#[cfg(not(feature = "alloc"))]
fn count_and_format(
    out: &mut Output<'_>,
    options: Options,
    write: &dyn Fn(&mut Output<'_>) -> Result,
) -> Result {
    let precision = options.precision().unwrap_or(usize::MAX);
    let mut len = 0;
    pipe(write, &mut |piece| {
        len += char_count(piece);
        Ok(())
    })?;
    let mut left = len.min(precision);
    pad::around(out, options, left, |out| {
        let result = pipe(write, &mut |piece| {
            let piece = truncate(piece, left);
            left -= char_count(piece);
            fmt::Write::write_str(out, piece)
        });
        out.record(result);
    });
    out.status()
}

/// Passes what `write` writes to `take`, piece by piece.
pub(crate) fn pipe(
    write: &dyn Fn(&mut Output<'_>) -> Result,
    take: &mut dyn FnMut(&str) -> fmt::Result,
) -> Result {
    struct Pipe<'a>(&'a mut dyn FnMut(&str) -> fmt::Result);
    impl fmt::Write for Pipe<'_> {
        fn write_str(&mut self, piece: &str) -> fmt::Result {
            self.0(piece)
        }
    }
    send(&mut Pipe(take), usize::MAX, write)
}

/// Sends what `write` writes, at most `limit` bytes, to `sink`.
pub(crate) fn send(
    sink: &mut dyn fmt::Write,
    limit: usize,
    write: impl FnOnce(&mut Output<'_>) -> Result,
) -> Result {
    let mut buffer = SinkBuffer::NEW;
    let mut out = Output::to_sink(&mut buffer, sink).limited(limit);
    let result = write(&mut out);
    let delivered = out.finish();
    result.and(delivered)
}

/// Writes through `core::fmt`. The output's own error says more than `fmt::Error`, so it wins.
pub(crate) fn write_arguments(out: &mut Output<'_>, arguments: fmt::Arguments<'_>) -> Result {
    let result = fmt::write(out, arguments);
    out.status().and(result.map_err(Error::from))
}

/// A width or precision for `core::fmt`, which panics on one above 65,535.
pub(crate) fn core_count(count: usize) -> Result<usize> {
    let message = "a width or precision that goes to `Display` or `Debug` must be at most 65535";
    u16::try_from(count).map(usize::from).map_err(|_| Error::fixed(ErrorKind::Limit, message))
}

/// Formats through `Display`, which gets the precision. The padding is done here, because many
/// implementations ignore it.
pub(crate) fn format_display(
    out: &mut Output<'_>,
    value: &dyn fmt::Display,
    options: Options,
) -> Result {
    format_written(out, options.with_precision(None), |out| match options.precision() {
        None => write_arguments(out, format_args!("{value}")),
        Some(precision) => write_arguments(out, format_args!("{value:.*}", core_count(precision)?)),
    })
}

/// What `write` writes, as a `String`.
#[cfg(feature = "alloc")]
#[inline]
pub(crate) fn collect(write: impl FnOnce(&mut Output<'_>) -> Result) -> Result<String> {
    collect_limited(usize::MAX, write)
}

/// What `write` writes, as a `String` of at most `limit` bytes.
#[cfg(feature = "alloc")]
#[inline]
pub(crate) fn collect_limited(
    limit: usize,
    write: impl FnOnce(&mut Output<'_>) -> Result,
) -> Result<String> {
    let mut buffer: Buffer = Buffer::NEW;
    let mut out = Output::new(&mut buffer).limited(limit);
    write(&mut out)?;
    out.take_string()
}

/// What a function writes, as a `Display` value.
pub(crate) struct Written<'a>(pub(crate) &'a dyn Fn(&mut Output<'_>) -> Result);

impl fmt::Display for Written<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        send(f, usize::MAX, self.0).map_err(|_| fmt::Error)
    }
}
