//! The one fast path for the items of a container: a loop that knows their type.

use core::iter::FusedIterator;

use super::pretty::{Pretty, View};
use crate::base::output::Output;
use crate::write::scalar::Scalar;

/// Writes the `repr` of items for as long as they are scalars, with `first`, of up to four bytes, before
/// the first. Returns how many it has written, and the item that it has stopped at.
#[inline(always)]
pub(super) fn write_scalars<T: Pretty>(
    out: &mut Output<'_>,
    first: &'static str,
    items: &mut impl FusedIterator<Item = T>,
) -> (usize, Option<T>) {
    let as_word = |text: &str| {
        (text.bytes().rev().fold(0, |word, byte| word << 8 | u32::from(byte)), text.len())
    };
    let mut count = 0;
    loop {
        let mut left = None;
        out.attempt(
            #[inline(always)]
            |mut pen| {
                let mut separator = if count == 0 { as_word(first) } else { as_word(", ") };
                for item in &mut *items {
                    let fits = match item.__view(None) {
                        View::Scalar(scalar) | View::Json(scalar) => pen.attempt(
                            #[inline(always)]
                            |mut pen| {
                                pen.half_word(separator.0, separator.1);
                                scalar.repr_with_pen(pen)
                            },
                        ),
                        _ => false,
                    };
                    if !fits {
                        left = Some(item);
                        break;
                    }
                    (separator, count) = (as_word(", "), count + 1);
                }
                pen
            },
        );
        let Some(item) = left.or_else(|| items.next()) else { return (count, None) };
        let (View::Scalar(scalar) | View::Json(scalar), false) =
            (item.__view(None), out.has_failed())
        else {
            return (count, Some(item));
        };
        write_slowly(out, if count == 0 { first } else { ", " }, &scalar);
        count += 1;
    }
}

#[inline(never)]
fn write_slowly(out: &mut Output<'_>, separator: &str, scalar: &Scalar<'_>) {
    out.push_str(separator);
    scalar.write_repr(out);
}
