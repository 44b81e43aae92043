//! Fill and alignment.

use super::digits::EVERY_BYTE;
use crate::base::options::{Align, Options};
use crate::base::output::Output;

/// Writes `c` `count` times.
#[inline]
pub(crate) fn repeat(out: &mut Output<'_>, c: char, count: usize) {
    if count <= 8 && c.is_ascii() {
        out.push_ascii(EVERY_BYTE * u64::from(c), count);
    } else {
        repeat_long(out, c, count);
    }
}

fn repeat_long(out: &mut Output<'_>, c: char, count: usize) {
    if count > 64 && !out.admits(count.saturating_mul(c.len_utf8())) {
        return;
    }
    if c.is_ascii() {
        let word = EVERY_BYTE * u64::from(c);
        (0..count / 8).for_each(|_| out.push_ascii(word, 8));
        out.push_ascii(word, count % 8);
    } else {
        (0..count).for_each(|_| out.push(c));
    }
}

/// How many of `gap` fill characters stand before the content. The odd one of `^` goes after.
#[inline]
pub(crate) fn leading(align: Align, gap: usize) -> usize {
    match align {
        Align::Left => 0,
        Align::Center => gap / 2,
        Align::Right | Align::AfterSign => gap,
    }
}

/// Runs `write`, which writes `len` characters of text, inside the padding of `options`.
#[inline]
pub(crate) fn around(
    out: &mut Output<'_>,
    options: Options,
    len: usize,
    write: impl FnOnce(&mut Output<'_>),
) {
    let gap = options.width().saturating_sub(len);
    let before = leading(options.align().unwrap_or(Align::Left), gap);
    if before > 0 {
        repeat(out, options.fill(), before);
    }
    write(out);
    if gap > before {
        repeat(out, options.fill(), gap - before);
    }
}
