//! Fill and alignment.

use crate::base::options::{Align, Options};
use crate::base::output::{Output, Pen, on_stack};

/// The most that [`write_short`] takes.
const SHORT: usize = 64;

/// Appends what a pen writes, which is at most [`SHORT`] bytes, wherever the output has room or not.
#[inline]
pub(crate) fn write_short(out: &mut Output<'_>, write: impl Fn(&mut Pen<'_>)) {
    fn by_value<'p>(mut pen: Pen<'p>, write: &impl Fn(&mut Pen<'_>)) -> Pen<'p> {
        write(&mut pen);
        pen
    }
    if !out.attempt(|pen| by_value(pen, &write)) {
        on_stack::<{ 2 * SHORT }, _>(
            |pen| by_value(pen, &write),
            |text| out.push_out_of_line(text),
        );
    }
}

/// What text is laid out on: a [`Pen`] first, and the output if that gives up.
pub(crate) trait Canvas {
    /// Appends what `write` writes, which is at most [`SHORT`] bytes.
    fn short(&mut self, write: impl Fn(&mut Pen<'_>));

    fn text(&mut self, text: &str);

    fn repeat(&mut self, c: char, count: usize);

    /// See [`Pen::word`].
    #[inline(always)]
    fn word(&mut self, word: u64, len: usize) {
        self.short(
            #[inline(always)]
            |pen| pen.word(word, len),
        );
    }
}

impl Canvas for Pen<'_> {
    #[inline(always)]
    fn short(&mut self, write: impl Fn(&mut Pen<'_>)) {
        write(self);
    }

    #[inline(always)]
    fn text(&mut self, text: &str) {
        self.append(text);
    }

    #[inline(always)]
    fn repeat(&mut self, c: char, count: usize) {
        Pen::repeat(self, c, count);
    }
}

impl Canvas for Output<'_> {
    fn short(&mut self, write: impl Fn(&mut Pen<'_>)) {
        write_short(self, write);
    }

    fn text(&mut self, text: &str) {
        self.push_str(text);
    }

    fn repeat(&mut self, c: char, count: usize) {
        repeat(self, c, count);
    }
}

/// Writes `c` `count` times.
pub(crate) fn repeat(out: &mut Output<'_>, c: char, count: usize) {
    fn by_pen(mut pen: Pen<'_>, c: char, count: usize) -> Pen<'_> {
        pen.repeat(c, count);
        pen
    }
    let is_done =
        count == 0 || c.is_ascii() && count <= SHORT && out.attempt(|pen| by_pen(pen, c, count));
    if is_done || !out.admits(count.saturating_mul(c.len_utf8())) {
        return;
    }
    if c.is_ascii() {
        (0..count)
            .step_by(SHORT)
            .for_each(|done| write_short(out, |pen| pen.repeat(c, SHORT.min(count - done))));
    } else {
        (0..count).for_each(|_| out.push(c));
    }
}

/// How many of `gap` fill characters stand before the content. The odd one of `^` goes after.
#[inline(always)]
pub(crate) const fn leading(align: Align, gap: usize) -> usize {
    match align {
        Align::Left => 0,
        Align::Center => gap / 2,
        Align::Right | Align::AfterSign => gap,
    }
}

/// Runs `write`, which writes `len` characters of text, inside the padding of `options`.
pub(crate) fn around(
    out: &mut Output<'_>,
    options: Options,
    len: usize,
    write: impl FnOnce(&mut Output<'_>),
) {
    let gap = options.width().saturating_sub(len);
    let align = options.align().unwrap_or(Align::Left);
    repeat(out, options.fill(), leading(align, gap));
    write(out);
    repeat(out, options.fill(), gap - leading(align, gap));
}
