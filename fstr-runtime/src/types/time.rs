//! Durations keep the text of their `Debug`, and sort by length.

use core::fmt::Debug;
use core::time::Duration;

use super::define::*;

/// Describes by its `Debug` a value that sorts as `nanoseconds` does.
pub(crate) fn describe(shape: &mut Shape<'_>, value: &dyn Debug, nanoseconds: i128) -> Result {
    shape.ranked(&format_args!("{value:?}"), &|rank| {
        rank(nanoseconds);
        0.0
    })
}

described! {
    [] Duration: |duration, shape| describe(shape, duration, duration.as_nanos().cast_signed());
}
