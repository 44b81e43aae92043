//! Durations keep the text of their `Debug`, and sort by length.

use core::fmt::{Debug, Display};
use core::time::Duration;

use super::define::*;

/// Describes by its `Debug` a value that sorts as `nanoseconds` does, and that may have a `Display` to print by.
pub(crate) fn describe(
    shape: &mut Shape<'_>,
    value: &dyn Debug,
    display: Option<&dyn Display>,
    nanoseconds: i128,
) -> Result {
    shape
        .with_facts(&Ranked(&[nanoseconds], display), |shape| shape.text(format_args!("{value:?}")))
}

described! {
    [] Duration: |duration, shape| describe(shape, duration, None, duration.as_nanos().cast_signed());
}
