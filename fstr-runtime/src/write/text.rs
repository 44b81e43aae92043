//! Python's `str.__format__`, also for text that is known only once it has been written.

use core::fmt;

use super::escapes::Escapes;
use super::pad;
use super::stream::pipe;
use super::words::char_count;
use crate::base::error::Result;
use crate::base::options::{Align, Options};
use crate::base::output::{Buffer, DEFAULT_LIMIT, Output, Pen};

/// How much a value may write past a precision before it is stopped. Most end by themselves within
/// it, and so never see an error.
const GRACE: usize = 4096;

/// The first `count` code points.
pub(crate) fn truncate(text: &str, count: usize) -> &str {
    text.char_indices().nth(count).map_or(text, |(end, _)| &text[..end])
}

/// What the precision leaves of `text`, and how many columns that is short of the width.
#[inline(always)]
fn fit(text: &str, options: Options) -> (&str, usize) {
    let text = match options.precision() {
        Some(precision) if precision < text.len() => truncate(text, precision),
        _ => text,
    };
    // Text of four bytes a column cannot be short of the width, and is not worth counting.
    (
        text,
        if text.len() / 4 < options.width() {
            options.width().saturating_sub(char_count(text))
        } else {
            0
        },
    )
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn with_pen<'p>(mut pen: Pen<'p>, text: &str, options: Options) -> Pen<'p> {
    if !options.fill().is_ascii() {
        return pen.give_up();
    }
    let ((text, gap), align) = (fit(text, options), options.align().unwrap_or(Align::Left));
    // The alignment is known at compile time, where a test of the gap would be a guess at run time.
    if align != Align::Left {
        pen.repeat(options.fill(), pad::leading(align, gap));
    }
    pen = pen.text(text);
    if options.width() > 0 && matches!(align, Align::Left | Align::Center) {
        pen.repeat(options.fill(), gap - pad::leading(align, gap));
    }
    pen
}

/// The general way.
pub(crate) fn format(out: &mut Output<'_>, text: &str, options: Options) {
    let (text, gap) = fit(text, options);
    pad::around(out, options, options.width() - gap, |out| out.push_out_of_line(text));
}

/// Formats whatever `write` writes as text.
#[inline]
pub(crate) fn format_written(
    out: &mut Output<'_>,
    options: Options,
    write: impl Fn(&mut Output<'_>) -> Result,
) -> Result {
    match options.precision() {
        None if options.width() == 0 => write(out),
        None => pad_written(out, options, None, &write),
        Some(count) => pad_written(out, options, None, &|out| cut(out, count, &write)),
    }
}

/// Writes the first `count` code points of what `write` writes.
fn cut(out: &mut Output<'_>, count: usize, write: &dyn Fn(&mut Output<'_>) -> Result) -> Result {
    let (mut left, mut dropped) = (count, 0);
    // What is cut off is not part of the result, so a small limit must not refuse it.
    let result = pipe(out.allowance().max(DEFAULT_LIMIT), write, &mut |piece| {
        let kept = truncate(piece, left);
        (left, dropped) = (left - char_count(kept), dropped + piece.len() - kept.len());
        fmt::Write::write_str(out, kept)?;
        if dropped > GRACE { Err(fmt::Error) } else { Ok(()) }
    });
    out.status().and(if dropped > GRACE { Ok(()) } else { result })
}

/// Puts the padding of `options` around what `write` writes. With `escapes`, a terminal's codes take no room.
///
/// Each way is a function of its own, so that a value that recurses pays only for the stack of its own.
#[inline]
pub(crate) fn pad_written(
    out: &mut Output<'_>,
    options: Options,
    escapes: Option<Escapes>,
    write: &impl Fn(&mut Output<'_>) -> Result,
) -> Result {
    let mut columns = Columns(escapes);
    if options.width() == 0 {
        write(out)
    } else if out.keeps_text() && options.fill().is_ascii() {
        pad_in_place(out, options, &mut columns, write)
    } else if options.align().is_none_or(|align| align == Align::Left) {
        pad_after(out, options, &mut columns, write)
    } else {
        pad_held(out, options, &mut columns, write)
    }
}

/// Measures text, a piece at a time.
struct Columns(Option<Escapes>);

impl Columns {
    #[inline]
    fn of(&mut self, text: &str) -> usize {
        self.0.as_mut().map_or_else(|| char_count(text), |escapes| escapes.count_shown(text))
    }
}

type Write<'a> = &'a dyn Fn(&mut Output<'_>) -> Result;

#[inline]
fn pad_in_place(
    out: &mut Output<'_>,
    options: Options,
    columns: &mut Columns,
    write: &impl Fn(&mut Output<'_>) -> Result,
) -> Result {
    let start = out.as_str().len();
    let result = write(out);
    out.status().and(result)?;
    let gap =
        options.width().saturating_sub(columns.of(out.as_str().get(start..).unwrap_or_default()));
    let leading = options.align().map_or(0, |align| pad::leading(align, gap));
    if leading > 0 {
        out.insert(start, options.fill() as u8, leading);
    }
    if gap > leading {
        pad::repeat(out, options.fill(), gap - leading);
    }
    out.status()
}

fn pad_after(
    out: &mut Output<'_>,
    options: Options,
    columns: &mut Columns,
    write: Write<'_>,
) -> Result {
    let mut len = 0;
    let result = pipe(out.allowance(), write, &mut |piece| {
        len += columns.of(piece);
        fmt::Write::write_str(out, piece)
    });
    out.status().and(result)?;
    pad::repeat(out, options.fill(), options.width().saturating_sub(len));
    out.status()
}

fn pad_held(
    out: &mut Output<'_>,
    options: Options,
    columns: &mut Columns,
    write: Write<'_>,
) -> Result {
    let mut buffer: Buffer = Buffer::new();
    let mut held = Output::new(&mut buffer).limited(out.allowance());
    let result = write(&mut held);
    // With no allocator, text too long to hold is written once to measure it and once to keep it.
    if cfg!(not(feature = "alloc")) && held.has_failed() {
        let mut len = 0;
        pipe(usize::MAX, write, &mut |piece| {
            len += columns.of(piece);
            Ok(())
        })?;
        pad::around(out, options, len, |out| {
            let result = write(out);
            out.record(result);
        });
    } else {
        held.status().and(result)?;
        let text = held.as_str();
        pad::around(out, options, columns.of(text), |out| out.push_out_of_line(text));
    }
    out.status()
}
