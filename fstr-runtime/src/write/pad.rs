//! Fill and alignment.

use crate::base::options::{Align, Options};
use crate::base::output::{Output, PEN_ROOM};

/// Writes `c` `count` times.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn repeat(out: &mut Output<'_>, c: char, count: usize) {
    if count <= PEN_ROOM && c.is_ascii() {
        out.write_ascii(|pen| pen.repeat(c, count));
    } else {
        repeat_slowly(out, c, count);
    }
}

fn repeat_slowly(out: &mut Output<'_>, c: char, count: usize) {
    if !out.admits(count.saturating_mul(c.len_utf8())) {
        return;
    }
    if c.is_ascii() {
        (0..count).step_by(PEN_ROOM).for_each(|done| repeat(out, c, PEN_ROOM.min(count - done)));
    } else {
        (0..count).for_each(|_| out.push(c));
    }
}

/// How many of `gap` fill characters stand before the content. The odd one of `^` goes after.
#[inline(always)]
pub(crate) fn leading(align: Align, gap: usize) -> usize {
    match align {
        Align::Left => 0,
        Align::Center => gap / 2,
        Align::Right | Align::AfterSign => gap,
    }
}

/// Runs `write`, which writes `len` characters of text, inside the padding of `options`.
#[inline(always)]
pub(crate) fn around(
    out: &mut Output<'_>,
    options: Options,
    len: usize,
    write: impl FnOnce(&mut Output<'_>),
) {
    let gap = options.width().saturating_sub(len);
    let align = options.align().unwrap_or(Align::Left);
    // The alignment is known at compile time, where a test of the gap would be a guess at run time.
    if align != Align::Left {
        repeat(out, options.fill(), leading(align, gap));
    }
    write(out);
    if matches!(align, Align::Left | Align::Center) {
        repeat(out, options.fill(), gap - leading(align, gap));
    }
}
